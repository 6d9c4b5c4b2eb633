"""The readings of who meets: two people, or a person and a place. The first rank that has any wins.

1. names that belong together                  id1, id2; or farm1, farm2 if no one else is named first
2. a person and a partner                      patient, nurse
3. a person and surely the same people         patient, and any name
4. a person and a place                        patient, ward
5. any two, as far as their cells settle it    wer, kenet
"""

from itertools import combinations, product

from temporal_sir.reading.roles import contents, names, when
from temporal_sir.reading.roles.contents import SURE, is_distinct, same_people
from temporal_sir.reading.roles.names import PERSONS, PLACES, means, named
from temporal_sir.reading.roles.options import best
from temporal_sir.reading.table.cells import Column, Roles
from temporal_sir.reading.table.words import plain

Pairs = list[list[Column]]


def people(columns: list[Column], interval: Roles | None) -> list[Roles]:
    """The best readings among columns that hold no time. ``interval`` is what stays would last."""
    columns = [column for column in columns if contents.may_hold_labels(column)]
    admitted = interval is not None and means(interval["start"][0].name, "admission")
    places, anyone = _places(columns, admitted), _candidates(columns)
    persons, clear = _persons(anyone, places), named(anyone, "person")
    both_names = len(persons) == 2 and named(persons, "name") == persons  # a first and a last name
    stays = [{"i": i, "place": p} for p in places for i in [persons] * both_names + [[c] for c in persons]]

    marked = names.pairs(columns)
    if clear and stays and marked and _are_moves(*marked[0]):
        if interval is None and clear[0].number < marked[0][0].number:
            return stays + _met(marked)
        marked = [] if interval else marked
    if together := _met(marked) or ([] if clear else _twins(columns, anyone)):
        return together

    pairs = [sorted(pair, key=lambda column: column not in clear) for pair in combinations(anyone, 2)]
    pairs = [[a, b] for a, b in pairs if not clear or (a in clear and not (stays and _is_key(b)))]
    pairs = [] if stays and admitted else pairs
    sure = _met([pair for pair in pairs if same_people(*pair) == SURE])
    is_named = bool(named(persons, *PERSONS, "staff"))

    seconds = [
        column for column in named(anyone, "partner") + named(anyone, "staff") if column not in persons
    ]
    seconds = best((column for column in seconds if "name" not in plain(column.name)), seconds)
    partners = [[a, b] for a, b in product(persons, seconds) if not (stays and _is_in_charge(a, b, interval))]
    if partners and (is_named or not sure):
        return stays * any(_may_only_describe(a, b, interval) for a, b in partners) + _met(partners)
    if sure:
        return sure
    if stays:  # Neighbours that may be the same people tie with a named person's stay, and beat another's.
        pairs = [[a, b] for a, b in pairs if _may_be_pair(a, b) and {a, b} & {*persons}]
        return stays * (len(pairs) != 1 or is_named) + _met(pairs)
    # With no two candidates, two places may be the individuals, as farm and herd are.
    return _met(pairs or [[a, b] for a, b in combinations(columns[:10], 2) if same_people(a, b)])


def are_named(roles: Roles) -> bool:
    """Whether the header, and not only the contents, shows that these are the people."""
    both = [parts[-1] for parts in roles.values()]
    return bool(names.pairs(both)) or all(means(c.name, *PERSONS, *PLACES, "staff", "partner") for c in both)


def _met(pairs: Pairs) -> list[Roles]:
    return [{"i": [a], "j": [b]} for a, b in contents.likeliest_pair(pairs)]


def _candidates(columns: list[Column]) -> list[Column]:
    """The columns that may hold people: those named so, and the first few with no known name."""
    free = [c for c in columns if not (means(c.name, *names.NOT_PEOPLE, "session") or when.is_scale(c))]
    known = named(free, *PERSONS, "staff", "partner")
    unknown = [column for column in free if column not in known]
    if len(free) > 2:  # A measurement is no person.
        unknown = [column for column in unknown if not contents.holds_fractions(column)]
    if named(columns, *PLACES) or (len(free) > 2 and len(free[0].codes) > 10):  # Nor is a constant.
        unknown = [column for column in unknown if len(column.texts) > 1]
    if named(known, "person"):  # Nor is the key of an encounter.
        known = [c for c in known if not (plain(c.name) == "id" and is_distinct(c) and len(c.codes) > 3)]
    return [column for column in free if column in known or column in unknown[:8]]


def _persons(anyone: list[Column], places: list[list[Column]]) -> list[Column]:
    """The columns that may hold the first person, if another is named as a partner or a place.

    A name such as ``patient`` wins wherever it stands, and a vague one if it stands before that other.
    """
    seconds = best(named(anyone, "partner"), (place[-1] for place in places), named(anyone, "staff")[::-1])
    if not seconds:
        return []
    second, anyone = seconds[0], [column for column in anyone if column is not seconds[0]]
    is_place = means(second.name, *PLACES)
    known = [c for c in named(anyone, *PERSONS, "staff") if not (is_place and means(c.name, "record"))]
    unknown = [c for c in anyone if not means(c.name, *PERSONS, "staff", "partner")]
    found = best(
        _clearest(named(known, "person")),
        _clearest([column for column in known if not is_place and same_people(column, second)]),
        _clearest([column for column in known if column.number < second.number]),
        [column for column in unknown if column.number < second.number] + _clearest(known),
        unknown,
        anyone,
    )
    return _without_synonyms(found)


def _clearest(columns: list[Column]) -> list[Column]:
    """The columns with the clearest name of a person. An ``id`` that counts the rows says little."""
    ranks = {c: (plain(c.name) == "id" and contents.counts_rows(c), names.clarity(c)) for c in columns}
    found = [column for column in columns if ranks[column] == min(ranks.values())]
    return found[:1] if named(found, "staff") == found else found


def _twins(columns: list[Column], anyone: list[Column]) -> list[Roles]:
    """Like names, such as farm1 and farm2 or scanner and scanned, unless they follow a named person."""
    twins = [pair for stem, pair in names.twins(columns).items() if not means(stem, "detail", *names.TIMES)]
    twins = twins or [[a, b] for a, b in combinations(anyone, 2) if names.rhyme(a, b)]
    if persons := named(anyone, *PERSONS):
        firm = [column for column in named(persons, "user", "id") if not contents.counts_rows(column)]
        first = min((column.number for column in firm + named(columns, *PLACES)), default=len(columns) + 99)
        twins = [pair for pair in twins if pair[0].number <= first]
    # After anything else, or beside a tag, x and y are a position.
    if persons or not any(a is anyone[0] for a, _ in twins if anyone):
        twins = [[a, b] for a, b in twins if not (a.name.lower() == "x" and a.form == "number")]
    if len(twins) > 1 and all(same_people(*pair) < SURE for pair in twins):
        joined = {side: [pair[k] for pair in twins[:2]] for k, side in enumerate("ij")}  # h1+m1 and h2+m2
        return [joined, *({"i": [a], "j": [b]} for a, b in twins)]
    return _met(twins)


def _may_be_pair(a: Column, b: Column) -> bool:
    numbers_rows = is_distinct(a) and len(a.codes) > 2
    return abs(b.number - a.number) == 1 and not (numbers_rows or _is_key(b)) and bool(same_people(a, b))


def _is_key(column: Column) -> bool:
    """Whether it is the key of something else, such as ``case_no``, which may be numbered like people."""
    return means(column.name, "key") and not means(column.name, "partner", "staff")


def _are_moves(a: Column, b: Column) -> bool:
    """Whether, beside a patient and a ward, the names may say where they came from and went to."""
    return names.is_directed(a.name, b.name) and "id" not in plain(a.name)


def _is_outsider(person: Column, partner: Column) -> bool:
    return means(partner.name, "staff") or not contents.overlap(partner, person)[0]


def _is_in_charge(person: Column, partner: Column, interval: Roles | None) -> bool:
    """A doctor or a relative is not there throughout an admission, or throughout a colleague's posting."""
    if interval is None:
        return False
    posted = means(person.name, "staff") and when.lasts_days(interval)
    return (posted or means(interval["start"][0].name, "admission")) and _is_outsider(person, partner)


def _may_only_describe(person: Column, partner: Column, interval: Roles | None) -> bool:
    """Whether a partner may be a fact about a stay: who is in charge of it, a flag, or the row's key."""
    if interval and _is_outsider(person, partner) and when.lasts_days(interval):
        return True
    key = plain(partner.name) == "contactid" and partner.number < person.number and is_distinct(partner)
    return key or set(partner.texts) == {"0", "1"} or bool(partner.filled().mean() < 0.5)


def _places(columns: list[Column], admitted: bool) -> list[list[Column]]:
    """Each place that makes a difference, after its site: ward 1 of one hospital is not that of another."""
    found = best(named(columns, "room") if admitted else [], *(named(columns, kind) for kind in PLACES))
    varying = [column for column in found if len(column.texts) > 1]
    return [
        [*(site for site in named(columns, "site") if site not in found and site.splits(place)), place]
        for place in _without_synonyms(varying or found[:1])
    ]


def _without_synonyms(columns: list[Column]) -> list[Column]:
    """Only the first, if all have known names and tell the same rows apart, as a code and a name do."""
    same = all(not (column.splits(columns[0]) or columns[0].splits(column)) for column in columns[1:])
    return columns[:1] if same and named(columns, *PERSONS, "staff", *PLACES) == columns else columns
