"""What is likely in any language, before its words are seen."""

import numpy as np

from ..lexicon._kinds import ChangeKind
from ..lexicon.arrays import Bools, Floats
from ..lexicon.inventory import Inventory
from ..lexicon.lattice import Lattice
from ..lexicon.words import Lexicon
from .calibration import Calibration


def known_weights(log_counts: Floats, lexicon: Lexicon, tuned: Calibration) -> Floats:
    """The probability that a word of such a count is drawn as a parent."""
    total = lexicon.total(tuned.count_power)
    return np.exp(log_counts * np.float32(tuned.count_power)) * (tuned.known_parent / total)


def count_limit(lexicon: Lexicon, share: float, tuned: Calibration) -> float:
    """The log count of a share of all tokens. In a short list every word has a large share."""
    return float(np.log(max(lexicon.total() * share, tuned.least_common)))


def function_wordness(
    lattice: Lattice, lexicon: Lexicon, share: float, tuned: Calibration
) -> Floats:
    """By node: how far, in nats, a short word is above a share of all tokens.

    Such words seldom have a parent or a child, but their letters often look as if they did.
    """
    shortness = (tuned.long_word - lattice.lengths) / (tuned.long_word - tuned.short_word)
    shortness = np.clip(shortness, 0, 1).astype(np.float32)
    return np.maximum(lattice.log_count - count_limit(lexicon, share, tuned), 0) * shortness


def edge_biases(
    lattice: Lattice, lexicon: Lexicon, inventory: Inventory, tuned: Calibration
) -> tuple[Floats, Floats]:
    """The priors' factor for each edge, and a further one for its siblings' votes."""
    f32 = np.float32
    # numpy would widen these for each look-up.
    child, parent = lattice.child.astype(np.intp), lattice.parent.astype(np.intp)
    rate = np.where(lattice.known, f32(tuned.commoner_than_known), tuned.commoner_than_unseen)
    commoner = lattice.log_count[child] - lattice.log_count[parent]
    commoner = np.maximum(commoner, 0) * rate[parent]
    as_child = tuned.function_word * function_wordness(
        lattice, lexicon, tuned.function_share, tuned
    )
    missing = np.maximum(tuned.full_parent - lattice.lengths, 0).astype(f32)
    as_parent = tuned.short_parent * missing + as_child * (missing > 0)
    bias = np.exp(-(commoner + as_child[child] + as_parent[parent]))

    first_letters = lexicon.vowelness(inventory.first_letters)
    one_letter = np.array([[tuned.one_letter_on_base], [tuned.one_letter_on_word]], f32)
    by_affix = np.where(inventory.lengths == 1, one_letter, 1)
    by_affix *= tuned.one_consonant ** (inventory.is_letter * (1 - first_letters) / 2)
    by_affix[:, 0] = tuned.compound
    bias *= by_affix.take(lattice.known[parent] * inventory.n_affixes + lattice.affix)

    changed = np.flatnonzero(lattice.change)
    change, affix = lattice.change[changed], lattice.affix[changed]
    by_change, before_consonant = _change_factors(lexicon, inventory, tuned)
    is_consonant = np.maximum(-first_letters, 0)
    bias[changed] *= by_change[change] * before_consonant[change] ** is_consonant[affix]
    bias[lattice.stops] = np.where(lattice.known, 1, tuned.unseen_root)
    # A stem's own count says little when its other children vouch for it.
    return bias, np.exp(commoner)


def _change_factors(
    lexicon: Lexicon, inventory: Inventory, tuned: Calibration
) -> tuple[Floats, Floats]:
    """For each stem change: its factor, and a further one before a consonant."""
    kinds = inventory.change_kinds
    factors = np.where(kinds == ChangeKind.REPETITION, np.float32(tuned.repetition), np.float32(1))
    factors[is_vowel_alternation(lexicon, inventory)] = tuned.vowel_alternation
    old, new = np.maximum(-lexicon.vowelness(inventory.change_letters), 0)
    consonant = old * (kinds == ChangeKind.DELETION) + new * (kinds == ChangeKind.MODIFICATION)
    return factors, tuned.change_of_consonant**consonant


def is_vowel_alternation(lexicon: Lexicon, inventory: Inventory) -> Bools:
    are_vowels = lexicon.vowelness(inventory.change_letters).min(axis=0) > 0
    return are_vowels & (inventory.change_kinds == ChangeKind.ALTERNATION)


def changeability(inventory: Inventory, tuned: Calibration) -> Floats:
    """The factor on a stem change, by that change and by the last affix of the parent."""
    last = np.where(inventory.is_letter, tuned.change_in_suffix, 1)
    inside = np.where(inventory.is_suffix, tuned.alternation_in_suffix, 1)
    is_alternation = inventory.change_kinds == ChangeKind.ALTERNATION
    return np.array([last, inside], np.float32)[is_alternation.view(np.uint8)]
