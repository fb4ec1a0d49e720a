"""Compare a pair of words with the other pairs that differ by the same rule."""

import numpy as np
from scipy import sparse

from ...lexicon.arrays import Floats, Ints, Numbers
from ...networks.network import Features
from ._differences import N_RULES
from .candidates import Candidates, Pairs, RuleIds

_N_ROLES, _N_DIMENSIONS = 400, 12


def roles_in(pairs: Pairs, rules: Ints) -> tuple[Ints, Ints]:
    """The side of its rule on which each of the two words stands, by the order of the alphabet."""
    is_reversed = pairs.first > pairs.second
    return 2 * rules + is_reversed, 2 * rules + ~is_reversed


def embed_words(words: Ints, roles: Ints, n_words: int) -> Floats:
    """A short vector for each word, from the commonest roles that it has. Its length is 1 or 0.

    A role is one side of a rule, such as being the shorter word under `-est`.
    """
    uses = np.bincount(roles)
    common = np.argsort(-uses, kind="stable")[:_N_ROLES]
    common = common[uses[common] > 0]
    columns = np.full(len(uses), -1, np.int32)
    columns[common] = np.arange(len(common))
    kept = columns[roles] >= 0
    weights = 1 / np.sqrt(np.sqrt(uses[roles[kept]], dtype=np.float32))
    table = sparse.csr_array((weights, (words[kept], columns[roles[kept]])), (n_words, _N_ROLES))
    directions = np.linalg.eigh((table.T @ table).toarray().astype(float))[1][:, -_N_DIMENSIONS:]
    return _unit(table @ directions.astype(np.float32))


class Profiles:
    """The mean of the vectors of the words in each role, which stands in for a part of speech.

    Most words with a partner in `-est` have one in `-ly`. `inter` has none, so `interest` is
    unlikely to be its superlative.
    """

    def __init__(self, vectors: Floats, words: Ints, roles: Ints, n_roles: int) -> None:
        self._vectors, self._rows = vectors, np.zeros(n_roles, np.int32)
        self._rows[roles] = 1
        used = np.flatnonzero(self._rows)
        self._rows[used] = np.arange(len(used)) + 1
        cells = np.ones(len(words), np.float32), (self._rows[roles], words)
        self._sums = sparse.coo_array(cells, (len(used) + 1, len(vectors))) @ vectors

    def fit_of(self, words: Ints, roles: Ints) -> Floats:
        """How like the other words in its role each word is."""
        own, rows = self._vectors.take(words, axis=0), self._rows.take(roles)
        others = self._sums.take(rows, axis=0) - own * (rows > 0)[:, None]
        return _dot(own, others) / (np.sqrt(_dot(others, others)) + 1)

    def likeness(self, ones: Ints, others: Ints) -> Floats:
        return _dot(self._vectors.take(ones, axis=0), self._vectors.take(others, axis=0))


def _dot(ones: Floats, others: Floats) -> Floats:
    return np.einsum("ij,ij->i", ones, others)


def _unit(vectors: Floats) -> Floats:
    return vectors / np.maximum(np.sqrt(_dot(vectors, vectors)), np.finfo(np.float32).eps)[:, None]


class RuleAverages:
    """The judge's mean answer for each affix and each rule, which bears on any one pair.

    If nearly all pairs that differ by `-ler` are forms, and nearly all by `-de`, then so are `ev`
    and `evlerde`, though the judge has seen few pairs that differ by both.
    """

    def __init__(self, candidates: Candidates, probabilities: Floats) -> None:
        """`probabilities` say of each candidate how surely its words are forms of one another."""
        self._candidates, ancestry = candidates, candidates.ancestry
        self._by_rule = [mean_by(rules, probabilities, N_RULES) for rules in candidates.rules]
        for means in self._by_rule[:-1]:
            means[0] = 1  # no difference

        # A pair tells of a word's last affix if the two are at most two edges apart.
        pairs, points = candidates.pairs, candidates.common_ancestors
        is_near = (points >= 0) & (ancestry.along(ancestry.depth, *pairs, points) <= 2)
        telling = [np.flatnonzero(is_near & (words != points)) for words in pairs]
        affixes = [ancestry.affix[words[some]] for words, some in zip(pairs, telling, strict=True)]
        by_affix = mean_by(
            np.concatenate(affixes),
            probabilities[np.concatenate(telling)],
            ancestry.affix.max() + 1,
        )
        self._affix_sums = ancestry.sums_to_top(np.log(by_affix)[ancestry.affix])

    def describe(self, numbers: Ints) -> Features:
        """For some candidates: the averages of their rules, and of the affixes between them."""
        candidates, ancestry = self._candidates, self._candidates.ancestry
        pairs, points = candidates.pairs.take(numbers), candidates.common_ancestors.take(numbers)
        rules = zip(RuleIds._fields, self._by_rule, candidates.rules, strict=True)
        by_affixes, by_edges = (
            np.exp(ancestry.along(sums, *pairs, points)) * (points >= 0)
            for sums in (self._affix_sums, ancestry.edge_sums)
        )
        n_edges = ancestry.along(ancestry.depth, *pairs, points)
        return {
            **{f"mean of the {name} rule": by.take(ids.take(numbers)) for name, by, ids in rules},
            "joined by edges": points >= 0,
            "first word is an ancestor": points == pairs.first,
            "edges between": np.minimum(n_edges, 6) / 2,
            "mean of the affixes between": by_affixes,
            "probability of the edges between": by_edges,
        }


def mean_by(kinds: Ints, values: Numbers, n_kinds: int) -> Floats:
    """The mean of each kind's values, as if it also had two that are a quarter."""
    totals, sizes = np.bincount(kinds, values, n_kinds), np.bincount(kinds, minlength=n_kinds)
    return ((totals + 0.5) / (sizes + 2)).astype(np.float32)
