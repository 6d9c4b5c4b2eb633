"""The layouts of files with no usable header, told apart by contents: t i j, i j t and i j w t."""

import numpy as np

from temporal_sir.reading.roles import contents
from temporal_sir.reading.roles.contents import holds_dates, holds_fractions, is_on_grid, overlap
from temporal_sir.reading.roles.options import question
from temporal_sir.reading.table.cells import Column, Roles, Table

_ORDERS = ("tij", "ijt", "itj", "ijwt")
Order = dict[str, Column]


def readings(columns: list[Column]) -> list[Roles]:
    """The usual order that has more evidence than any other, or else all that are possible.

    No evidence depends on the order of the rows: a list sorted by its first ID looks like one sorted by time.
    """
    day = _day_before_clock(columns)
    columns = [column for column in columns if column not in day]
    orders = [dict(zip(order, columns, strict=False)) for order in _ORDERS if len(order) <= len(columns)]
    possible = [
        order
        for order in orders
        if order["t"].timed
        and all(order[side].filled().mean() > 0.5 and not holds_dates(order[side]) for side in "ij")
        and ("w" not in order or order["w"].form == "number")
    ]
    found = _best_supported(possible) if len(possible) > 1 else possible
    if len(found) == 1 and found[0]["t"] is columns[1] and all(c.form == "number" for c in columns[:2]):
        found = []  # i t j is too rare to be believed of numbers.
    return [{role: day * (role == "t") + [c] for role, c in order.items()} for order in found or possible]


def checked(table: Table, roles: Roles, columns: list[Column]) -> Roles:
    """A guessed order with any groups, unless the table may hold intervals or a list of people."""
    t, (i,), (j,) = roles["t"][-1], roles["i"], roles["j"]
    share, rest = overlap(i, j)[0], columns[3:5]
    few = 1 < max(len(i.texts), len(j.texts)) <= min(0.75 * len(table), 10 + len(table) / 10)
    if few and 3 < len(table) == len(t.texts) and not share and not contents.looks_like_time(t):
        doubt = f"this looks like a list of people, since each value in {t} differs. Does it hold contacts?"
        raise question(table, doubt, [roles])
    if columns[:2] == [i, j] and len(roles["t"]) == 1 and (others := intervals(columns)):
        raise question(table, f"{columns[2]} and {rest[0]} may be the ends of an interval.", [*others, roles])
    # With a header, the columns are in a usual order only by chance. And a weight does not rise in steps.
    rivals = [c for c in columns if c not in (*roles["t"], i, j) and c.name and contents.looks_like_time(c)]
    rivals = [column for column in rivals if holds_dates(column) >= holds_dates(t)]
    for w in filter(is_on_grid, roles.get("w", [])):
        rivals += [w] if (np.diff(contents.row_numbers(w)) >= 0).all() else []
    if rivals or (rest and i.name and not contents.same_people(i, j)):
        others = [{"t": [column], "i": [i], "j": [j]} for column in rivals]
        raise question(table, "it is not clear which columns to read.", [roles, *others])
    if i.name:
        return {role: roles[role] for role in "tij"}  # The header does not call a column a weight.
    if columns[2] is j and rest[1:] and (not rest[0].timed or overlap(rest[0], rest[1])[0]):
        return roles | {"group_i": rest[:1], "group_j": rest[1:]}  # as SocioPatterns has them
    return roles


def intervals(columns: list[Column]) -> list[Roles]:
    """``i j start end`` and ``i place start end``, if they are possible. They are offered, never guessed."""
    if len(columns) < 4:
        return []
    i, j, first, second = columns[:4]
    share = overlap(i, j)[0]
    possible = first.form == second.form and holds_dates(first)
    if first.form == second.form == "number":
        start, end = contents.row_numbers(first), contents.row_numbers(second)
        short = np.median(end - start) < np.median(start) - start.min()
        possible = bool((start <= end).all() and (short or not (start.all() or share)))
    sides = ("j", "place") if share else ("place", "j")
    return [{"start": [first], "end": [second], "i": [i], side: [j]} for side in sides if possible]


def _day_before_clock(columns: list[Column]) -> list[Column]:
    """Dates before a time of day, or numbers if they are not one of the two columns of IDs."""
    for column, following in zip(columns, columns[1:], strict=False):  # noqa: RUF007
        if len(columns) > 3 and following.form == "clock":
            first, second = [other for other in columns if other not in (column, following)][:2]
            words = not (first.timed or second.timed)
            apart = words or overlap(first, second)[0] > max(overlap(column, c)[0] for c in (first, second))
            partner = column is columns[1] and len(columns) == 4  # as in i j t w
            if column.form == "date" or (column.mostly(str.isdigit) and apart and not partner):
                return [column]
    return []


def _best_supported(orders: list[Order]) -> list[Order]:
    """First choose the two columns of IDs, then the time among the columns that remain."""
    rows = len(orders[0]["t"].codes)
    facts = {pair: overlap(*pair) for pair in dict.fromkeys((order["i"], order["j"]) for order in orders)}
    evidence = {}
    for pair, (share, agreeing, _) in facts.items():
        signs = set().union(*(_signs_of_time(order) for order in orders if (order["i"], order["j"]) == pair))
        if rows >= 20 and share >= max(0.5, max(fact[0] for fact in facts.values()) - 0.3):
            signs.add("both columns hold the same people")
        rivals = [fact[1] for other, fact in facts.items() if other != pair]
        if rivals and not agreeing and min(rivals) >= (3 if rows > 50 else 5):
            signs.add("only here nobody meets themselves")
        evidence[pair] = signs
    everything = set().union(*evidence.values())
    pairs = [pair for pair, signs in evidence.items() if signs == everything]
    # Numbers can agree by chance, so one stray sign does not outweigh three.
    pairs = pairs or [pair for pair, signs in evidence.items() if len(signs) >= max(3, len(everything) - 1)]
    orders = [order for order in orders if pairs == [(order["i"], order["j"])]]
    fewest = min((len(order["t"].texts) for order in orders), default=0)
    for is_better in (  # between ``i j t extra`` and ``i j w t``
        lambda t: holds_dates(t) or contents.holds_unix_times(t),
        lambda t: len(t.texts) > 1,
        is_on_grid,
        lambda t: len(t.texts) >= 5 * fewest and not holds_fractions(t),
    ):
        orders = [order for order in orders if len(orders) > 1 and is_better(order["t"])] or orders
    return orders


def _signs_of_time(order: Order) -> set[str]:
    t, i, j = order["t"], order["i"], order["j"]
    size, *sizes = (float(np.abs(contents.finite_sample(c)).max(initial=1)) for c in (t, i, j))
    low, high = sorted(sizes)
    apart = size >= max(20, 5 * high) or low >= max(20, 5 * size)
    numbers = all(column.form == "number" for column in (t, i, j))
    tests = {
        "the times are dates": holds_dates(t),
        "only the IDs are text": not (i.timed or j.timed),
        "only the IDs are of one size": numbers and high <= 3 * low and apart,
    }
    # A fourth column with fractions is more often a weight or a distance than a time.
    for test in (contents.holds_unix_times, is_on_grid, holds_fractions)[: 2 + (len(order) == 3)]:
        tests[f"only the time {test.__name__}"] = test(t) and not (test(i) or test(j))
    return {sign for sign, holds in tests.items() if holds}
