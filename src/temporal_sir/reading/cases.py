"""Reading a line list: who fell ill, was tested or was isolated, and when."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import reduce
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from temporal_sir.arrays import Bools, Longs
from temporal_sir.errors import InputError
from temporal_sir.kernels.periods import NEVER
from temporal_sir.keywords import forgiving
from temporal_sir.network import DAY, ContactNetwork
from temporal_sir.reading.lists import person_finder, read_list, times_in
from temporal_sir.reading.states import RESULTS, loose_id, spelled
from temporal_sir.reading.table.cells import Column, is_missing
from temporal_sir.reading.table.values import is_date, is_time
from temporal_sir.wording import argument, listed, quoted

_WHEN = "(date|time|datetime|day|dt|on|at|of|from|since|start|began)*"
_NAMES = {
    "onset": [
        f"{_WHEN}(symptoms?|sx|illness)?onset(ofsymptoms|ofillness)?{_WHEN}",
        f"{_WHEN}(first)?(symptoms?|sx|illness|ill|sick|fellill|symptombeginn|erkrankungsbeginn){_WHEN}",
        ".*onset.*",
    ],
    "tested": [
        f"{_WHEN}(first)?(positive)?(pcr|lab)?(test(ed)?|swab(bed)?|sampled?|specimen|pcr)(collect(ed|ion))?{_WHEN}",
        f"{_WHEN}(collect(ed|ion)|(first|tested)?positive|diagnos(is|ed)|confirm(ed|ation)){_WHEN}",
    ],
    "result": ["(test|lab|pcr|swab)?(result|ergebnis)s?", ".*result|pcr|test|swab|(test)?(positive|outcome)"],
    "isolated": [f"{_WHEN}(isolat(ed|ion)|quarantined?){_WHEN}", f"{_WHEN}(excluded|senthome){_WHEN}"],
}
_TIMED = ("onset", "tested", "isolated")
_UNTESTED = "not (done|tested)"
# A laboratory's words for a result, with the value that `_result` gives. They are looked for in this order.
_VERDICTS = {
    rf"\b(pending|awaited|awaiting.*|inconclusive|indeterminate|equivocal|invalid|void|{_UNTESTED})\b": -1,
    r"\b(negative|neg|undetected|not (detected|detectable)|(no|none|nothing)\b[\w -]* detected)\b|-ve\b": 0,
    r"\b(positive|pos|detected)\b|\+ve\b": 1,
}
_PATHOGENS = r"\b(flu|influenza) covid|sars \brsv rhino adeno noro rota measles parainfl metapneumo".split()  # noqa: SIM905
_HEDGES = r"\b(no|not|non|never|false|if|previous\w*|prior|contact|control|possibl\w+|suspected)\b|\?"
_FIRST_SERIAL = pd.Timestamp("1899-12-30")  # from which spreadsheets count days
_NO_DATE = "(?i)asymptomatic|no( symptoms)?|not (known|tested|isolated|done)|unk|nk|tbc"
_NAMED = 20  # people in one remark


@dataclass(frozen=True, eq=False)
class LineList:
    """The people on a line list, for one network. A time is a range: its first and its last snapshot.

    Attributes:
        ids: Each person's ID, as text.
        person: Their position in the network. Those who are not in it are numbered on after its last.
        is_case: False for those who are listed only with tests that were not positive.
        pending: Whether their last test has no result yet.
        onset: A range for each person, or NEVER.
        isolated: Likewise.
        tests: Rows of a position in ``ids``, a range, and 1 for positive or 0.
        remarks: How the list was read, and all that was not used.
        warnings: They name the cases that the network does not cover.
    """

    ids: NDArray[Any]
    person: Longs
    is_case: Bools
    pending: Bools
    onset: Longs
    isolated: Longs
    tests: Longs
    remarks: tuple[str, ...]
    warnings: tuple[str, ...]
    network: ContactNetwork = field(repr=False)


@forgiving
def read_cases(
    source: Any,
    network: ContactNetwork,
    *,
    columns: str | Sequence[str | int | None] | Mapping[str, Any] | None = None,
    sheet: str | int | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    date_order: str | None = None,
    time_unit: Any = None,
) -> LineList:
    """Read a line list for :func:`investigate`, which does so itself if no option is needed.

    Args:
        source: Any table that :func:`read_contacts` takes, with an ID and any of ``onset``, ``tested``,
            ``result`` and ``isolated``. A person may have several rows.
        network: The network that the IDs and times belong to.
        columns: ``role=name`` pairs, such as ``"id=MRN,onset=fever"``, if the names are not recognised.
        sheet, encoding, delimiter, date_order, time_unit: As for :func:`read_contacts`.

    Returns:
        The list. Its ``remarks`` and ``warnings`` name all that is not used as it stands.

    Example:
        >>> cases = ts.read_cases("cases.csv", ts.read_contacts("stays.csv"))
        >>> bool(cases.is_case.any())
        True
    """
    remarks: list[str] = []
    fits = dict.fromkeys(_TIMED, _holds_times) | {"result": _holds_results}
    options: dict[str, Any] = {
        "columns": columns,
        "sheet": sheet,
        "encoding": encoding,
        "delimiter": delimiter,
    }
    found = read_list(source, _NAMES, remarks, network=network, fits=fits, **options)
    written = found["id"]
    written.refuse(map(is_missing, written.texts), f"the ID in {written} is missing.")
    find = person_finder(network)
    written = written.rewritten([text if find(text) is None else str(find(text)) for text in written.texts])
    row_of, ids = written.codes, written.texts
    times = _ranges(found, network, remarks, date_order, time_unit)

    def remark(people: Any, sentence: str) -> None:
        if len(names := pd.unique(ids[people])):
            remarks.append(f"{sentence}: {listed(names.tolist(), _NAMED)}.")

    result, dated = _results(found, remarks), times["tested"][:, 0] < NEVER
    tested = dated | (result >= 0)
    remark(row_of[dated & (result < 0)], "A test with no clear result is not used")
    remark(row_of[~dated & (result == 0)], "A negative test with no date is not used")
    tests = np.column_stack([row_of, times["tested"], result])[dated & (result >= 0)]
    tests = tests[np.lexsort((-tests[:, 3], tests[:, 2], tests[:, 1]))]
    swabbed = tested.copy()
    if "result" in found:
        words = [spelled(text) for text in found["result"].texts]
        tested |= ~found["result"].test(map(is_missing, words))
        swabbed = tested & ~found["result"].test(re.search(_UNTESTED, word) for word in words)
    last_result = np.full(len(ids), -NEVER)
    np.maximum.at(last_result, tests[:, 0], tests[:, 1])
    earlier_positives = pd.Series(tests[:, 3]).groupby(tests[:, 0]).cumsum().to_numpy() - tests[:, 3]
    remark(tests[earlier_positives > 0, 0], "Tests after a person's first positive are not used")
    onset, isolated = (np.full((len(ids), 2), NEVER) for _ in range(2))
    for role, earliest in (("onset", onset), ("isolated", isolated)):
        latest_first = np.argsort(-times[role][:, 0], kind="stable")
        earliest[row_of[latest_first]] = times[role][latest_first]
        later = (times[role][:, 0] < NEVER) & (times[role][:, 0] != earliest[row_of, 0])
        remark(row_of[later], f"The earliest of several times in {found.get(role)} is used")

    def anywhere(rows: Bools) -> Bools:
        return np.bincount(row_of[rows], minlength=len(ids)) > 0

    ill, positive = onset[:, 0] < NEVER, anywhere(result > 0)
    is_case = ill | positive | ~anywhere(tested)
    has_date = ill | anywhere(dated & (result > 0))
    remark(~is_case, "With no onset and no positive test, these are not taken for cases")
    remark(
        ill & ~positive & anywhere(result == 0),
        "These count as cases by their onset, despite a negative test",
    )
    remark(
        is_case & ~has_date, "These cases have no onset or dated positive test, so their times are a guess"
    )

    known = np.array([find(text) is not None for text in ids])
    person = network.nodes + np.cumsum(~known) - 1
    person[known] = network.positions(ids[known])
    if not is_case.any():
        raise InputError(f"{written.lines.labels[0]}: nobody on it has an onset or a positive test.")
    if not (known & is_case).any() and is_case.sum() > 1:
        raise InputError(
            f"{written.lines.labels[0]}: none of its cases is in the contacts. Its IDs, in {written}, are "
            f"{listed(ids.tolist(), 3)}, and theirs are {listed([*map(str, network.ids.tolist())], 3)}."
        )
    tests = tests[earlier_positives == 0]
    dates, positives = onset.copy(), tests[(tests[:, 3] > 0) & ~ill[tests[:, 0]]]
    dates[positives[:, 0]] = positives[:, 1:3]
    warnings = _uncovered(network, ids[is_case], known[is_case], dates[is_case])
    pending = anywhere(swabbed & (result < 0) & (times["tested"][:, 0] > last_result[row_of]))
    said = tuple(dict.fromkeys(remarks))
    return LineList(ids, person, is_case, pending, onset, isolated, tests, said, warnings, network)


def argument_to_extend(network: ContactNetwork) -> str:
    """The argument that makes the record of this network last longer."""
    return argument("end", "DATE") if network.places else argument("repeat_until", "DURATION")


def _uncovered(network: ContactNetwork, ids: NDArray[Any], known: Bools, dates: Longs) -> tuple[str, ...]:
    """Warnings that name the cases of whose contacts the network knows nothing, or too little."""
    record = "stays" if network.places else "contacts"
    lookalikes = {loose_id(str(person)): person for person in network.ids.tolist()}

    def stranger(name: str) -> str:
        twin = lookalikes.get(loose_id(name))
        return name if twin is None else f"{name} (if that is {twin}, correct the list)"

    def with_dates(people: Bools) -> list[str]:
        days = pd.to_datetime(network.origin + (dates[people, 0] - 0.5) * network.window, unit="s")
        return [
            name + f" ({day:%Y-%m-%d})" * network.dated for name, day in zip(ids[people], days, strict=True)
        ]

    before, after = dates[:, 1] < 1, (dates[:, 0] > network.snapshots) & (dates[:, 0] < NEVER)
    sentences = (
        (
            f"These cases are not in the {record}, so nothing is known of who infected them",
            [*map(stranger, ids[~known])],
        ),
        (f"These cases are dated before the {record} begin, so check their dates", with_dates(before)),
        (
            f"These cases are dated after the {record} end; {argument_to_extend(network)} can extend them",
            with_dates(after),
        ),
    )
    return tuple(f"{sentence}: {listed(names, _NAMED)}." for sentence, names in sentences if names)


def _holds_times(column: Column) -> bool:
    return column.mostly(lambda text: is_time(text) or re.fullmatch(_NO_DATE, text)) and not all(
        spelled(text) in RESULTS for text in column.sample
    )


def _holds_results(column: Column) -> bool:
    return column.mostly(lambda text: _result(text) is not None)


def _result(text: str) -> int | None:
    """1 for positive, 0 for negative and -1 for neither; None if it has no verdict, two, or a hedged one."""
    words, verdicts = spelled(text), []
    if words in RESULTS or is_missing(words):
        return int(RESULTS.get(words, -1))
    for pattern, verdict in _VERDICTS.items():
        words, found = re.subn(pattern, " ", words)
        verdicts += [verdict] * bool(found)
    return verdicts[0] if len(verdicts) == 1 and not re.search(_HEDGES, words) else None


def _results(found: dict[str, Column], remarks: list[str]) -> Longs:
    """For each row 1 if it is positive, 0 if it is negative, and otherwise -1."""
    if "result" not in found:
        if "tested" not in found:
            return np.full(len(found["id"].codes), -1)
        remarks.append(
            f"There is no column of results, so each test in {found['tested']} is taken as positive."
        )
        return np.where(_dates_only(found["tested"]).filled(), 1, -1)
    column = found["result"]
    results = [_result(text) for text in column.texts]
    column.refuse(
        (result is None for result in results),
        f"{{}} in {column} is not one clear result. Write positive, negative or pending.",
    )
    positive = np.array(results) == 1
    named = [
        positive & [bool(re.search(name, spelled(text))) for text in column.texts] for name in _PATHOGENS
    ]
    usual = max(named, key=lambda texts: texts[column.codes].sum())
    column.refuse(
        np.any(named, axis=0) & ~usual,
        f"{{}} in {column} names another pathogen than {quoted(column.texts[usual.argmax()])}. Write "
        "negative for whoever does not have the outbreak's.",
    )
    for verdict, name in ((1, "positive for this disease"), (0, "negative")):
        texts = [t for t in column.texts[np.array(results) == verdict] if spelled(t) not in RESULTS]
        remarks += [f"Taken as {name}: {listed([*map(quoted, texts)], _NAMED)}."] * bool(texts)
    return np.array(results)[column.codes]


def _dates_only(column: Column) -> Column:
    """Blank where a cell says that there is no date."""
    return column.rewritten(
        ["" if is_missing(text) or re.fullmatch(_NO_DATE, text) else text for text in column.texts]
    )


def _without_serials(column: Column, network: ContactNetwork, remarks: list[str]) -> Column:
    """With dates in place of a spreadsheet's day numbers, where those fall within a year of the contacts."""
    begin = (network.origin - _FIRST_SERIAL.timestamp()) / DAY
    end, texts = begin + network.snapshots * network.window / DAY, column.texts.tolist()
    dates = {
        text: f"{(_FIRST_SERIAL + pd.Timedelta(days=days)).round('s')}"
        for text in texts
        if re.fullmatch(r"\d{5}([.,]\d+)?", text)
        and begin - 365 < (days := float(text.replace(",", "."))) < end + 365
    }
    for text, date in [*dates.items()][:1]:
        remarks.append(f"Numbers such as {text} are taken as a spreadsheet's dates: that is {date[:10]}.")
    return column.rewritten([dates.get(text, text) for text in texts])


def _ranges(
    found: dict[str, Column],
    network: ContactNetwork,
    remarks: list[str],
    date_order: str | None,
    time_unit: Any,
) -> dict[str, Longs]:
    """The snapshots that each row's times overlap. The columns are read as one, for one order of dates."""
    roles, rows = [role for role in _TIMED if role in found], len(found["id"].codes)
    ranges = {role: np.full((rows, 2), NEVER) for role in _TIMED}
    if not roles:
        return ranges
    column = reduce(Column.followed_by, (_dates_only(found[role]) for role in roles))
    if network.dated or network.origin >= 1e8:
        column = _without_serials(column, network, remarks)
    else:
        column.refuse(
            map(is_date, column.texts),
            "{} is a date, but the contacts have none. Give times on their clock.",
        )
    seconds, grain = times_in(column, network, remarks, date_order, time_unit)
    elapsed = (seconds - network.origin) / network.window
    first = np.floor(elapsed + 1e-6) + 1
    both = np.column_stack([first, np.maximum(first, np.ceil(elapsed + grain / network.window - 1e-6))])
    far = np.abs(first) > min(NEVER / 8, network.snapshots + 3650 * 86400 / network.window)
    column.lines.refuse(
        far,
        f"{quoted(column.cells[far.argmax()])} is years away from the contacts. Write a full date (in a "
        "spreadsheet, format the cells as dates), or a time on their clock.",
    )
    both = np.nan_to_num(both, nan=NEVER).astype(np.int64)
    return ranges | dict(zip(roles, both.reshape(len(roles), rows, 2), strict=True))
