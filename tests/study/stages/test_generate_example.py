import temporal_sir as ts
from temporal_sir.study.stages import generate_example


def test_the_file_follows_the_options_and_the_seed(tmp_path):
    for name, seed in {"a": 1, "b": 1, "c": 2}.items():
        generate_example.run({"people": 9, "days": 2, "random_seed": seed}, tmp_path / name)
    network = ts.read_contacts(tmp_path / "a")
    assert network.nodes == 9
    assert 24 < network.hours <= 48
    assert (tmp_path / "a").read_bytes() == (tmp_path / "b").read_bytes() != (tmp_path / "c").read_bytes()
