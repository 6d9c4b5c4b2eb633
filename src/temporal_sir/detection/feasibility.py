"""Which candidates could have caused an observation at all."""

import numpy as np
from numpy.typing import NDArray

from temporal_sir.detection.observations import Observed, is_case
from temporal_sir.detection.setting import Setting
from temporal_sir.kernels import paths
from temporal_sir.models.outbreaks import INFECTED, RECOVERED, SUSCEPTIBLE
from temporal_sir.models.parameters import contacts_within

Ints = NDArray[np.int32]
Flags = NDArray[np.bool_]


def feasible(setting: Setting, observed: Observed, candidates: Ints) -> Flags:
    """As [observation, candidate]: whether a time-respecting path leads from the candidate to every case."""
    possible = observed[:, candidates] != SUSCEPTIBLE
    rows, columns = np.nonzero(possible)
    # The limits of `not_before` belong to one observation, and the kernel takes one set for all lanes.
    opens = (
        not_before(setting, observed[0])
        if len(observed) == 1
        else np.zeros(observed.shape[1], dtype=np.int32)
    )
    for first in range(0, len(rows), paths.LANES):
        row, column = rows[first : first + paths.LANES], columns[first : first + paths.LANES]
        possible[row, column] = ~unreached(setting, observed[row], candidates[column], opens).any(axis=1)
    return possible & (opens[candidates] <= setting.latest)


def unreached(setting: Setting, observed: Observed, sources: Ints, opens: Ints) -> Flags:
    """The cases in each row of ``observed`` that its source cannot reach, for up to LANES rows.

    A path avoids everyone seen susceptible, and must reach the recovered before the last snapshot.
    """
    network = setting.network
    passable, reached = (
        _packed(observed != SUSCEPTIBLE),
        _packed(np.arange(network.nodes) == sources[:, None]),
    )
    missed = np.zeros_like(reached)
    last_but_one = max(setting.at - 1, setting.earliest)
    stages = (
        (setting.earliest, last_but_one, observed == RECOVERED),
        (last_but_one, setting.at, is_case(observed)),
    )
    for start, stop, due in stages:
        within = contacts_within(network, start, stop if setting.beta > 0 and setting.mu < 1 else start)
        contacts = network.t[within], network.i[within], network.j[within]
        paths.reach(*contacts, opens, passable, reached, np.empty_like(reached))
        missed |= _packed(due) & ~reached
    return np.unpackbits(missed.view(np.uint8).reshape(network.nodes, -1), axis=1, count=len(sources)).T > 0


def _packed(flags: Flags) -> NDArray[np.int64]:
    padded = np.zeros((flags.shape[1], paths.LANES), dtype=bool)
    padded[:, : len(flags)] = flags.T
    return np.packbits(padded).view(np.int64)


def not_before(setting: Setting, observed: Observed) -> Ints:
    """At β = 1, a case who never recovered was not infected before last meeting someone still susceptible."""
    network, opens = setting.network, np.zeros(setting.network.nodes, dtype=np.int32)
    if setting.beta == 1:
        lasting = (observed == INFECTED) | (setting.mu == 0)
        for one, other in ((network.i, network.j), (network.j, network.i)):
            spared = lasting[one] & (observed[other] == SUSCEPTIBLE) & (network.t <= setting.at)
            np.maximum.at(opens, one[spared], network.t[spared])
    return opens


def impossible_state(setting: Setting, observed: Observed) -> str | None:
    """Why someone cannot be in their observed state whoever the source is, if that is so."""
    ids, recovered = setting.network.ids, observed == RECOVERED
    if not is_case(observed).any():
        return "no one is observed as a case, so there is no outbreak to explain"
    if recovered.any() and (setting.mu == 0 or setting.at == setting.earliest):
        cause = (
            "no one recovers at mu = 0" if setting.mu == 0 else "no time passes between start and observation"
        )
        return f"{ids[recovered][0]} is recovered, but {cause}"
    if setting.mu == 1 and setting.latest < setting.at and (observed == INFECTED).any():
        return f"{ids[observed == INFECTED][0]} is still infected, but at mu = 1 the source recovers at once"
    if is_case(observed).sum() > 1 and (setting.beta == 0 or setting.mu == 1):
        return "there are several cases, but no one transmits when beta is 0 or mu is 1"
    return None


def why_no_source(setting: Setting, observed: Observed) -> str:
    """For an observation without a feasible candidate: who comes closest, and what stands in the way."""
    ids, opens = setting.network.ids, not_before(setting, observed)
    suspects = np.r_[
        np.flatnonzero(is_case(observed)), np.flatnonzero(~is_case(observed) & (observed != SUSCEPTIBLE))
    ]
    sources = suspects[: paths.LANES].astype(np.int32)
    missed = unreached(setting, np.broadcast_to(observed, (len(sources), len(observed))), sources, opens)
    best = missed.sum(axis=1).argmin()
    if not missed[best].any():
        return f"{ids[sources[best]]} could reach every case, but at beta = 1 would have infected others too"
    names = ", ".join(map(str, ids[missed[best]][:5])) + (", …" if missed[best].sum() > 5 else "")
    return (
        f"no one has a time-respecting path to every case between snapshots {setting.earliest} and "
        f"{setting.at}, through people not observed as susceptible. {ids[sources[best]]} comes closest, "
        f"and cannot reach {names}. "
        "There may be several sources, unrecorded contacts, an earlier start or a wrong state"
    )
