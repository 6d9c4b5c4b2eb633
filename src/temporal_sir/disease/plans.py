"""Plans: named sets of measures against an outbreak, as their user describes them."""

import math
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import MISSING, dataclass, field, fields
from typing import Any, ClassVar

from temporal_sir.disease.people import FACTORS, factor
from temporal_sir.durations import SECONDS_PER_UNIT, parse_duration
from temporal_sir.errors import InputError
from temporal_sir.wording import one_of, quoted, suggestion

LENGTHS = ("after", "every", "duration", "contact", "within")  # the settings that are lengths of time
NOTHING = "nothing"  # what plans are compared with


class _Measure:
    WORDS: ClassVar[str]  # what it does, for a page. A [part] is left out if its setting is unset

    def __post_init__(self) -> None:
        vars(self).update({name: _checked(name, value) for name, value in vars(self).items()})


@dataclass(frozen=True, kw_only=True)
class Report(_Measure):
    """A case with symptoms is found ``after`` they begin, with the probability ``share``.

    Example:
        >>> ts.Report(share=0.8, after="12h")
        Report(share=0.8, after='12h')
    """

    WORDS = "{share} of those with symptoms are found[ after {after}]."
    share: float = 1.0
    after: Any = 0


@dataclass(frozen=True, kw_only=True)
class Screen(_Measure):
    """Regular tests of those who are present, not away and not yet found.

    Attributes:
        every: The time from the start of the record to the first round, and between rounds.
        share: The chance that someone is tested in a round.
        sensitivity: The chance that a test is positive, from the end of the latent period until recovery.
        after: The time from a positive test until the case is found.
        who: The groups, places and IDs to test. Default: everyone.

    Example:
        >>> ts.Screen(every="7d", share=0.75, who="nurses").who
        ('nurses',)
    """

    WORDS = (
        "Every {every}, {share} of people[ in {who}] are tested. "
        "A test finds {sensitivity} of infectious cases[, after {after}]."
    )
    every: Any
    share: float = 1.0
    sensitivity: float = 1.0
    after: Any = 0
    who: Any = None


@dataclass(frozen=True, kw_only=True)
class Isolate(_Measure):
    """A case who is found is away for the ``duration``.

    Example:
        >>> ts.Isolate(duration="5d")
        Isolate(duration='5d')
    """

    WORDS = "A case who is found is kept apart for {duration}."
    duration: Any


@dataclass(frozen=True, kw_only=True)
class Quarantine(_Measure):
    """The recent contacts of a case who is found are away for the ``duration``.

    Attributes:
        contact: The least time spent with the case while neither was away. Default: any.
        within: How far back that time is counted. Default: ever.
        share: The chance that such a contact is reached and stays away.
        after: The time from finding the case until they leave.

    Example:
        >>> ts.Quarantine(contact="15min", within="2d", duration="7d").share
        1.0
    """

    WORDS = (
        "Of those who met a case[ for {contact} or more][ in the last {within}], "
        "{share} are kept apart for {duration}[, starting {after} later]."
    )
    duration: Any
    contact: Any = 0
    within: Any = None
    share: float = 1.0
    after: Any = 0


@dataclass(frozen=True, kw_only=True)
class Close(_Measure):
    """A group is away for the ``duration`` once enough of its members are found.

    On stays a place closes to admissions instead: whoever would enter is away for that stay.

    Attributes:
        cases: How many must be found, since those who caused its last closure.
        within: How far back they are counted. Default: ever.
        groups: ``"each"`` closes a group by itself. With ``"all"``, everyone is one group.

    Example:
        >>> ts.Close(cases=2, duration="6d").groups
        'each'
    """

    WORDS = "Once {cases} found[ within {within}] {groups} for {duration}."
    duration: Any
    cases: int = 1
    within: Any = None
    groups: str = "each"


FINDING = {"report": Report, "screen": Screen}
ANSWERING = {"isolate": Isolate, "quarantine": Quarantine, "close": Close}
MEASURES: dict[str, Any] = FINDING | ANSWERING


@dataclass(frozen=True)
class Plan:
    """A named set of measures. Each may also be given as a dictionary of its settings.

    Attributes:
        report: Cases are found by their symptoms.
        screen: Cases are found by regular tests.
        isolate: A case who is found stays away.
        quarantine: So do their contacts.
        close: So does their group.
        leak: The factor on a contact in which either person is away.
        immune: As in a :class:`Disease`, and on top of it. β stays as it is.
        susceptibility: Likewise.
        infectiousness: Likewise.
        lines: For messages, where each part stands in a file.

    Example:
        >>> ts.Plan("stay home", report=ts.Report(share=0.8), isolate={"duration": "5d"}).isolate
        Isolate(duration='5d')
    """

    name: str = "plan"
    report: Report | None = None
    screen: Screen | None = None
    isolate: Isolate | None = None
    quarantine: Quarantine | None = None
    close: Close | None = None
    leak: float = 0.0
    immune: Iterable[Any] = ()
    susceptibility: Mapping[Any, float] | None = None
    infectiousness: Mapping[Any, float] | None = None
    lines: Mapping[tuple[str, ...], str] = field(default_factory=dict, repr=False, compare=False)

    def __post_init__(self) -> None:
        if not isinstance(self.name, str) or not self.name.strip():
            with self.errors_at():
                raise InputError("a plan begins with its name, as text")
        for part in PARTS:
            if (given := getattr(self, part)) is not None or part == "leak":
                vars(self)[part] = self._checked(part, given)
        finds, answers = ([name for name in kind if getattr(self, name)] for kind in (FINDING, ANSWERING))
        with self.errors_at(*(finds + answers)[:1]):
            if answers and not finds:
                raise InputError("it can do nothing, with no way to find a case. Add report or screen")
            if finds and not answers:
                raise InputError("it finds cases and then does nothing. Add isolate, quarantine or close")
            if not (finds or self.immune or self.susceptibility or self.infectiousness):
                raise InputError("it can do nothing. Add measures, such as report and isolate")

    @contextmanager
    def errors_at(self, *path: str) -> Iterator[None]:
        """Begin the message of an error with the file, the line and the part of the plan that caused it."""
        try:
            yield
        except InputError as error:
            places = (self.lines.get(path[:depth]) for depth in range(len(path), -1, -1))
            parts = [next(filter(None, places), None), f"plan {quoted(self.name)}", *path[:1]]
            message = str(error).removeprefix(f"{parts[-1]}: ")
            raise InputError(f"{', '.join(filter(None, parts))}: {message}") from None

    def _checked(self, part: str, given: Any) -> Any:
        with self.errors_at(part):
            if part not in (*MEASURES, *FACTORS):
                return _checked(part, given)
            if part in MEASURES and isinstance(given, MEASURES[part]):
                return given
            if not isinstance(given, Mapping):
                example = "NUR: 0.5" if part in FACTORS else f"{fields(MEASURES[part])[0].name}: ..."
                raise InputError(f"write its settings as in {{{example}}}, not {quoted(given)}")
        settings = {}
        for name, value in given.items():
            with self.errors_at(part, str(name)):
                if value is None and str(name).isdecimal():  # as YAML reads {share: 0,8}
                    raise InputError(f"{name} stands alone after a comma. Use a decimal point, as in 0.8")
                if part in FACTORS:
                    settings[name] = factor(part, name, _number(value))
                else:
                    require_known("setting", name, [setting.name for setting in fields(MEASURES[part])])
                    settings[name] = _checked(name, value)
        if part in FACTORS:
            return settings
        with self.errors_at(part):
            for setting in fields(MEASURES[part]):
                if setting.default is MISSING and setting.name not in settings:
                    raise InputError(f"{setting.name} is missing. Add it, as in {setting.name}: 7d")
        return MEASURES[part](**settings)


PARTS = [part.name for part in fields(Plan) if part.name not in ("name", "lines")]


def require_known(kind: str, name: object, known: list[str]) -> None:
    """Refuse a mistyped name, with the nearest right one."""
    if name not in known:
        raise InputError(
            f"there is no {kind} {quoted(name)}.{suggestion(name, known)} The {kind}s are {', '.join(known)}."
        )


def _number(value: Any) -> Any:
    """The number in a text such as ``0.8`` or ``80%``. Anything else is left as it is."""
    try:
        return float(value.removesuffix("%")) / (100 if value.endswith("%") else 1)
    except (AttributeError, ValueError):
        return value


def _share(name: str, value: Any) -> float:
    number = _number(value)
    if isinstance(number, bool) or not hasattr(number, "real") or not 0 <= number <= 1:
        raise InputError(f"{name} must be from 0 to 1, such as 0.8 or 80%, not {quoted(value)}")
    return float(number)


def _count(name: str, value: Any) -> int:
    number = _number(value)
    if not hasattr(number, "real") or not 1 <= number < math.inf or number % 1:
        raise InputError(f"{name} must be a whole number of at least 1, not {quoted(value)}")
    return int(number)


def _length(name: str, value: Any) -> Any:
    if name == "within" and value in (None, "ever"):
        return None
    try:
        parse_duration(value)
    except InputError as error:
        unknown = [unit for unit in re.findall(r"[a-z]+", str(value).lower()) if unit not in SECONDS_PER_UNIT]
        hint = suggestion(unknown[0], SECONDS_PER_UNIT) if unknown and "Months" not in str(error) else ""
        raise InputError(f"{name}: {error}{hint}") from None
    return value


def _names(name: str, value: Any) -> tuple[Any, ...] | None:
    if value is None:
        return None
    names = tuple(value) if isinstance(value, Iterable) and not isinstance(value, str) else (value,)
    nested = any(isinstance(one, list | dict) for one in names)
    if nested or isinstance(value, Mapping) or (name == "who" and not names):
        raise InputError(f"{name} must list groups or IDs, as in [NUR, MED], not {quoted(value)}")
    return names


_CHECKS: dict[str, Callable[[str, Any], Any]] = {
    **dict.fromkeys(LENGTHS, _length),
    **dict.fromkeys(("share", "sensitivity", "leak"), _share),
    **dict.fromkeys(("who", "immune"), _names),
    "cases": _count,
    "groups": lambda name, value: one_of(name, value, ("each", "all")),
}


def _checked(name: str, value: Any) -> Any:
    return _CHECKS[name](name, value)
