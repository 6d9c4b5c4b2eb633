"""Bad downloads and bad copies. Every address here is that of the test's own server."""

import errno
import gzip
import hashlib
import shutil
import threading
import time
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
from faults.runs import STUDY, kept, partial_files, stamps
from workflow_runs import snakemake, tiny_study

from temporal_sir.errors import InputError
from temporal_sir.study.stages.download import RETRIES, obtain

NAME = "contacts.csv.gz"
FAULTS = {"broken": "the download failed", "missing": "404", "page": "an error page"}


class _Answer(BaseHTTPRequestHandler):
    def do_GET(self):
        server = self.server
        answer = server.answers[min(server.requests, len(server.answers) - 1)]
        server.requests += 1
        body = b"<html>Please log in</html>" if answer in ("page", "missing") else server.content
        body = gzip.compress(body) if answer == "packed" else body
        self.send_response({"missing": 404, "busy": 429}.get(answer, 200))
        if answer in ("packed", "labelled"):
            self.send_header("Content-Encoding", "gzip")
        if answer == "busy":
            self.send_header("Retry-After", server.retry_after)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body[: len(body) // 2] if answer == "broken" else body)

    def log_message(self, *arguments):
        pass


@pytest.fixture
def server(monkeypatch):
    """Serves ``content`` at ``url``, on loopback. It gives its ``answers`` in turn and repeats the last."""
    for name in ("no_proxy", "NO_PROXY"):
        monkeypatch.setenv(name, "127.0.0.1")
    with HTTPServer(("127.0.0.1", 0), _Answer) as server:
        server.url = f"http://127.0.0.1:{server.server_port}/contacts.csv.gz"
        server.content, server.answers, server.requests = b"t,i,j\n20,1,2\n", ["whole"], 0
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.shutdown()


def checksum(server):
    return hashlib.sha256(server.content).hexdigest()


def test_a_study_gets_over_a_bad_download_and_a_corrupt_archive(tmp_path, server):
    folder, out = tiny_study(tmp_path), tmp_path / "out"
    server.content = gzip.compress((folder / "ward.csv").read_bytes())
    tiny_study(folder, **STUDY, sources={"ward": {"url": server.url, "sha256": checksum(server)}})
    archive = out / "data" / checksum(server)[:12] / NAME
    server.answers = ["page"]
    printed = snakemake(folder, "out/tables/networks.csv", succeeds=False)
    assert FAULTS["page"] in printed
    assert f"address: {server.url}" in printed
    assert not [path for path in (out / "data").rglob("*") if path.is_file()]

    server.answers, server.requests = ["whole"], 0
    archive.parent.mkdir(parents=True, exist_ok=True)
    archive.write_bytes(server.content[:-9])
    snakemake(folder, "out/tables/networks.csv")
    assert archive.read_bytes() == server.content
    assert not partial_files(out)

    # Once the snapshots are built, nothing needs the archive.
    finished = stamps(out) | stamps(out, "tables/*")
    archive.write_bytes(b"rot")
    snakemake(folder, "out/tables/networks.csv")
    assert kept(finished)
    assert server.requests == 1


@pytest.fixture
def get(tmp_path, server, monkeypatch):
    """Obtain the server's file, with no pause between tries, from mirrors that hold these contents."""
    monkeypatch.setattr(time, "sleep", lambda seconds: None)

    def get(**mirrors):
        for name, content in mirrors.items():
            if content is not None:
                (tmp_path / name).mkdir()
                (tmp_path / name / NAME).write_bytes(content)
        folders = [str(tmp_path / name) for name in mirrors]
        obtain(tmp_path / "kept" / NAME, NAME, server.url, checksum(server), folders)
        return (tmp_path / "kept" / NAME).read_bytes()

    return get


def test_the_first_good_mirror_is_used_without_the_network(get, server):
    assert get(absent=None, bad=b"other", good=server.content) == server.content
    assert server.requests == 0


def test_a_mirror_with_a_wrong_checksum_is_reported_and_left_alone(get, server, tmp_path, capsys):
    assert get(bad=b"other") == server.content
    assert server.requests == 1
    assert f"{tmp_path / 'bad' / NAME} has another checksum" in capsys.readouterr().err
    assert (tmp_path / "bad" / NAME).read_bytes() == b"other"


def test_a_mirror_that_cannot_be_read_is_passed_over(get, server, tmp_path, capsys):
    (tmp_path / "odd" / NAME).mkdir(parents=True)
    assert get(odd=None) == server.content
    assert "cannot be read" in capsys.readouterr().err


@pytest.mark.parametrize("fault", FAULTS)
def test_a_passing_fault_is_retried(get, server, fault):
    server.answers = [*[fault] * RETRIES, "whole"]
    assert get() == server.content
    assert server.requests == RETRIES + 1


@pytest.mark.parametrize("fault", FAULTS)
def test_the_error_gives_the_cause_address_checksum_and_place(get, server, tmp_path, fault):
    server.answers = [fault]
    with pytest.raises(InputError) as error:
        get(first=None, second=b"other")
    place = f"save it as {tmp_path / 'first' / NAME}"
    for part in (FAULTS[fault], server.url, checksum(server), place, f"second/{NAME} has another checksum"):
        assert part in str(error.value)
    assert server.requests == RETRIES + 1
    assert not list(tmp_path.glob("kept/*"))


def test_without_mirrors_the_place_is_the_studys_own(get, server, tmp_path):
    server.answers = ["missing"]
    with pytest.raises(InputError) as error:
        get()
    assert f"save it as {tmp_path / 'kept' / NAME}" in str(error.value)


def test_a_full_disk_is_not_blamed_on_the_address(get, monkeypatch):
    def full(*paths):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(shutil, "copyfileobj", full)
    with pytest.raises(OSError, match=f"No space left.*{NAME}"):
        get()


@pytest.mark.parametrize("answer", ["labelled", "packed"])
def test_a_gzip_file_keeps_its_own_bytes_whatever_the_content_encoding(get, server, answer):
    server.content, server.answers = gzip.compress(b"t,i,j\n20,1,2\n"), [answer]
    assert get() == server.content
    assert server.requests == 1


def test_a_busy_server_is_waited_for_as_it_asks(get, server, monkeypatch):
    monkeypatch.setattr(time, "sleep", (pauses := []).append)
    server.answers, server.retry_after = ["busy", "whole"], "17"
    assert get() == server.content
    assert sum(pauses) == 17


def test_a_wait_beyond_reason_is_reported_instead(get, server):
    server.answers, server.retry_after = ["busy", "whole"], "3600"
    with pytest.raises(InputError, match="a wait of 3600 s"):
        get()
    assert server.requests == 1
