"""Every tuned number that bears on an analysis. All languages share them.

A model stores the values that it was trained with, so a change here alters no stored model. A
new field needs, in formats/stored/migrations.py, the value that leaves older models as they were.
"""

import math
from dataclasses import dataclass

import numpy as np

from ..lexicon._graph import ChangeKind
from ..lexicon.arrays import Bools, Floats, Ints
from ..lexicon.inventory import Inventory
from ..lexicon.words import LOG_COUNTS, Lexicon


@dataclass(frozen=True)
class Calibration:
    # Candidates, in letters.
    min_parent: int = 2
    min_part: int = 3  # of a compound
    # Where compounds abound, a head may be shorter than that (`Olivenöl`), and the two parts may
    # share a letter (`fotballag`, of `fotball` and `lag`). Training turns this off elsewhere.
    tight_compounds: bool = True
    reach: int = 5  # an alternation is among this many last letters of a stem

    # How much of a parent's probability comes from each of its sources.
    count_power: float = 0.55  # a known word is drawn in proportion to this power of its count
    unseen_count: float = 0.4  # of an unseen string, where the rarest word has 1
    known_parent: float = 0.4
    new_parent: float = 0.15
    new_parent_of_unseen: float = 0.4
    new_part: float = 0.15  # of a compound
    sibling: float = 0.15
    lone_sibling: float = 0.4  # discounts the vote of few siblings
    base_as_part: float = 0.4
    modifier_reuse: float = 0.4

    # Factors on kinds of edge.
    unseen_root: float = 0.4
    compound: float = 2.5
    repetition: float = 20 / 3
    vowel_alternation: float = 20 / 3
    # These stem changes mostly swap one suffix for another, and hide the cut before both.
    change_in_suffix: float = 0.4  # of a suffix of one letter
    alternation_in_suffix: float = 0.03
    change_of_consonant: float = 0.03  # one that is deleted or put in before another
    # One-letter affixes match by chance. While EM runs, methods.py holds them back further.
    one_letter_on_base: float = 0.4
    one_letter_on_word: float = 2.5
    one_consonant: float = 0.4

    # Penalties, in nats.
    short_parent: float = 0.55  # for each letter under `full_parent`
    full_parent: int = 4
    commoner_than_known: float = 1.0  # for each nat by which a child outnumbers its parent
    commoner_than_unseen: float = 0.55
    function_word: float = 1.0  # for each nat of a short word's share above `function_share`
    function_share: float = 2e-4
    short_word: int = 4  # so many letters are short in full, and `long_word` not at all
    long_word: int = 7
    least_common: float = 30.0  # times the rarest word's count; in a short list all shares are big

    # The paper's scorer.
    missing_cosine: float = -0.5
    modified_cosine: float = 0.2  # what a changed last letter must exceed

    # A model of format 3 or earlier mixes its tables of cuts by these.
    cut_mix: float = 0.0  # the share of the letters' table beside the edges
    morph_mix: float = 0.0  # the share of sampled morphs
    unseen_morph_mix: float = 0.0  # of that, for a string that they were not sampled on
    cut_prior: float = 0.0  # log-odds, as are the next three
    fork_branches: float = 0.0  # for the log of the ways in which known words leave at the cut
    fork_staying: float = 0.0  # against, for the log of those that go on alike
    fork_reached: float = 0.0  # against, if any known word gets that far
    cut_bonus: float = 0.0  # off the threshold
    long_root: float = 0.0  # against leaving a string whole, for each letter over `usual_root`
    usual_root: int = 5
    # In those formats an edge must be this likely for a common word, and for a short common word.
    doubtful: float = 0.0
    unlikely: float = 0.0
    common_share: float = 0.0  # of all tokens
    far_commoner: float = 0.0  # in nats: a respelled parent beside a known word with its cut

    # Decoding: bonuses, in expected right cuts.
    likelier: float = 0.2  # times an edge's probability
    suffix_first: float = 0.02  # among edges with the same cuts, a suffix comes off first
    known_root: float = 0.0  # for leaving a known word whole
    # An edge gains probability where the cut model backs its cut, and none wins with nothing.
    follows_cuts: bool = True
    keeps_cuts: bool = True  # when training hangs a word from another parent than its likeliest
    word_over_base: float = 1.0  # of a bare stem's probability, to a word with the same cut

    # Stems of unseen words.
    inflecting: float = 0.5  # the share of an affix's words that must be forms of their parents
    least_swap: float = 0.4  # the strength that a swap of endings or beginnings needs

    # Search terms.
    term_letters: int = 4  # of a word's beginning
    term_common: float = 1.5e-3  # a word with this share of all tokens has its root alone
    term_frequent: float = 2e-4  # and one with this share no term for its stem
    # A rarer word than this has a term for its consonants, and any other shares a term with
    # its spelling in ASCII. At 0 there is neither.
    term_rare: float = 5e-6
    term_heads: bool = True  # a compound has the root of its head, as that is read alone

    # Reading.
    decimals: int = 2  # of an edge's probability; each one makes stored models and Docs bigger
    number_endings: int = 12  # the commonest suffixes, which may follow a digit
    lift_endings: int = 4  # the commonest suffixes, with which a compound's stem may be attested
    # A pinned segment of so many letters is a compound's part: a known head, a known modifier,
    # and any other.
    pinned_head: int = 4
    pinned_modifier: int = 3
    pinned_part: int = 6
    pinned_change: float = 0.0  # nothing reads it, but stored models hold it


def count_limit(lexicon: Lexicon, share: float, tuned: Calibration) -> float:
    """The log count of a share of all tokens. In a short list every word has a large share."""
    return max(lexicon.log_count_of_share(share), math.log(tuned.least_common))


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
