import pytest

import temporal_sir as ts


@pytest.fixture
def write(tmp_path):
    def write(content, name="contacts.csv"):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write


@pytest.fixture
def read(write):
    return lambda content, **options: ts.read_contacts(write(content), **options)


@pytest.fixture(scope="session")
def triples():
    """A network's contacts as (snapshot, ID, ID)."""

    def triples(network):
        ends = (network.ids[network.i].tolist(), network.ids[network.j].tolist())
        return list(zip(network.t.tolist(), *ends, strict=True))

    return triples
