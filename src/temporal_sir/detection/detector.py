"""The simulation-based source detector, S-DN: see docs/source-detection.md."""

from collections.abc import Callable, Sequence

import numpy as np
from threadpoolctl import threadpool_limits

from temporal_sir.arrays import Floats, Longs
from temporal_sir.detection import calibration
from temporal_sir.detection.classifier import Classifier
from temporal_sir.detection.likelihood import log_likelihoods
from temporal_sir.detection.observations import Observed, is_case
from temporal_sir.detection.sampler import Sampler
from temporal_sir.detection.suspects import feasible
from temporal_sir.machine import in_parallel, require_memory
from temporal_sir.simulation.outbreaks import SUSCEPTIBLE

# Turns true states into observed ones, in a new array. It may hide people, or report them only as cases.
Observer = Callable[[np.random.Generator, Observed], Observed]

_STEP = 256  # outbreaks per step of training
_STATES_AT_ONCE = 2**24
_PILOT_RUNS = _MOST_CALIBRATION_RUNS = 4000
_EVEN_SHARE = 0.2  # of the training outbreaks, so that unlikely candidates are learnt too


class Detector:
    """Gives the odds of each candidate being the source. :func:`train_detectors` makes it ready.

    Args:
        sampler: The outbreaks that it is for.
        classifier: The neural network, whose output it weighs against the IBA's likelihood.
        log_shares: ln of each candidate's share of the outbreaks on which that is trained.
    """

    weights: Floats

    def __init__(self, sampler: Sampler, classifier: Classifier, log_shares: Floats) -> None:
        self.sampler, self.classifier = sampler, classifier
        self.log_prior = np.nan_to_num(sampler.log_prior, neginf=0)
        self.correction = self.log_prior - log_shares

    def calibrate(self, observed: Observed, truth: Longs) -> None:
        """Fit the weights of the scores to outbreaks that the classifier has not seen."""
        self.weights = calibration.fitted_weights(self._evidence(observed), truth)

    def log_odds(self, observed: Observed) -> Floats:
        """ln of each candidate's probability as [observation, candidate], up to a constant in each row."""
        with threadpool_limits(1):
            return calibration.log_odds(self._evidence(observed), self.weights)

    def _evidence(self, observed: Observed) -> calibration.Evidence:
        """Four scores: the classifier's, two of the lag behind the IBA's best candidate, and the prior."""
        setting, candidates = self.sampler.setting, self.sampler.candidates
        possible = feasible(setting, observed, candidates) & np.isfinite(self.sampler.log_prior)
        likelihood = np.where(possible, log_likelihoods(setting, observed, candidates), -np.inf)
        behind = np.minimum(np.nan_to_num(likelihood.max(axis=1, keepdims=True), neginf=0) - likelihood, 1000)
        learnt = self.classifier.logits(observed) + self.correction
        scores = np.broadcast_arrays(
            learnt, -np.log1p(behind), -np.minimum(behind, 8), np.maximum(self.log_prior, -20)
        )
        return calibration.Evidence(np.stack(scores, axis=1), possible, is_case(observed).sum(axis=1))


def train_detectors(
    sampler: Sampler,
    observers: Sequence[Observer],
    simulations: int,
    rng: np.random.Generator,
    progress: bool = False,
) -> list[Detector]:
    """A detector for each observer, trained on the same outbreaks and then calibrated on fresh ones."""
    nodes = sampler.setting.network.nodes
    calibration_runs = min(max(simulations // 25, 200), _MOST_CALIBRATION_RUNS)
    require_memory(
        calibration_runs * (8.0 * nodes + 200.0 * len(sampler.candidates)),
        "use fewer simulations, a part of the network, or the method IBA",
    )
    able = np.isfinite(sampler.log_prior)
    shares = (1 - _EVEN_SHARE) * np.exp(sampler.log_prior) + _EVEN_SHARE * able / able.sum()
    # A candidate that cannot spread is never trained on and never feasible, so any finite value will do.
    log_shares = np.log(np.where(able, shares, 1))
    at_once = _STEP * min(max(_STATES_AT_ONCE // nodes // _STEP, 8), 512)

    classifiers: list[Classifier] = []

    def train(first: int) -> None:
        states, truth = sampler.draw(rng, min(at_once, simulations - first), shares)
        for number, observer in enumerate(observers):
            observed = observer(rng, states)
            if first == 0:
                classifiers.append(Classifier(rng, observed[:_PILOT_RUNS], log_shares))
            for at in range(0, len(truth), _STEP):
                rows, left = slice(at, at + _STEP), 1 - (first + at) / simulations
                eligible = observed[rows].T[sampler.candidates] != SUSCEPTIBLE
                classifiers[number].learn(observed[rows], eligible, truth[rows], left)

    # One BLAS thread: more gain nothing on matrices this small, and could change the rounding.
    with threadpool_limits(1):
        for _ in in_parallel(train, range(0, simulations, at_once), 1, progress):
            pass
        detectors = [Detector(sampler, classifier, log_shares) for classifier in classifiers]
        states, truth = sampler.draw(rng, calibration_runs)
        for observer, detector in zip(observers, detectors, strict=True):
            detector.calibrate(observer(rng, states), truth)
    return detectors
