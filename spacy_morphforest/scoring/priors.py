"""What is likely in any language, before its words are seen, as tables of factors."""

import numpy as np

from ..lexicon._graph import ChangeKind
from ..lexicon.arrays import Bools, Floats, Ints
from ..lexicon.inventory import Inventory
from ..lexicon.words import LOG_COUNTS, Lexicon
from .calibration import Calibration


def known_weights(lexicon: Lexicon, tuned: Calibration) -> Floats:
    """By level: the probability that a word of that count is drawn as a parent."""
    weights = np.exp(LOG_COUNTS * np.float32(tuned.count_power))
    weights[0] = 0
    return weights * (tuned.known_parent / lexicon.total(tuned.count_power))


def affix_factors(lexicon: Lexicon, inventory: Inventory, tuned: Calibration) -> Floats:
    """By affix: a row for a parent that is no word, and a row for one that is."""
    consonant = (1 - lexicon.vowelness(inventory.first_letters)) / 2
    one_letter = np.array([[tuned.one_letter_on_base], [tuned.one_letter_on_word]], np.float32)
    factors = np.where(inventory.lengths == 1, one_letter, 1)
    factors *= tuned.one_consonant ** (inventory.is_letter * consonant)
    factors[:, 0] = tuned.compound
    return factors


def change_factors(
    lexicon: Lexicon, inventory: Inventory, tuned: Calibration
) -> tuple[Floats, Ints]:
    """A factor by stem change and by the first letter of the suffix, and that letter by affix."""
    kinds = inventory.change_kinds
    factors = np.where(kinds == ChangeKind.REPETITION, tuned.repetition, 1)
    factors[is_vowel_alternation(lexicon, inventory)] = tuned.vowel_alternation
    old, new = np.maximum(-lexicon.vowelness(inventory.change_letters), 0)
    of_consonant = old * (kinds == ChangeKind.DELETION) + new * (kinds == ChangeKind.MODIFICATION)
    before_consonant = np.outer(of_consonant, np.maximum(-lexicon.vowels, 0))
    table = factors[:, None] * tuned.change_of_consonant**before_consonant
    return table.astype(np.float32), lexicon.letter_ids(inventory.first_letters).astype(np.int32)


def is_vowel_alternation(lexicon: Lexicon, inventory: Inventory) -> Bools:
    are_vowels = lexicon.vowelness(inventory.change_letters).min(axis=0) > 0
    return are_vowels & (inventory.change_kinds == ChangeKind.ALTERNATION)


def changeability(inventory: Inventory, tuned: Calibration) -> Floats:
    """The factor on a stem change, by that change and by the last affix of the parent."""
    last = np.where(inventory.is_letter, tuned.change_in_suffix, 1)
    inside = np.where(inventory.is_suffix, tuned.alternation_in_suffix, 1)
    is_alternation = inventory.change_kinds == ChangeKind.ALTERNATION
    return np.array([last, inside], np.float32)[is_alternation.view(np.uint8)]
