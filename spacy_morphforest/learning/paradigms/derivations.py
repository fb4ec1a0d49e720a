"""Propose which stem comes from which paradigm, and describe each such derivation to the judge.

A derivation is a pair of words: a form of the parent, such as `anordnen`, and the stem of the
child, such as `anordnung`. The parent's stem is never the longer one, so no chain goes round.
"""

from collections.abc import Iterator

import numpy as np

from ...forest._chart import Chart
from ...lexicon._graph import Kind
from ...lexicon.arrays import Bools, Floats, Ints, log_odds
from ...networks.network import Features, take, under
from ..guidance.guide import Guide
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
        self,
        describer: Describer,
        chart: Chart,
        clustering: Clustering,
        stems: Ints,
        guide: Guide | None = None,
    ) -> None:
        self._guide = guide
        self._describer, self._clustering, self._edges = describer, clustering, chart.edges
        self.is_compound = (chart.edges["kind"] >= Kind.COMPOUND) | chart.edges["is_free"]
        is_listed = guide.is_listed if guide else np.zeros(len(stems), bool)
        self._numbers, self.pairs = _propose(clustering, stems, self.is_compound, is_listed)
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

    def chunks(self, chosen: Ints | None = None) -> Iterator[Features]:
        """The features of all derivations or the chosen ones, a few thousand at a time."""
        chosen = np.arange(len(self.rules)) if chosen is None else chosen
        of_all = under("like derivations", self._of_rules()) | self._of_forest() | self._of_rivals()
        if self._guide:
            of_all |= under("dictionary", self._of_dictionary(self._guide))
        of_all = {name: np.asarray(values, np.float16) for name, values in of_all.items()}
        by_cluster, start = self._clustering.cluster_features(), 0
        for of_pairs in self._describer.chunks(self.pairs.take(chosen)):
            some = chosen[start : start + len(of_pairs["core: length"])]
            start += len(some)
            numbers, sides = self._numbers[some], (self._parents[some], self._children[some])
            as_forms = self._clustering.probabilities[numbers]
            features = {
                **of_pairs,
                **take(of_all, some),
                "as forms: probability": as_forms,
                "as forms: log-odds": log_odds(as_forms) / 2,
                "paradigms inflect alike": self._profiles[0].likeness(*sides),
                **under("as forms", self._clustering.averages.describe(numbers)),
            }
            for title, profiles, own in zip(
                ("parent", "child"), self._profiles, sides, strict=True
            ):
                features |= under(title, take(by_cluster, own))
                features[f"{title}: fit to its role"] = profiles.fit_of(own, self.rules[some])
            yield features

    def _of_rules(self) -> Features:
        """How many derivations have each one's rule, and what those are like on average."""
        lexicon, ancestry, rules = self._describer.lexicon, self._describer.ancestry, self.rules
        lengths, (parents, children) = lexicon.words.lengths(), self.pairs
        sizes = np.bincount(self._clustering.clusters)
        gap = lexicon.log_counts[self._parents] - lexicon.log_counts[self._children]

        def usual(values: Floats | Bools) -> Floats:
            return mean_by(rules, values, N_RULES)[rules]

        return {
            "log number": log_count(np.bincount(rules)[rules]) / 3,
            "this gap in counts": gap / 2,
            "gap in counts": usual(gap / 2),
            "parent is long": usual(lengths[parents] > 6),  # short words meet by chance
            "joined by edges": usual(ancestry.top[parents] == ancestry.top[children]),
            "parent has forms": usual(sizes[self._parents] > 1),
            "child has forms": usual(sizes[self._children] > 1),
            "child is a compound": usual(self.is_compound[children]),
            "child has no rival": usual(np.bincount(children)[children] == 1),
        }

    def _of_dictionary(self, guide: Guide) -> Features:
        """Whether each of the two inflects as its like do under this rule, or at all."""
        parents, children = self._stems[self.pairs.first], self.pairs.second
        are_listed = guide.is_listed[parents] & guide.is_listed[children]
        rules = np.where(are_listed, self.rules, 0)
        features: Features = {
            "log derivations with this rule": log_count(np.bincount(rules)[rules]) / 3,
            "coverage": guide.coverage,
        }
        log_forms = log_count(guide.n_forms)
        typical = log_forms[guide.is_listed].mean()
        for title, words in ("parent", parents), ("child", children):
            own = {
                "log forms": log_forms[words] - typical,
                "inflects": guide.n_forms[words] > 1,
                "has a capital": guide.has_capital[words],
                "is in the word list": self._describer.lexicon.levels[words] > 0,
            }
            for name, values in own.items():
                usual = mean_by(rules, values, N_RULES)[rules]
                features[f"{title}: {name}"] = values
                features[f"{title}: {name}, by its rule"] = usual
                features[f"{title}: {name}, off its rule"] = abs(values - usual)
        return features

    def _of_forest(self) -> Features:
        """What the child's likeliest edge is, and whether it leads into the parent's paradigm."""
        ancestry, children = self._describer.ancestry, self.pairs.second
        ancestors, edges = ancestry.ancestor[children], self._edges[children]
        features = {
            "leads to the parent": (
                (ancestors >= 0) & (self._clustering.clusters[ancestors] == self._parents)
            ),
            "leads to a word": ancestors >= 0,
            "is a stop": edges["kind"] == Kind.STOP,
            "is a compound": self.is_compound[children],
            "probability": edges["permille"] / 1000,
        }
        return under("likeliest edge", features)

    def _of_rivals(self) -> Features:
        """How many other candidates the two have, and how this parent compares with the child's."""
        lexicon, children, parents = self._describer.lexicon, self.pairs.second, self._parents
        lengths, size = lexicon.words.lengths(), len(self._stems)

        def short_of_best(values: Floats) -> Floats:
            best = np.zeros(size)
            np.maximum.at(best, children, values)
            return np.minimum(best[children] - values, 3)

        n_above = np.bincount(self._children, minlength=size)[parents]
        features = {
            "log parents of the child": log_count(np.bincount(children)[children]) / 2,
            "log children of the parent": log_count(np.bincount(parents)[parents]) / 2,
            "log parents of the parent": log_count(n_above) / 2,
            "one is longer": short_of_best(lengths[self._stems[parents]] / 2),
            "one is commoner": short_of_best(lexicon.log_counts[parents] / 3),
            "one has a commoner rule": short_of_best(
                log_count(np.bincount(self.rules)[self.rules]) / 2
            ),
            "one is likelier a form": short_of_best(self._clustering.probabilities[self._numbers]),
        }
        return under("rivals", features)


def _propose(
    clustering: Clustering, stems: Ints, is_compound: Bools, is_listed: Bools
) -> tuple[Ints, Pairs]:
    """The candidates that pair a stem with a form of an earlier paradigm, and their numbers.

    Of several such forms, the one with the commonest rule stands for its paradigm. A form that a
    dictionary lists goes before a slip such as `happi`. Whether a compound joins its last part is
    for the user to say, so that is not proposed.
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
    order = np.lexsort((-uses, ~is_listed[parents[numbers]], keys))
    numbers = numbers[order[np.diff(keys[order], prepend=-1) > 0]]
    return numbers, Pairs(parents[numbers], children[numbers])
