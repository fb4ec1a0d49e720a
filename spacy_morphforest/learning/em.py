"""Estimate the tables of the evidence by expectation maximisation."""

from dataclasses import replace

import numpy as np

from ..forest._letters import sum_trigrams
from ..forest._strings import Strings
from ..forest.arrays import Floats
from ..forest.cosines import N_BINS
from ..forest.edges import Kind, Role
from ..forest.evidence import Tables
from ..forest.forest import Forest
from ..forest.lattice import Lattice
from ..forest.lexicon import ALPHABET_SIZE
from ..forest.priors import is_vowel_alternation, known_weights
from ..forest.usage import Usage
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


def start(forest: Forest, words: list[str], stems: list[str], affix_counts: Floats) -> None:
    """Guess the first tables, and choose among all possible stem changes on the commonest words."""
    pilot = words[:_PILOT_WORDS]
    code_points, starts = Strings(words + stems).arrays()
    letters = forest.lexicon.letter_ids(code_points)
    affix = 0.55 * affix_counts / max(affix_counts.sum(), 1)
    change = np.full((ALPHABET_SIZE**2, len(forest.inventory.changes)), 0.02, np.float32)
    change[:, 0] = 1
    forest.tables = Tables(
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
    if stems:
        _seed_stems(forest, pilot, stems)
    assign_roles(forest)

    # With thousands of changes, some rare word would be a parent to every word.
    levels = forest.lexicon.levels
    forest.roles[: len(levels)][levels < np.sort(levels)[-min(len(levels), 4 * len(pilot))]] &= (
        Role.HEAD | Role.MODIFIER
    )
    lattice = forest.lattice(pilot, inner_changes=False)
    evidence, tables = forest.evidence(lattice), forest.tables
    for _ in range(_PILOT_ITERATIONS):
        shares, _ = evidence.infer(tables, forest.usage, lattice.entry)
        flow, _ = evidence.graph.outside(shares, lattice.tops, len(affix))
        tables = local_tables(forest, tables, evidence, flow, 0.2)
    # A real change is frequent, and somewhere regular. Umlaut does not depend on the junction.
    counts = change_counts(evidence, flow)
    regularity = (tables.change * (counts > 3)).max(axis=0)
    is_umlaut = is_vowel_alternation(forest.lexicon, forest.inventory)
    regularity[is_umlaut & (counts.sum(axis=0) > _MIN_UMLAUTS)] = 0.1
    ranked = np.argsort(-counts.sum(axis=0) * regularity, kind="stable")[:_MAX_CHANGES]
    kept = [0, *(i for i in ranked.tolist() if i and regularity[i] > _MIN_REGULARITY)]
    old = forest.inventory
    changes, active = [old.changes[i] for i in kept], old.active[: old.n_affixes + len(kept)]
    forest.inventory = replace(old, changes=changes, active=active)
    # An affix that the commonest words lack may yet serve the others, or bound stems.
    affix = 0.7 * tables.affix + 0.3 * affix
    change = np.ascontiguousarray(tables.change[:, kept])
    forest.tables = replace(tables, change=change, affix=affix, order=unconditioned(affix))
    assign_roles(forest)


def _seed_stems(forest: Forest, words: list[str], stems: list[str]) -> None:
    """No known word vouches for a paradigm with no bare form, so its stems start with children."""
    assign_roles(forest)
    lattice = forest.lattice(words, inner_changes=False)
    is_stem = Strings(stems).indices(lattice.nodes) >= 0
    is_seed = (lattice.kind == Kind.SUFFIX) & (lattice.change == 0) & is_stem[lattice.parent]
    usage = Usage.count(lattice, _SEED * is_seed.astype(np.float32), forest.inventory.n_affixes)
    forest.entries, forest.usage = usage.by_entry(lattice, forest.lexicon)


def estimate(forest: Forest, lattice: Lattice, trust: Floats | None, is_first: bool) -> Floats:
    """Improve the forest's tables and usage. Return each edge's expected count.

    `trust` scales each edge, to hold labelled words to their labels. The first round begins with
    an E step of its own.
    """
    assert forest.tables is not None
    evidence, tables = forest.evidence(lattice), forest.tables
    if trust is not None:
        evidence.bias *= trust
    usage, rows = forest.usage, lattice.entry
    for iteration in range(-is_first, _ITERATIONS):
        shares, _ = evidence.infer(tables, usage, rows)
        flow, pairs = evidence.graph.outside(shares, lattice.tops, len(tables.affix))
        usage = Usage.count(lattice, credit_stems(forest, tables, lattice, flow), len(tables.affix))
        rows = np.arange(len(lattice.nodes), dtype=np.int32)
        if iteration < 0:
            continue  # without their stems, the inner suffixes would die in the first M step
        tables = local_tables(forest, tables, evidence, flow, min(1, tables.n_words / 20_000))
        paradigm = paradigm_table(usage, tables.affix, forest.inventory.branches)
        tables = replace(tables, order=order_table(pairs, tables.affix), paradigm=paradigm)
    forest.tables = tables
    forest.entries, forest.usage = usage.by_entry(lattice, forest.lexicon)
    assign_roles(forest)
    return flow


def assign_roles(forest: Forest) -> None:
    """A string may be part of a compound if that is not far less likely than spelling it out."""
    assert forest.tables is not None
    lexicon, n_words = forest.lexicon, len(forest.lexicon.words)
    weights = np.maximum(forest.usage.totals[:-1] - 1, 0) * 0.5 / forest.tables.n_words + 1e-37
    weights[:n_words] += known_weights(lexicon.log_counts, lexicon, forest.priors)
    code_points, starts = forest.entries.arrays()
    spelled = sum_trigrams(lexicon.letter_ids(code_points), starts, forest.tables.spelling)
    gain = np.log(weights) - spelled
    roles = (gain > _HEAD_GAIN) * Role.HEAD + (gain > _MODIFIER_GAIN) * Role.MODIFIER
    roles *= forest.groups.compounds
    roles[:n_words] += Role.CHANGES
    forest.roles = roles.astype(np.uint8)
