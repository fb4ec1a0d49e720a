"""Choose one edge for each node of a lattice."""

from dataclasses import dataclass

import numpy as np

from ._passes import Graph
from .arrays import Floats, Ints
from .edges import Kind
from .evidence import count_limit, function_wordness
from .forest import Forest
from .lattice import Lattice

# Among edges that give the same cuts, prefer the likelier, and a suffix: it comes off first.
_LIKELIER, _LIKELIER_WITH_CUT_MODEL, _LIKELIER_WITH_LABELS = 0.3, 0.2, 0.05
_SUFFIX_FIRST = 0.02
# The cut model knows rare words best. It cannot win an edge that is less likely than this for
# any word, for a common word, and for a short common word.
_IMPOSSIBLE, _DOUBTFUL, _UNLIKELY = 1e-9, 2e-3, 0.07
_COMMON_SHARE = 2e-5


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
        edge_gain = np.log(np.maximum(shares, 1e-300)) - forest.beta * lattice.is_stop
    else:
        cut_gain, edge_gain = _gains(forest, lattice, shares, graph.cut_probabilities(shares))
        cut_gain -= threshold
        edge_gain += _SUFFIX_FIRST * (lattice.kind == Kind.SUFFIX)
        if threshold == 1:
            edge_gain[~lattice.is_stop] = -np.inf
    return Choice.of(lattice, shares, *graph.choose(cut_gain, edge_gain.astype(np.float32)))


def _gains(forest: Forest, lattice: Lattice, shares: Floats, cuts: Floats) -> tuple[Floats, Floats]:
    """The probability of each cut once the cut model has spoken, and a bonus for each edge."""
    model = forest.cut_model
    if model is not None and model.label_windows is not None:
        return model.revise(lattice, cuts), _LIKELIER_WITH_LABELS * shares
    is_common = lattice.log_count > count_limit(forest.lexicon, _COMMON_SHARE)
    floor = np.where(is_common, _DOUBTFUL, _IMPOSSIBLE)
    if model is not None:
        cuts = model.revise(lattice, cuts)
        floor[function_wordness(lattice, forest.lexicon, _COMMON_SHARE) > 0] = _UNLIKELY
    is_possible = (shares >= floor[lattice.child]) | lattice.is_stop
    bonus = _LIKELIER if model is None else _LIKELIER_WITH_CUT_MODEL
    return cuts, np.where(is_possible, bonus * shares, -np.inf)
