"""A header name as plain words, and what those say about a unit of time."""

import re
import unicodedata
from functools import lru_cache

from temporal_sir.durations import SECONDS_PER_UNIT

YES_OR_NO = {
    word: flag
    for flag, words in {
        True: "1 1.0 true t yes y ja oui si sí wahr vrai",
        False: "0 0.0 false f no n nein nee non falsch faux",
    }.items()
    for word in words.split()
}
STEPS = "step|timestep|snapshot|frame|tick|slot|timeslot|bin|timebin|round"

# From the coarsest to the finest.
SCALES = {
    "year": "year|yr|jahr|annee|ano|anno|jaar",
    "month": "month|monat|mois|mes|mese|maand",
    "week": "(?:year|yr)?(?:iso|epi|mmwr)?(?:week|wk|woche|kw|semaine|semana|settimana)|yw|yyyyww|weekyear",
    "day": "day|tag|jour|dia|giorno|dag|doy|yday|julianday",
    "hour": "hour|hr|hod|stunde|heure|hora|ora|uur|hh",
    "minute": "minute|min|minuto|mm",
    "second": "second|sec|sekunde|ss",
}
OCCASIONS = "study|contact|obs|observation|sampling|experiment|survey|diary|recording|session|scan"
_AROUND = f"(?:{OCCASIONS}|calendar|iso|epi|number|num|no|nr|index|id)*"


def words_in(name: str) -> list[str]:
    """In lower case and without accents. ``startDate`` is two words, and ``hour of day`` one."""
    name = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", unicodedata.normalize("NFKD", name))
    name = "".join(letter for letter in name if not unicodedata.combining(letter)).casefold()
    words = " ".join(re.findall(r"[^\W_]+", name))
    return re.sub(r" ?of ?(the )?(day|month|year|study)\b", "", words).split()


@lru_cache(maxsize=1 << 12)
def plain(name: str) -> str:
    """The words run together, without a part in brackets or a unit at the end."""
    words = words_in(re.sub(r"[(\[].*[)\]]", "", name))
    if len(words) > 1 and (words[-1] in SECONDS_PER_UNIT or words[-1] in ("utc", "local")):
        words.pop()
    return "".join(words)


@lru_cache(maxsize=1 << 12)
def scale_of(name: str) -> str | None:
    """The part of a date or clock that a name such as ``study_day`` or ``Stunde`` stands for."""
    word = "".join(words_in(re.sub(r"[(\[].*[)\]]", "", name)))
    return next(
        (scale for scale, names in SCALES.items() if re.fullmatch(f"{_AROUND}({names}){_AROUND}", word)), None
    )


def unit_in(name: str) -> str | None:
    """The unit of time that a name such as ``time (ms)``, ``t_min`` or ``day`` ends with or stands for."""
    words = words_in(name)
    if words and words[-1] in SECONDS_PER_UNIT and (len(words) > 1 or len(words[0]) > 2):
        return words[-1]
    if plain(name) in ("los", "lengthofstay", "nights", "verweildauer"):
        return "day"
    return scale if (scale := scale_of(name)) in SECONDS_PER_UNIT else None


def counts_steps(name: str) -> bool:
    """Whether a time column of this name holds an index rather than a clock time."""
    return bool(re.fullmatch(STEPS, plain(name)))
