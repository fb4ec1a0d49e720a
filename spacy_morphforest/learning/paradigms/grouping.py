"""Group the words into paradigms, by asking the judge about two whole groups at a time.

One likely pair may be an accident, and a chain of them makes a crowd. So the judge sees all the
pairs between two groups, how many were never proposed, and how their commonest words compare.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...lexicon.arrays import Bools, Floats, Ints, spread
from ...lexicon.network import Network
from ...lexicon.words import Lexicon
from ..pairs.features import Describer
from ..pairs.habits import Facing, Habits
from ..pairs.proposing import Pairs
from ..pairs.trust import Trust
from ..tuning import Tuning
from .bonuses import Bonuses
from .guards import Guards

_N_COMMON = 3000


class Meetings(NamedTuple):
    """Each two groups that have a likely pair between them. `guest` has fewer words than `host`."""

    guest: Ints
    host: Ints
    mean: Floats  # of the odds of their pairs
    features: Floats  # features x meetings
    may_join: Bools
    bonus: Floats  # on the judge's odds, where the shortest forms differ as forms mostly do


class _Bonds(NamedTuple):
    """Sums over the pairs between each two groups, which are named by a word of each."""

    one: Ints
    other: Ints
    sums: Floats  # rows: pairs, odds, log-odds, weights, weighted odds
    best: Floats  # the highest odds

    @classmethod
    def of(cls, pairs: Pairs, odds: Floats, weights: Floats) -> "_Bonds":
        weight = weights[pairs.first] * weights[pairs.second]
        sums = [np.ones_like(odds), odds, _log_odds(odds), weight, weight * odds]
        return cls(*pairs, np.array(sums, np.float32), odds)

    def between(self, groups: Ints) -> "_Bonds":
        """Those that still lie between two groups, added up."""
        one, other = groups[self.one], groups[self.other]
        apart = np.flatnonzero(one != other)
        keys = (np.minimum(one, other).astype(np.int64) << 32 | np.maximum(one, other))[apart]
        order = np.argsort(keys)
        keys, order = keys[order], apart[order]
        starts = np.flatnonzero(np.diff(keys, prepend=-1, append=-1))
        firsts = order.take(starts[:-1])
        sums, best = self.sums.take(firsts, axis=1), self.best.take(firsts)
        # Few bonds merge in one turn, and `reduceat` is slow over runs of one.
        merged = np.flatnonzero(np.diff(starts) > 1)
        items, runs = spread(starts, merged)
        sums[:, merged] = np.add.reduceat(self.sums.take(order[items], axis=1), runs[:-1], axis=1)
        best[merged] = np.maximum.reduceat(self.best.take(order[items]), runs[:-1])
        keys = keys.take(starts[:-1])
        return _Bonds(keys >> 32, keys & 0xFFFFFFFF, sums, best)


class Grouping:
    """`groups[w]` names the group of word w by its commonest word. All start alone."""

    def __init__(self, describer: Describer, judge: Network, tuning: Tuning) -> None:
        self._describer, self._judge, self._tuning = describer, judge, tuning
        self._lexicon = lexicon = describer.lexicon
        self._trust = Trust(describer, tuning)
        pairs, odds = describer.pairs, self._ask(describer.pairs)
        self._habits, self._guards = Habits(describer, odds), Guards(describer, tuning)
        self._bonuses = Bonuses(describer, self._habits, tuning)
        odds = self._bonuses.raised(pairs, odds)
        self.groups = np.arange(len(lexicon.words), dtype=np.int32)
        self._weights = np.exp(tuning.pair_count_power * lexicon.log_counts)
        self._bonds = _Bonds.of(pairs, odds, self._weights)
        self._lengths = lexicon.words.lengths()
        self._by_length = np.lexsort((-lexicon.log_counts, self._lengths))
        # The pairs that have been judged, in order of their keys. The last key is of no pair.
        self._keys, self._odds = np.array([np.iinfo(np.int64).max]), np.zeros(1, np.float32)
        self._remember(pairs, odds)
        self._richness = _richness(lexicon, pairs, odds)
        self.sureness = np.ones(len(self.groups), np.float32)  # of each word's place in its group

    def run(self, odds_of_meetings: Callable[[Meetings], Floats]) -> Ints:
        """The bar falls from turn to turn, so that sure groups form first."""
        for bar in self._tuning.group_bars:
            meetings = self._meetings(bar)
            odds = np.minimum(odds_of_meetings(meetings) + meetings.bonus, 1)
            self._join(meetings, odds * meetings.may_join, bar)
        return self.groups

    def odds(self, ones: Ints, others: Ints) -> Floats:
        """The judge's odds for any pairs of words. It is asked about each only once."""
        pairs = self._describer.pair(ones, others)
        keys, known, odds = _keys(pairs), self._keys, self._odds
        places = np.searchsorted(known, keys)
        new = np.flatnonzero(known[places] != keys)
        found = odds[places]
        if len(new):
            unjudged = Pairs(pairs.first[new], pairs.second[new])
            found[new] = self._bonuses.raised(unjudged, self._ask(unjudged))
            self._remember(unjudged, found[new])
        return found

    def sureness_of(self, words: Ints, relatives: Ints) -> Floats:
        """How surely each word is a form of its relative, once the two are in one group."""
        by_group = np.minimum(self.sureness[words], self.sureness[relatives])
        return (self.odds(words, relatives) + by_group) / 2

    def closest(self, words: Ints, most: int) -> tuple[Ints, Ints]:
        """Pairs of one of the words and a shorter one of its group: the likeliest few for each."""
        keys, odds = self._keys[:-1], self._odds[:-1]
        relatives, longer = keys >> 32, keys & 0xFFFFFFFF
        is_asked = np.zeros(len(self.groups), bool)
        is_asked[words] = True
        pairs = np.flatnonzero(is_asked[longer] & (self.groups[longer] == self.groups[relatives]))
        pairs = pairs[np.lexsort((-odds[pairs], longer[pairs]))]
        pairs = pairs[np.arange(len(pairs)) - np.searchsorted(longer[pairs], longer[pairs]) < most]
        return longer[pairs], relatives[pairs]

    def _ask(self, pairs: Pairs) -> Floats:
        chunks = self._describer.chunks(pairs)
        odds = (self._judge.odds(chunk.features) * self._trust.of(chunk) for chunk in chunks)
        return np.concatenate([np.zeros(0, np.float32), *odds])

    def _remember(self, pairs: Pairs, odds: Floats) -> None:
        keys, odds = np.append(self._keys, _keys(pairs)), np.append(self._odds, odds)
        order = np.argsort(keys, kind="stable")
        self._keys, self._odds = keys[order], odds[order]

    def _meetings(self, bar: float) -> Meetings:
        bonds, size, lexicon = self._bonds, len(self.groups), self._lexicon
        n_words = np.bincount(self.groups, minlength=size)
        met = np.flatnonzero(bonds.best > self._tuning.least_bond * bar)
        one, other, best = bonds.one[met], bonds.other[met], bonds.best[met]
        rank = (n_words * 256 + lexicon.levels) * size + np.arange(size)
        guest, host = np.where(rank[one] < rank[other], (one, other), (other, one))
        n_pairs, odds, log_odds, weight, weighted_odds = bonds.sums.take(met, axis=1)
        mass, mean = np.bincount(self.groups, self._weights, size), weighted_odds / weight
        # A pair that was never proposed counts against.
        strength = mean * np.sqrt(weight / (mass[guest] * mass[host]))
        coverage = n_pairs / (n_words[guest] * n_words[host])
        shortest = np.zeros(size, np.int32)
        shortest[self.groups[self._by_length[::-1]]] = self._by_length[::-1]
        by_commonest = self._facing(guest, host)
        by_shortest = self._facing(shortest[guest], shortest[host])
        features = [
            *(mean, odds / n_pairs, log_odds / n_pairs, best, strength),
            *(np.log(n_pairs), coverage, np.minimum(odds / n_words[guest], 4)),
            *(np.full(len(guest), value) for value in (bar, *self._richness)),
            *_features_of(by_commonest),
            *_features_of(by_shortest),
        ]
        cohesion = np.bincount(self.groups, self.sureness, size) / np.maximum(n_words, 1)
        by_mean, by_strength = (_Rivalry(guest, host, one, size) for one in (mean, strength))
        # Each group's best mean with one that is not far rarer.
        by_equals = np.zeros(size, np.float32)
        for side, facing in (guest, host), (host, guest):
            np.maximum.at(by_equals, side, mean * _standing(lexicon, side, facing))
        for side, facing in (guest, host), (host, guest):
            features += [
                np.log(n_words[side]),
                np.minimum(lexicon.log_counts[side], 9) / 3,
                np.minimum(self._lengths[shortest[side]], 8) / 3,
                cohesion[side],
                *by_mean.of(side),
                *by_strength.of(side),
                by_equals[side] - mean * _standing(lexicon, side, facing),
                (lexicon.log_counts[side] - lexicon.log_counts[shortest[side]]) / 3,
            ]
        discounted = mean * np.minimum(3 * coverage, 1) ** 0.3
        changes_stem = self._bonuses.changes_stem(by_commonest)
        bonus = self._bonuses.of(by_shortest, changes_stem)
        # Some pair must be fairly likely, unlike `knew` and `knee`.
        may_join = (best > self._tuning.least_best) | changes_stem
        may_join &= ~self._are_refused(best, by_commonest, by_shortest)
        return Meetings(guest, host, discounted, np.array(features, np.float32), may_join, bonus)

    def _are_refused(self, best: Floats, commonest: Facing, shortest: Facing) -> Bools:
        """Whether any guard objects to each meeting."""
        return (
            self._guards.are_strangers(shortest)
            | self._guards.differ_oddly(commonest, shortest)
            | self._guards.meet_by_chance(commonest.pairs, best)
            | self._guards.would_swallow(commonest.pairs, self.groups)
        )

    def _facing(self, ones: Ints, others: Ints) -> Facing:
        pairs = self._describer.pair(ones, others)
        return Facing(pairs, self.odds(ones, others), self._habits.describe(pairs))

    def _join(self, meetings: Meetings, odds: Floats, bar: float) -> None:
        """From the likeliest meeting down, a guest joins its host, unless it has guests itself or
        the host has moved. A host takes only a few in one turn, since they have not met each other.
        """
        order = np.flatnonzero(odds > bar)
        order = order[np.argsort(-odds[order], kind="stable")]
        size, most = len(self.groups), self._tuning.most_guests
        n_guests, has_moved, taken = bytearray(size), bytearray(size), []
        rows = zip(
            order.tolist(),
            meetings.guest[order].tolist(),
            meetings.host[order].tolist(),
            strict=True,
        )
        for meeting, guest, host in rows:
            if (
                not (has_moved[guest] or n_guests[guest] or has_moved[host])
                and n_guests[host] < most
            ):
                has_moved[guest], n_guests[host] = True, n_guests[host] + 1
                taken.append(meeting)
        target, sureness = np.arange(size), np.ones(size, np.float32)
        target[meetings.guest[taken]], sureness[meetings.guest[taken]] = (
            meetings.host[taken],
            odds[taken],
        )
        self.sureness = np.minimum(self.sureness, sureness[self.groups])
        joined, rarest_first = target[self.groups], self._lexicon.by_count[::-1]
        commonest = np.zeros(size, np.int32)
        commonest[joined[rarest_first]] = rarest_first
        self.groups = commonest[joined]
        self._bonds = self._bonds.between(self.groups)


class _Rivalry:
    """Sets a value of each meeting beside those of all the other meetings of its groups."""

    def __init__(self, guest: Ints, host: Ints, values: Floats, n_groups: int) -> None:
        self._values, self._best = values.astype(np.float32), np.zeros(n_groups, np.float32)
        for side in guest, host:
            np.maximum.at(self._best, side, self._values)
        self._total = np.bincount(guest, values, n_groups) + np.bincount(host, values, n_groups)

    def of(self, side: Ints) -> list[Floats]:
        """How far each falls short of this side's best, and what the others add up to."""
        return [self._best[side] - self._values, np.log1p(self._total[side] - self._values)]


def _features_of(facing: Facing) -> list[Floats]:
    return [facing.odds, _log_odds(facing.odds), *facing.habits]


def _standing(lexicon: Lexicon, words: Ints, others: Ints) -> Floats:
    """1 where the other word is not far rarer, down to 0 for a slip such as `wolve`."""
    return np.clip((lexicon.log_counts[others] - lexicon.log_counts[words]) / 2 + 2, 0, 1)


def _richness(lexicon: Lexicon, pairs: Pairs, odds: Floats) -> list[float]:
    """How many forms a common word has in this list, and how many of those are longer than it.

    With few forms, as in English, a word with a plural of its own is seldom a form itself.
    """
    is_common = np.zeros(len(lexicon.words), bool)
    is_common[lexicon.by_count[:_N_COMMON]] = True
    longer, shorter = (np.bincount(words, odds > 0.7, len(is_common))[is_common] for words in pairs)
    return [
        np.log1p(longer + shorter).mean(),
        np.log1p(longer[shorter > 0]).sum() / (1 + (shorter > 0).sum()),
    ]


def _keys(pairs: Pairs) -> Ints:
    return pairs.first.astype(np.int64) << 32 | pairs.second


def _log_odds(odds: Floats) -> Floats:
    clipped = np.clip(odds, 0.003, 0.997)
    return np.log(clipped / (1 - clipped)) / 2
