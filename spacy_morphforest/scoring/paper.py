"""The paper's scorer, in which the weights of the features do all the work."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from ..lexicon._kinds import ChangeKind
from ..lexicon.arrays import Floats
from ..lexicon.lattice import Lattice
from .cosines import N_BINS, bins
from .scorer import Candidates, Column, Knowledge, Scores, single

_FORBIDDEN = -1e4


@dataclass(frozen=True)
class PaperScorer:
    name: ClassVar[str] = "paper"
    candidates: ClassVar[Candidates] = Candidates(
        min_share=0.5, either_head=True, extended=False, needs_ancestors=False
    )

    def scores(self, grammar: Knowledge, lattice: Lattice) -> Scores:
        base = np.zeros(len(lattice.kind), np.float32)
        if not grammar.groups.cosines:
            return Scores(base, [], [])
        parent, other = (
            grammar.cosines.of(lattice, nodes) if grammar.cosines else np.full_like(base, np.nan)
            for nodes in (lattice.parent, lattice.other)
        )
        modified = grammar.inventory.change_kinds[lattice.change] == ChangeKind.MODIFICATION
        base[modified & ~(parent > grammar.calibration.modified_cosine)] = _FORBIDDEN
        missing = grammar.calibration.missing_cosine
        return Scores(base, [], [*_cosine_columns(lattice, parent, other, missing)])

    def terms(self, grammar: Knowledge, lattice: Lattice, base: Floats) -> dict[str, Floats]:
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
