"""Running several chains of the sampler until they agree."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from arviz_stats.base import array_stats

from temporal_sir.arrays import Floats, Longs
from temporal_sir.kernels import posterior
from temporal_sir.kernels.periods import NEVER
from temporal_sir.kernels.posterior import Tally
from temporal_sir.kernels.posterior_model import Model
from temporal_sir.kernels.posterior_state import UNINFECTED, Chain
from temporal_sir.machine import in_parallel
from temporal_sir.progress import with_bar

CHAINS = 4
MOST_R_HAT, LEAST_ESS, MOST_ERROR = 1.02, 200, 0.03
LEAST_SWEEPS = 500  # in fewer, the chains may agree only because none has met a rare state
_BLOCK = 50  # sweeps between looks at the progress bar, and at Ctrl-C
_DRAWS_A_ROUND = 50  # of the cases' times and roots, from each chain


@dataclass(frozen=True, eq=False)
class ChainDraws:
    """What the chains saw after their warm-up. The arrays are those of a `Tally`.

    Attributes:
        trace, times, roots: Draws, by chain.
        people, infectors: Probabilities.
        error: The largest standard error of any of those, from their spread over chains and rounds.
        sweeps: How many each chain made, with its warm-up.
    """

    trace: Floats
    times: Longs
    roots: Longs
    people: Floats
    infectors: Floats
    error: float
    sweeps: int

    @cached_property
    def diagnostics(self) -> Floats:
        """A row of R-hat and the effective sample size for each column of the trace; NaN if it is fixed."""
        return np.array(
            [
                (array_stats.rhat(draws), array_stats.ess(draws)) if np.ptp(draws) else (np.nan, np.nan)
                for draws in np.moveaxis(self.trace, 2, 0)
            ]
        )

    @property
    def agreed(self) -> bool:
        if self.error > MOST_ERROR:
            return False
        r_hat, ess = self.diagnostics.T
        return not ((r_hat > MOST_R_HAT).any() or (ess < LEAST_ESS).any())


def sample(model: Model, sweeps: int, random_seed: int | None, threads: int, progress: bool) -> ChainDraws:
    """Run ever longer rounds, until the chains agree, find a case impossible, or have made ``sweeps``.

    Each chain has its own random stream, and the rounds do not depend on the clock, so threads change
    nothing. The rounds that begin in the first sixth are warm-up.
    """
    chains = [(_start(model, rng), rng) for rng in np.random.default_rng(random_seed).spawn(CHAINS)]
    rounds: dict[int, list[Tally]] = {}
    done = 0
    while True:
        length = min(max(done // 4, min(_BLOCK, sweeps // 5)), sweeps - done)
        label = f"Sweeps {done + 1:,} to {done + length:,}" * progress
        rounds[done] = _round(model, chains, length, threads, label)
        done += length
        rounds = {begin: tallies for begin, tallies in rounds.items() if begin >= done / 6}
        if done >= min(sweeps, LEAST_SWEEPS):
            found = _joined([*rounds.values()], done)
            if done >= sweeps or found.agreed or (found.times[..., 0] == NEVER).all(axis=1).any():
                return found


def _start(model: Model, rng: np.random.Generator) -> Chain:
    """Nobody infected yet, and rates that differ widely between chains. The first sweeps place the cases."""
    people, most_links = len(model.evidence.listed), int(np.diff(model.links.offsets).max())
    lowest, highest = model.bounds.T
    rates = np.array([lowest[0] * 100, model.import_scale]) * 30 ** rng.random(2)
    undone = 8 * most_links + 1  # a move sets up to four courses, each changing its links both ways
    return Chain(
        courses=np.column_stack([np.tile(UNINFECTED, (people, 1)), model.evidence.isolated[:, 0]]),
        rates=rates.clip(lowest, highest),
        sums=np.zeros((people, 2)),
        parts=np.zeros((len(model.mirror), 2)),
        running=np.zeros(most_links + 1),
        changed=np.zeros(undone, dtype=np.int64),
        previous=np.zeros((undone, 4)),
    )


def _round(
    model: Model, chains: list[tuple[Chain, np.random.Generator]], length: int, threads: int, label: str
) -> list[Tally]:
    people, every = len(model.evidence.listed), max(length // _DRAWS_A_ROUND, 1)
    draws = math.ceil(length / every), len(model.cases)
    tallies = [
        Tally(
            trace=np.zeros((length, 5)),
            times=np.zeros((*draws, 3), dtype=np.int64),
            roots=np.zeros(draws, dtype=np.int64),
            people=np.zeros((people, 3)),
            infectors=np.zeros((np.diff(model.links.offsets)[model.cases] + 1).sum()),
            tree=np.zeros((people, 2), dtype=np.int64),
        )
        for _ in chains
    ]

    def advance(piece: tuple[int, int]) -> None:
        (chain, rng), tally = chains[piece[0]], tallies[piece[0]]
        posterior.sweep(model, chain, tally, rng, piece[1], min(piece[1] + _BLOCK, length), every)

    blocks = range(0, length, _BLOCK)
    for begin in with_bar(blocks, len(blocks), bool(label), label):
        list(in_parallel(advance, [(chain, begin) for chain in range(CHAINS)], threads))
    return tallies


def _joined(rounds: list[list[Tally]], sweeps: int) -> ChainDraws:
    """The standard error is that of batch means, with a batch for each chain in each round."""
    trace = np.hstack([[tally.trace for tally in tallies] for tallies in rounds])
    times = np.hstack([[tally.times for tally in tallies] for tallies in rounds])
    roots = np.hstack([[tally.roots for tally in tallies] for tallies in rounds])
    batches = [tally for tallies in rounds for tally in tallies]
    sizes = np.array([len(batch.trace) for batch in batches])
    shares = np.array([np.append(batch.infectors, batch.people) / len(batch.trace) for batch in batches])
    means = np.average(shares, axis=0, weights=sizes)
    variances = np.average((shares - means) ** 2, axis=0, weights=sizes) / (len(batches) - 1)
    infectors, people = np.split(means, [len(batches[0].infectors)])
    return ChainDraws(trace, times, roots, people.reshape(-1, 3), infectors, variances.max() ** 0.5, sweeps)
