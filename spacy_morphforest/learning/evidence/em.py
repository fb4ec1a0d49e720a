"""Estimate the tables of the evidence by expectation maximisation."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...lexicon._kinds import Role
from ...lexicon._trigrams import sum_trigrams
from ...lexicon.arrays import Floats
from ...lexicon.lattice import Lattice
from ...scoring.evidence import EvidenceScorer, Tables
from ...scoring.evidence._inside import Evidence
from ...scoring.evidence.priors import known_weights
from ...scoring.grammar import Grammar
from ...scoring.usage import Usage
from ..tuning import Tuning
from .bases import credit_bases
from .tables import local_tables, order_table, paradigm_table


class _Expected(NamedTuple):
    """The counts of an E step."""

    usage: Usage  # by node of the lattice
    flow: Floats  # of each edge
    pairs: Floats  # of each affix after each other


def tables_of(grammar: Grammar) -> Tables:
    assert isinstance(grammar.scorer, EvidenceScorer)
    return grammar.scorer.tables


def estimate(
    grammar: Grammar, lattice: Lattice, trust: Floats | None, is_first: bool, tuning: Tuning
) -> tuple[Grammar, Floats]:
    """The grammar with better tables and usage, and each edge's flow, which is its expected count.

    `trust` scales each edge, to hold labelled words to their labels.
    """
    tables = replace(tables_of(grammar), n_words=len(lattice.tops))

    def expect(usage: Usage) -> _Expected:
        by_node = usage is not grammar.usage
        evidence = Evidence(grammar, lattice.graph, tables, usage, by_node=by_node, trust=trust)
        flow, pairs = evidence.expected_counts(lattice.tops)
        credited = credit_bases(grammar, tables, lattice, flow, tuning)
        return _Expected(Usage.count(lattice, credited, len(tables.affix)), flow, pairs)

    # Without their bases, the inner suffixes would die in the first M step.
    usage = expect(grammar.usage).usage if is_first else grammar.usage
    discounting = min(1, tables.n_words / tuning.fully_discounted)
    for _ in range(tuning.em_iterations):
        usage, flow, pairs = expect(usage)
        tables = local_tables(grammar, tables, lattice, flow, discounting, tuning)
        paradigm = paradigm_table(usage, tables.affix, grammar.inventory.branches, tuning)
        tables = replace(tables, order=order_table(pairs, tables.affix, tuning), paradigm=paradigm)
    entries, usage = usage.by_entry(lattice, grammar.lexicon)
    return with_tables(replace(grammar, entries=entries, usage=usage), tables, tuning), flow


def with_tables(grammar: Grammar, tables: Tables, tuning: Tuning) -> Grammar:
    """The grammar with these tables, and the roles that they give its entries.

    An entry may be part of a compound if to reuse it is not far less likely than to spell it out.
    """
    lexicon, tuned, n_words = grammar.lexicon, grammar.calibration, len(grammar.lexicon.words)
    other_children = np.maximum(grammar.usage.totals[:-1] - 1, 0)
    reused = other_children * tuned.base_as_part / tables.n_words + 1e-37
    reused[:n_words] += known_weights(lexicon, tuned).take(lexicon.levels)
    code_points, starts = grammar.entries.arrays()
    gain = np.log(reused) - sum_trigrams(lexicon.letter_ids(code_points), starts, tables.spelling)
    roles = (gain > tuning.head_gain) * Role.HEAD + (gain > tuning.modifier_gain) * Role.MODIFIER
    roles *= grammar.groups.compounds
    roles[:n_words] += Role.CHANGES
    return replace(grammar, scorer=EvidenceScorer(tables), roles=roles.astype(np.uint8))
