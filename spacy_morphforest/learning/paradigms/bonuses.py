"""Help the judge where two words differ as the forms of their language mostly do.

By itself it is loath to join two common words that each have forms of their own, or one that is
spelled in a way that its gold seldom showed.
"""

import numpy as np

from ...lexicon.arrays import Bools, Floats, Ints
from ..pairs.features import Describer
from ..pairs.habits import Facing, Habits
from ..pairs.proposing import Pairs
from ..tuning import Tuning


class Bonuses:
    def __init__(self, describer: Describer, habits: Habits, tuning: Tuning) -> None:
        self._aligner, self._lengths = describer.aligner, describer.lexicon.words.lengths()
        self._log_counts, self._habits, self._tuning = describer.lexicon.log_counts, habits, tuning

    def raised(self, pairs: Pairs, odds: Floats) -> Floats:
        """The pairs' odds, with `running` a form of `run` about as surely as `-ing` inflects."""
        tuning, (by_affix, by_edge) = self._tuning, self._habits.of_edges(pairs)
        least = np.minimum(tuning.habit_weight * by_affix * by_edge**tuning.habit_edge_power, 1)
        return np.maximum(odds, least * (by_affix > tuning.least_habit), dtype=np.float32)

    def of(self, shortest: Facing, changes_stem: Bools) -> Floats:
        """What each meeting of two groups gains: the largest bonus that it has earned."""
        tuning = self._tuning
        is_child = self._habits.of_edges(shortest.pairs)[0] > tuning.regular_habit
        bonuses = [
            tuning.child_bonus * is_child,
            tuning.adding_bonus * self._only_adds(shortest),
            tuning.change_bonus * changes_stem,
        ]
        return np.max(bonuses, axis=0)

    def changes_stem(self, facing: Facing) -> Bools:
        """Whether the longer word adds an affix and respells a letter, as `bücher` and `kitabı` do.

        Chance seldom brings about both, so low odds are enough. But what follows a tiny core may
        just be another ending: Italian `dita` and `divano` are strangers.
        """
        numbers = self._regular(facing, self._tuning.least_changed)
        shorter, longer = facing.pairs.take(numbers)
        found = self._aligner.differences(shorter, longer)
        is_inside = (found["inner_first"] == 1) & (found["inner_second"] == 1)
        is_last = (found["end"]["first"]["length"] == 1) & (found["inner_rule"] == 0)
        is_stem = found["core_length"] > self._tuning.chance_letters
        is_stem |= (found["start"]["extension"] > 0) | (found["end"]["extension"] > 1)
        is_longer = self._lengths[longer] > self._lengths[shorter]
        changes = np.zeros(len(facing.odds), bool)
        changes[numbers] = (is_inside | is_last) & is_stem & is_longer
        return changes

    def _only_adds(self, facing: Facing) -> Bools:
        """Whether the pair is likely, and the longer word holds the other, as `evi` holds `ev`."""
        numbers = self._regular(facing, self._tuning.least_added)
        shorter, longer = facing.pairs.take(numbers)
        adds = np.zeros(len(facing.odds), bool)
        core_lengths = self._aligner.differences(shorter, longer)["core_length"]
        adds[numbers] = core_lengths == self._lengths[shorter]
        return adds

    def _regular(self, facing: Facing, least_odds: float) -> Ints:
        """The numbers of the pairs that pass these odds, and whose rules often make forms.

        A word that far outnumbers the shorter one has gone its own way, as `business` has.
        """
        (shorter, longer), tuning = facing.pairs, self._tuning
        is_regular = facing.habits.worst_rule() > tuning.regular_rule
        is_modest = self._log_counts[longer] < self._log_counts[shorter] + tuning.commonest_form
        return np.flatnonzero(is_regular & is_modest & (facing.odds > least_odds))
