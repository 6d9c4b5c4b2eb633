"""Reading the study's tables back."""

from pathlib import Path

import pandas as pd

from temporal_sir.writing import FORMULA

_TEXT = ("dataset", "index_case", "file", "sha256")


def read_table(path: str | Path) -> pd.DataFrame:
    """Names and IDs stay text, even ``007`` and ``NA``; only an empty field is missing."""
    table = pd.read_csv(path, dtype=dict.fromkeys(_TEXT, str), keep_default_na=False, na_values=[""])
    for name in table.columns.intersection(pd.Index(_TEXT)):
        table[name] = table[name].str.replace(f"^'(?={FORMULA})", "", regex=True)
    return table


class Tables(dict[str, pd.DataFrame]):
    """The tables of a folder by name, each read when it is first asked for."""

    def __init__(self, folder: str | Path) -> None:
        super().__init__()
        self.folder = Path(folder)

    def __missing__(self, name: str) -> pd.DataFrame:
        return self.setdefault(name, read_table(self.folder / f"{name}.csv"))
