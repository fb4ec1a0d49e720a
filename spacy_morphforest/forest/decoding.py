"""Choose one edge for each node of a lattice."""

from dataclasses import dataclass

import numpy as np

from ._passes import Graph
from .arrays import Bools, Floats, Ints
from .edges import Kind
from .forest import Forest
from .lattice import Lattice
from .priors import count_limit, function_wordness

# Among edges that give the same cuts, prefer the likelier, and a suffix: it comes off first.
_LIKELIER, _LIKELIER_WITH_CUT_MODEL, _LIKELIER_WITH_LABELS = 0.3, 0.2, 0.05
_SUFFIX_FIRST = 0.02
_KNOWN_ROOT = 0.07  # the bonus for leaving a known word whole
# The cut model knows rare words best. It cannot win an edge that is less likely than this for
# any word, for a common word, and for a short common word.
_IMPOSSIBLE, _DOUBTFUL, _UNLIKELY = 1e-9, 2e-3, 0.07
_COMMON_SHARE = 2e-5
_FAR_COMMONER = 3.0  # in nats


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
    gains = _with_stem_changes(lattice, shares, is_possible, is_common)
    gains *= _LIKELIER if model is None else _LIKELIER_WITH_CUT_MODEL
    gains[lattice.stops] += _KNOWN_ROOT * lattice.known
    return cuts, gains


def _with_stem_changes(
    lattice: Lattice, shares: Floats, is_possible: Bools, is_common: Bools
) -> Floats:
    """Each edge's share, or -inf where it may not win, with two rules for stem changes."""
    gains = np.where(is_possible, shares, -np.inf)
    edges = np.flatnonzero((lattice.change > 0) & (shares > _DOUBTFUL / 2))
    plain, child = lattice.plain[edges], lattice.child[edges]
    count, stem = lattice.log_count[lattice.parent[edges]], lattice.parent[plain]
    # A word beats a bare stem with the same cut: `cremated` joins `cremate`, not `cremat`.
    is_better = ~lattice.known[stem] | (count > lattice.log_count[stem] + _FAR_COMMONER)
    gain = shares[edges] + is_better * shares[plain]
    # A common word needs good odds to hang under a rare one by a change: `happy`, `hap`.
    is_far = is_common[child] & (lattice.log_count[child] > count + _FAR_COMMONER)
    may_win = is_possible[edges] & ~(is_far & (shares[edges] < 0.5))
    may_win |= is_possible[plain] & is_better
    gains[edges] = np.where(may_win, gain, -np.inf)
    return gains
