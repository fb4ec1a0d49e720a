"""Keep apart two groups that the judge would join for want of a better home for one of them."""

import numpy as np

from ...lexicon.arrays import Bools, Floats, Ints
from ..pairs.features import Describer
from ..tuning import Tuning


class Guards:
    """Each guard tells which of some meetings to refuse. A group is named by its commonest word."""

    def __init__(self, describer: Describer, tuning: Tuning) -> None:
        lexicon, self._tuning = describer.lexicon, tuning
        self._tops, self._counts = describer.kinship.top, np.exp(lexicon.log_counts)
        self._is_common = lexicon.log_counts > describer.count_limit(describer.tuned.common_share)
        self._is_tiny = lexicon.words.lengths() <= tuning.chance_letters
        self._may_be_function_word = np.zeros(len(lexicon.words), bool)
        for length, share in tuning.function_shares:
            is_frequent = lexicon.log_counts > describer.count_limit(share)
            self._may_be_function_word |= is_frequent & (lexicon.words.lengths() <= length)

    def are_strangers(self, ones: Ints, others: Ints, odds: Floats) -> Bools:
        """Whether the shortest forms are common and plainly unlike, as `not` and `note` are."""
        are_common = self._is_common[ones] & self._is_common[others]
        return are_common & (odds < self._tuning.stranger_odds)

    def meet_by_chance(self, guest: Ints, host: Ints, best: Floats) -> Bools:
        """Whether a tiny word has no sure pair in a group of another tree, as `us` by `use`."""
        has_tiny_word = self._is_tiny[guest] | self._is_tiny[host]
        return has_tiny_word & (best < self._tuning.least_tiny_best) & self._are_apart(guest, host)

    def would_swallow(self, guest: Ints, host: Ints, groups: Ints) -> Bools:
        """Whether a function word would take a paradigm, as Polish `do` would take `dom`, `domu`.

        A short word that truly inflects has a fair share of its tokens in other forms, as Hindi
        `चल` has, or its forms hang under it already, as `ways` does under `way`.
        """
        counts, tokens = self._counts, np.bincount(groups, self._counts)
        commonest = np.where(counts[guest] > counts[host], guest, host)
        share = counts[commonest] / (tokens[guest] + tokens[host])
        is_function_word = self._may_be_function_word[commonest] & (share > self._tuning.lone_share)
        return is_function_word & self._are_apart(guest, host)

    def _are_apart(self, ones: Ints, others: Ints) -> Bools:
        """Whether the likeliest edges have put two words in different trees."""
        return self._tops[ones] != self._tops[others]
