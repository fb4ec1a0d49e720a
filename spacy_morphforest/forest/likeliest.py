"""Weigh the edges of a lattice by the cuts that each would make."""

import numpy as np

from ..lexicon._kinds import Kind
from ..lexicon.arrays import Bools, Floats, Ints
from ..lexicon.lattice import Lattice
from ..scoring._passes import Graph
from ..scoring.calibration import Calibration
from ..scoring.grammar import Grammar
from ..scoring.priors import count_limit, function_wordness
from .chart import EDGE

_TINY = 1e-30


def likeliest_edges(
    grammar: Grammar, lattice: Lattice, shares: Floats, threshold: float | None
) -> np.ndarray:
    """For each node, the edge with most expected right cuts, where each cut costs `threshold`.

    Without a threshold it is the most probable edge, as in the paper. `shares` are the edges'
    probabilities.
    """
    graph, backing = Graph(lattice), None
    if threshold is None:
        cut_gain: Floats = np.zeros(len(lattice.letters), np.float32)
        edge_gain = np.log(np.maximum(shares, 1e-300))
        pays = grammar.trained is None or grammar.trained.indices(lattice.nodes) >= 0
        edge_gain[lattice.stops] -= grammar.beta * pays
    else:
        by_edges = graph.cut_probabilities(shares)
        revised = _revised(grammar, lattice, by_edges)
        if grammar.calibration.follows_cuts:
            backing = revised / np.maximum(by_edges, _TINY)
        cut_gain = revised - threshold
        cut_gain += min(grammar.calibration.cut_bonus, threshold)
        edge_gain = _bonuses(grammar, lattice, shares)
        if threshold == 1:
            edge_gain[~lattice.is_stop] = -np.inf
    chosen, cuts = graph.choose(cut_gain, edge_gain.astype(np.float32))
    edges = chart_edges(grammar, lattice, shares, chosen)
    edges["cuts"] = cuts
    if backing is not None:
        backed = _backed(lattice, shares, backing, chosen)
        edges["permille"] = np.maximum(edges["share"], _permille(grammar, backed))
    return edges


def chart_edges(grammar: Grammar, lattice: Lattice, shares: Floats, chosen: Ints) -> np.ndarray:
    """Some edges of a lattice, with the fields of `EDGE`."""
    edges = np.zeros(len(chosen), EDGE)
    for field in ("kind", "cut", "affix", "change", "parent", "other"):
        edges[field] = getattr(lattice, field).take(chosen)
    edges["permille"] = edges["share"] = _permille(grammar, shares.take(chosen))
    edges["is_set"], edges["is_free"] = True, grammar.free.take(edges["affix"])
    return edges


def cut_probabilities(grammar: Grammar, lattice: Lattice, shares: Floats) -> Floats:
    """For each letter of the lattice, the probability of a cut before it."""
    return _revised(grammar, lattice, Graph(lattice).cut_probabilities(shares))


def _revised(grammar: Grammar, lattice: Lattice, by_edges: Floats) -> Floats:
    if grammar.cut_model is None:
        return by_edges
    return grammar.cut_model.revise(lattice, by_edges, grammar.calibration)


def _backed(lattice: Lattice, shares: Floats, backing: Floats, chosen: Ints) -> Floats:
    """The chosen edges' probabilities, once the cut model has multiplied each cut's by `backing`.

    An edge that respells a word stands for the edge to its bare base too, as `_preferring_words`
    has it.
    """
    cuts, is_changed = lattice.cut.take(chosen), lattice.change.take(chosen) > 0
    own = shares.take(chosen) + is_changed * shares.take(lattice.plain.take(chosen), mode="clip")
    return np.minimum(own * backing.take(lattice.starts[:-1] + cuts, mode="clip") * (cuts > 0), 1)


def _permille(grammar: Grammar, probabilities: Floats) -> Floats:
    decimals = min(grammar.calibration.decimals, 3)
    return np.rint(probabilities * 10**decimals) * 10 ** (3 - decimals)


def _bonuses(grammar: Grammar, lattice: Lattice, shares: Floats) -> Floats:
    """What each edge gains beside its cuts, or -inf for one that is too unlikely to win."""
    lexicon, tuned = grammar.lexicon, grammar.calibration
    is_common = lattice.log_count > count_limit(lexicon, tuned.common_share, tuned)
    floor = np.where(is_common, tuned.doubtful, 0.0)
    floor[function_wordness(lattice, lexicon, tuned.common_share, tuned) > 0] = tuned.unlikely
    is_possible = (shares >= floor.take(lattice.child)) | lattice.is_stop
    gains = _preferring_words(lattice, shares, is_possible, tuned)
    np.multiply(gains, tuned.likelier, out=gains, where=gains > 0)
    gains[lattice.stops] += tuned.known_root * lattice.known
    gains[lattice.stops] -= tuned.long_root * np.maximum(lattice.lengths - tuned.usual_root, 0)
    return gains + tuned.suffix_first * (lattice.kind == Kind.SUFFIX)


def _preferring_words(
    lattice: Lattice, shares: Floats, is_possible: Bools, tuned: Calibration
) -> Floats:
    """Each possible edge's share. One that respells a word gets that of its base too.

    So `cremated` joins the word `cremate`, and not the base `cremat`, which has the same cut.
    """
    gains = np.where(is_possible, shares, -np.inf)
    changed = np.flatnonzero((lattice.change > 0) & (shares > tuned.doubtful / 2))
    plain = lattice.plain[changed]
    word, base = lattice.parent[changed], lattice.parent[plain]
    is_far_commoner = lattice.log_count[word] > lattice.log_count[base] + tuned.far_commoner
    is_better = ~lattice.known[base] | is_far_commoner
    gain = shares[changed] + tuned.word_over_base * is_better * shares[plain]
    may_win = is_possible[changed] | (is_possible[plain] & is_better)
    gains[changed] = np.where(may_win, gain, -np.inf)
    return gains
