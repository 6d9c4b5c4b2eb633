"""Every statement's number against its criterion: a row for each statement, a column for each data set."""

import textwrap
from collections import defaultdict
from typing import Any

import numpy as np
import pandas as pd

from temporal_sir.plotting.log_axis import rounded
from temporal_sir.plotting.sheet import Box, Sheet
from temporal_sir.study.figures import plots
from temporal_sir.study.figures.selection import DataSet

_VERDICTS = {
    "reproduced": {"color": "#0072B2", "marker": "o"},
    "not reproduced": {"color": "#D55E00", "marker": "X"},
    "undecided": {"color": "#555555", "marker": "D"},
}
_OPEN = {"markerfacecolor": "white"}
_SIGNS = {">": ">", ">=": "≥", "<": "<", "<=": "≤"}
_KEY = "★ A main conclusion.   † Uninformative: it holds by construction, or for a worthless model too."
_IN_A_ROW = 4
# In millimetres.
_WORDS, _ROW, _NUMBER = 72.0, 5.4, 10.5


def overview(sheet: Sheet, datasets: list[DataSet]) -> None:
    looks = {verdict.capitalize(): look for verdict, look in _VERDICTS.items()}
    sheet.legend(
        plots.dot_keys(looks | {"Open: context only": _VERDICTS["undecided"] | {"marker": "o"} | _OPEN})
    )
    for first in range(0, len(datasets), _IN_A_ROW):
        _table(sheet, datasets[first : first + _IN_A_ROW])
    sheet.text((1.5, sheet.height + 1.5), _KEY, size=6.5, color="0.3")
    sheet.height += 3


def _table(sheet: Sheet, datasets: list[DataSet]) -> None:
    rows = pd.concat([data.rows("statements").assign(column=k) for k, data in enumerate(datasets)])
    statements = sorted(_in_order(rows), key=lambda own: not own["headline"].iloc[0])
    width, top = (sheet.width - _WORDS) / len(datasets), sheet.height + 7.5
    sheet.height = top + _ROW * len(statements) + 2
    boxes = [
        Box(sheet, _WORDS + k * width + 1.5, top, width - _NUMBER - 2.5, _ROW * len(statements))
        for k in range(len(datasets))
    ]
    sheet.text((4.5, top - 1.2), "The paper says", weight="bold")
    sheet.text((_WORDS - 1, top - 1.2), "Criterion", weight="bold", ha="right")
    for data, box in zip(datasets, boxes, strict=True):
        sheet.text(
            (box.left - 0.8, top - 4.2), data.name, weight="bold", size=min(7, 4.2 * width / len(data.name))
        )
        sheet.text((box.at(0.5, 1)[0], top - 1.2), "fails | holds", size=5.5, color="0.3", ha="center")
    sheet.lines([box.at(0.5, [0, 1]) for box in boxes], color="0.3", linewidth=0.5)
    sheet.lines([box.at(-1.5 / box.width, [0, 1]) for box in boxes], color="white", linewidth=3, zorder=1)
    marks: dict[tuple[str, bool], list[Any]] = defaultdict(list)
    for line, own in enumerate(statements):
        y = top + (line + 0.5) * _ROW
        _words(sheet, own.iloc[0], y, shaded=line % 2 == 0)
        for row, (low, centre, high) in zip(own.to_dict("records"), _places(own), strict=True):
            box = boxes[row["column"]]
            marks[row["verdict"], row["counts"]].append([(box.at(x, 0)[0], y) for x in (low, centre, high)])
            number = _number(row["value"]) + ("" if row["informative"] else "†")
            look = {
                "size": 6,
                "va": "center_baseline",
                "color": "0" if row["counts"] else "0.45",
            }
            sheet.text((box.left + box.width + 0.9, y), number, **look)
    for (verdict, counts), bars in marks.items():
        look = _VERDICTS[verdict] | ({"markersize": 4.6} if counts else _OPEN | {"markersize": 3.6})
        sheet.lines(bars, color=look["color"], linewidth=0.9, solid_capstyle="butt")
        sheet.lines([[centre] for _, centre, _ in bars], label=verdict, **look)


def _in_order(rows: pd.DataFrame) -> list[pd.DataFrame]:
    return [own for _, own in rows.sort_index().groupby("statement", sort=False)]


def _words(sheet: Sheet, row: "pd.Series[Any]", y: float, shaded: bool) -> None:
    if shaded:
        sheet.polygon(Box(sheet, 0.5, y - _ROW / 2, sheet.width - 1, _ROW).outline, color="0.95", zorder=0)
    if row["headline"]:
        sheet.text((1.2, y), "★", va="center")
    words = textwrap.fill(row["says"][0].upper() + row["says"][1:], 46, max_lines=2, placeholder=" …")
    sheet.text((4.5, y), words, size=6.5, va="center", linespacing=1.0)
    criterion = f"{_SIGNS[row['sign']]} {_number(row['limit'])}"
    sheet.text((_WORDS - 1, y), criterion, size=6.5, ha="right", va="center_baseline")


def _places(rows: pd.DataFrame) -> np.ndarray:
    """Each value and two standard errors either side, from 0 to 1: the criterion at 0.5, met to the right."""
    margins = np.where(rows["sign"].str.startswith(">"), 1, -1) * (rows["value"] - rows["limit"]).to_numpy()
    ends = margins[:, None] + np.outer(rows["value_se"].fillna(0), (-2, 0, 2))
    return 0.5 + 0.46 * ends / (np.abs(ends).max() or 1)


def _number(value: float) -> str:
    return rounded(value, 3 if abs(value) >= 0.1 else 2)
