"""Choose one edge for each node of a lattice."""

from dataclasses import dataclass

import numpy as np

from ..lexicon._kinds import Kind
from ..lexicon.arrays import Bools, Floats, Ints
from ..lexicon.lattice import Lattice
from ..scoring._passes import Graph
from ..scoring.calibration import Calibration
from ..scoring.forest import Forest
from ..scoring.priors import count_limit, function_wordness

BATCH_SIZE = 2000
"""Words in one lattice: enough to spread numpy's overhead, few enough for the CPU's cache."""


@dataclass
class Choice:
    """By node: a row of `edges` for each field of its chosen edge, and its cuts as bits."""

    edges: Ints  # kind, cut, affix, change, parent, other
    probability: Floats
    cuts: Ints

    @classmethod
    def of(cls, lattice: Lattice, shares: Floats, edges: Ints, cuts: Ints) -> "Choice":
        return cls(lattice.columns[:, edges], shares[edges], cuts)


def choose(forest: Forest, lattice: Lattice, shares: Floats, threshold: float | None) -> Choice:
    """Take the edges with most expected right cuts, each cut paying `threshold`.

    Without a threshold, take each node's likeliest edge, as the paper does.
    """
    graph = Graph(lattice)
    if threshold is None:
        cut_gain = np.zeros(len(lattice.letters), np.float32)
        edge_gain = np.log(np.maximum(shares, 1e-300))
        pays = forest.trained is None or forest.trained.indices(lattice.nodes) >= 0
        edge_gain[lattice.stops] -= forest.beta * pays
    else:
        cut_gain, edge_gain = _gains(forest, lattice, shares, graph.cut_probabilities(shares))
        cut_gain -= threshold
        edge_gain += forest.calibration.suffix_first * (lattice.kind == Kind.SUFFIX)
        if threshold == 1:
            edge_gain[~lattice.is_stop] = -np.inf
    return Choice.of(lattice, shares, *graph.choose(cut_gain, edge_gain.astype(np.float32)))


def _gains(forest: Forest, lattice: Lattice, shares: Floats, cuts: Floats) -> tuple[Floats, Floats]:
    """The probability of each cut once the cut model has spoken, and a bonus for each edge."""
    lexicon, tuned = forest.lexicon, forest.calibration
    if forest.cut_model is not None:
        cuts = forest.cut_model.revise(lattice, cuts, tuned)
    is_common = lattice.log_count > count_limit(lexicon, tuned.common_share, tuned)
    floor = np.where(is_common, tuned.doubtful, 0.0)
    floor[function_wordness(lattice, lexicon, tuned.common_share, tuned) > 0] = tuned.unlikely
    is_possible = (shares >= floor.take(lattice.child)) | lattice.is_stop
    gains = _with_stem_changes(lattice, shares, is_possible, tuned)
    np.multiply(gains, tuned.likelier, out=gains, where=gains > 0)
    gains[lattice.stops] += tuned.known_root * lattice.known
    return cuts, gains


def _with_stem_changes(
    lattice: Lattice, shares: Floats, is_possible: Bools, tuned: Calibration
) -> Floats:
    """Each edge's share, or -inf where it may not win, with a rule for stem changes."""
    gains = np.where(is_possible, shares, -np.inf)
    edges = np.flatnonzero((lattice.change > 0) & (shares > tuned.doubtful / 2))
    plain = lattice.plain[edges]
    count, stem = lattice.log_count[lattice.parent[edges]], lattice.parent[plain]
    # A word beats a bare stem with the same cut: `cremated` joins `cremate`, not `cremat`.
    is_better = ~lattice.known[stem] | (count > lattice.log_count[stem] + tuned.far_commoner)
    gain = shares[edges] + tuned.word_over_stem * is_better * shares[plain]
    may_win = is_possible[edges] | (is_possible[plain] & is_better)
    gains[edges] = np.where(may_win, gain, -np.inf)
    return gains
