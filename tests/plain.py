"""The models straight from their definitions, snapshot by snapshot. They share no code with the package."""

import itertools
import math
from collections import defaultdict
from decimal import Decimal

import numpy as np

S, I, R = range(3)  # noqa: E741


def dynamic_snapshots(network, beta):
    """For t = 1..t_max, a list of (i, j, chance of transmission)."""
    snapshots = [[] for _ in range(network.snapshots)]
    weights = np.ones(network.contacts) if network.weights is None else network.weights
    for t, i, j, w in zip(network.t, network.i, network.j, weights, strict=True):
        snapshots[t - 1].append((int(i), int(j), 1 - (1 - beta) ** float(w)))
    return snapshots


def static_snapshots(network, beta):
    totals = defaultdict(float)
    for i, j, chance in itertools.chain(*dynamic_snapshots(network, beta)):
        totals[i, j] += chance
    return [[(i, j, total / network.snapshots) for (i, j), total in totals.items()]] * network.snapshots


def both_ways(contacts):
    return [*contacts, *((j, i, chance) for i, j, chance in contacts)]


def one_like(mu):
    """With mu as a Decimal, a model runs in Decimals."""
    return Decimal(1) if isinstance(mu, Decimal) else 1.0


def iba(snapshots, nodes, mu, index):
    """S and I as [t, individual], and R_eff by t."""
    infected = (np.arange(nodes) == index) * one_like(mu)
    history = [(1 - infected, infected, 0 * mu)]
    for contacts in snapshots:
        susceptible, infected, reff = history[-1]
        escape = 0 * infected + 1
        for j, i, chance in both_ways(contacts):
            phi = 1 - (1 - mu) * chance * infected[j]
            escape[i] *= phi
            reff += (1 - phi) * susceptible[i] * (j == index)
        history.append((susceptible * escape, (1 - mu) * infected + susceptible * (1 - escape), reff))
    return [np.array(column) for column in zip(*history, strict=True)]


def contact_based(snapshots, nodes, mu, index):
    """S and I as [t, individual]. h[j, i] and f[j, i] are the messages from j to i."""
    infected = (np.arange(nodes) == index) * one_like(mu)
    initial, one = 1 - infected, one_like(mu)
    h, f, s = (np.outer(column, [one] * nodes) for column in ([one] * nodes, infected, initial))
    history = [(initial, infected)]
    for contacts in snapshots:
        chance = 0 * h
        for j, i, p in both_ways(contacts):
            chance[j, i] = p
        h = h - chance * (1 - mu) * f
        new_s = np.array(
            [[initial[j] * np.delete(h[:, j], i).prod() for i in range(nodes)] for j in range(nodes)]
        )
        f, s = (1 - chance) * (1 - mu) * f + s - new_s, new_s
        susceptible = initial * h.prod(axis=0)
        history.append((susceptible, (1 - mu) * history[-1][1] + history[-1][0] - susceptible))
    return [np.array(column) for column in zip(*history, strict=True)]


def euler(snapshots, nodes, beta, mu, index, substeps=1):
    """S and I as [t, individual]. ``snapshots`` holds (i, j, weight)."""
    infected = np.eye(nodes)[index]
    history = [(1 - infected, infected)]
    for contacts in snapshots:
        susceptible, infected = history[-1]
        for _ in range(substeps):
            pressure = np.zeros(nodes)
            for j, i, weight in both_ways(contacts):
                pressure[i] += weight * infected[j]
            new = beta / substeps * susceptible * pressure
            susceptible, infected = susceptible - new, infected + new - mu / substeps * infected
        history.append((susceptible, infected))
    return [np.array(column) for column in zip(*history, strict=True)]


def well_mixed(rate, mu, nodes, steps, misprint=False):
    history = [(1 - 1 / nodes, 1 / nodes)]
    for _ in range(steps):
        s, i = history[-1]
        history.append((s - rate * s * i, i + rate * s * i - mu * (1 - s - i if misprint else i)))
    return np.array(history).T


def simulate(snapshots, nodes, mu, index, runs, rng):
    """Final states as [run, individual], and the index case's offspring in each run."""
    states, offspring = np.zeros((runs, nodes), dtype=int), np.zeros(runs, dtype=int)
    states[:, index] = I
    for contacts in snapshots:
        states[(states == I) & (rng.random(states.shape) < mu)] = R
        caught = np.zeros(states.shape, dtype=bool)
        for j, i, chance in both_ways(contacts):
            success = (states[:, j] == I) & (states[:, i] == S) & (rng.random(runs) < chance)
            caught[:, i] |= success
            offspring += success * (j == index)
        states[caught] = I
    return states, offspring


def enumerate_outcomes(snapshots, nodes, mu, index):
    """For each t, the exact probability of each (everyone's state, the index case's offspring)."""
    history = [{(tuple(I if k == index else S for k in range(nodes)), 0): 1.0}]
    for contacts in snapshots:
        recovered = defaultdict(float)
        for (states, offspring), chance in history[-1].items():
            fates = [[(I, 1 - mu), (R, mu)] if state == I else [(state, 1.0)] for state in states]
            for fate in itertools.product(*fates):
                recovered[tuple(f[0] for f in fate), offspring] += chance * math.prod(f[1] for f in fate)
        following = defaultdict(float)
        for (states, offspring), chance in recovered.items():
            for fate in itertools.product(*(_fates(states, k, contacts, index) for k in range(nodes))):
                outcome = tuple(f[0] for f in fate), offspring + sum(f[1] for f in fate)
                following[outcome] += chance * math.prod(f[2] for f in fate)
        history.append({outcome: chance for outcome, chance in following.items() if chance > 0})
    return history


def _fates(states, person, contacts, index):
    """(next state, whether the index case is credited, probability)."""
    if states[person] != S:
        return [(states[person], 0, 1.0)]
    threats = {j: chance for j, i, chance in both_ways(contacts) if i == person and states[j] == I}
    own = threats.pop(index, 0.0)
    escape = math.prod(1 - chance for chance in threats.values())
    fates = [(I, 1, own), (I, 0, (1 - own) * (1 - escape)), (S, 0, (1 - own) * escape)]
    return [fate for fate in fates if fate[2] > 0]


def arrivals(snapshots, source, blocked):
    """The earliest snapshot in which each individual can be reached."""
    arrival = {source: 0}
    for t, contacts in enumerate(snapshots, 1):
        for j, i, _ in both_ways(contacts):
            if arrival.get(j, t) < t and i not in blocked:
                arrival.setdefault(i, t)
    return arrival
