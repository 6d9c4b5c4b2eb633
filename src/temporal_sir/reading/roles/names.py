"""What the names in a header mean. Patterns match a name's words run together, in lower case."""

import re
from collections.abc import Sequence
from itertools import permutations

from temporal_sir.reading.table.cells import Column
from temporal_sir.reading.table.forms import is_any_date
from temporal_sir.reading.table.words import OCCASIONS, STEPS, plain, scale_of, words_in

_TIME = (
    "date|time|timestamp|ts|dt|dttm|dtm|tm|t|day|hour|datum|zeit|uhrzeit|fecha|heure|hora|data|ora|tijd|tid"
)
_STARTS = "start|onset|beg|begin|beginn|debut|inicio|inizio"
_ENDS = "end|terminus|stop|finish|ende|fin|fim|fine|eind|einde|slut"
_ARRIVALS = (
    "started|starts|first|in|from|since|adm|admit|admitted|admission|entry|enter|entered|arrival|arrive|arrived"
    "|checkin|join|joined|movein|movedin|transferin|von|aufnahme|zugang|eintritt|entree|arrivee|ingreso|entrada|opname"
    "|ricovero|admissao"
)
_DEPARTURES = (
    "ended|ends|last|out|to|until|till|through|dis(?!t$)|dc|disch|discharge|discharged|exit|exited|leave|left|departure"
    "|depart|departed|checkout|moveout|movedout|transferout|release|released|bis|entlassung|abgang|austritt|sortie"
    "|alta|egreso|salida|saida|ontslag|entlass|dimissione"
)
_FIRSTS = (
    "node|user|person|individual|ind|participant|agent|actor|tag|badge|device|vertex|name|animal|p|patient|pat|pt"
    "|subject|resident|student|pupil|child|member|case|indexcase|inmate|guest|employee|attendee|cow|pig|bird|sheep"
    "|mrn|pid|paciente|paziente|persona|personne|bewohner|tier|nom|nombre|ego|nhs|ipp|nhc|patienten"
)
_SECONDS = (
    "staff|nurse|doctor|hcw|worker|carer|caregiver|provider|teacher|visitor|partner|contact|other|peer|alter"
    "|neighbour|neighbor|seen|met|with|friend|mate|associate|opponent|kontakt|whom|reported"
)
_ROOMS = (
    "ward|room|pen|bay|careunit|cage|barn|tank|paddock|dorm|classroom|household|location|venue|zimmer|raum"
)
_PLACES = (
    f"{_ROOMS}|place|loc|unit|group|grp|class|herd|flock|cluster|team|zone|area|cell|event|meeting|session|table"
    "|(?:nurse|nursing)unit|caresite"
    "|enclosure|cabin|office|daycare"
    "|hh|nest|roost|station|ort|gruppe|stall|bucht"
    "|salle|chambre|unite|lieu|groupe|sala|habitacion|unidad"
    "|lugar|grupo|corral|reparto|stanza|afdeling|kamer|avdelning"
)
_PREMISES = (
    "hospital|facility|site|farm|building|school|premises|holding|house|home|floor|wing|(?:cell)?block"
    "|klinik|hopital"
)
_SERVICES = "department|dept|service|servicio|abteilung"
_GROUPS = (
    f"{_PLACES}|{_SERVICES}|status|role|type|category|occupation|profession|job|grade|cohort|klasse|classe"
)
_LABEL = "(?:id|name|no|nr|num|number|nummer|code|key|identifier|label|title|study|of)*"
_OF_TIME = (
    f"(?:{_TIME}|{_ROOMS}|of|at|on|de|d|s|contact|stay|seen|visit|exposure|unit|icu|hospital|valid|step"
    "|shift|episode|spell|period|interval|event|session|meeting|link|edge|bed|effective|detail|encounter)*"
)
_SPELLS = "contact|stay|encounter|exposure|interaction|visit|proximity|meeting|event|bout"

_PATTERNS = {
    # Names of a time, from the most to the least telling.
    "t": "t|time|timestamp|ts|contacttime|unixtime|unixts|unixtimestamp|epoch",
    "other t": "(?:contact|event|scan)?date(?:and)?time(?:ofcontact)?"
    f"|{STEPS}|seconds|when|timegroup|zeit|uhrzeit|zeitpunkt|temps|tiempo|tempo|tijd|tid",
    "date": f"(?:{OCCASIONS}|visit|event)?(?:date|datum|fecha|data|dato)(?:ofcontact)?",
    "start": f"{_OF_TIME}(?:{_STARTS}){_OF_TIME}",
    "end": f"{_OF_TIME}(?:{_ENDS}){_OF_TIME}",
    "arrival": f"{_OF_TIME}(?:{_ARRIVALS}){_OF_TIME}",
    "departure": f"{_OF_TIME}(?:{_DEPARTURES}){_OF_TIME}",
    "duration": f"(?:{_SPELLS}|total)?(?:duration|dur|dauer|duree|duracion|durata|duur)(?:of)?"
    f"(?:{_SPELLS})?(?:in)?(?:s|secs?|seconds|mins?|minutes|hours|days)?"
    f"|los|lengthof(?:{_SPELLS})|(?:{_SPELLS})length|nights|verweildauer",
    "w": "w|weight|weights|gewicht|poids",
    "person": f"{_LABEL}(?:pat)?(?:{_FIRSTS}){_LABEL}",
    "partner": f"{_LABEL}(?:{_SECONDS})(?:{_FIRSTS})?{_LABEL}",
    "id": "id|ids|i|uid|identifier|who|reporter|hospital(?:no|number)",
    "place": f"{_LABEL}(?:{_PLACES}){_LABEL}|(?!.*(?:type|size|time|date)).*(?:ward|room|location){_LABEL}",
    "premises": f"{_LABEL}(?:{_PREMISES}){_LABEL}",
    "service": f"{_LABEL}(?:{_SERVICES}){_LABEL}",
    "group": f"{_LABEL}(?:age|staff)?(?:{_GROUPS}){_LABEL}",
    "key": ".*(?:id|no|nr|num|number|nummer|key|index)",
    "event": "(?:link|edge|contact|connection|conn|event|message)?"
    "(?:event|status|state|action|type|kind|change|op|operation|flag|updown|onoff|inout|move|movement|ereignis)?",
    "direction": "direction|directed|dir|richtung",
    "detail": "(?:bed|bett|lit|cama|age|alter|sex|gender|stay|hadm|transfer|episode|row|record|visit"
    f"|count|min|rssi|distance|notes?|comments?){_LABEL}",
}
_DIRECTED = [
    ("source", "target"),
    ("src", "dst"),
    ("src", "tgt"),
    ("source", "destination"),
    ("from", "to"),
    ("sender", "receiver"),
    ("sender", "recipient"),
    *(
        (start, end)
        for start in ("origin", "source", "src", "orig")
        for end in ("destination", "dest", "target")
    ),
    ("infector", "infectee"),
    ("caller", "callee"),
    ("donor", "recipient"),
    ("actor", "recipient"),
    ("actor", "receiver"),
    ("seller", "buyer"),
    ("von", "nach"),
    ("origen", "destino"),
]
_PAIRS = [("i", "j"), *_DIRECTED, ("tail", "head"), ("u", "v"), ("ego", "alter"), ("host", "guest")]
_MARKS = [("1", "2"), ("a", "b"), *_PAIRS]
_NUMBERED = re.compile(rf"(?:(?:{_FIRSTS})(?:id)?|id)([12abij])(?:id)?")
_DECORATION = re.compile(rf"(?:{re.sub(r'[|](ego|actor|guest)', '', _FIRSTS)})?(?:id)?$")


def means(name: str, *kinds: str) -> bool:
    """Whether a header name is one of these kinds."""
    word = plain(name)
    return len(word) < 36 and any(re.fullmatch(_PATTERNS[kind], word) for kind in kinds)


def named(columns: Sequence[Column], *kinds: str) -> list[Column]:
    """The columns with such a name. Only in some languages is ``data`` a date."""
    found = (column for column in columns if means(column.name, *kinds))
    return [column for column in found if plain(column.name) != "data" or column.mostly(is_any_date)]


def places_in(columns: list[Column]) -> list[Column]:
    return named(columns, "place") or named(columns, "service") or named(columns, "premises")


def has_own_role(name: str) -> bool:
    """Whether the name is that of a time, a weight, or one of a pair."""
    word = plain(name)
    if means(name, "t", "other t", "date", "start", "end", "duration", "w") or _NUMBERED.fullmatch(word):
        return True
    paired = any(_DECORATION.sub("", word) in pair for pair in _PAIRS)
    return paired or scale_of(name) in ("day", "hour", "week")


def is_known(name: str) -> bool:
    """Whether a cell is likely to be part of a contact file's header."""
    return has_own_role(name) or means(name, "arrival", "departure", "id", "person", "place")


def pair_in(names: Sequence[str]) -> tuple[int, int] | None:
    """The positions of the two names that stand for the individuals, if exactly one such pair leads."""
    words = [plain(name) for name in names]
    bare = [_DECORATION.sub("", word) for word in words]
    for first, second in _PAIRS:
        if bare.count(first) == bare.count(second) == 1:
            return bare.index(first), bare.index(second)
    marks = {k: match[1] for k, word in enumerate(words) if (match := _NUMBERED.fullmatch(word))}
    pairs = [(a, b) for a, b in permutations(marks, 2) if marks[a] + marks[b] in ("12", "ab", "ij")]
    if len(pairs) > 1:
        pairs = [(a, b) for a, b in pairs if "id" in words[a] and "id" in words[b]]
    return pairs[0] if len(pairs) == 1 else None


def twins_in(names: Sequence[str]) -> dict[str, tuple[int, int]]:
    """The pairs of names such as ``class_a`` and ``class_b``, by what they have in common."""
    words = {"".join(words_in(name)): position for position, name in enumerate(names)}
    twins = {}
    for word, position in words.items():
        for first, second in _MARKS:
            if word.endswith(first) and (stem := word.removesuffix(first)) + second in words:
                twins[stem] = position, words[stem + second]
            if word.startswith(first) and second + (stem := word.removeprefix(first)) in words:
                twins[stem] = position, words[second + stem]
    return twins


def is_directed(first: str, second: str) -> bool:
    """Whether two names say that a contact goes from one to the other."""
    ones, others = plain(first), plain(second)
    return any((a in ones and b in others) or (a in others and b in ones) for a, b in _DIRECTED)
