"""Turning several scores per candidate into probabilities that are right on simulated outbreaks.

ln P(candidate) is a weighted sum of the scores, with weights that vary smoothly with the number of cases:
the IBA's likelihood is nearly exact for two cases, and wildly overconfident for fifty.
"""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]

_KNOTS = np.log([2, 4, 12, 48])
# A Gaussian prior that holds the weights to "the first score as it is" where the outbreaks say little.
_PRECISION = 4.0


class Calibration:
    """A conditional logit, fitted by maximum likelihood to ``scores`` [score, observation, candidate]."""

    def __init__(
        self, scores: Floats, possible: Flags, cases: NDArray[np.int64], truth: NDArray[np.int64]
    ) -> None:
        rows, columns = np.nonzero(possible)
        terms = (scores[:, None, rows, columns] * _blend(cases)[None, :, rows]).reshape(-1, len(rows))
        firsts, observed = (
            np.flatnonzero(np.diff(rows, prepend=-1)),
            terms[:, columns == truth[rows]].sum(axis=1),
        )
        centre = np.zeros(len(terms))
        centre[: len(_KNOTS)] = 1

        def evaluate(weights: Floats) -> tuple[float, Floats]:
            logs = weights @ terms
            peaks = np.maximum.reduceat(logs, firsts)
            odds = np.exp(logs - peaks[rows])
            totals = np.add.reduceat(odds, firsts)
            loss = (peaks + np.log(totals)).sum() - weights @ observed
            return loss + _PRECISION * ((weights - centre) ** 2).sum() / 2, odds / totals[rows]

        # The loss is convex, so Newton's method with step halving finds its minimum in a few steps.
        weights = centre
        loss, chances = evaluate(weights)
        for _ in range(30):
            weighted = terms * chances
            means = np.add.reduceat(weighted, firsts, axis=1)
            slope = means.sum(axis=1) - observed + _PRECISION * (weights - centre)
            step = np.linalg.solve(
                weighted @ terms.T - means @ means.T + _PRECISION * np.eye(len(terms)), slope
            )
            if slope @ step < 1e-2:
                break
            while (trial := evaluate(weights - step))[0] > loss:
                step /= 2
            weights, (loss, chances) = weights - step, trial
        self.weights = weights.reshape(len(scores), len(_KNOTS))

    def log_odds(self, scores: Floats, possible: Flags, cases: NDArray[np.int64]) -> Floats:
        return np.where(possible, np.einsum("so,soc->oc", self.weights @ _blend(cases), scores), -np.inf)


def _blend(cases: NDArray[np.int64]) -> Floats:
    """Each knot's share in each observation, linear in the logarithm of its number of cases."""
    return np.array([np.interp(np.log(np.maximum(cases, 1)), _KNOTS, unit) for unit in np.eye(len(_KNOTS))])
