"""Keep apart two groups that the judge would join for want of a better home for one of them."""

import numpy as np

from ...lexicon.arrays import Bools, Floats, Ints
from ..pairs.features import Describer
from ..pairs.habits import Facing
from ..pairs.proposing import Pairs
from ..tuning import Tuning


class Guards:
    """Each guard takes a pair of words for each of some meetings, and tells which to refuse."""

    def __init__(self, describer: Describer, tuning: Tuning) -> None:
        log_counts, lengths = describer.lexicon.log_counts, describer.lexicon.words.lengths()
        self._tuning, self._tops, self._counts = tuning, describer.kinship.top, np.exp(log_counts)
        self._is_common = log_counts > describer.count_limit(describer.tuned.common_share)
        self._is_attested = log_counts > describer.count_limit(tuning.attested_share)
        self._is_tiny = lengths <= tuning.chance_letters
        is_rife = log_counts > describer.count_limit(tuning.rife_share)
        self._is_rife = is_rife & (lengths <= describer.tuned.short_word)
        self._may_be_function_word = np.zeros(len(lengths), bool)
        for length, share in tuning.function_shares:
            is_frequent = log_counts > describer.count_limit(share)
            self._may_be_function_word |= is_frequent & (lengths <= length)

    def are_strangers(self, shortest: Facing) -> Bools:
        """Whether the shortest forms are common and plainly unlike, as `not` and `note` are."""
        are_common = self._is_common[shortest.pairs.first] & self._is_common[shortest.pairs.second]
        return are_common & (shortest.odds < self._tuning.stranger_odds)

    def differ_oddly(self, commonest: Facing, shortest: Facing) -> Bools:
        """Whether two words differ by a rule that seldom makes forms, as `chef` and `chief` do.

        Either pair may clear them. A rare word is spared, since it may be a slip for the other.
        """
        are_odd = self._is_attested[commonest.pairs.first]
        are_odd &= self._is_attested[commonest.pairs.second]
        for some in commonest.habits, shortest.habits:
            are_odd &= ~some.are_in_one_tree & (some.worst_rule() < self._tuning.odd_rule)
        return are_odd

    def meet_by_chance(self, commonest: Pairs, best: Floats) -> Bools:
        """Whether a tiny word has no sure pair in a group of another tree, as `us` by `use`."""
        has_tiny_word = self._is_tiny[commonest.first] | self._is_tiny[commonest.second]
        return has_tiny_word & (best < self._tuning.least_tiny_best) & self._are_apart(commonest)

    def would_swallow(self, commonest: Pairs, groups: Ints) -> Bools:
        """Whether a function word would take a paradigm, as Polish `do` would take `dom`, `domu`.

        A short word that truly inflects has a fair share of its tokens in other forms, or its forms
        hang under it already, as `ways` does under `way`. That is no excuse for the very commonest,
        such as French `dans`, which has `danse` under it.
        """
        (one, other), counts = commonest, self._counts
        tokens = np.bincount(groups, counts)
        word = np.where(counts[one] > counts[other], one, other)
        is_lone = counts[word] > self._tuning.lone_share * (tokens[one] + tokens[other])
        is_suspect = self._may_be_function_word[word] & self._are_apart(commonest)
        return is_lone & (is_suspect | self._is_rife[word])

    def _are_apart(self, pairs: Pairs) -> Bools:
        """Whether the likeliest edges have put two words in different trees."""
        return self._tops[pairs.first] != self._tops[pairs.second]
