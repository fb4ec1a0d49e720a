"""A second opinion on each cut, from the letters around it."""

from dataclasses import dataclass

import numpy as np

from ._letters import sum_windows
from .arrays import Floats
from .lattice import Lattice

PRIOR = -1.5
"""The log-odds of a cut before any letter is seen."""


def sigmoid(x: Floats) -> Floats:
    return 0.5 + 0.5 * np.tanh(0.5 * x)


def opinions(by_forest: Floats, by_letters: Floats) -> Floats:
    """The dense inputs of the model that learns from labels."""
    clipped = np.clip(by_forest, 1e-3, 1 - 1e-3)
    log_odds = np.log(clipped / (1 - clipped))
    return np.array([np.ones_like(by_forest), 3 * by_forest, log_odds / 2, by_letters / 2])


@dataclass(frozen=True)
class CutModel:
    """`windows` is learnt from the forest's own cuts, the other weights from a user's labels."""

    windows: Floats
    mix: float
    label_windows: Floats | None = None
    label_opinions: Floats | None = None

    def log_odds(self, lattice: Lattice) -> Floats:
        return PRIOR + sum_windows(lattice.code_points, lattice.starts, self.windows)

    def revise(self, lattice: Lattice, by_forest: Floats) -> Floats:
        """The probability of a cut before each letter of the lattice."""
        by_letters = self.log_odds(lattice)
        if self.label_windows is None or self.label_opinions is None:
            return (1 - self.mix) * by_forest + self.mix * sigmoid(by_letters)
        log_odds = sum_windows(lattice.code_points, lattice.starts, self.label_windows)
        for weight, row in zip(self.label_opinions, opinions(by_forest, by_letters), strict=True):
            log_odds += weight * row
        return sigmoid(log_odds)
