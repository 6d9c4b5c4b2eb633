"""Finding β from R_eff, the number of people whom an introduction infects directly, on average."""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

import numpy as np

from temporal_sir.disease.periods import Period
from temporal_sir.disease.process import Process
from temporal_sir.errors import InputError
from temporal_sir.network import DAY, ContactNetwork
from temporal_sir.simulation.first_cases import Introductions
from temporal_sir.simulation.run import run_outbreaks
from temporal_sir.wording import argument

_PRECISION = 0.0025  # the relative standard error of the last estimate: a quarter of the promised 1%
_ROUGH = 0.03
_MOST_RUNS = 1 << 26
_STEP = math.log(2)
_HIGHEST = math.log(36.0)  # the last β below 1 has about this hazard

_ILLNESSES = 5  # after this many mean lengths of an illness, next to no index case is infectious

# The search works on the level of β, ln(−ln(1 − β)). This gives R_eff there, to a relative standard error.
Estimate = Callable[[float, float], float]


class UnreachableReff(InputError):
    """No β gives the R_eff that was asked for. ``most`` is about the largest that these contacts give."""

    most: float


def reff_of(
    network: ContactNetwork,
    process: Process,
    precision: float = _ROUGH,
    *,
    at_least: float = 0.01,
    threads: int | None = None,
    progress: bool = False,
) -> float:
    """Estimate R_eff by simulation, with no immunity, imports or plan. The seeds are fixed.

    The standard error is ``precision`` times the estimate, or times ``at_least`` if that is larger.
    """
    process = replace(process, immune=process.immune[:0], import_hazard=0.0, plan=None)
    runs, total, squares, more = 0, 0.0, 0.0, 2048
    while more > 0:
        if runs + more > _MOST_RUNS:
            raise _too_small(at_least)
        batches = run_outbreaks(
            network,
            process,
            Introductions(more),
            0,
            purpose=(precision, runs),
            detail="direct",
            threads=threads,
            progress=progress and "finding β",
        )
        for outbreaks in batches:
            total += float(outbreaks.direct.sum())
            squares += float(np.square(outbreaks.direct, dtype=np.float64).sum())
        runs += more
        mean, scale = total / runs, max(total / runs, at_least)
        # Even if no run has spread yet, the variance is at least that of a count with the mean `scale`.
        variance = max(squares / runs - mean**2, scale * (1 - scale))
        missing = math.ceil(variance / (precision * scale) ** 2) - runs
        more = min(max(missing, 2048), 16 * runs) if missing > 0 else 0
    return total / runs


def beta_for(
    network: ContactNetwork, process: Process, reff: float, threads: int | None, progress: bool = False
) -> float:
    """Find the β at which an introduction infects ``reff`` people on average, to 1%."""
    if reff * _PRECISION**2 * _MOST_RUNS < 1:
        raise _too_small(reff)

    def estimate(level: float, precision: float) -> float:
        trial = replace(process, beta=_beta(level))
        return reff_of(network, trial, precision, at_least=reff, threads=threads, progress=progress)

    try:
        beta = _beta(_solve(estimate, min(_first_guess(network, process, reff), _HIGHEST), reff))
    except UnreachableReff as error:
        error.args = (f"{error} {_ways_out(network, process, reff, threads)}",)
        raise
    return float(f"{beta:.4g}") if beta < 0.9 else beta


def _solve(estimate: Estimate, level: float, reff: float) -> float:
    """Find the level that gives ``reff``: step towards it on rough estimates, and end on precise ones."""
    found = {level: estimate(level, _ROUGH)}
    while found[level] > reff:
        level -= _STEP
        found[level] = estimate(level, _ROUGH)
    while found[level] < reff and level < _HIGHEST:
        level = min(level + _STEP, _HIGHEST)
        found[level] = estimate(level, _ROUGH)
    if found[level] < reff:
        level = max(found, key=found.__getitem__)
        if found[level] < reff * (1 - 5 * _ROUGH):
            raise _unreachable(reff, found[level])
    # ln R_eff is concave in the level, with a slope of at most 1.
    below = found.get(level - _STEP) or estimate(level - _STEP, _ROUGH)
    slope = min(max(math.log(found[level] / below) / _STEP, 0.05), 1) if below else 1
    level = min(level + math.log(reff / found[level]) / slope, _HIGHEST)
    low, high, most = -math.inf, math.inf, 0.0
    for precision in (4 * _PRECISION, *[_PRECISION] * 40):
        gap = math.log((value := estimate(level, precision)) / reff)
        following = min(level - min(max(gap / slope, -2), 2), _HIGHEST)
        if precision == _PRECISION:
            # With the slope right within a half, a last step from so near leaves little but the noise.
            if abs(gap) < 2 * _PRECISION:
                return following
            low, high, most = (level, high, max(most, value)) if gap < 0 else (low, level, most)
            if low >= _HIGHEST:
                break
            following = following if low < following < high else (low + high) / 2
            slope /= 1.5 if high == math.inf else 1
        level = following
    raise _unreachable(reff, most)


def _unreachable(reff: float, most: float) -> UnreachableReff:
    error = UnreachableReff(
        f"these contacts cannot give {argument('reff', reff)} with these periods: the most, at any β, "
        f"is about {most:.3g}."
    )
    error.most = most
    return error


def _too_small(reff: float) -> InputError:
    return InputError(
        f"{argument('reff', reff)} is too small, or too uneven, to find by simulation: "
        f"give {argument('beta')}"
    )


def _ways_out(network: ContactNetwork, process: Process, reff: float, threads: int | None) -> str:
    """Advice on a ``reff`` that no β gives. Each way is tried before it is advised."""

    def reaches(contacts: ContactNetwork, disease: Process) -> bool:
        return reff_of(contacts, disease, 0.01, at_least=reff, threads=threads) >= reff

    certain, repeated, ways = replace(process, beta=1.0), network.record is not network, []
    endless = replace(certain, infectious=Period.geometric(0))
    if lengthen := reaches(network, endless):
        ways.append("A longer infectious period can give it.")
    illness = process.latent.mean + min(process.infectious.mean, network.cycle)
    days = math.ceil((2 * network.cycle + _ILLNESSES * illness) * network.window / DAY) + 1
    with suppress(InputError):  # too many snapshots
        longer = network.record.repeated(days * DAY, network.cycle * network.window if repeated else None)
        repeat = (
            f"Repeat the record{' for longer' * repeated}, as with {argument('repeat_until', f'{days}d')}"
        )
        if longer.snapshots > network.snapshots and reaches(longer, certain):
            ways.append(f"{repeat}.")
        elif longer.snapshots > network.snapshots and not lengthen and reaches(longer, endless):
            ways.append(f"{repeat}, and lengthen the infectious period too.")
    return " ".join([*ways, f"{'Or ask' if ways else 'Ask'} for less, or give {argument('beta')}."])


def _beta(level: float) -> float:
    """The β whose level, ln(−ln(1 − β)), this is."""
    return 1.0 if level >= _HIGHEST else -math.expm1(-math.exp(level))


def _first_guess(network: ContactNetwork, process: Process, reff: float) -> float:
    """A low level to start from: the answer if every contact were with someone new."""
    met, (infectiousness, susceptibility) = network.record.intervals, process.factors(network.nodes)
    exposure = infectiousness[met.i] * susceptibility[met.j] + infectiousness[met.j] * susceptibility[met.i]
    per_snapshot = exposure @ (met.weight * (met.last - met.first + 1)) / network.presence.snapshots.sum()
    expected = per_snapshot * min(process.infectious.mean, network.snapshots)
    return math.log(reff / expected) if expected else _HIGHEST
