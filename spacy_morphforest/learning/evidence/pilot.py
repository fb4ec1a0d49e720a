"""Guess the first tables, and choose among all possible stem changes on the commonest words."""

from dataclasses import replace

import numpy as np

from ...lexicon._graph import Role
from ...lexicon._strings import Strings
from ...lexicon.arrays import Floats
from ...lexicon.lattice import Lattice
from ...lexicon.words import ALPHABET_SIZE
from ...scoring._evidence import Evidence
from ...scoring._weighing import N_BINS
from ...scoring.calibration import is_vowel_alternation
from ...scoring.grammar import Grammar
from ...scoring.scorers import Tables
from .em import change_counts, local_tables, spelling_table, unconditioned, with_tables

_PARENTS_PER_WORD = 4  # the pilot's changed parents are among so many times its words
_N_WORDS, _N_ITERATIONS = 8000, 3
_MOST_CHANGES, _FEWEST_AT_A_JUNCTION, _FEWEST_UMLAUTS = 40, 3, 4
_FIRST_CHANGE = 0.03  # the probability with which each stem change starts
_UMLAUT_REGULARITY = 0.15


def start(grammar: Grammar, words: list[str], affix_counts: Floats) -> Grammar:
    """The grammar with its first tables and just the stem changes that look real, as `y>i` does."""
    pilot = words[:_N_WORDS]
    tables = first = _first_tables(grammar, words, affix_counts)
    grammar = with_tables(grammar, tables)
    lattice = _pilot_lattice(grammar, pilot)
    for _ in range(_N_ITERATIONS):
        evidence = Evidence(grammar, lattice.graph, tables, grammar.usage)
        flow, _ = evidence.expected_counts(lattice.tops)
        tables = local_tables(grammar, tables, lattice, flow, 0)

    kept, old = _real_changes(grammar, tables, lattice, flow), grammar.inventory
    changes, active = [old.changes[i] for i in kept], old.active[: old.n_affixes + len(kept)]
    grammar = replace(grammar, inventory=replace(old, changes=changes, active=active))
    # An affix that the commonest words lack may yet serve the others, or bases.
    affix = (tables.affix + first.affix) / 2
    change = np.ascontiguousarray(tables.change[:, kept])
    tables = replace(tables, change=change, affix=affix, order=unconditioned(affix))
    return with_tables(grammar, tables)


def _first_tables(grammar: Grammar, words: list[str], affix_counts: Floats) -> Tables:
    code_points, starts = Strings(words).arrays()
    letters, once = grammar.lexicon.letter_ids(code_points), np.ones(len(starts) - 1, np.float32)
    each = 1 / 3  # a word is a root, a compound or affixed, and all three start out alike
    affix = each * affix_counts / max(affix_counts.sum(), 1)
    shape = ALPHABET_SIZE**2, len(grammar.inventory.changes)
    change = np.full(shape, _FIRST_CHANGE, np.float32)
    change[:, 0] = 1
    return Tables(
        stop=each,
        compound=each,
        n_words=len(words),
        affix=affix,
        order=unconditioned(affix),
        paradigm=unconditioned(affix).repeat(len(affix), axis=1),
        change=change,
        spelling=spelling_table(letters, starts, once),
        similarity=np.ones((4, N_BINS), np.float32),
    )


def _pilot_lattice(grammar: Grammar, pilot: list[str]) -> Lattice:
    """With thousands of changes some rare word would be a parent to every word, so none may be."""
    levels, roles = grammar.lexicon.levels, grammar.roles.copy()
    is_rare = levels < np.sort(levels)[-min(len(levels), _PARENTS_PER_WORD * len(pilot))]
    roles[: len(levels)][is_rare] &= Role.HEAD | Role.MODIFIER
    return replace(grammar, roles=roles).lattice(pilot, inner_changes=False)


def _real_changes(grammar: Grammar, tables: Tables, lattice: Lattice, flow: Floats) -> list[int]:
    """Their numbers, after that of no change. A real one is frequent, and somewhere regular.

    An umlaut does not depend on the letters that meet, so it is regular nowhere, and is let off.
    """
    used, counts = change_counts(grammar, lattice, flow)
    totals = counts.sum(axis=0)
    regularity = (tables.change[:, used] * (counts > _FEWEST_AT_A_JUNCTION)).max(axis=0)
    is_umlaut = is_vowel_alternation(grammar.lexicon, grammar.inventory)[used]
    regularity[is_umlaut & (totals > _FEWEST_UMLAUTS)] = _UMLAUT_REGULARITY
    best = np.argsort(-totals * regularity, kind="stable")[:_MOST_CHANGES].tolist()
    return [0, *(used.item(i) for i in best if i and regularity[i] > 0)]
