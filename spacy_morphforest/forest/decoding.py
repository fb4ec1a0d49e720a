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
_LIKELIER = 0.3
_SUFFIX_FIRST = 0.02
# The cut model cannot win a word an edge less likely than this: in general, and if it is common.
_IMPOSSIBLE, _DOUBTFUL = 1e-9, 2e-3
# The cut model knows rare words. For each nat of function-wordness its say fades, and a cut
# must be surer.
_COMMON_SHARE, _FADE, _CAUTION = 2e-5, 0.5, 0.05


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
        cut_gain = _cut_probabilities(forest, lattice, graph.cut_probabilities(shares)) - threshold
        edge_gain = _LIKELIER * shares + _SUFFIX_FIRST * (lattice.kind == Kind.SUFFIX)
        floor = np.where(
            lattice.log_count > count_limit(forest.lexicon, _COMMON_SHARE), _DOUBTFUL, _IMPOSSIBLE
        )
        edge_gain[((shares < floor[lattice.child]) | (threshold == 1)) & ~lattice.is_stop] = -np.inf
    return Choice.of(lattice, shares, *graph.choose(cut_gain, edge_gain.astype(np.float32)))


def _cut_probabilities(forest: Forest, lattice: Lattice, by_forest: Floats) -> Floats:
    if forest.cut_model is None:
        return by_forest
    common = np.repeat(function_wordness(lattice, forest.lexicon, _COMMON_SHARE), lattice.lengths)
    revised = forest.cut_model.revise(lattice, by_forest)
    if forest.cut_model.label_windows is not None:
        return revised
    return by_forest + np.exp(-_FADE * common) * (revised - by_forest) - _CAUTION * common
