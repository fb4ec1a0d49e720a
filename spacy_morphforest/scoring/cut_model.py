"""A second opinion on each cut, from the letters around it and the words that begin alike."""

from dataclasses import dataclass

import numpy as np

from ..lexicon.arrays import Floats, sigmoid
from ..lexicon.lattice import Lattice
from ._windows import sum_windows
from .calibration import Calibration

N_OPINIONS = 7


def opinions(by_forest: Floats, by_letters: Floats, forks: Floats) -> Floats:
    """The dense inputs of the model that learns from labels."""
    clipped = np.clip(by_forest, 1e-3, 1 - 1e-3)
    log_odds = np.log(clipped / (1 - clipped))
    rows = [np.ones_like(by_forest), 3 * by_forest, log_odds / 2, by_letters / 2]
    return np.array([*rows, *np.log1p(forks)])


@dataclass(frozen=True)
class CutModel:
    """`windows` is learnt from the forest's own cuts, `morph_windows` from sampled morphs, and
    the other weights from a user's labels.
    """

    windows: Floats
    morph_windows: Floats | None = None
    label_windows: Floats | None = None
    label_opinions: Floats | None = None

    def log_odds(self, lattice: Lattice, tuned: Calibration) -> Floats:
        """Harris's sign of a cut joins in: known words part ways there, and few go on alike."""
        branches, leaving, staying = lattice.forks
        forking = tuned.fork_branches * np.log1p(branches) - tuned.fork_staying * np.log1p(staying)
        forking -= tuned.fork_reached * np.sign(leaving + staying)
        by_letters = sum_windows(lattice.code_points, lattice.starts, self.windows)
        return tuned.cut_prior + by_letters + forking

    def with_morphs(self, lattice: Lattice, cuts: Floats, tuned: Calibration) -> Floats:
        if self.morph_windows is None:
            return cuts
        log_odds = sum_windows(lattice.code_points, lattice.starts, self.morph_windows)
        shares = tuned.morph_mix * np.where(lattice.entry >= 0, 1, tuned.unseen_morph_mix)
        shares = np.repeat(shares.astype(np.float32), lattice.lengths)
        return cuts + shares * (sigmoid(tuned.cut_prior + log_odds) - cuts)

    def revise(self, lattice: Lattice, by_forest: Floats, tuned: Calibration) -> Floats:
        """The probability of a cut before each letter of the lattice."""
        by_letters = self.log_odds(lattice, tuned)
        if self.label_windows is None or self.label_opinions is None:
            cuts = (1 - tuned.cut_mix) * by_forest + tuned.cut_mix * sigmoid(by_letters)
            return self.with_morphs(lattice, cuts, tuned)
        by_forest = self.with_morphs(lattice, by_forest, tuned)
        log_odds = sum_windows(lattice.code_points, lattice.starts, self.label_windows)
        rows = opinions(by_forest, by_letters, lattice.forks)
        for weight, row in zip(self.label_opinions, rows, strict=True):
            log_odds += weight * row
        return sigmoid(log_odds)
