"""The exact law of an outbreak with any periods and factors, by enumeration.

It shares no code with the package. A person is (stage, snapshots in that stage, infector).
"""

import itertools
import math
from collections import defaultdict
from functools import cache

from scipy import stats


def geometric(snapshots):
    """P(length ≥ k), like the two below."""
    return lambda k: (1 - 1 / snapshots) ** k


def gamma(mean, deviation):
    return cache(lambda k: float(stats.gamma.sf(k - 0.5, (mean / deviation) ** 2, scale=deviation**2 / mean)))


def fixed(snapshots):
    return lambda k: float(k <= snapshots)


def directed_snapshots(record, beta, cycle, until, gives, takes):
    """For t = 1..until, a list of (source, target, chance of transmission)."""
    snapshots = [[] for _ in range(until)]
    weights = [1] * record.contacts if record.weights is None else record.weights.tolist()
    for t, i, j, w in zip(record.t.tolist(), record.i.tolist(), record.j.tolist(), weights, strict=True):
        for moment in range(t, until + 1, cycle):
            snapshots[moment - 1] += [
                (a, b, 1 - (1 - beta) ** (w * gives[a] * takes[b])) for a, b in ((i, j), (j, i))
            ]
    return snapshots


def outcomes(snapshots, nodes, latent, infectious, index):
    """The probability of each (everyone's final stage, everyone's infector)."""

    def age(stage, survival, following):
        def fates(k, people):
            now, elapsed, infector = people[k]
            if now != stage:
                return [(people[k], 1)]
            stays = survival(elapsed + 1) / survival(elapsed)
            return [((stage, elapsed + 1, infector), stays), ((following, 0, infector), 1 - stays)]

        return fates

    def exposure(contacts):
        def fates(k, people):
            threats = [
                (a, p) for a, b, p in contacts if b == k and people[a][0] == "I" and people[k][0] == "S"
            ]
            found = []
            for hits in itertools.product((False, True), repeat=len(threats)):
                chance = math.prod(p if hit else 1 - p for (_, p), hit in zip(threats, hits, strict=True))
                sources = [a for (a, _), hit in zip(threats, hits, strict=True) if hit]
                sources = [index] if index in sources else sources
                found += [(("E", 0, a), chance / len(sources)) for a in sources] or [(people[k], chance)]
            return found

        return fates

    onset, recovery = age("E", latent, "I"), age("I", infectious, "R")
    law = _step({tuple(("E" if k == index else "S", 0, -1) for k in range(nodes)): 1.0}, onset)
    for contacts in snapshots:
        law = _step(_step(_step(law, recovery), exposure(contacts)), onset)
    final = defaultdict(float)
    for people, chance in law.items():
        final["".join(person[0] for person in people), tuple(person[2] for person in people)] += chance
    return final


def _step(law, fates):
    following = defaultdict(float)
    for people, chance in law.items():
        options = [[fate for fate in fates(k, people) if fate[1] > 0] for k in range(len(people))]
        for fate in itertools.product(*options):
            following[tuple(f[0] for f in fate)] += chance * math.prod(f[1] for f in fate)
    return following
