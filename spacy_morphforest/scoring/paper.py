"""The paper's scorer, in which the weights of the features do all the work."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from ..lexicon._kinds import ChangeKind
from ..lexicon.arrays import Floats
from ..lexicon.lattice import Lattice
from .cosines import N_BINS, bins
from .features import Column, single
from .forest import Forest
from .scorer import Candidates, Scores

_FORBIDDEN = -1e4


@dataclass(frozen=True)
class PaperScorer:
    name: ClassVar[str] = "paper"
    candidates: ClassVar[Candidates] = Candidates(
        min_share=0.5, either_head=True, extended=False, needs_ancestors=False
    )

    def scores(self, forest: Forest, lattice: Lattice) -> Scores:
        base = np.zeros(len(lattice.kind), np.float32)
        if not forest.groups.cosines:
            return Scores(base, [], [])
        parent, other = (
            forest.cosines.of(lattice, nodes) if forest.cosines else np.full_like(base, np.nan)
            for nodes in (lattice.parent, lattice.other)
        )
        modified = forest.inventory.change_kinds[lattice.change] == ChangeKind.MODIFICATION
        base[modified & ~(parent > forest.calibration.modified_cosine)] = _FORBIDDEN
        missing = forest.calibration.missing_cosine
        return Scores(base, [], [*_cosine_columns(lattice, parent, other, missing)])

    def terms(self, forest: Forest, lattice: Lattice, base: Floats) -> dict[str, Floats]:
        return {}


def _cosine_columns(
    lattice: Lattice, parent: Floats, other: Floats, missing: float
) -> Iterator[Column]:
    best = bins(np.fmax.reduceat(parent, lattice.stops))[lattice.child]
    parent, other = (np.nan_to_num(cosine, nan=missing) for cosine in (parent, other))
    yield single("parent's cosine", parent * (lattice.affix > 0))
    yield single("head's cosine", parent * (lattice.other >= 0))
    yield single("modifier's cosine", other * (lattice.other >= 0))
    yield Column(N_BINS, best, lattice.is_stop, lambda i: f"best parent's cosine, bin {i}")
