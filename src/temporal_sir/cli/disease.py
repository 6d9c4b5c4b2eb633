"""The flags that describe a disease, which most commands share."""

from __future__ import annotations

import re
from argparse import ArgumentParser, Namespace
from dataclasses import fields
from functools import partial
from typing import Any

import temporal_sir as ts
from temporal_sir.cli.outputs import flag_of, input_file, remark
from temporal_sir.cli.parser import choice
from temporal_sir.cli.reading import add_contacts, add_list_options, network_of, people_of
from temporal_sir.durations import parse_duration
from temporal_sir.errors import InputError
from temporal_sir.wording import quoted

PERIODS = "A PERIOD is geometric (3d), gamma with a mean and standard deviation (3d+-1d) or fixed (3d+-0)."
# Every other field of Disease has a flag of the same name, whose value it takes as typed.
_NOT_AS_TYPED = ("name", "people", "immune", "susceptibility", "infectiousness")


def add_disease(parser: ArgumentParser, needs_beta: bool = True) -> None:
    """Add the flags that :func:`setting_of` reads, with the seed and the threads."""
    add_contacts(parser)
    course = parser.add_argument_group("the disease", PERIODS)
    course.add_argument(
        "--disease", metavar="NAME", help="influenza, covid, norovirus or measles: sets periods and symptoms"
    )
    add = course.add_mutually_exclusive_group(required=needs_beta).add_argument
    add("--beta", type=float, metavar="B", help="the chance of transmission per contact")
    add("--reff", type=float, metavar="R", help="or the number whom one introduction infects directly")
    add = course.add_mutually_exclusive_group().add_argument
    add("--infectious-period", metavar="PERIOD", help="such as 5.5h or 3d+-1d")
    add("--mu", type=float, metavar="M", help="or the chance of recovery per snapshot")
    add = course.add_argument
    add("--latent-period", metavar="PERIOD", help="from infection until infectious")
    add("--presymptomatic-period", metavar="PERIOD", help="from then until symptoms")
    add("--asymptomatic", type=float, metavar="SHARE", help="the share of cases who never have symptoms")
    add("--asymptomatic-infectiousness", type=float, metavar="FACTOR", help="for those cases (default: 1)")
    add("--imports", metavar="DURATION", help="the mean time between infections from outside, such as 14d")

    add_repeats(parser)
    people = parser.add_argument_group("people", "A NAME is a group, a place or an ID.")
    add = people.add_argument
    several: dict[str, Any] = {"nargs": "+", "action": "extend"}
    add("--people", type=input_file, metavar="FILE", help="id, and any group, susceptibility, infectiousness")
    add_list_options(people, "people")
    add("--immune", **several, metavar="NAME", help="such as NUR 1157")
    add("--susceptibility", **several, metavar="NAME=FACTOR", help="such as NUR=0.5")
    add("--infectiousness", **several, metavar="NAME=FACTOR", help="such as PAT=3")

    add_seed(parser)
    parser.add_argument("--threads", type=int, metavar="N", help="default: all cores; the result is the same")


def add_repeats(parser: ArgumentParser) -> None:
    add = parser.add_argument_group("repeating and shuffling the record").add_argument
    add("--repeat-until", metavar="DURATION", help="repeat the contacts until then, such as 60d")
    add("--repeat-every", metavar="DURATION", help="such as 7d (default: the record's length in whole days)")
    add("--repeat-days", metavar="DAYS", help="make a week with contacts on these days, such as mon-fri")
    add("--shuffle", **choice("times", "uniform", "partners"), help="a null model: the contacts, shuffled")


def add_seed(parser: ArgumentParser) -> None:
    parser.add_argument("--random-seed", "--seed", type=int, default=2016, metavar="N", help="default: 2016")


def setting_of(options: Namespace) -> tuple[ts.ContactNetwork, ts.Disease]:
    """The network, repeated if the flags say so, and the disease."""
    record = record_of(options)
    return repeated(options, record), disease_of(options, record)


def record_of(options: Namespace) -> ts.ContactNetwork:
    """The contacts as they were read. How they were read is printed."""
    record = network_of(options)
    remark(*record.remarks)
    return record


def repeated(options: Namespace, record: ts.ContactNetwork) -> ts.ContactNetwork:
    """The record, shuffled and then repeated as the flags say."""
    if options.shuffle:
        record = record.shuffled(options.shuffle, options.random_seed)
        remark(record.remarks[-1])
    if options.repeat_until is None:
        for name in ("repeat_every", "repeat_days"):
            if getattr(options, name) is not None:
                raise InputError(f"{flag_of(name)} needs --repeat-until, such as --repeat-until 60d")
        return record
    from temporal_sir.disease.periods import missing_unit

    for flag, written in (("--repeat-until", options.repeat_until), ("--repeat-every", options.repeat_every)):
        if (hint := missing_unit(written)) and parse_duration(written) < record.snapshots * record.window:
            raise InputError(f"{flag} is shorter than the record: {hint}")
    network = record.repeated(options.repeat_until, options.repeat_every, options.repeat_days)
    remark(*network.remarks[len(record.remarks) :])
    return network


def disease_of(options: Namespace, record: ts.ContactNetwork) -> ts.Disease:
    """The disease that the flags describe."""
    people = people_of(options)
    groups = [] if people is None or "group" not in people else people["group"].tolist()
    known = [*record.ids.tolist(), *groups, *([] if record.groups is None else record.groups), *record.places]
    as_typed = [field.name for field in fields(ts.Disease) if field.name not in _NOT_AS_TYPED]
    given = {name: value for name in as_typed if (value := getattr(options, name)) is not None}
    if not options.disease and not {"mu", "infectious_period"} & set(given):
        raise InputError("give --infectious-period or --mu, or name a disease, as in --disease influenza")
    return (partial(ts.Disease.named, options.disease) if options.disease else ts.Disease)(
        **given,
        susceptibility=_factors("--susceptibility", options.susceptibility),
        infectiousness=_factors("--infectiousness", options.infectiousness),
        immune=tuple(names_in(options.immune or [], known)),
        people=people,
    )


def names_in(words: list[str], known: list[Any]) -> list[str]:
    """The names in a flag's words. A word is split at its commas, unless it is a ``known`` name."""
    whole = set(map(str, known))
    parts = (part for word in words for part in ([word] if word in whole else word.split(",")))
    return [part.strip() for part in parts if part.strip()]


def _factors(flag: str, words: list[str] | None) -> dict[str, float] | None:
    """From ``NUR=0.5 PAT=2`` or ``NUR=0.5,PAT=2``. A name may hold commas and equals signs."""
    factors: dict[str, float] = {}
    for word in words or []:
        for entry in re.sub(r"(=\s*[\d.]+)\s*,(?=.*=)", "\\1\0", word).split("\0"):
            name, _, number = (part.strip() for part in entry.rpartition("="))
            try:
                factor = float(number if name else "")
            except ValueError:
                raise InputError(f"{flag}: write NAME=FACTOR, such as NUR=0.5, not {quoted(entry)}") from None
            if factors.setdefault(name, factor) is not factor and factors[name] != factor:
                raise InputError(f"{flag}: {quoted(name)} is given two different factors")
    return factors or None
