import csv
import io

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from temporal_sir.writing import csv_stream, write_csv


def written(frame):
    write_csv(frame, out := io.StringIO(newline=""))
    return out.getvalue()


def test_a_bare_carriage_return_is_quoted():
    frame = pd.DataFrame({"id": ["a\rb", "c\r\n", "d"], "x\r": [1.5, None, 2]})
    assert written(frame) == 'id,"x\r"\n"a\rb",1.5\n"c\r\n",\nd,2\n'


@settings(max_examples=40, derandomize=True)
@given(st.lists(st.text('a\r\n", é', max_size=4).map("x".__add__), min_size=1), st.booleans())
def test_text_survives(names, categorical):
    frame = pd.DataFrame({"id": pd.Series(names, dtype="category" if categorical else None), "n": 1})
    assert [row[0] for row in csv.reader(io.StringIO(written(frame), newline=""))] == ["id", *names]


@pytest.mark.parametrize("dtype", [object, "str", "category"])
def test_formulas_are_disarmed_and_numbers_are_not(dtype):
    ids = pd.Series(["=1", "-5", "@x", "=1", "a"], dtype=dtype, index=[0] * 5)
    assert written(ids.to_frame("id")).split() == ["id", "'=1", "-5", "'@x", "'=1", "a"]


def test_a_stream_has_one_header_and_appears_whole_or_not_at_all(tmp_path):
    with csv_stream(tmp_path / "a.csv") as write:
        write(pd.DataFrame({"n": [1]}))
        write(pd.DataFrame({"n": [2]}))
        assert not (tmp_path / "a.csv").exists()
    with pytest.raises(KeyboardInterrupt), csv_stream(tmp_path / "a.csv") as write:
        write(pd.DataFrame({"n": [3]}))
        raise KeyboardInterrupt
    assert [file.read_text() for file in tmp_path.iterdir()] == ["n\n1\n2\n"]
