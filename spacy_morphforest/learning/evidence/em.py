"""Estimate the tables of the evidence by expectation maximisation."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy import sparse

from ...lexicon._graph import Kind, Role, count_trigrams, sum_trigrams
from ...lexicon.arrays import TINY, Bools, Floats, Ints
from ...lexicon.lattice import Lattice
from ...lexicon.words import ALPHABET_SIZE
from ...scoring._evidence import Evidence
from ...scoring._weighing import N_BINS, EdgeCosines, bins
from ...scoring.calibration import known_weights
from ...scoring.grammar import Grammar
from ...scoring.scorers import EvidenceScorer, Tables
from ...scoring.usage import Usage
from .bases import credit_bases

_N_ITERATIONS = 2  # in each round
# Discounts come off each count, so that chance matches die out. A short list gets smaller ones.
_AFFIX_DISCOUNT, _CHANGE_DISCOUNT, _FULLY_DISCOUNTED = 3, 2, 20_000
# A table is smoothed by so many imagined counts, and then mixed with one of a wider context.
_IMAGINED, _IMAGINED_AFFIXES, _OWN_SHARE = 5, 20, 0.75
_BACKOFF = 0.1  # the share of wider contexts for a stem change, so that none is ruled out
_GAIN = 2  # in nats: a modifier needs this over its spelling, and a head may lack it (`Olivenöl`)
_UNUSED = 0.5  # a stem change with no more uses than this has no probability
_LEAST_RATIO, _COSINE_POWER = 0.03, 0.55  # a cosine repeats other evidence, so it is tempered


class _Expected(NamedTuple):
    """The counts of an E step."""

    usage: Usage  # by node of the lattice
    flow: Floats  # of each edge
    pairs: Floats  # of each affix after each other


def tables_of(grammar: Grammar) -> Tables:
    assert isinstance(grammar.scorer, EvidenceScorer)
    return grammar.scorer.tables


def estimate(
    grammar: Grammar, lattice: Lattice, label_factors: Floats | None, is_first: bool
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
        credited = credit_bases(grammar, tables, lattice, flow)
        return _Expected(Usage.count(lattice, credited, len(tables.affix)), flow, pairs)

    # Without their bases, the inner suffixes would die in the first M step.
    usage = expect(grammar.usage).usage if is_first else grammar.usage
    discounting = min(1, tables.n_words / _FULLY_DISCOUNTED)
    for _ in range(_N_ITERATIONS):
        usage, flow, pairs = expect(usage)
        tables = local_tables(grammar, tables, lattice, flow, discounting)
        paradigm = paradigm_table(usage, tables.affix, grammar.inventory.branches)
        tables = replace(tables, order=order_table(pairs, tables.affix), paradigm=paradigm)
    entries, usage = usage.by_entry(lattice, grammar.lexicon)
    return with_tables(replace(grammar, entries=entries, usage=usage), tables), flow


def with_tables(grammar: Grammar, tables: Tables) -> Grammar:
    """The grammar with these tables, and the roles that they give its entries.

    An entry may be part of a compound if to reuse it is not far less likely than to spell it out.
    """
    lexicon, tuned, n_words = grammar.lexicon, grammar.calibration, len(grammar.lexicon.words)
    other_children = np.maximum(grammar.usage.totals[:-1] - 1, 0)
    reused = other_children * tuned.base_as_part / tables.n_words + TINY
    reused[:n_words] += known_weights(lexicon, tuned).take(lexicon.levels)
    code_points, starts = grammar.entries.arrays()
    gain = np.log(reused) - sum_trigrams(lexicon.letter_ids(code_points), starts, tables.spelling)
    roles = (gain > -_GAIN) * Role.HEAD + (gain > _GAIN) * Role.MODIFIER
    roles *= grammar.groups.compounds
    roles[:n_words] += Role.CHANGES
    return replace(grammar, scorer=EvidenceScorer(tables), roles=roles.astype(np.uint8))


def local_tables(
    grammar: Grammar, tables: Tables, lattice: Lattice, flow: Floats, discounting: float
) -> Tables:
    """The M step, for the tables that look at one edge at a time."""
    edges = np.flatnonzero(flow > 0)
    counts = flow.take(edges).astype(float)
    by_kind = np.bincount(lattice.kind.take(edges), counts, 4) + 1
    stop, _, _, compound = (by_kind / by_kind.sum()).tolist()
    uses = np.bincount(lattice.affix.take(edges), counts, len(tables.affix))
    affix = np.maximum(uses - discounting * _AFFIX_DISCOUNT, 0)
    affix += grammar.inventory.labelled
    affix[0] = 0
    affix *= (1 - stop - compound) / (affix.sum() + TINY)
    return replace(
        tables,
        stop=stop,
        compound=compound,
        affix=affix,
        order=unconditioned(affix),
        change=_change_table(*change_counts(grammar, lattice, flow), tables.change.shape),
        spelling=spelling_table(lattice.letters, lattice.starts, flow[lattice.stops]),
        similarity=_similarity(grammar, lattice, flow),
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
    return used, counts.reshape(-1, len(used)).astype(float, copy=False)


def _change_table(used: Ints, counts: Floats, shape: tuple[int, ...]) -> Floats:
    """Back off from both letters that meet to the parent's last letter alone, and then to none."""
    table = counts.astype(np.float32).reshape(ALPHABET_SIZE, ALPHABET_SIZE, -1)
    table[..., 1:] = np.maximum(table[..., 1:] - _CHANGE_DISCOUNT, 0)
    by_last = table.sum(axis=1, keepdims=True)
    by_last[..., 0] += 2
    overall = np.maximum(counts.sum(axis=0) - _UNUSED, 0)
    by_last += _BACKOFF * by_last.sum(axis=2, keepdims=True) * overall / max(overall.sum(), 1)
    by_last /= by_last.sum(axis=2, keepdims=True)
    table += (3 + _BACKOFF * table.sum(axis=2, keepdims=True)) * by_last
    whole = np.zeros(shape, np.float32)
    whole[:, used] = _compact((table / table.sum(axis=2, keepdims=True)).reshape(counts.shape))
    return whole


def spelling_table(letters: Ints, starts: Ints, weights: Floats) -> Floats:
    """Fixed shares of the shorter contexts keep the model from memorising whole words."""
    triples = count_trigrams(letters, starts, weights)
    pairs = triples.sum(axis=0)
    single = (pairs.sum(axis=0) + 1) / (pairs.sum() + ALPHABET_SIZE)
    double = (pairs + single) / (pairs.sum(axis=1, keepdims=True) + 1)
    double = _mixed(double, single)
    triple = (triples + _IMAGINED * double) / (triples.sum(axis=2, keepdims=True) + _IMAGINED)
    return _compact(np.log(_mixed(triple, double)))


def order_table(pairs: Floats, affix: Floats) -> Floats:
    """The probability of each affix after each other, as of `-ly` after `-ful`."""
    is_live = affix > 0
    pairs, alone = pairs[is_live], affix[is_live, None]
    shares = alone / (affix.sum() + TINY)
    after = (
        (pairs + _IMAGINED_AFFIXES * shares) / (pairs.sum(axis=0) + _IMAGINED_AFFIXES) * affix.sum()
    )
    return _for_all_affixes(_mixed(after, alone), is_live)


def paradigm_table(usage: Usage, affix: Floats, branches: Ints) -> Floats:
    """The probability of each affix on a parent that has another, as of `-ed` beside `-ing`."""
    children, is_live = usage.matrix(), affix > 0
    together = (children.T @ sparse.diags(1 / (usage.totals + 1)) @ children).toarray()[is_live]
    together *= branches[is_live, None] != branches
    alone = affix[is_live, None]
    beside = (together + _IMAGINED * alone) / (np.asarray(children.sum(axis=0)) + _IMAGINED)
    return _for_all_affixes(beside, is_live)


def _for_all_affixes(rows: Floats, is_live: Bools) -> Floats:
    """A table from the rows of the affixes that have any probability. Most soon have none."""
    table = np.zeros((len(is_live), len(is_live)), np.float32)
    table[is_live] = _compact(rows)
    return table


def _similarity(grammar: Grammar, lattice: Lattice, flow: Floats) -> Floats:
    """Vectors that say nothing give related pairs the cosines of chance, and so ratios of 1."""
    ratios = np.ones((4, N_BINS))
    if grammar.cosines is not None:
        kind, bin_ = lattice.kind, bins(EdgeCosines(grammar.cosines, lattice.graph).of_edges())
        chance = grammar.cosines.chance[1:]
        related = np.bincount(kind * N_BINS + bin_, flow, ratios.size).reshape(4, -1)[1:, 1:]
        related = (related + _IMAGINED * chance) / (related.sum(axis=1, keepdims=True) + _IMAGINED)
        ratios[1:, 1:] = np.clip(related / chance, _LEAST_RATIO, 1 / _LEAST_RATIO)
    return (ratios**_COSINE_POWER).astype(np.float32)


def _mixed(own: Floats, wider: Floats) -> Floats:
    return _OWN_SHARE * own + (1 - _OWN_SHARE) * wider


def _compact(table: Floats) -> Floats:
    """Keep 7 bits of each mantissa, so that a stored table compresses well."""
    bits = np.ascontiguousarray(table, np.float32).view(np.uint32)
    return ((bits + 0x8000) & 0xFFFF0000).view(np.float32)
