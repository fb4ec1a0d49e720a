"""How far to trust the judge with a pair of a kind that its gold seldom held."""

import numpy as np

from ...lexicon.arrays import Bools, Floats
from ..tuning import Tuning
from .features import Described, Describer
from .proposing import Pairs

_FIRST_TWO_CUTS = 0b110  # after a word's first letter, and after its second


class Trust:
    def __init__(self, describer: Describer, tuning: Tuning) -> None:
        self._kinship, self._tuning = describer.kinship, tuning
        lexicon, self._long_word = describer.lexicon, describer.tuned.long_word
        self._lengths = lexicon.words.lengths()
        self._by_word = self._of_words(describer)
        letters, starts = lexicon.words.arrays()
        self._first_letters = letters[starts[:-1]]
        self._second_letters = letters.take(starts[:-1] + 1, mode="clip")
        self._has_root_consonant: Bools = (
            (self._lengths > tuning.chance_letters)
            & (lexicon.vowelness(self._second_letters) <= 0)
            & (self._kinship.cuts[: len(self._lengths)] & _FIRST_TWO_CUTS == 0)
        )

    def of(self, described: Described) -> Floats:
        """The factor on the judge's odds for each pair."""
        pairs, tops, tuning = described.pairs, self._kinship.top, self._tuning
        trust, are_apart = self._by_word[pairs.second], tops[pairs.first] != tops[pairs.second]
        trust[are_apart & self._alike_by_chance(described)] *= tuning.chance_trust
        trust[are_apart & self._differ_in_root(pairs)] *= tuning.other_root_trust
        return trust

    def _of_words(self, describer: Describer) -> Floats:
        """The gold has no function words, and no list without affixes, such as the Vietnamese."""
        tuning, kinship, n_words = self._tuning, self._kinship, len(self._lengths)
        limit = describer.count_limit(describer.tuned.function_share)
        is_common = describer.lexicon.log_counts > limit
        is_whole = (self._lengths < self._long_word) & (kinship.cuts[:n_words] == 0)
        trust = np.interp(np.mean(kinship.affix[:n_words] > 0), tuning.affixed_shares, (0, 1))
        return (trust * np.where(is_common & is_whole, tuning.function_trust, 1)).astype(np.float32)

    def _alike_by_chance(self, described: Described) -> Bools:
        """Whether two words share two letters at most, as `dire` and `divano` do.

        A whole word that only adds to the two letters is spared, as Turkish `suyu` is beside `su`.
        Two long words get poor odds as it is.
        """
        (shorter, longer), shared = described.pairs, described.shared_letters
        is_short = self._lengths[shorter] < self._long_word
        only_adds = (self._lengths[shorter] == shared) & (self._kinship.depth[longer] == 0)
        return is_short & (shared <= self._tuning.chance_letters) & ~only_adds

    def _differ_in_root(self, pairs: Pairs) -> Bools:
        """Whether two words of one length part at their second letter, a consonant of their roots.

        Hindi `बनाया` (made) and `बताया` (told) do. The judge likes that change, because the same
        two letters tell the endings of `करना` and `करता` apart.
        """
        one, other = pairs
        return (
            (self._lengths[one] == self._lengths[other])
            & (self._first_letters[one] == self._first_letters[other])
            & (self._second_letters[one] != self._second_letters[other])
            & self._has_root_consonant[one]
            & self._has_root_consonant[other]
        )
