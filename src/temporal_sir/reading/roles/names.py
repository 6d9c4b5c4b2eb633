"""What the names in a contact file's header mean."""

import re
from collections.abc import Sequence
from itertools import permutations

from temporal_sir.durations import SECONDS_PER_UNIT

_STEPS = ["step", "timestep", "snapshot", "frame", "tick", "slot", "timeslot", "bin", "timebin", "round"]

# For each role, groups of names from the most to the least telling.
_ROLE_NAMES = {
    "t": [
        ["t", "time", "timestamp", "ts", "contacttime", "unixtime", "unixts", "unixtimestamp", "epoch"],
        ["datetime", *_STEPS, "seconds", "when"],
        ["date", "day", "hour", "minute", "week"],
    ],
    "start": [["start", "onset", "begin", "starttime", "timestart", "tstart", "begintime", "startdate"]],
    "end": [["end", "terminus", "stop", "endtime", "timeend", "tend", "stoptime", "enddate", "finish"]],
    "duration": [["duration", "contactduration"]],
    "w": [["w", "weight", "weights"]],
}
_PAIRS = [
    ("i", "j"),
    ("source", "target"),
    ("src", "dst"),
    ("src", "tgt"),
    ("source", "destination"),
    ("from", "to"),
    ("tail", "head"),
    ("u", "v"),
    ("ego", "alter"),
    ("sender", "receiver"),
    ("sender", "recipient"),
]
_PERSON = r"(?:node|user|person|individual|ind|participant|agent|actor|tag|badge|device|vertex|name|animal|p)"
_NUMBERED = re.compile(rf"(?:{_PERSON}(?:id)?|id)([12abij])(?:id)?")
_DECORATION = re.compile(rf"(?:{_PERSON})?(?:id)?$")


def is_known(name: str) -> bool:
    """Whether a header name suggests a role."""
    word = _word(name)
    if any(word in group for groups in _ROLE_NAMES.values() for group in groups):
        return True
    return bool(_NUMBERED.fullmatch(word)) or any(_DECORATION.sub("", word) in pair for pair in _PAIRS)


def columns_named_for(role: str, names: Sequence[str]) -> list[int]:
    """The positions of the names that best suit a role other than i and j."""
    for group in _ROLE_NAMES[role]:
        if found := [position for position, name in enumerate(names) if _word(name) in group]:
            return found
    return []


def pair_in(names: Sequence[str]) -> tuple[int, int] | None:
    """The positions of the two names that stand for the individuals, if exactly one such pair leads."""
    words = [_word(name) for name in names]
    bare = [_DECORATION.sub("", word) for word in words]
    for first, second in _PAIRS:
        if bare.count(first) == bare.count(second) == 1:
            return bare.index(first), bare.index(second)
    marks = {k: match[1] for k, word in enumerate(words) if (match := _NUMBERED.fullmatch(word))}
    pairs = [(a, b) for a, b in permutations(marks, 2) if marks[a] + marks[b] in ("12", "ab", "ij")]
    if len(pairs) > 1:
        pairs = [(a, b) for a, b in pairs if "id" in words[a] and "id" in words[b]]
    return pairs[0] if len(pairs) == 1 else None


def unit_in(name: str) -> str | None:
    """The unit of time that a name such as ``time (ms)``, ``t_min`` or ``day`` ends with."""
    words = re.findall(r"[^\W_]+", name.lower())
    if words and words[-1] in SECONDS_PER_UNIT and (len(words) > 1 or len(words[0]) > 2):
        return str(words[-1])
    return None


def counts_steps(name: str) -> bool:
    """Whether a time column of this name holds an index rather than a clock time."""
    return _word(name) in _STEPS


def _word(name: str) -> str:
    """The name in lower case, without punctuation, a part in brackets or a unit at its end."""
    words = re.findall(r"[^\W_]+", re.sub(r"[(\[].*[)\]]", "", name.lower()))
    if len(words) > 1 and (words[-1] in SECONDS_PER_UNIT or words[-1] == "utc"):
        words.pop()
    return "".join(words)
