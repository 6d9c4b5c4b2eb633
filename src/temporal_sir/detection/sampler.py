"""Simulated outbreaks with known sources, from which a detector learns and on which it is scored."""

import numpy as np

from temporal_sir.arrays import Floats, Ints, Longs
from temporal_sir.detection.observations import Observed, Setting
from temporal_sir.disease.process import Process
from temporal_sir.network import ContactNetwork
from temporal_sir.simulation.first_cases import RandomPerson
from temporal_sir.simulation.non_null import log_chances_of_spreading
from temporal_sir.simulation.run import run_outbreaks


class Sampler:
    """Draws outbreaks from equally likely ``candidates``; with ``non_null``, only those that spread.

    Attributes:
        log_chances: ln of each candidate's chance of starting an outbreak of that kind.
        log_prior: ln of each candidate's share of these outbreaks; all −inf if there can be none.
    """

    def __init__(self, setting: Setting, candidates: Ints, non_null: bool) -> None:
        self.setting, self.candidates, self.non_null = setting, candidates, non_null
        self.process, self.starts = Process.sir(setting.beta, setting.mu), (setting.earliest, setting.latest)
        self.log_chances = np.zeros(len(candidates))
        if non_null:
            self.log_chances = log_chances_of_spreading(
                setting.network, self.process, candidates, self.starts, setting.at
            )
        self.log_prior = self.log_chances - np.nan_to_num(np.logaddexp.reduce(self.log_chances), neginf=0)

    def draw(
        self, rng: np.random.Generator, runs: int, shares: Floats | None = None
    ) -> tuple[Observed, Longs]:
        """Simulate outbreaks whose sources are drawn from ``shares``, or else from the prior.

        Returns:
            The states as [outbreak, person], and where each source stands in ``candidates``.
        """
        network, at, seed = self.setting.network, self.setting.at, int(rng.integers(2**63))
        shares = np.exp(self.log_prior) if shares is None else shares
        truth = np.repeat(np.arange(len(shares)), rng.multinomial(runs, shares / shares.sum()))
        sources = _InOrder(self.candidates[truth], runs, self.starts)
        states = np.empty((runs, network.nodes), dtype=np.int8)
        for batch in run_outbreaks(
            network, self.process, sources, seed, stop=at, detail="times", non_null=self.non_null
        ):
            states[batch.run] = batch.states(network.nodes, at)
        order = rng.permutation(runs)
        return states.take(order, axis=0), truth[order]


class _InOrder(RandomPerson):
    """Run k starts from ``people[k]``. A batch then has few different sources, which is quicker."""

    def draw(self, rng: np.random.Generator, network: ContactNetwork, runs: range) -> tuple[Ints, Ints]:
        return self.people[runs.start : runs.stop], super().draw(rng, network, runs)[1]
