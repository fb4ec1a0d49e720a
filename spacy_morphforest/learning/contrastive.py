"""Fit the edge model so that good edges take the probability of the group they stand in."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy import sparse
from thinc.optimizers import Adam

from ..lexicon.arrays import Bools, Floats, Ints, softmax, spread
from ..lexicon.lattice import Lattice
from ..scoring.grammar import Grammar
from ..scoring.model import EdgeFeatures, EdgeModel, FeatureGroups, build_edge_model, set_weights
from .settings import Settings

_REACH = 5


class Contrast(NamedTuple):
    """Groups of edges. Unsupervised, the good ones are a word's and the rest its neighbours'."""

    edges: EdgeFeatures
    starts: Ints
    good: Ints
    good_starts: Ints

    @classmethod
    def of(
        cls, grammar: Grammar, lattice: Lattice, edges: Ints, starts: Ints, good: Bools
    ) -> "Contrast":
        weigher, edges = grammar.weigher(lattice.graph), edges.astype(np.int32)
        rows, base = weigher.rows(lattice.child[edges], edges)
        matrix = sparse.csr_matrix(rows, (len(edges), grammar.layout.width))
        chosen = np.flatnonzero(good)
        return cls(EdgeFeatures(matrix, base), starts, chosen, np.searchsorted(chosen, starts))

    def __add__(self, other: "Contrast") -> "Contrast":  # type: ignore[override]
        matrix = sparse.vstack([self.edges.matrix, other.edges.matrix], format="csr")
        return Contrast(
            EdgeFeatures(matrix, np.concatenate([self.edges.base, other.edges.base])),
            np.concatenate([self.starts, other.starts[1:] + self.starts[-1]]),
            np.concatenate([self.good, other.good + self.starts[-1]]),
            np.concatenate([self.good_starts, other.good_starts[1:] + len(self.good)]),
        )


def against_neighbours(grammar: Grammar, words: Sequence[str]) -> Contrast:
    groups = [neighbours(word) for word in words]
    lattice = grammar.lattice((string for group in groups for string in group), to_roots=False)
    edges, by_string = spread(lattice.first, lattice.tops)
    firsts = np.cumsum([0, *map(len, groups)])
    is_word = np.zeros(len(lattice.tops), bool)
    is_word[firsts[:-1]] = True
    good = np.repeat(is_word, np.diff(by_string))
    return Contrast.of(grammar, lattice, edges, by_string[firsts], good)


def contrastive_loss(scores: Floats, contrast: Contrast) -> tuple[float, Floats]:
    """The paper's equation 3, and its gradient for each score."""
    gradient, of_all = softmax(scores, contrast.starts)
    shares, of_good = softmax(scores[contrast.good], contrast.good_starts)
    gradient[contrast.good] -= shares
    return float((of_all - of_good).sum(dtype=float)), gradient


def fit(groups: FeatureGroups, contrast: Contrast, settings: Settings) -> tuple[EdgeModel, float]:
    """Full-batch Adam from zero, until the gradient's norm is under 1. Also the mean loss."""
    model = build_edge_model(groups)
    set_weights(model, np.zeros(contrast.edges.matrix.shape[1]))
    # thinc's own L2 is weight decay, and by default it clips and averages.
    adam = Adam(settings.learn_rate, L2=0.0, grad_clip=0.0, use_averages=False)
    for _ in range(settings.max_steps):
        scores, backprop = model.begin_update(contrast.edges)
        loss, d_scores = contrastive_loss(scores, contrast)
        backprop(d_scores)
        model.inc_grad("W", 2 * settings.l2 * model.get_param("W"))
        if np.linalg.norm(np.asarray(model.get_grad("W"))) < 1:
            break
        model.finish_update(adam)
    return model, loss / (len(contrast.starts) - 1)


def neighbours(word: str) -> list[str]:
    """The word, then the strings that it must outscore: for `walked`, `awlked` and `walkde`."""
    last = len(word) - 2
    ends = [at for at in range(last + 1) if at < _REACH or at > last - _REACH]
    singles = [_swap(word, at) for at in ends]
    doubles = [
        _swap(_swap(word, front), last - back)
        for front in (0, 1)
        for back in (0, 1)
        if front + 1 < last - back
    ]
    return list(dict.fromkeys([word, *singles, *doubles]))


def _swap(word: str, at: int) -> str:
    return word[:at] + word[at + 1] + word[at] + word[at + 2 :]
