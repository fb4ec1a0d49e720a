"""Propose which stem comes from which paradigm, and describe each such derivation to the judge.

A derivation is a pair of words: a form of the parent, such as `anordnen`, and the stem of the
child, such as `anordnung`. The parent's stem is never the longer one, so no chain goes round.
"""

from collections.abc import Iterator

import numpy as np

from ...forest._chart import Chart
from ...lexicon._graph import Kind
from ...lexicon.arrays import Bools, Floats, Ints, log_odds
from ..pairs._differences import N_RULES
from ..pairs.analogies import Profiles, embed_words, mean_by
from ..pairs.candidates import Pairs, rank_words
from ..pairs.features import Describer
from ..pairs.sides import log_count
from .clustering import Clustering

_FEWEST_USES = 3  # of a rule, for a pair that the forest does not relate


class Derivations:
    """`pairs.first` are the parents and `pairs.second` the children, whose pairs stand together."""

    def __init__(
        self, describer: Describer, chart: Chart, clustering: Clustering, stems: Ints
    ) -> None:
        self._describer, self._clustering, self._edges = describer, clustering, chart.edges
        self._is_compound = (chart.edges["kind"] >= Kind.COMPOUND) | chart.edges["is_free"]
        self._numbers, self.pairs = _propose(clustering, stems, self._is_compound)
        candidates, clusters = clustering.candidates, clustering.clusters
        self._stems, self.rules = stems, candidates.rules.whole[self._numbers]
        self._parents, self._children = (clusters[words] for words in self.pairs)

        # A paradigm's vector says by which rules its own forms differ.
        first, second = candidates.pairs
        inside = np.flatnonzero(clusters[first] == clusters[second])
        vectors = embed_words(clusters[first[inside]], candidates.rules.whole[inside], len(stems))
        self._profiles = [
            Profiles(vectors, some, self.rules, N_RULES) for some in (self._parents, self._children)
        ]

    def chunks(self, chosen: Ints | None = None) -> Iterator[Floats]:
        """The features of all derivations or the chosen ones, a few thousand columns at a time."""
        chosen = np.arange(len(self.rules)) if chosen is None else chosen
        of_all = np.array([*self._of_rules(), *self._of_forest(), *self._of_rivals()], np.float16)
        by_cluster, start = self._clustering.cluster_features(), 0
        for of_pairs in self._describer.chunks(self.pairs.take(chosen)):
            some = chosen[start : start + of_pairs.shape[1]]
            start += len(some)
            numbers, sides = self._numbers[some], (self._parents[some], self._children[some])
            as_forms = self._clustering.probabilities[numbers]
            rows = [as_forms, log_odds(as_forms) / 2, self._profiles[0].likeness(*sides)]
            rows += self._clustering.averages.describe(numbers)
            for profiles, clusters in zip(self._profiles, sides, strict=True):
                rows += [*by_cluster[:, clusters], *profiles.fit_of(clusters, self.rules[some])]
            yield np.concatenate([of_pairs, of_all[:, some], np.array(rows, np.float32)])

    def _of_rules(self) -> list[Floats]:
        """How many derivations have each one's rule, and what those are like on average."""
        lexicon, ancestry, rules = self._describer.lexicon, self._describer.ancestry, self.rules
        lengths, (parents, children) = lexicon.words.lengths(), self.pairs
        sizes = np.bincount(self._clustering.clusters)
        gap = lexicon.log_counts[self._parents] - lexicon.log_counts[self._children]
        values = [
            gap / 2,
            lengths[parents] > 6,  # short words meet by chance
            ancestry.top[parents] == ancestry.top[children],
            sizes[self._parents] > 1,
            sizes[self._children] > 1,
            self._is_compound[children],
            np.bincount(children)[children] == 1,
        ]
        means = [mean_by(rules, value, N_RULES)[rules] for value in values]
        return [log_count(np.bincount(rules)[rules]) / 3, gap / 2, *means]

    def _of_forest(self) -> list[Floats]:
        """What the child's likeliest edge is, and whether it leads into the parent's paradigm."""
        ancestry, children = self._describer.ancestry, self.pairs.second
        ancestors, edges = ancestry.ancestor[children], self._edges[children]
        return [
            (ancestors >= 0) & (self._clustering.clusters[ancestors] == self._parents),
            ancestors >= 0,
            edges["kind"] == Kind.STOP,
            self._is_compound[children],
            edges["permille"] / 1000,
        ]

    def _of_rivals(self) -> list[Floats]:
        """How many other candidates the two have, and how this parent compares with the child's."""
        lexicon, children = self._describer.lexicon, self.pairs.second
        lengths, size = lexicon.words.lengths(), len(self._stems)
        rows = [log_count(np.bincount(some)[some]) / 2 for some in (children, self._parents)]
        rows.append(log_count(np.bincount(self._children, minlength=size)[self._parents]) / 2)
        for values in (
            lengths[self._stems[self._parents]] / 2,
            lexicon.log_counts[self._parents] / 3,
            log_count(np.bincount(self.rules)[self.rules]) / 2,
            self._clustering.probabilities[self._numbers],
        ):
            best = np.zeros(size)
            np.maximum.at(best, children, values)
            rows.append(np.minimum(best[children] - values, 3))
        return rows


def _propose(clustering: Clustering, stems: Ints, is_compound: Bools) -> tuple[Ints, Pairs]:
    """The candidates that pair a stem with a form of an earlier paradigm, and their numbers.

    Of several such forms, the one with the commonest rule stands for its paradigm. Whether a
    compound joins its last part is for the user to say, so that is not proposed.
    """
    candidates, (first, second) = clustering.candidates, clustering.candidates.pairs
    ranks = rank_words(candidates.lexicon)[stems]
    is_reversed = ranks[first] > ranks[second]
    parents, children = np.where(is_reversed, (second, first), (first, second))
    is_open = (stems[children] == children) & (stems[parents] != children)
    numbers = np.flatnonzero(is_open & ~(is_compound[children] & (candidates.rules.start > 0)))
    rules = candidates.rules.whole[numbers]
    uses = np.bincount(rules)[rules]
    is_related = candidates.common_ancestors[numbers] >= 0
    numbers, uses = (column[is_related | (uses >= _FEWEST_USES)] for column in (numbers, uses))
    keys = children[numbers].astype(np.int64) << 32 | stems[parents[numbers]]
    order = np.lexsort((-uses, keys))
    numbers = numbers[order[np.diff(keys[order], prepend=-1) > 0]]
    return numbers, Pairs(parents[numbers], children[numbers])
