"""Who can be the source of one observation, and why no one can. No possible source is ever ruled out.

Below β = 1 any transmission may fail, so a path to each case is all that a source needs. At β = 1 the
infectious infect everyone they meet, and spare a person only by having recovered. Sets are Python integers.
"""

import dataclasses
import itertools
import math
from collections.abc import Iterator

import numpy as np

from temporal_sir.arrays import Bools, Ints
from temporal_sir.detection.observations import UNOBSERVED, Observed, Setting, is_case
from temporal_sir.errors import InputError
from temporal_sir.kernels import sources as paths
from temporal_sir.moments import contacts_within
from temporal_sir.simulation.outbreaks import INFECTED, RECOVERED, SUSCEPTIBLE
from temporal_sir.wording import listed

Pairs = list[tuple[int, int]]

SEARCH_STEPS = 1_000_000  # contacts looked at, over all candidates: about a second
_EXPLAINED = 512  # the most people among whom an error looks for the one who comes closest


def suspects(setting: Setting, observed: Observed) -> Ints:
    """The positions of the possible sources. If there is none, an InputError says why."""
    if not (reason := _impossible_state(setting, observed)):
        everyone = np.arange(setting.network.nodes, dtype=np.int32)
        screened = everyone[feasible(setting, observed[None], everyone)[0]].tolist()
        if screened and _screen_is_exact(setting, observed):
            return np.array(screened, dtype=np.int32)
        constraints = _Constraints(setting, observed)
        kept = [screened[k] for k in np.flatnonzero(~constraints.unreached(screened).any(axis=0))]
        if setting.beta == 1 and 0 < setting.mu < 1:
            kept = [source for source in kept if not constraints.refutes(source, SEARCH_STEPS // len(kept))]
        if kept:
            return np.array(kept, dtype=np.int32)
        reason = _why_no_one(constraints, observed, screened)
    raise InputError(f"no source can explain the observation: {reason}")


def feasible(setting: Setting, observed: Observed, candidates: Ints) -> Bools:
    """Whether each candidate can have caused each observation, as [observation, candidate].

    No true source fails this quick screen. :func:`suspects` is stricter, but takes one observation at a time.
    """
    network = setting.network
    possible = observed[:, candidates] != SUSCEPTIBLE
    rows, columns = np.nonzero(possible)
    # A path avoids everyone seen susceptible, and must reach the recovered before the last snapshot.
    levels = np.full(UNOBSERVED + 1, paths.DUE, dtype=np.int8)
    levels[[SUSCEPTIBLE, UNOBSERVED, RECOVERED]] = 0, paths.PASSABLE, paths.DUE_EARLY
    within = contacts_within(network, setting.earliest, setting.at if setting.spreads else setting.earliest)
    contacts = network.t[within], network.i[within], network.j[within]
    early = int(np.searchsorted(contacts[0], setting.at))
    work, answers = np.empty((5, network.nodes * paths.LANES // 64), np.int64), np.empty(len(rows), bool)
    paths.reach_all(*contacts, early, levels.take(observed), rows.copy(), candidates[columns], work, answers)
    possible[rows, columns] = answers
    return possible


def _screen_is_exact(setting: Setting, observed: Observed) -> bool:
    """Whether all who pass :func:`feasible` are possible sources.

    Below β = 1 it misses one thing: the recovered cannot have infected anyone in the last snapshot.
    """
    network, recovered = setting.network, observed == RECOVERED
    last = contacts_within(network, max(setting.at - 1, setting.earliest), setting.at)
    i, j, case = network.i[last], network.j[last], is_case(observed)
    return setting.beta < 1 and not (case[i] & case[j] & (recovered[i] != recovered[j])).any()


class _Constraints:
    """What the states say of when each person can have been infected, and infectious."""

    def __init__(self, setting: Setting, observed: Observed) -> None:
        self.setting, self.certain = setting, setting.beta == 1
        self.cases = np.flatnonzero(is_case(observed)).tolist()
        self.recovered = (observed == RECOVERED).tolist()
        self.lasting = ((observed == INFECTED) | (setting.mu == 0)).tolist()  # never recovered
        network, spared = setting.network, observed == SUSCEPTIBLE
        within = contacts_within(
            network, setting.earliest, setting.at if setting.spreads else setting.earliest
        )
        t, i, j = network.t[within], network.i[within], network.j[within]
        matters = ~(spared[i] & spared[j] if self.certain else spared[i] | spared[j])
        self.contacts = t[matters], i[matters], j[matters]
        # The first snapshot in which each can be infected. At β = 1, someone who never recovered was not
        # infected before last meeting a person who had to stay susceptible.
        self.opens = np.where(spared, math.inf, 0).tolist()
        for now, pairs in self._snapshots(step=-1) if self.certain else ():
            for person, other in pairs:
                if self.lasting[person] and now < self.opens[other]:
                    self.opens[person] = max(self.opens[person], now)

    def unreached(self, sources: list[int]) -> Bools:
        """The cases that no chain of transmissions can reach from each source, as [case, source].

        Each person holds a bit for each source. Nothing stops a person from being infected twice, so this
        is exact only if β < 1 or μ = 0, where that gains nothing.
        """
        setting, nodes = self.setting, self.setting.network.nodes
        own = [0] * nodes
        for bit, source in enumerate(sources):
            own[source] = (self.opens[source] <= setting.latest) << bit
        reached = own.copy()
        live = [bits * self._can_catch(person, setting.earliest) for person, bits in enumerate(own)]
        for now, pairs in self._snapshots():
            stopped = self._stopped(now, pairs)
            for person in stopped:
                live[person] = 0
            arriving = [(other, live[person]) for person, other in pairs]
            arriving += [(person, own[person]) for person in stopped if now <= setting.latest]
            for person, bits in arriving:
                if bits and self._can_catch(person, now):
                    live[person] |= bits
                    reached[person] |= bits
        size = len(sources) // 8 + 1
        packed = np.frombuffer(b"".join(reached[k].to_bytes(size, "little") for k in self.cases), np.uint8)
        return np.unpackbits(packed.reshape(-1, size), axis=1, count=len(sources), bitorder="little") == 0

    def refutes(self, source: int, steps: int) -> bool:
        """Whether, at β = 1, no times of recovery fit this source. False if ``steps`` do not settle it."""
        seed = {(1 << source, 1 << source)}  # who is infectious, and who has been infected
        states = seed.copy() if self._can_catch(source, self.setting.earliest) else set()
        for now, pairs in self._snapshots():
            stopped = sum(1 << person for person in self._stopped(now, pairs))
            following = seed.copy() if now <= self.setting.latest and self._can_catch(source, now) else set()
            for infectious, infected in states:
                infectious &= ~stopped
                open_ = [(a, b) for a, b in pairs if infectious >> a & 1 and not infected >> b & 1]
                free = {1 << person for person, _ in open_ if not self.lasting[person]}
                if (steps := steps - len(pairs) * 2 ** len(free)) < 0:
                    return False
                for recoveries in itertools.product(*((0, bit) for bit in free)):
                    left = infectious - sum(recoveries)
                    caught = {other for person, other in open_ if left >> person & 1}
                    if all(self._can_catch(person, now) for person in caught):
                        new = sum(1 << person for person in caught)
                        following.add((left | new, infected | new))
            states = following
        return not any(all(infected >> case & 1 for case in self.cases) for _, infected in states)

    def _can_catch(self, person: int, now: int) -> bool:
        return now >= self.opens[person] and not (self.recovered[person] and now == self.setting.at)

    def _stopped(self, now: int, pairs: Pairs) -> set[int]:
        """Who cannot have been infectious in this snapshot."""
        last = now == self.setting.at
        return {a for a, b in pairs if (self.certain and now < self.opens[b]) or (last and self.recovered[a])}

    def _snapshots(self, step: int = 1) -> Iterator[tuple[int, Pairs]]:
        """Each snapshot that has contacts, with each of them in both directions."""
        rows = zip(*(map(int, column[::step]) for column in self.contacts), strict=True)
        for now, contacts in itertools.groupby(rows, key=lambda contact: contact[0]):
            yield now, [pair for _, i, j in contacts for pair in ((i, j), (j, i))]


def _impossible_state(setting: Setting, observed: Observed) -> str | None:
    """Why someone cannot be in their observed state whoever the source is, if that is so."""
    ids, recovered = setting.network.ids, observed == RECOVERED
    if not is_case(observed).any():
        return "no one is observed as a case, so there is no outbreak to explain"
    if recovered.any() and setting.mu == 0:
        return f"{ids[recovered][0]} is recovered, but no one recovers at mu = 0"
    if recovered.any() and setting.at == setting.earliest:
        return f"{ids[recovered][0]} is recovered, but no time passes between start and observation"
    if setting.mu == 1 and setting.latest < setting.at and (observed == INFECTED).any():
        return f"{ids[observed == INFECTED][0]} is still infected, but at mu = 1 the source recovers at once"
    if is_case(observed).sum() > 1 and not setting.spreads:
        return "there are several cases, but no one transmits when beta is 0 or mu is 1"
    return None


def _why_no_one(constraints: _Constraints, observed: Observed, screened: list[int]) -> str:
    """Who comes closest, and what stands in the way."""
    setting, ids = constraints.setting, constraints.setting.network.ids
    if screened and constraints.certain:
        return (
            f"{ids[screened[0]]} has a path to every case, but at beta = 1 every contact transmits, and no "
            "outbreak from anyone leaves everyone in the observed state. Try a beta below 1"
        )
    unobserved = np.flatnonzero(~is_case(observed) & (observed != SUSCEPTIBLE)).tolist()
    sources = [*constraints.cases, *unobserved][:_EXPLAINED]
    missed = _Constraints(dataclasses.replace(setting, beta=min(setting.beta, 0.5)), observed).unreached(
        sources
    )
    best = missed.sum(axis=0).argmin()
    names = listed([str(ids[case]) for case in itertools.compress(constraints.cases, missed[:, best])], 5)
    return (
        f"no one has a time-respecting path to every case between snapshots {setting.earliest} and "
        f"{setting.at}, through people not observed as susceptible. {ids[sources[best]]} comes closest, "
        f"and cannot reach {names}. "
        "There may be several sources, unrecorded contacts, an earlier start or a wrong state"
    )
