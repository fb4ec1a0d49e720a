"""Estimate the tables of the evidence by expectation maximisation."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy import sparse

from ...lexicon._graph import Kind, Role, count_trigrams, sum_trigrams
from ...lexicon.arrays import Bools, Floats, Ints
from ...lexicon.lattice import Lattice
from ...lexicon.words import ALPHABET_SIZE
from ...scoring._evidence import Evidence
from ...scoring._weighing import N_BINS, EdgeCosines, bins
from ...scoring.calibration import known_weights
from ...scoring.grammar import Grammar
from ...scoring.scorers import EvidenceScorer, Tables
from ...scoring.usage import Usage
from ..settings import Tuning
from .bases import credit_bases

_SIMILARITY_RANGE = 0.02, 20.0
_UNUSED = 0.5  # a stem change with no more uses than this has no probability


class _Expected(NamedTuple):
    """The counts of an E step."""

    usage: Usage  # by node of the lattice
    flow: Floats  # of each edge
    pairs: Floats  # of each affix after each other


def tables_of(grammar: Grammar) -> Tables:
    assert isinstance(grammar.scorer, EvidenceScorer)
    return grammar.scorer.tables


def estimate(
    grammar: Grammar, lattice: Lattice, label_factors: Floats | None, is_first: bool, tuning: Tuning
) -> tuple[Grammar, Floats]:
    """The grammar with better tables and usage, and each edge's flow, which is its expected count.

    `label_factors` scales each edge, to hold labelled words to their labels.
    """
    tables = replace(tables_of(grammar), n_words=len(lattice.tops))

    def expect(usage: Usage) -> _Expected:
        by_node = usage is not grammar.usage
        evidence = Evidence(
            grammar, lattice.graph, tables, usage, by_node=by_node, label_factors=label_factors
        )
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


def local_tables(
    grammar: Grammar,
    tables: Tables,
    lattice: Lattice,
    flow: Floats,
    discounting: float,
    tuning: Tuning,
) -> Tables:
    """The M step, for the tables that look at one edge at a time."""
    edges = np.flatnonzero(flow > 0)
    counts = flow.take(edges).astype(float)
    by_kind = np.bincount(lattice.kind.take(edges), counts, 4) + 1e-3
    stop, _, _, compound = (by_kind / by_kind.sum()).tolist()
    uses = np.bincount(lattice.affix.take(edges), counts, len(tables.affix))
    affix = np.maximum(uses - discounting * tuning.affix_discount, 0)
    affix += grammar.inventory.labelled
    affix[0] = 0
    affix *= (1 - stop - compound) / max(affix.sum(), 1e-9)
    return replace(
        tables,
        stop=stop,
        compound=compound,
        affix=affix,
        order=unconditioned(affix),
        change=_change_table(*change_counts(grammar, lattice, flow), tables.change.shape, tuning),
        spelling=spelling_table(lattice.letters, lattice.starts, flow[lattice.stops], tuning),
        similarity=_similarity(grammar, lattice, flow, tuning),
    )


def unconditioned(affix: Floats) -> Floats:
    """The order of affixes while none is known: one column, whatever the parent ends in."""
    return affix.astype(np.float32)[:, None]


def change_counts(grammar: Grammar, lattice: Lattice, flow: Floats) -> tuple[Ints, Floats]:
    """The changes that are used at all, and their counts by the letters that meet."""
    n_changes = len(grammar.inventory.changes)
    edges = np.flatnonzero((lattice.kind == Kind.SUFFIX) & (flow > 0))
    is_used = np.bincount(lattice.change[edges], flow[edges], n_changes) > _UNUSED
    is_used[0] = True
    edges, used = edges[is_used[lattice.change[edges]]], np.flatnonzero(is_used)
    columns = (np.cumsum(is_used) - 1)[lattice.change[edges]]
    junctions = lattice.graph.junctions(lattice.child[edges], edges.astype(np.int32))
    cells = junctions * len(used) + columns
    counts = np.bincount(cells, flow[edges], ALPHABET_SIZE**2 * len(used))
    return used, counts.reshape(-1, len(used))


def _change_table(used: Ints, counts: Floats, shape: tuple[int, ...], tuning: Tuning) -> Floats:
    """Back off from both letters that meet to the parent's last letter alone, and then to none."""
    table = counts.astype(np.float32).reshape(ALPHABET_SIZE, ALPHABET_SIZE, -1)
    table[..., 1:] = np.maximum(table[..., 1:] - tuning.change_discount, 0)
    by_last = table.sum(axis=1, keepdims=True)
    by_last[..., 0] += 2
    overall = np.maximum(counts.sum(axis=0) - _UNUSED, 0)
    by_last += (
        tuning.change_backoff * by_last.sum(axis=2, keepdims=True) * overall / max(overall.sum(), 1)
    )
    by_last /= by_last.sum(axis=2, keepdims=True)
    table += (3 + tuning.change_backoff * table.sum(axis=2, keepdims=True)) * by_last
    whole = np.zeros(shape, np.float32)
    whole[:, used] = _compact((table / table.sum(axis=2, keepdims=True)).reshape(counts.shape))
    return whole


def spelling_table(letters: Ints, starts: Ints, weights: Floats, tuning: Tuning) -> Floats:
    """Fixed shares of the shorter contexts keep the model from memorising whole words."""
    triples = count_trigrams(letters, starts, weights)
    pairs = triples.sum(axis=0)
    single = (pairs.sum(axis=0) + 0.1) / (pairs.sum() + 0.1 * ALPHABET_SIZE)
    double = (pairs + single) / (pairs.sum(axis=1, keepdims=True) + 1)
    double = _mixed(double, tuning.bigram_share, single)
    imagined = tuning.trigram_counts
    triple = (triples + imagined * double) / (triples.sum(axis=2, keepdims=True) + imagined)
    return _compact(np.log(_mixed(triple, tuning.trigram_share, double)))


def order_table(pairs: Floats, affix: Floats, tuning: Tuning) -> Floats:
    """The probability of each affix after each other, as of `-ly` after `-ful`."""
    is_live, imagined = affix > 0, tuning.order_counts
    pairs, alone = pairs[is_live], affix[is_live, None]
    shares = alone / max(affix.sum(), 1e-9)
    after = (pairs + imagined * shares) / (pairs.sum(axis=0) + imagined) * affix.sum()
    return _for_all_affixes(_mixed(after, tuning.order_share, alone), is_live)


def paradigm_table(usage: Usage, affix: Floats, branches: Ints, tuning: Tuning) -> Floats:
    """The probability of each affix on a parent that has another, as of `-ed` beside `-ing`."""
    children, is_live, imagined = usage.matrix(), affix > 0, tuning.sibling_counts
    together = (children.T @ sparse.diags(1 / (usage.totals + 1)) @ children).toarray()[is_live]
    together *= branches[is_live, None] != branches
    alone = affix[is_live, None]
    beside = (together + imagined * alone) / (np.asarray(children.sum(axis=0)) + imagined)
    return _for_all_affixes(_mixed(beside, tuning.sibling_share, alone), is_live)


def _for_all_affixes(rows: Floats, is_live: Bools) -> Floats:
    """A table from the rows of the affixes that have any probability. Most soon have none."""
    table = np.zeros((len(is_live), len(is_live)), np.float32)
    table[is_live] = _compact(rows)
    return table


def _similarity(grammar: Grammar, lattice: Lattice, flow: Floats, tuning: Tuning) -> Floats:
    """Vectors that say nothing give related pairs the cosines of chance, and so ratios of 1."""
    ratios = np.ones((4, N_BINS))
    if grammar.cosines is not None:
        kind, bin_ = lattice.kind, bins(EdgeCosines(grammar.cosines, lattice.graph).of_edges())
        chance = grammar.cosines.chance[1:]
        related = np.bincount(kind * N_BINS + bin_, flow, ratios.size).reshape(4, -1)[1:, 1:]
        imagined = tuning.cosine_counts
        related = (related + imagined * chance) / (related.sum(axis=1, keepdims=True) + imagined)
        ratios[1:, 1:] = np.clip(related / chance, *_SIMILARITY_RANGE)
    return (ratios ** np.where(ratios > 1, tuning.similar_power, tuning.dissimilar_power)).astype(
        np.float32
    )


def _mixed(own: Floats, share: float, wider: Floats) -> Floats:
    return share * own + (1 - share) * wider


def _compact(table: Floats) -> Floats:
    """Keep 7 bits of each mantissa, so that a stored table compresses well."""
    bits = np.ascontiguousarray(table, np.float32).view(np.uint32)
    return ((bits + 0x8000) & 0xFFFF0000).view(np.float32)
