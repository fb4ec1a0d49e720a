"""Estimate the tables of the evidence by expectation maximisation."""

from dataclasses import replace

import numpy as np

from ..lexicon._kinds import Role
from ..lexicon._strings import Strings
from ..lexicon._trigrams import sum_trigrams
from ..lexicon.arrays import Floats, Ints
from ..lexicon.lattice import Lattice
from ..lexicon.words import ALPHABET_SIZE
from ..scoring.cosines import N_BINS
from ..scoring.evidence import Evidence, EvidenceScorer, Tables
from ..scoring.forest import Forest
from ..scoring.priors import is_vowel_alternation, known_weights
from ..scoring.usage import Usage
from .stems import credit_stems
from .tables import (
    change_counts,
    local_tables,
    order_table,
    paradigm_table,
    spelling_table,
    unconditioned,
)

_ITERATIONS = 2  # in each round
_PILOT_WORDS, _PILOT_ITERATIONS = 8000, 3
_SEED = 5.0  # children that a first guess counts for
_MAX_CHANGES, _MIN_REGULARITY, _MIN_UMLAUTS = 40, 0.03, 4
# How much less likely (in nats) than its spelling a string may be, as a part of a compound.
_HEAD_GAIN, _MODIFIER_GAIN = -2.0, 2.0


def tables_of(forest: Forest) -> Tables:
    assert isinstance(forest.scorer, EvidenceScorer)
    return forest.scorer.tables


def start(forest: Forest, words: list[str], stems: list[str], affix_counts: Floats) -> Forest:
    """Guess the first tables, and choose among all possible stem changes on the commonest words."""
    pilot = words[:_PILOT_WORDS]
    code_points, starts = Strings(words + stems).arrays()
    letters = forest.lexicon.letter_ids(code_points)
    affix = 0.55 * affix_counts / max(affix_counts.sum(), 1)
    change = np.full((ALPHABET_SIZE**2, len(forest.inventory.changes)), 0.02, np.float32)
    change[:, 0] = 1
    tables = Tables(
        stop=0.35,
        compound=0.1,
        n_words=len(words),
        affix=affix,
        order=unconditioned(affix),
        paradigm=unconditioned(affix),
        change=change,
        spelling=spelling_table(letters, starts, np.ones(len(starts) - 1, np.float32)),
        similarity=np.ones((4, N_BINS), np.float32),
    )
    forest = _with_tables(forest, tables)
    if stems:
        forest = _with_tables(_seed_stems(forest, pilot, stems), tables)

    # With thousands of changes, some rare word would be a parent to every word.
    levels, roles = forest.lexicon.levels, forest.roles.copy()
    is_rare = levels < np.sort(levels)[-min(len(levels), 4 * len(pilot))]
    roles[: len(levels)][is_rare] &= Role.HEAD | Role.MODIFIER
    lattice = replace(forest, roles=roles).lattice(pilot, inner_changes=False)
    evidence = Evidence(forest, lattice)
    for _ in range(_PILOT_ITERATIONS):
        shares, _ = evidence.infer(tables, forest.usage, lattice.entry)
        flow, _ = evidence.graph.outside(shares, lattice.tops, len(affix))
        tables = local_tables(forest, tables, evidence, flow, 0.2)
    # A real change is frequent, and somewhere regular. Umlaut does not depend on the junction.
    used, counts = change_counts(evidence, flow)
    regularity = (tables.change[:, used] * (counts > 3)).max(axis=0)
    is_umlaut = is_vowel_alternation(forest.lexicon, forest.inventory)[used]
    regularity[is_umlaut & (counts.sum(axis=0) > _MIN_UMLAUTS)] = 0.1
    ranked = np.argsort(-counts.sum(axis=0) * regularity, kind="stable")[:_MAX_CHANGES]
    kept = [0, *(used.item(i) for i in ranked.tolist() if i and regularity[i] > _MIN_REGULARITY)]
    old = forest.inventory
    changes, active = [old.changes[i] for i in kept], old.active[: old.n_affixes + len(kept)]
    forest = replace(forest, inventory=replace(old, changes=changes, active=active))
    # An affix that the commonest words lack may yet serve the others, or bound stems.
    affix = 0.7 * tables.affix + 0.3 * affix
    change = np.ascontiguousarray(tables.change[:, kept])
    tables = replace(tables, change=change, affix=affix, order=unconditioned(affix))
    return _with_tables(forest, tables)


def _seed_stems(forest: Forest, words: list[str], stems: list[str]) -> Forest:
    """No known word vouches for a paradigm with no bare form, so its stems start with children."""
    lattice = forest.lattice(words, inner_changes=False)
    is_stem = Strings(stems).indices(lattice.nodes) >= 0
    is_seed = lattice.is_plain_suffix & is_stem[lattice.parent]
    usage = Usage.count(lattice, _SEED * is_seed.astype(np.float32), forest.inventory.n_affixes)
    entries, usage = usage.by_entry(lattice, forest.lexicon)
    return replace(forest, entries=entries, usage=usage)


def estimate(
    forest: Forest, lattice: Lattice, trust: Floats | None, is_first: bool
) -> tuple[Forest, Floats]:
    """The forest with better tables and usage, and each edge's expected count.

    `trust` scales each edge, to hold labelled words to their labels.
    """
    evidence, tables = Evidence(forest, lattice), tables_of(forest)
    tables = replace(tables, n_words=len(lattice.tops))
    if trust is not None:
        evidence.bias *= trust

    def expect(usage: Usage, rows: Ints) -> tuple[Usage, Floats, Floats]:
        shares, _ = evidence.infer(tables, usage, rows)
        flow, pairs = evidence.graph.outside(shares, lattice.tops, len(tables.affix))
        credited = credit_stems(forest, tables, lattice, flow)
        return Usage.count(lattice, credited, len(tables.affix)), flow, pairs

    usage, rows, by_node = (
        forest.usage,
        lattice.entry,
        np.arange(len(lattice.nodes), dtype=np.int32),
    )
    if is_first:  # without their stems, the inner suffixes would die in the first M step
        usage, rows = expect(usage, rows)[0], by_node
    for _ in range(_ITERATIONS):
        (usage, flow, pairs), rows = expect(usage, rows), by_node
        tables = local_tables(forest, tables, evidence, flow, min(1, tables.n_words / 20_000))
        paradigm = paradigm_table(usage, tables.affix, forest.inventory.branches)
        tables = replace(tables, order=order_table(pairs, tables.affix), paradigm=paradigm)
    entries, usage = usage.by_entry(lattice, forest.lexicon)
    return _with_tables(replace(forest, entries=entries, usage=usage), tables), flow


def _with_tables(forest: Forest, tables: Tables) -> Forest:
    """A string may be part of a compound if that is not far less likely than spelling it out."""
    lexicon, n_words = forest.lexicon, len(forest.lexicon.words)
    weights = np.maximum(forest.usage.totals[:-1] - 1, 0) * 0.5 / tables.n_words + 1e-37
    weights[:n_words] += known_weights(lexicon.log_counts, lexicon, forest.calibration)
    code_points, starts = forest.entries.arrays()
    spelled = sum_trigrams(lexicon.letter_ids(code_points), starts, tables.spelling)
    gain = np.log(weights) - spelled
    roles = (gain > _HEAD_GAIN) * Role.HEAD + (gain > _MODIFIER_GAIN) * Role.MODIFIER
    roles *= forest.groups.compounds
    roles[:n_words] += Role.CHANGES
    return replace(forest, scorer=EvidenceScorer(tables), roles=roles.astype(np.uint8))
