"""The one table of header names. A pattern matches a name's words run together, in lower case."""

import re
from collections.abc import Iterable
from functools import lru_cache
from itertools import permutations, product

from temporal_sir.reading.table.cells import Column
from temporal_sir.reading.table.words import OCCASIONS, STEPS, plain, scale_of, words_in

_PERSONS = (
    "person|individual|ind|participant|animal|patient|pat|pt|subject|resident|student|pupil|child|inmate|guest"
    "|employee|attendee|cow|pig|bird|sheep|mrn|pid|nhs|ipp|nhc|ego|indexcase|paciente|paziente|persona|personne"
    "|patienten|bewohner|tier|schuler|eleve|alumno|aluno|leerling|client|患者|upn|focal|dier|mouse|dog|horse|eartag"
    "|ohrmarke|alunno|empleado"
)
_USERS = "user|node|vertex|agent|actor|member|case|badge|p"
_TAGS = "tag|device"
_NAMES = (
    "(?:first|last|sur|fore|given|family|full|vor|nach)?name|(?:pre)?nom|nombre|apellidos?|(?:cog)?nome"
    "|(?:voor|achter)?naam"
)
_ANYONE = f"{_PERSONS}|{_USERS}|{_TAGS}|name|nom|nombre"
_STAFF = (
    "staff|nurse|doctor|physician|clinician|hcw|worker|employee|carer|caregiver|provider|teacher|visitor|arzt"
    "|consultant|therapist|tutor|coach|vet|pflegekraft|mitarbeiter|lehrer|medecin|infirmiere?|soignant|medico"
    "|enfermer[ao]"
)
_PARTNERS = (
    "partner|contact|other|peer|alter|neighbou?r|seen|met|with|friend|mate|associate|opponent|kontakt|whom"
    "|reported|nearby|(?:room|play|class|team)mate|(?:heard|seen|detected)by"
)
_ROOMS = (
    "ward|room|pen|bay|(?:care|nurse|nursing)?unit|cage|barn|tank|paddock|dorm|classroom|location|venue|caresite"
    "|station|zimmer|raum|salle|chambre|unite|sala|habitacion|unidad|reparto|stanza|afdeling|kamer|avdelning|病区"
    "|enfermaria|hok|uf|planta"
)
_PLACES = (
    f"{_ROOMS}|household|place|loc|group|grp|class|herd|flock|cluster|team|zone|area|cell|event|meeting|session"
    "|table|enclosure|cabin|office|daycare|hh|nest|roost|ort|gruppe|stall|bucht|lieu|groupe|lugar|grupo|corral"
    "|groep"
)
_SITES = (
    "hospital|facility|site|campus|organi[sz]ation|trust|building|clinic|practice|klinik|standort|hopital"
)
_SERVICES = "department|dept|service|servicio|abteilung"
_ELSEWHERE = (
    "prev|previous|prior|next|from|to|old|new|first|last|source|origin|destination|admission|discharge"
)
_LABEL = "(?:id|name|no|nr|num|number|nummer|code|key|ref|identifier|codice|codigo|label|title|study|of)*"
_TIME = (
    "date|time|timestamp|ts|dt|dttm|dtm|tm|t|day|hour|posix|unix|datum|zeit|uhrzeit|fecha|heure|hora|data|ora"
    "|tijd|tid|时间|日期"
)
_OF_TIME = (
    f"(?:{_TIME}|{_ROOMS}|household|of|at|on|de|d|s|contact|stay|seen|visit|exposure|icu|hospital|valid|step"
    "|shift|episode|spell|period|interval|event|session|meeting|link|edge|bed|effective|detail|encounter"
    "|actual)*"
)
_BOUNDS = {
    "start": "start|started|beg|begin|beginn|debut|inicio|inizio",
    "end": "end|ended|terminus|stop|finish|ende|fin|fim|fine|eind|einde|slut",
    "admission": "adm|admit|admitted|admission|aufnahme|ingreso|opname|ricovero|admissao|入院",
    "discharge": "dis(?!t$)|dc|disch|discharged?|entlass|entlassung|alta|egreso|ontslag|dimissione|出院",
    "arrival": "starts|first|in|from|since|entry|enter|entered|arrival|arrived?|checkin|join|joined"
    "|moved?in|transferin|von|zugang|eintritt|entree|arrivee|entrada",
    "departure": "ends|last|out|to|until|till|through|exit|exited|leave|left|depart|departure|departed"
    "|checkout|moved?out|transferout|released?|bis|abgang|austritt|sortie|salida|saida",
    "onset": "onset",
}
_SPELLS = "contact|stay|encounter|exposure|interaction|visit|proximity|meeting|event|bout"

KINDS = {
    # When, from the clearest names to the vaguest.
    "t": "t|time|timestamp|ts|contacttime|unixtime|unixts|unixtimestamp|epoch",
    "datetime": f"(?:contact|event|scan)?date(?:and)?time(?:ofcontact)?|{STEPS}|seconds|when|timegroup|clock"
    "|zeit|uhrzeit|zeitpunkt|zeitstempel|temps|horodatage|tiempo|tempo|tijd|tijdstip|tid|时间",
    "date": f"(?:{OCCASIONS}|visit|event)?(?:date|datum|fecha|data|dato)(?:ofcontact)?|日期",
    "moment": "(?:record|observ|scann|logg|detect|occurr|measur|happen|visit)ed(?:at|on|date|time)*"
    "|(?:seen|met)(?:at|on|date|time)+|(?:event|scan|visit|obs|observation|record|log)(?:date)?time(?:stamp)?",
    **{kind: f"{_OF_TIME}(?:{words}){_OF_TIME}" for kind, words in _BOUNDS.items()},
    "other date": ".*(?:birth|dob|onset|admi|disch|last|creat|updat|modif|export|upload).*",
    "asked time": "when.*(?:meet|met|see|contact).*",
    "weekday": "days|weekdays?|dayofweek|dow|wochentag|jours|dias",
    "duration": f"(?:{_SPELLS}|total)?(?:duration|dur|dauer|duree|duracion|durata|duur)(?:of)?(?:{_SPELLS})?"
    f"(?:in)?(?:s|secs?|seconds|mins?|minutes|hours|days)?|lengthof(?!stay)(?:{_SPELLS})|(?!stay)(?:{_SPELLS})length",
    "length of stay": "los|lengthofstay|staylength|nights|verweildauer",
    # Who, likewise.
    "person": f"{_LABEL}(?:pat)?(?:{_PERSONS}){_LABEL}",
    "user": f"{_LABEL}(?:{_USERS}){_LABEL}|(?:{_TAGS})(?:id|no|nr|number)",
    "id": "id|ids|i|uid|identifier|who|reporter|hospital(?:no|number)",
    "tag": _TAGS,
    "name": _NAMES,
    "record": "recordid|studyid",
    "partner": f"{_LABEL}(?:{_PARTNERS})(?:{_ANYONE})?{_LABEL}|(?:{_ANYONE}|id)(?:id)?2",
    "staff": f"{_LABEL}(?:{_STAFF})(?:{_ANYONE})?{_LABEL}",
    "keeper": f"{_LABEL}(?:owner|keeper|farmer|handler|parent|guardian){_LABEL}",
    # Where.
    "room": f"(?:curr|current)?{_LABEL}(?:{_ROOMS}){_LABEL}",
    "place": f"(?:curr|current)?{_LABEL}(?:{_PLACES}){_LABEL}"
    f"|(?!{_ELSEWHERE}|.*(?:type|size|time|date|(?:ste|re|for)ward)).*(?:ward|room|location){_LABEL}",
    "other place": f"(?!(?:admission|discharge)location)(?:{_ELSEWHERE})(?:{_ROOMS}){_LABEL}"
    f"|(?:{_ROOMS})(?:from|to|1)",
    "class": f"{_LABEL}(?:class|course|(?:reg|tutor|form)group|klasse|classe|clase|klas|turma|kurs){_LABEL}",
    "service": f"{_LABEL}(?:{_SERVICES}){_LABEL}",
    "site": f"(?!hospital(?:no|number))"
    f"{_LABEL}(?:{_SITES}|farm|school|premises|holding|house|home|floor|wing|(?:cell)?block){_LABEL}",
    # What else bears on the contacts.
    "part of a site": f"(?!{_ELSEWHERE}|web|surg|infect|body|wound|specimen|sample|hospital(?:no|num|is|iz))"
    f".*(?:{_SITES})(?:{_LABEL}(?:treat|care).*|{_LABEL})",
    "session": f"{_LABEL}(?:class|school|work)?(?:period|lesson|shift|session|sitting|block|ampm"
    f"|daypart|schicht|lektion|turno|seance|creneau|dienst|lesuur)(?:type)?{_LABEL}",
    "attendance": "(?:is|was)?(?:attend|presen|absen|anwesen|abwesen|asisten|ausen|aanwezig).*",
    "w": "w|weight|weights|gewicht|poids",
    "group": f"{_LABEL}(?:age|staff)?(?:{_PLACES}|{_SERVICES}|status|role|type|category|occupation|profession"
    f"|job|grade|cohort|klasse|classe){_LABEL}",
    "event": "(?:link|edge|contact|connection|conn|event|message)?"
    "(?:event|status|state|action|type|kind|change|op|operation|flag|updown|onoff|inout|move|movement|ereignis)?",
    "direction": "direction|directed|dir|richtung",
    # What does not.
    "detail": "(?:bed|bett|lit|letto|cama|age|alter|edad|sex|gender|stay|hadm|encounter|transfer|episode|row"
    "|index|rank|record(?!id)|visit|count|min|rssi|distance|bmi|height|reason|description|procedure"
    f"|notes?|comments?|code|score|cost|tariff|diagnosis|outcome|(?:admission|discharge)location){_LABEL}",
    "key": ".*(?:id|no|nr|num|number|nummer|key|index)",
}
PERSONS = ("person", "user", "id", "tag", "name", "record")
PLACES = ("place", "other place", "class", "service", "site")
STARTS = ("start", "admission", "arrival")
TIMES = ("t", "datetime", "date", "start", "end", "onset")
NOT_PEOPLE = (*TIMES, *PLACES, "duration", "length of stay", "w", "weekday", "attendance", "detail")

_DIRECTED = [
    *product(("source", "src", "origin", "orig"), ("target", "tgt", "destination", "dest", "dst")),
    *product(("sender", "donor", "actor"), ("receiver", "recipient")),
    ("from", "to"), ("infector", "infectee"), ("caller", "callee"), ("seller", "buyer"),
    ("von", "nach"), ("origen", "destino"),
]  # fmt: skip
_NUMBERED = [("1", "2"), ("a", "b"), ("i", "j"), ("tail", "head")]
_VAGUE = [("u", "v"), ("x", "y"), ("ego", "alter"), ("host", "guest"), ("first", "second")]
_MARKS = [*_NUMBERED, *_DIRECTED, *_VAGUE]


@lru_cache(maxsize=1 << 14)
def means(name: str, *kinds: str) -> bool:
    """Whether a header name is of one of these kinds."""
    word = plain(name)
    return len(word) < 36 and any(re.fullmatch(KINDS[kind], word) for kind in kinds)


def named(columns: Iterable[Column], *kinds: str) -> list[Column]:
    return [column for column in columns if means(column.name, *kinds)]


def is_known(name: str) -> bool:
    """Whether a cell is likely to be part of the header of a contact file."""
    kinds = (*TIMES, *_BOUNDS, *PERSONS, "duration", "length of stay", "w", "place")
    return means(name, *kinds) or bool(_marks(name)) or scale_of(name) in ("day", "hour", "week")


def clarity(column: Column) -> tuple[int, ...]:
    """Sorts the names of a person from the clearest: patient_id, patient, patient_name, user, id, nurse."""
    word = plain(column.name)
    kinds = (["person"], ["user"], ["id"], ["staff", "tag", "name"], ["record"], ["partner"])
    rank = next((k for k, alike in enumerate(kinds) if means(column.name, *alike)), len(kinds))
    employee = rank == 0 and means(column.name, "staff")
    spelt_out = "name" in word and not means(column.name, "name")
    return rank, employee, spelt_out, not word.endswith("id"), rank > 0 and not means(column.name, "key")


def pairs(columns: list[Column]) -> list[list[Column]]:
    """The pairs of names that most clearly stand for the two people: id1 id2, then from to, then u v."""
    ranks = {}
    for a, b in permutations([column for column in columns if _marks(column.name)], 2):
        for rank, marks in enumerate((_NUMBERED, _DIRECTED, _VAGUE)):
            for stem in (_marks(a.name)[x] for x, y in marks if x in _marks(a.name) and y in _marks(b.name)):
                ranks[a, b] = bool(re.fullmatch(f"{_TAGS}|{_NAMES}", stem)), rank, "id" not in (stem or "id")
    return [list(pair) for pair in ranks if ranks[pair] == min(ranks.values())]


@lru_cache(maxsize=1 << 12)
def _marks(name: str) -> dict[str, str]:
    """The marks that a name may carry, with its words for a person: ``{"a": "user"}`` for ``user_a``."""
    found = {}
    for mark in set(sum(_MARKS, ())):
        match = re.fullmatch(f"((?:{_ANYONE})?(?:id)?){mark}((?:{_ANYONE})?(?:id)?)", plain(name))
        # Alone, a mark such as 1 or a says nothing; u and v say something only alone.
        if match and mark not in (("u", "v") if match[1] else "12abxy"):
            found[mark] = match[1] + match[2]
    return found


def twins(columns: list[Column]) -> dict[str, list[Column]]:
    """The pairs of columns with names such as ``class_a`` and ``class_b``, by what they have in common."""
    words = {"".join(words_in(column.name)): column for column in columns if column.name}
    found = {}
    for word, column in words.items():
        for first, second in [*_MARKS, ("", "other"), ("", "partner"), ("", "seen")]:
            if word.endswith(first) and (stem := word.removesuffix(first)) + second in words:
                found[stem] = [column, words[stem + second]]
            if word.startswith(first) and second + (stem := word.removeprefix(first)) in words:
                found[stem] = [column, words[second + stem]]
    return found


def rhyme(a: Column, b: Column) -> bool:
    """Whether two names differ only in a last letter, as ``scanner`` and ``scanned`` do."""
    return a.name[:-1] == b.name[:-1] and (a.name[-1:] + b.name[-1:]).isalpha()


def is_directed(*names: str) -> bool:
    """Whether two names say that something goes from one to the other."""
    return any(a in plain(x) and b in plain(y) for a, b in _DIRECTED for x, y in permutations(names, 2))
