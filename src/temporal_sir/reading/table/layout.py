"""The shape of a text table, judged from its first lines: delimiter, title, header and width."""

import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from temporal_sir.errors import InputError
from temporal_sir.reading.table.cells import SPREADSHEET_ERRORS
from temporal_sir.reading.table.values import is_numeral
from temporal_sir.wording import argument, counted, quoted

SPACE = " "
DELIMITER_NAMES = {"\t": "tab", ";": "semicolon", ",": "comma", "|": "pipe", SPACE: "space"}

_SAMPLE_ROWS = 200
_SPACED_NUMBERS = re.compile(r"[-+\d.,e]*\d( +[-+\d.,e]*\d)+")
_DATE_THEN_TIME = re.compile(r"(?<![\w\"])(\d{1,4}[-/.]\d\d?[-/.]\d{1,4}) +(\d\d?:\d\d\S*)")
_NICKNAME = re.compile("(?i)(?!id)[a-z]{1,3}")  # Pat is more often a person than a header.
_TOTAL = r"(grand |sub-?)?total(s|e|t)?|totaal|totaux|(gesamt)?summe|(ins)?gesamt|somme|合计|总计|合計"
_FOOTER = rf"({_TOTAL}|sum|suma|all|count|mean|average|n)\b.*"


@dataclass(frozen=True)
class Expectation:
    """What tells the data of one kind of table from its title and header."""

    row: str  # what a row holds, in words
    is_value: Callable[[str], bool]
    is_name: Callable[[str], bool]
    fit: Callable[[Sequence[str]], int]  # how well a row suits as the header: 0 if it does not
    is_list: bool = False  # of people, in which a row needs nothing but an ID

    @property
    def fields(self) -> int:
        return 2 if self.is_list else 3


@dataclass(frozen=True)
class Layout:
    """The data follow the first ``skip`` lines. Lines that start with one of ``markers`` are comments."""

    delimiter: str
    markers: str
    skip: int
    names: tuple[str, ...]
    width: int
    split_dates: bool
    is_list: bool
    noun: str


def detect(
    text: bytes, label: str, delimiter: str | None, expected: Expectation, remarks: list[str], noun: str
) -> Layout:
    """Find the layout of a table. A ``delimiter`` of a space stands for any run of spaces and tabs."""
    markers, lines, comments = _sample(text)
    if not lines:
        raise InputError(f"{label}: it is empty: there is no row of {expected.row}.")
    given = delimiter is not None
    separator = _named_delimiter(delimiter) if given else _delimiter(list(lines.values()), expected.fields)
    if expected.is_list and separator == SPACE and not given and _is_one_column([*lines.values()], expected):
        separator, given = "\t", True
    rows = {number: _split(line, separator) for number, line in lines.items()}
    if not expected.is_list and all(len(row) < 3 for row in rows.values()):
        number = next(iter(lines))
        raise InputError(
            f"{label}, {noun} {number}: {quoted(lines[number])} does not have the 3 fields of {expected.row}."
            + f" If it does, {argument('delimiter')} says what separates them." * (noun == "line")
        )
    if not given:
        remarks.append(f"Fields are separated by {DELIMITER_NAMES[separator]}s.")
    found = _header_of_list(rows, expected) if expected.is_list else None
    header, start = found or _header_and_start(rows, expected)
    data = [row for number, row in rows.items() if number >= start]
    width = _commonest([len(row) for row in data]) if data else 0
    names = rows[header] if header else _commented_header(comments, start, separator, width, expected)
    if len(names) == width - 1 and (
        [row[0] for row in data[:3]] == ["1", "2", "3"][: len(data)]
        or all(re.match(r'"\d+"', lines[number]) for number in rows if number >= start)
    ):
        names = ["", *names]  # R's write.table leaves its column of row numbers out of the header.
    if titles := [number for number in rows if number < start and number != header]:
        remarks.append(f"Skipped {counted(len(titles), 'title line')}, from {quoted(lines[titles[0]])}.")
    split_dates = separator == SPACE and any(_DATE_THEN_TIME.search(line) for line in lines.values())
    if split_dates and len(names) > width:
        names = re.sub(r"(?i)\b(date)\n(time)\b", r"\1 \2", "\n".join(names)).split("\n")
    width = max(len(names) or width, expected.fields)
    return Layout(separator, markers, start - 1, tuple(names), width, split_dates, expected.is_list, noun)


def is_totals(row: list[str], above: list[str], expected: Expectation) -> bool:
    """Whether a last row sums up the table, rather than being one like the row above."""
    filled = [cell for cell in row if cell]
    sparser = len(filled) < sum(map(bool, above))
    if re.match(r"\(?\d+ (rows?|records)\b|```", " ".join(filled)):
        return True
    if len(filled) > 1 and sparser and filled[0].isdigit():  # The rows are numbered.
        return bool(re.fullmatch(_TOTAL, filled[1], re.IGNORECASE)) and filled[1] not in above
    if not filled or filled[0] in above:
        return False
    if expected.is_list and not row[0] and above[0] and all(map(is_numeral, filled)):
        return True
    stands_out = sparser or ":" in filled[0] or above[0][:1].isdigit()
    return bool(re.fullmatch(_FOOTER if stands_out else _TOTAL, filled[0], re.IGNORECASE))


def without_totals(text: bytes, expected: Expectation, remarks: list[str]) -> bytes:
    """The text without the rows of totals at its end."""
    found = list(re.finditer(rb'(?m)^(?=.*[^\s,;|"]).+', text[-20_000:]))[-4:]
    lines = [line[0].decode(errors="replace") for line in found]
    delimiter = _delimiter(lines, 2) if lines else SPACE
    rows = [_split(line, delimiter) for line in lines]
    for first in range(1, len(rows)):
        if all(is_totals(row, rows[first - 1], expected) for row in rows[first:]):
            skipped = counted(len(rows) - first, "row")
            remarks.append(f"Skipped {skipped} of totals, from {quoted(lines[first])}.")
            return text[: max(0, len(text) - 20_000) + found[first].start()]
    return text


def quote_dates(block: bytes) -> bytes:
    """Make a date and its time of day one field of a table that spaces separate."""
    return re.sub(_DATE_THEN_TIME.pattern.encode(), rb'"\1 \2"', block)


def comment_pattern(markers: str) -> re.Pattern[bytes]:
    """Matches each comment line. A row that starts with #N/A, or with a cell of hashes, is a broken row."""
    broken = "|".join([*map(re.escape, SPREADSHEET_ERRORS), r'#{3,}"?[,;\t]"?\w+"?[,;\t]"?\w'])
    return re.compile(rf'(?m)^[ \t]*"?(?!{broken})[{markers}].*'.encode())


def _sample(text: bytes) -> tuple[str, dict[int, str], dict[int, str]]:
    """The comment markers, and the first lines of content and of comment by their numbers."""
    # Where IDs are written like #12, a line that starts with one is no comment.
    markers = "%" if re.search(rb"(?m)^#\w+[,;\t ]+#\w", text[:10_000]) else "#%"
    lines: dict[int, str] = {}
    comments: dict[int, str] = {}
    comment = comment_pattern(markers)
    for number, raw in enumerate(io.BytesIO(text), 1):
        line = raw.decode().rstrip("\n")
        if comment.match(raw):
            comments[number] = line
        elif line.strip(' \t,;|"\xa0'):
            lines[number] = line
            if len(lines) == _SAMPLE_ROWS:
                break
    return markers, lines, comments


def _named_delimiter(value: object) -> str:
    spellings = {name: character for character, name in DELIMITER_NAMES.items()}
    character = (spellings | {"\\t": "\t", "whitespace": SPACE}).get(str(value).lower(), str(value))
    if len(character) != 1 or not character.isascii() or character.isalnum() or character in '"\n\r\0':
        raise InputError(
            f"The delimiter {quoted(value)} is not one punctuation mark or one of {', '.join(spellings)}."
        )
    return character


def _split(line: str, delimiter: str) -> list[str]:
    if delimiter == SPACE:
        line = _DATE_THEN_TIME.sub(r'"\1 \2"', line.replace("\t", " ").strip())
    if '"' not in line or len(line) > csv.field_size_limit():
        cells = line.split(None if delimiter == SPACE else delimiter)
    else:
        cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    return [cell.strip() for cell in cells]


def _commonest(lengths: Sequence[int]) -> int:
    """Of equally common lengths the earliest wins, so that it is a later row that is reported as odd."""
    return Counter(lengths).most_common(1)[0][0]


def _delimiter(lines: list[str], fields: int) -> str:
    def agreement(delimiter: str) -> int:
        lengths = [length for line in lines if (length := len(_split(line, delimiter))) >= fields]
        return lengths.count(_commonest(lengths)) if lengths else 0

    scores = {delimiter: agreement(delimiter) for delimiter in DELIMITER_NAMES}
    spaces = scores.pop(SPACE)
    best = max(scores, key=scores.__getitem__)
    last = _split(lines[-1], best)
    if not scores[best] or (2 * scores[best] <= spaces and len(last) < fields):
        return SPACE
    spaced = [cell for cell in last if SPACE in cell]
    mixed = spaced and all(map(_SPACED_NUMBERS.fullmatch, spaced)) and spaces >= scores[best]
    aligned = best == "\t" and spaces == len(lines) > scores[best]
    return SPACE if (mixed and best in "\t,") or aligned else best


def _is_one_column(lines: list[str], expected: Expectation) -> bool:
    """Whether the spaces in a list lie within its title, header or names, and do not separate fields."""
    rows = [line.split() for line in lines]
    if any(len(row) == 1 and expected.fit(row) for row in rows[:5]):
        return True
    return len(rows[-1]) == 1 and not any(expected.is_value(row[0]) for row in rows if len(row) > 1)


def _header_of_list(rows: dict[int, list[str]], expected: Expectation) -> tuple[int, int] | None:
    """A list may hold nothing but words, so its header is known by its names, below anything like a title."""
    top = {number: [cell for cell in row if cell] or [""] for number, row in list(rows.items())[:20]}
    first = next((number for number, cells in top.items() if expected.is_value(cells[0])), max(top) + 1)

    def below_titles(number: int) -> bool:
        above = (k for k in top if k < number)
        return all(len(top[k]) != len(top[number]) or " " in top[k][0] or k + 1 not in top for k in above)

    fits = {number: expected.fit(cells) for number, cells in top.items() if number < first}
    clear = [n for n in fits if fits[n] > 1 and (below_titles(n) or expected.is_name(top[n][0]))]
    vague = [n for n in fits if fits[n] and below_titles(n)]
    vague = [n for n in vague if n == min(top) or not _NICKNAME.fullmatch(top[n][0])]
    if header := max(clear, key=fits.__getitem__, default=0) or max(vague, default=0):
        return header, header + 1
    one_column = first in top and all(len(cells) == 1 for number, cells in top.items() if number >= first)
    unknown_name = one_column and first == 2 and is_numeral(top[first][0])
    return (0, first) if one_column and (below_titles(first) or unknown_name) else None


def _header_and_start(rows: dict[int, list[str]], expected: Expectation) -> tuple[int, int]:
    """The line of the header, or 0 if there is none, and the line at which the data start."""
    # Titles and header are at the top, so the later rows show which columns hold values.
    later = list(rows.values())[len(rows) // 2 :][:20]
    valued = []
    for position in range(max(map(len, later))):
        cells = [row[position] for row in later if position < len(row) and row[position]]
        if cells and 2 * sum(map(expected.is_value, cells)) >= len(cells):
            valued.append(position)

    def values(row: list[str]) -> list[bool]:
        return [expected.is_value(row[k]) for k in valued if k < len(row) and row[k]]

    def filled(row: list[str]) -> int:
        return sum(map(bool, row))

    candidates: dict[int, int] = {}
    first = max(rows) + 1
    for number, row in rows.items():
        found = values(row)
        known = sum(map(expected.is_name, row))
        if filled(row) < expected.fields:
            continue
        if found and all(found) and known < filled(row):
            first = number
            break
        if (valued and not any(found)) or (known >= 2 and not candidates):
            candidates[number] = known
    width = len(rows.get(first, []))
    headers = [n for n, known in candidates.items() if known >= 2 or width - 1 <= len(rows[n]) <= width]
    if headers:
        header = max(headers, key=lambda number: (candidates[number], number))
        return header, header + 1
    # With no header, a line that might be a broken row stays in, to be reported rather than dropped.
    for number, row in rows.items():
        found = values(row)
        if number >= first or expected.is_value(row[0]) or (len(row) == width and any(found)) or not width:
            return 0, number
    return 0, first


def _commented_header(
    comments: dict[int, str], start: int, delimiter: str, width: int, expected: Expectation
) -> list[str]:
    for number in sorted((number for number in comments if number < start), reverse=True)[:10]:
        line = re.sub(r'(?i)^(\s*"?)[#%]+\s*((columns|fields|format)\s*:\s*)?', r"\1", comments[number])
        for separator in (delimiter, ",", SPACE):
            names = _split(line, separator) if line.strip() else []
            if len(names) == width and sum(map(expected.is_name, names)) >= 2:
                return names
    return []
