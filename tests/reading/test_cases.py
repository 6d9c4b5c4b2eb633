"""Small files in the layouts that people have, each with the right result."""

import re
from pathlib import Path

import pytest
import yaml

from temporal_sir import InputError, read_contacts, read_states

CASES = yaml.safe_load(Path(__file__).with_name("cases.yaml").read_text(encoding="utf-8"))


@pytest.mark.parametrize("case", CASES, ids=[case["case"] for case in CASES])
def test_case(case, tmp_path, monkeypatch, triples):
    monkeypatch.chdir(tmp_path)
    for name, text in case["files"].items():
        Path(name).parent.mkdir(exist_ok=True)
        Path(name).write_text(text, encoding="utf-8")
    source, options = case.get("read", next(iter(case["files"]))), case.get("options", {})
    if "refused" in case:
        with pytest.raises(InputError, match=case["refused"]):
            read_contacts(source, **options)
        return
    network = read_contacts(source, **options)
    remarks = list(network.remarks)
    if "states" in case:
        observed = read_states(case["states"], network, remarks=remarks)
        assert observed == case.get("observed", observed)
    if "contacts" in case:
        assert [" ".join(map(str, contact)) for contact in triples(network)] == case["contacts"]
    assert case.get("sizes", {}).items() <= network.describe().items()
    assert any(re.search(case.get("says", ""), remark) for remark in remarks)
