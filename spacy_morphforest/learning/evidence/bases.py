"""Help EM to find bases, such as `habl` of `hablar`, which it would miss by its own counts.

A base is likely once it has children, and has none until it is likely. So some edges count for
more than their flow when the children of each parent are counted.
"""

import numpy as np

from ...lexicon._graph import ChangeKind, Kind
from ...lexicon.arrays import Bools, Floats
from ...lexicon.lattice import Lattice
from ...lexicon.words import ALPHABET_SIZE
from ...scoring._evidence import inner_cuts
from ...scoring.grammar import Grammar
from ...scoring.scorers import Tables
from .affixes import SHORTEST_BASE

_COMMON_SUFFIX, _COMMON_ENDING = 0.01, 0.004  # of all edges
_CONSONANT_CREDIT, _WHOLE_CREDIT = 0.6, 0.4
_MOSTLY_DELETED = 0.6  # a last letter that is deleted this often is an ending


def credit_bases(grammar: Grammar, tables: Tables, lattice: Lattice, flow: Floats) -> Floats:
    """Each edge's flow, plus its credit.

    An edge to a base gains from three signs: a sibling edge that deletes an ending, a longer suffix
    that ends in its own, and a word left whole in a language whose words all have endings.
    """
    is_ending, by_change = _endings(grammar, tables, lattice, flow)
    credited = flow.copy()
    deleting = lattice.changed[by_change.take(lattice.change[lattice.changed]) > 0]
    credit = flow[deleting] * by_change[lattice.change[deleting]]
    np.add.at(credited, lattice.plain[deleting], credit)

    edges, inner = inner_cuts(lattice.graph, flow, tables.affix, SHORTEST_BASE)
    # Where endings replace each other, a word that is left whole most likely has one too.
    whole = _WHOLE_CREDIT * is_ending.max() * flow[lattice.stops[lattice.child[edges]]]
    for credit, common in (inner, _COMMON_SUFFIX), (whole, _COMMON_ENDING):
        credited[edges] += credit * _strength(grammar, tables, common)[lattice.affix[edges]]
    return credited


def _endings(
    grammar: Grammar, tables: Tables, lattice: Lattice, flow: Floats
) -> tuple[Bools, Floats]:
    """By stem change: whether it deletes an ending, and the credit for the base without it.

    `making` hangs under `make` by deleting `e`, which is elision. But a letter that is a suffix
    in its own right, and is deleted before most others, is an ending: Czech `ženy`, `žena`. So
    is a consonant that is a common suffix, since elision takes vowels: German `machen`, `macht`.
    """
    inventory, lexicon = grammar.inventory, grammar.lexicon
    is_deletion = inventory.change_kinds == ChangeKind.DELETION
    deleted = inventory.change_letters[0]
    as_suffix = [inventory.in_use.suffixes.index(chr(letter)) + 1 for letter in deleted]

    edges = np.flatnonzero((lattice.kind == Kind.SUFFIX) & (flow > 0))
    parent, change, flow = lattice.parent[edges], lattice.change[edges], flow[edges]
    last_letters = lattice.last_letter.take(parent)
    chances = np.bincount(last_letters, flow, ALPHABET_SIZE)[lexicon.letter_ids(deleted)]
    rate = np.bincount(change, flow, len(deleted)) / (chances + 1)
    # Counted on known words alone, or the bases that it makes would count for it in turn.
    on_words = flow * (
        lattice.known[parent] & (lattice.lengths[parent] >= SHORTEST_BASE) & (change == 0)
    )
    share = (
        np.bincount(lattice.affix[edges], on_words, len(tables.affix))[as_suffix] / tables.n_words
    )
    is_ending = is_deletion & (rate > _MOSTLY_DELETED) & (share > _COMMON_SUFFIX)

    is_consonant = (1 - lexicon.vowelness(deleted)) / 2 * is_deletion
    is_suffix = np.minimum(tables.affix[as_suffix] / _COMMON_SUFFIX, 1) ** 2
    return is_ending, np.maximum(is_ending, _CONSONANT_CREDIT * is_consonant * is_suffix)


def _strength(grammar: Grammar, tables: Tables, common: float) -> Floats:
    """By affix: how good a sign of a base it is. A rare suffix is a weak one, a consonant none."""
    inventory = grammar.inventory
    is_vowel = (1 + grammar.lexicon.vowelness(inventory.first_letters)) / 2
    return np.minimum(tables.affix / common, 1) * np.where(inventory.is_letter, is_vowel, 1)
