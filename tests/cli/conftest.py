from pathlib import Path

import pytest

from temporal_sir.cli import main


@pytest.fixture
def command(tmp_path, monkeypatch, capsys, request):
    """Runs a command in a folder with its test module's CONTACTS, and returns what was printed."""
    monkeypatch.chdir(tmp_path)
    Path("contacts.csv").write_text(request.module.CONTACTS)

    def run(*arguments):
        main(list(arguments))
        return capsys.readouterr()

    return run


@pytest.fixture
def refusal(command, capsys):
    """The message of a command that must fail, and leave every file as it was."""

    def run(*arguments):
        before = {file: file.read_bytes() for file in Path().rglob("*") if file.is_file()}
        with pytest.raises(SystemExit) as stop:
            command(*arguments)
        assert stop.value.code
        assert {file: file.read_bytes() for file in Path().rglob("*") if file.is_file()} == before
        printed = capsys.readouterr()
        assert not printed.out
        return f"{printed.err}{stop.value.code}"

    return run
