"""Cluster the words into paradigms, by asking the judge about two whole clusters at a time.

One likely pair may be an accident, and a chain of them joins unrelated words. So the judge sees all
the pairs between two clusters, how many were never proposed, and what else each could join.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...lexicon.arrays import TINY, Floats, Ints, log_odds, pair_keys, places_in_runs, spread
from ...networks.network import Features, take, under
from ..pairs.analogies import RuleAverages, mean_by
from ..pairs.candidates import Candidates

_LOW_BITS = 0xFFFFFFFF
_THRESHOLDS = np.linspace(0.9, 0.4, 8)  # one for each turn, so that sure clusters form first
_MOST_MERGES = 3  # into one cluster in a turn, since those that join it have not been compared
_N_COMMON = 3000
_LIKELY = 2 / 3  # the probability of a pair that counts in the features of the whole list
_QUANTILES = 0.3, 0.6, 0.9
_PICKS = "likeliest", "commonest", "shortest"


class Links(NamedTuple):
    """Each two clusters that have a candidate pair between them. A word names each cluster.

    `sums` has a row for each of: pairs, probabilities, log-odds, weights, weighted probabilities.
    `picks` has one for each of three pairs that stand for the link: its likeliest, its commonest
    and its shortest. A pick holds its merit in its high bits and its number in the low ones, so
    that the best of several is their maximum.
    """

    one: Ints
    other: Ints
    sums: Floats
    picks: Ints

    @classmethod
    def of_words(cls, candidates: Candidates, probabilities: Floats, weights: Floats) -> "Links":
        """Those of clusters that each hold one word. `weights` are by word."""
        (first, second), lexicon = candidates.pairs, candidates.lexicon
        weight = weights[first] * weights[second]
        sums = np.ones_like(weight), probabilities, log_odds(probabilities), weight
        levels, lengths = lexicon.levels.astype(np.int64), lexicon.words.lengths()
        commonness = levels[first] + levels[second]
        shortness = (256 - lengths[first] - lengths[second]) * 512 + commonness
        picks = np.array([probabilities * 2**24, commonness, shortness], np.int64)
        picks <<= 32
        picks |= np.arange(len(first))
        return cls(first, second, np.array([*sums, weight * probabilities], np.float32), picks)

    def between(self, clusters: Ints) -> "Links":
        """Those that still lie between two clusters, added up."""
        one, other = clusters[self.one], clusters[self.other]
        apart = np.flatnonzero(one != other)
        keys = pair_keys(one, other)[apart]
        order = np.argsort(keys)
        keys, order = keys[order], apart[order]
        starts = np.flatnonzero(np.diff(keys, prepend=-1, append=-1))
        firsts = order.take(starts[:-1])
        sums, picks = self.sums.take(firsts, axis=1), self.picks.take(firsts, axis=1)
        # Few links merge in one turn, and `reduceat` is slow over runs of one.
        merged = np.flatnonzero(np.diff(starts) > 1)
        items, runs = spread(starts, merged)
        # Sums in double precision do not depend on the order that the sort left.
        parts = self.sums.take(order[items], axis=1).astype(float)
        sums[:, merged] = np.add.reduceat(parts, runs[:-1], axis=1)
        picks[:, merged] = np.maximum.reduceat(self.picks.take(order[items], axis=1), runs[:-1], 1)
        keys = keys.take(starts[:-1])
        return Links(keys >> 32, keys & _LOW_BITS, sums, picks)

    def take(self, chosen: Ints) -> "Links":
        sums, picks = self.sums.take(chosen, axis=1), self.picks.take(chosen, axis=1)
        return Links(self.one.take(chosen), self.other.take(chosen), sums, picks)

    def picked(self, pick: str) -> Ints:
        """For each link, the number of its `likeliest` pair, its `commonest` or its `shortest`."""
        return self.picks[_PICKS.index(pick)] & _LOW_BITS


class Merges(NamedTuple):
    """Pairs of clusters that might be one paradigm. `smaller` has fewer words than `larger`."""

    smaller: Ints
    larger: Ints
    mean: Floats  # probability of the pairs between them
    coverage: Floats  # the share of those pairs that were proposed
    likeliest: Ints  # of those pairs, by its number
    features: Features


class Clustering:
    """`clusters[w]` names the cluster of word w by its commonest word. All start alone.

    `confidence[w]` is the probability of the most doubtful merge that brought the word there.
    """

    def __init__(
        self, candidates: Candidates, probabilities: Floats, lemmas: Ints | None = None
    ) -> None:
        """`probabilities` say of each candidate how surely its words are forms of one another.

        `lemmas` has each word's lemma in a dictionary, or -1. The forms of one start together, and
        two such clusters never merge.
        """
        self.candidates, self.probabilities = candidates, probabilities
        self._lexicon = lexicon = candidates.lexicon
        self.averages = RuleAverages(candidates, probabilities)
        self.clusters = np.arange(len(lexicon.words), dtype=np.int32)
        self.confidence = np.ones(len(self.clusters), np.float32)
        self._weights = np.exp(lexicon.log_counts / 4)  # a common word counts for a little more
        self.links = Links.of_words(candidates, probabilities, self._weights)
        self._lengths = lexicon.words.lengths()
        self._by_length = np.lexsort((-lexicon.log_counts, self._lengths))
        self._places, self._place_shares = _places_of_change(candidates, probabilities)
        self._usual_best = self._best_of_common_words()
        self._of_list = self._list_features()
        self._rules = np.unique(candidates.rules.whole, return_inverse=True)[1].astype(np.int32)
        self._has_lemma = np.zeros(len(self.clusters), bool)  # by the word that names a cluster
        if lemmas is not None:
            self._has_lemma = lemmas >= 0
            self._regroup(np.where(self._has_lemma, lemmas + len(lemmas), self.clusters))

    def run(self, judge: Callable[[Merges], Floats]) -> Ints:
        """The clusters. `judge` gives each merge its probability."""
        for threshold in _THRESHOLDS.tolist():
            best = self.probabilities.take(self.links.picked("likeliest"))
            merges = self.describe(self.links.take(np.flatnonzero(best > threshold / 5)))
            self._merge(merges, judge(merges), threshold)
        return self.clusters

    def probability_of(self, words: Ints, relatives: Ints) -> Floats:
        """How surely each word is a form of its relative, once the two are in one cluster."""
        by_cluster = np.minimum(self.confidence[words], self.confidence[relatives])
        numbers = self.candidates.pairs.find(words, relatives)
        return np.where(numbers < 0, by_cluster, (by_cluster + self.probabilities[numbers]) / 2)

    def closest(self, words: Ints, most: int) -> tuple[Ints, Ints]:
        """Each of the words with the likeliest few of the shorter ones in its cluster."""
        (shorter, longer), clusters = self.candidates.pairs, self.clusters
        is_asked = np.zeros(len(clusters), bool)
        is_asked[words] = True
        pairs = np.flatnonzero(is_asked[longer] & (clusters[longer] == clusters[shorter]))
        pairs = pairs[np.lexsort((-self.probabilities[pairs], longer[pairs]))]
        pairs = pairs[places_in_runs(longer[pairs]) < most]
        return longer[pairs], shorter[pairs]

    def describe(self, links: Links) -> Merges:
        size, lexicon, one, other = len(self.clusters), self._lexicon, links.one, links.other
        n_words = np.bincount(self.clusters, minlength=size)
        rank = (n_words * 256 + lexicon.levels) * size + np.arange(size)
        smaller, larger = np.where(rank[one] < rank[other], (one, other), (other, one))
        n_pairs, total, total_log_odds, weight, weighted = links.sums
        mass, mean = np.bincount(self.clusters, self._weights, size), weighted / weight
        # A pair that was never proposed counts against.
        strength = mean * np.sqrt(weight / (mass[smaller] * mass[larger]))
        coverage = n_pairs / (n_words[smaller] * n_words[larger])
        features = {
            "weighted mean probability": mean,
            "mean probability": total / n_pairs,
            "mean log-odds": total_log_odds / n_pairs / 2,
            "strength": strength,
            "log pairs": np.log(n_pairs),
            "share of pairs proposed": coverage,
            "probability for each word": np.minimum(total / n_words[smaller], 4),
            **under("list", self._of_list),
        }
        for pick in _PICKS:
            features |= under(f"{pick} pair", self._of_pairs(links.picked(pick), smaller, larger))
        by_cluster = self.cluster_features()
        features |= under("like merges", self._of_rules(links, mean, by_cluster))
        by_mean, by_strength = (_Rivalry(smaller, larger, one, size) for one in (mean, strength))
        # Each cluster's best mean with one that is not far rarer, as a slip of typing would be.
        by_equals, counts = np.zeros(size, np.float32), lexicon.log_counts
        sides = [
            (side, mean * np.clip((counts[facing] - counts[side]) / 2 + 2, 0, 1))
            for side, facing in ((smaller, larger), (larger, smaller))
        ]
        for side, value in sides:
            np.maximum.at(by_equals, side, value)
        for title, (side, value) in zip(("smaller", "larger"), sides, strict=True):
            features |= under(title, take(by_cluster, side))
            features |= under(f"{title}: rivals by mean", by_mean.of(side))
            features |= under(f"{title}: rivals by strength", by_strength.of(side))
            features[f"{title}: short of its best with an equal"] = by_equals[side] - value
        return Merges(smaller, larger, mean, coverage, links.picked("likeliest"), features)

    def cluster_features(self) -> Features:
        """Each has a value for each word that names a cluster."""
        size, lexicon, clusters = len(self.clusters), self._lexicon, self.clusters
        n_words = np.maximum(np.bincount(clusters, minlength=size), 1)
        shortest, counts = np.zeros(size, np.int32), np.exp(lexicon.log_counts)
        shortest[clusters[self._by_length[::-1]]] = self._by_length[::-1]
        tokens = np.maximum(np.bincount(clusters, counts, size), 1)
        lengths, log_counts = self._lengths, lexicon.log_counts
        features = {
            "log words": np.log(n_words),
            "log count": np.minimum(log_counts, 9) / 3,
            "log share of tokens": np.maximum(np.log(tokens / lexicon.total()), -14) / 3,
            "share of its commonest word": counts / tokens,  # nearly 1 for a function word
            "shortest length": np.minimum(lengths[shortest], 8) / 3,
            "commonest word is longer": np.minimum(lengths - lengths[shortest], 6) / 3,
            "shortest word is rarer": (log_counts - log_counts[shortest]) / 3,
            "confidence": np.bincount(clusters, self.confidence, size) / n_words,
        }
        return {name: values.astype(np.float32) for name, values in features.items()}

    def _of_pairs(self, numbers: Ints, smaller: Ints, larger: Ints) -> Features:
        """What is known of one pair of each merge, and how common its words are there."""
        first, second = self.candidates.pairs.take(numbers)
        probability, counts = self.probabilities.take(numbers), self._lexicon.log_counts
        is_first_smaller = self.clusters.take(first) == smaller
        of_smaller, of_larger = np.where(is_first_smaller, (first, second), (second, first))
        return {
            "probability": probability,
            "log-odds": log_odds(probability) / 2,
            **self.averages.describe(numbers),
            "log-odds beside the list's best": (log_odds(probability) - self._usual_best[-1]) / 2,
            "share of forms that differ there": self._place_shares[self._places.take(numbers)],
            "first word is in the smaller": is_first_smaller,
            "rarity in the smaller": (counts.take(smaller) - counts.take(of_smaller)) / 3,
            "rarity in the larger": (counts.take(larger) - counts.take(of_larger)) / 3,
        }

    def _of_rules(self, links: Links, mean: Floats, by_cluster: Features) -> Features:
        """What the other merges are like whose shortest words differ by the same rule.

        If `-ness` mostly leads to a cluster with forms and a count of its own, it derives.
        """
        candidates, numbers, clusters = self.candidates, links.picked("shortest"), self.clusters
        rules, n_rules = self._rules.take(numbers), self._rules.max(initial=0) + 1
        first, second = (clusters[words] for words in candidates.pairs.take(numbers))

        def usual(values: Floats) -> Floats:
            return mean_by(rules, values, n_rules)[rules]

        shares, sizes = by_cluster["log share of tokens"], by_cluster["log words"]
        gap = 3 * (shares[first] - shares[second])
        usual_gap = usual(gap)
        are_merged = clusters[candidates.pairs.first] == clusters[candidates.pairs.second]
        return {
            "share made so far": mean_by(self._rules, are_merged, n_rules)[rules],
            "log number": np.log(np.bincount(rules)[rules]) / 3,
            "gap in tokens": usual_gap / 2,
            "surprise of this gap": np.clip(gap - usual_gap, -6, 6) / 2,
            "mean probability": usual(mean),
            "log words of the first": usual(sizes[first]),
            "log words of the second": usual(sizes[second]),
            "spread of the gap": usual(abs(gap - usual_gap)),
            "log pairs": usual(np.log(links.sums[0])),
        }

    def _list_features(self) -> Features:
        """How many forms a common word has in this list, and how many of those are longer than it.

        With few forms, as in English, a word with a plural of its own is seldom a form itself.
        """
        common, is_likely = self._lexicon.by_count[:_N_COMMON], self.probabilities > _LIKELY
        longer, shorter = (
            np.bincount(words, is_likely, len(self.clusters))[common]
            for words in self.candidates.pairs
        )
        is_form = shorter > 0
        return {
            "log forms of a word": np.log1p(longer + shorter).mean(),
            "log longer forms of a form": np.log1p(longer[is_form]).sum() / (1 + is_form.sum()),
            "log size": np.log(self._lexicon.n_counted) / 3,
            **{
                f"best log-odds at {q}": one / 2
                for q, one in zip(_QUANTILES, self._usual_best, strict=True)
            },
        }

    def _best_of_common_words(self) -> Floats:
        """Quantiles of the log-odds of each common word's likeliest pair.

        Every language has some forms. If even these are low, the judge of pairs is too shy here.
        """
        best = np.zeros(len(self.clusters), np.float32)
        for words in self.candidates.pairs:
            np.maximum.at(best, words, self.probabilities)
        return np.quantile(log_odds(best[self._lexicon.by_count[:_N_COMMON]]), _QUANTILES)

    def _merge(self, merges: Merges, probabilities: Floats, threshold: float) -> None:
        """From the likeliest merge down, the smaller cluster joins the larger, unless one of them
        has moved in this turn or the smaller has grown.
        """
        order = np.flatnonzero(probabilities > threshold)
        order = order[np.argsort(-probabilities[order], kind="stable")]
        size = len(self.clusters)
        n_gained, has_moved, taken = bytearray(size), bytearray(size), []
        has_lemma = bytearray(self._has_lemma)
        columns = order, merges.smaller[order], merges.larger[order]
        for merge, smaller, larger in zip(*(column.tolist() for column in columns), strict=True):
            is_changed = has_moved[smaller] or n_gained[smaller] or has_moved[larger]
            are_two_lemmas = has_lemma[smaller] and has_lemma[larger]
            if not (is_changed or are_two_lemmas) and n_gained[larger] < _MOST_MERGES:
                has_lemma[larger] |= has_lemma[smaller]
                has_moved[smaller] = True
                n_gained[larger] += 1
                taken.append(merge)
        target, confidence = np.arange(size), np.ones(size, np.float32)
        target[merges.smaller[taken]] = merges.larger[taken]
        confidence[merges.smaller[taken]] = probabilities[taken]
        self.confidence = np.minimum(self.confidence, confidence[self.clusters])
        self._regroup(target[self.clusters])

    def _regroup(self, groups: Ints) -> None:
        """The words with one number become one cluster."""
        rarest_first, commonest = self._lexicon.by_count[::-1], np.zeros(groups.max() + 1, np.int32)
        commonest[groups[rarest_first]] = rarest_first
        self.clusters = commonest[groups]
        self._has_lemma[self.clusters[self._has_lemma]] = True
        links = self.links.between(self.clusters)
        is_open = ~(self._has_lemma[links.one] & self._has_lemma[links.other])
        self.links = links if is_open.all() else links.take(np.flatnonzero(is_open))


def _places_of_change(candidates: Candidates, probabilities: Floats) -> tuple[Ints, Floats]:
    """For each pair a number for where its words differ, and by that number how usual that is.

    A language that mostly inflects the starts of its words then looks like one that inflects their
    ends, of which the judge has seen many more.
    """
    rules = candidates.rules
    changes = rules.start > 0, rules.inner > 0, rules.end > 0
    places = sum(differs.astype(np.uint8) << bit for bit, differs in enumerate(changes))
    masses = np.array([probabilities[differs] @ probabilities[differs] for differs in changes])
    shares = masses / (masses.max() + TINY)
    by_place = [
        min((one for bit, one in enumerate(shares) if n >> bit & 1), default=1) for n in range(8)
    ]
    return np.asarray(places), np.array(by_place, np.float32)


class _Rivalry:
    """Sets a value of each merge beside those of all the other merges of its clusters."""

    def __init__(self, ones: Ints, others: Ints, values: Floats, n_clusters: int) -> None:
        self._values, self._best = values.astype(np.float32), np.zeros(n_clusters, np.float32)
        for side in ones, others:
            np.maximum.at(self._best, side, self._values)
        self._total = sum(np.bincount(side, values, n_clusters) for side in (ones, others))

    def of(self, side: Ints) -> Features:
        """How far each falls short of this side's best, and what the others add up to."""
        others = np.maximum(np.take(self._total, side) - self._values, 0)
        return {"short of the best": self._best[side] - self._values, "log sum": np.log1p(others)}
