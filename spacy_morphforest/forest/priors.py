"""What is likely in any language, before its words are seen."""

from dataclasses import dataclass, replace

import numpy as np

from .arrays import Bools, Floats
from .edges import ChangeKind, Inventory
from .lattice import Lattice
from .lexicon import Lexicon

_AMPLE_LEXICON, _MAX_SPARSENESS = 30_000, 20


@dataclass(frozen=True)
class Priors:
    """Constants that all languages share. A model stores the values that it was trained with."""

    # How much of a parent's probability comes from each of its sources.
    count_power: float = 0.6  # a known word is drawn in proportion to this power of its count
    known_parent: float = 0.35
    new_parent: float = 0.15
    new_parent_of_unseen: float = 0.3
    new_part: float = 0.1  # of a compound
    sibling: float = 0.15
    lone_sibling: float = 0.3  # discounts the vote of few siblings
    stem_as_part: float = 0.5
    modifier_reuse: float = 0.5

    # Factors on kinds of edge.
    unseen_root: float = 0.5
    compound: float = 3.0
    repetition: float = 10.0
    alternation: float = 2.0
    vowel_alternation: float = 8.0
    # These stem changes mostly swap one suffix for another, and hide the cut before both.
    change_in_suffix: float = 0.4  # of a suffix of one letter
    alternation_in_suffix: float = 0.03
    change_of_consonant: float = 0.03  # one that is deleted or put in before another
    # Likelihood alone drifts toward one-letter affixes, which match by chance.
    one_letter_on_stem: float = 0.4
    one_letter_on_word: float = 0.4
    one_consonant: float = 1.0

    # Penalties, in nats.
    short_parent: float = 0.5  # for each letter under four
    commoner_than_known: float = 1.0  # for each nat by which a child outnumbers its parent
    commoner_than_unseen: float = 0.5
    function_word: float = 1.0  # for each nat of a short word's share above `function_share`
    function_share: float = 2e-4

    def for_lexicon(self, n_words: int) -> "Priors":
        """The shorter the list, the likelier a parent is missing from it."""
        sparseness = min(max(_AMPLE_LEXICON / n_words, 1), _MAX_SPARSENESS)
        return replace(
            self,
            new_parent=self.new_parent * sparseness**0.6,
            sibling=self.sibling * sparseness**0.6,
            new_parent_of_unseen=self.new_parent_of_unseen * sparseness,
            new_part=self.new_part * sparseness,
        )

    def for_analysis(self) -> "Priors":
        """Once the tables are fixed they cannot drift, so analysis may be bolder than training."""
        return replace(
            self,
            one_letter_on_word=2.2,
            one_consonant=0.5,
            count_power=0.55,
            new_parent_of_unseen=self.new_parent_of_unseen * 5 / 3,
        )


def known_weights(log_counts: Floats, lexicon: Lexicon, priors: Priors) -> Floats:
    """The probability that a word of such a count is drawn as a parent."""
    total = lexicon.total(priors.count_power)
    return np.exp(log_counts * np.float32(priors.count_power)) * (priors.known_parent / total)


def count_limit(lexicon: Lexicon, share: float) -> float:
    """The log count of a share of all tokens. In a short list every word has a large share."""
    return float(np.log(max(lexicon.total() * share, 30)))


def function_wordness(lattice: Lattice, lexicon: Lexicon, share: float) -> Floats:
    """By node: how far, in nats, a short word is above a share of all tokens.

    Such words seldom have a parent or a child, but their letters often look as if they did.
    """
    shortness = np.clip((7 - lattice.lengths) / 3, 0, 1).astype(np.float32)
    return np.maximum(lattice.log_count - count_limit(lexicon, share), 0) * shortness


def edge_biases(
    lattice: Lattice, lexicon: Lexicon, inventory: Inventory, priors: Priors
) -> tuple[Floats, Floats]:
    """The priors' factor for each edge, and a further one for its siblings' votes."""
    f32 = np.float32
    rate = np.where(lattice.known, f32(priors.commoner_than_known), priors.commoner_than_unseen)
    commoner = lattice.log_count[lattice.child] - lattice.log_count[lattice.parent]
    commoner = np.maximum(commoner, 0) * rate[lattice.parent]
    as_child = priors.function_word * function_wordness(lattice, lexicon, priors.function_share)
    missing = np.maximum(4 - lattice.lengths, 0).astype(f32)
    as_parent = priors.short_parent * missing + as_child * (missing > 0)
    bias = np.exp(-(commoner + as_child[lattice.child] + as_parent[lattice.parent]))

    first_letters = lexicon.vowelness(inventory.first_letters)
    one_letter = np.array([[priors.one_letter_on_stem], [priors.one_letter_on_word]], f32)
    by_affix = np.where(inventory.lengths == 1, one_letter, 1)
    by_affix *= priors.one_consonant ** (inventory.is_letter * (1 - first_letters) / 2)
    by_affix[:, 0] = priors.compound
    bias *= by_affix[lattice.known[lattice.parent].view(np.uint8), lattice.affix]

    changed = np.flatnonzero(lattice.change)
    change, affix = lattice.change[changed], lattice.affix[changed]
    by_change, before_consonant = _change_factors(lexicon, inventory, priors)
    is_consonant = np.maximum(-first_letters, 0)
    bias[changed] *= by_change[change] * before_consonant[change] ** is_consonant[affix]
    bias[lattice.stops] = np.where(lattice.known, 1, priors.unseen_root)
    # A stem's own count says little when its other children vouch for it.
    return bias, np.exp(commoner)


def _change_factors(
    lexicon: Lexicon, inventory: Inventory, priors: Priors
) -> tuple[Floats, Floats]:
    """For each stem change: its factor, and a further one before a consonant."""
    kinds = inventory.change_kinds
    factors = np.array([1, priors.repetition, 1, 1, priors.alternation], np.float32)[kinds]
    factors[is_vowel_alternation(lexicon, inventory)] = priors.vowel_alternation
    old, new = np.maximum(-lexicon.vowelness(inventory.change_letters), 0)
    consonant = old * (kinds == ChangeKind.DELETION) + new * (kinds == ChangeKind.MODIFICATION)
    return factors, priors.change_of_consonant**consonant


def is_vowel_alternation(lexicon: Lexicon, inventory: Inventory) -> Bools:
    are_vowels = lexicon.vowelness(inventory.change_letters).min(axis=0) > 0.2
    return are_vowels & (inventory.change_kinds == ChangeKind.ALTERNATION)


def changeability(inventory: Inventory, priors: Priors) -> Floats:
    """The factor on a stem change, by that change and by the last affix of the parent."""
    last = np.where(inventory.is_letter, priors.change_in_suffix, 1)
    inside = np.where(inventory.is_suffix, priors.alternation_in_suffix, 1)
    is_alternation = inventory.change_kinds == ChangeKind.ALTERNATION
    return np.array([last, inside], np.float32)[is_alternation.view(np.uint8)]
