"""Reduce word vectors to the cosines that the forest can use."""

import logging
from collections.abc import Container, Iterable

import numpy as np
from scipy import sparse

from ...errors import warn
from ...lexicon._graph import MAX_AFFIX_LENGTH
from ...lexicon.arrays import TINY, Floats, Ints
from ...scoring._weighing import N_BINS, bins, cut_keys, pair_keys
from ...scoring.grammar import Cosines, Grammar
from ...text.normalize import Normalizer

logger = logging.getLogger("spacy_morphforest")

_POOR_COVERAGE = 0.3
_BATCH = 10_000
WordVectors = dict[int, Floats]
"""By the word's number in the lexicon."""


def match_vectors(
    vectors: Iterable[tuple[str, Floats]], grammar: Grammar, words: list[str]
) -> WordVectors:
    """Where several spellings share a key, the key's own wins, and otherwise the first."""
    normalize, index = Normalizer(grammar.spelling), grammar.lexicon.words.index
    matched: WordVectors = {}
    for word, vector in vectors:
        key = normalize(word)
        if (entry := index(key)) >= 0 and (entry not in matched or key == word) and vector.any():
            matched[entry] = vector
    common = words[:10_000]
    coverage = sum(index(word) in matched for word in common) / len(common)
    report = f"The vectors cover {coverage:.0%} of the {len(common):,} commonest words."
    logger.info(report)
    if coverage < _POOR_COVERAGE:
        warn(f"{report} Check that they are of the same language; they will add little.")
    return matched


def measure_cosines(
    grammar: Grammar, vectors: WordVectors, *, with_siblings: bool
) -> Cosines | None:
    """The cosine of each word with each of its candidate parents, or with its siblings."""
    if not vectors:
        return None
    entries = np.array(sorted(vectors))
    table = np.array([vectors[entry] for entry in entries.tolist()], np.float32)
    table /= np.linalg.norm(table, axis=1, keepdims=True)
    rows = np.full(len(grammar.lexicon.words), -1)
    rows[entries] = np.arange(len(entries))
    words = [grammar.lexicon.words[entry] for entry in entries.tolist()]

    keys = _candidate_pairs(grammar, words)
    keys = keys[(rows[keys >> 32] >= 0) & (rows[keys & 0xFFFFFFFF] >= 0)]
    if not len(keys):
        return None

    def cosines(a: Ints, b: Ints) -> Floats:
        parts = zip(*(np.array_split(x, len(a) // _BATCH + 1) for x in (a, b)), strict=True)
        return np.concatenate([np.einsum("ij,ij->i", table[i], table[j]) for i, j in parts])

    child, parent = rows[keys >> 32], rows[keys & 0xFFFFFFFF]
    unrelated = cosines(child, np.random.default_rng(0).permutation(parent))
    chance = np.bincount(bins(unrelated), minlength=N_BINS) + 1.0
    values = cosines(child, parent)
    if with_siblings:
        row, cut, by_stem = _with_siblings(words, table, {"", *grammar.inventory.suffixes})
        keys = np.concatenate([keys, cut_keys(entries[row].tolist(), cut.tolist())])
        values = np.concatenate([values, by_stem])
    order = np.argsort(keys, kind="stable")
    hundredths = np.round(100 * values[order]).astype(np.int8)
    return Cosines(keys[order], hundredths, chance / chance[1:].sum())


def _candidate_pairs(grammar: Grammar, words: list[str]) -> Ints:
    found = []
    for start in range(0, len(words), _BATCH):
        lattice = grammar.lattice(words[start : start + _BATCH], to_roots=False)
        for nodes in (lattice.parent, lattice.other)[: 1 + grammar.scorer.candidates.either_head]:
            keys = pair_keys(lattice.graph, lattice.child, nodes)
            found.append(keys[keys >= 0])
    pairs = np.sort(np.concatenate(found))
    return pairs[np.diff(pairs, prepend=-1) > 0]  # many times faster than np.unique


def _with_siblings(
    words: list[str], table: Floats, suffixes: Container[str]
) -> tuple[Ints, Ints, Floats]:
    """Words, cuts, and each word's cosine with the sum of those that part from it at the cut.

    A cosine with the parent alone would favour any known parent over a stem with no vector.
    """
    stems: dict[str, int] = {}
    branches: dict[tuple[int, str], int] = {}
    found = []
    for number, word in enumerate(words):
        for at in range(max(2, len(word) - MAX_AFFIX_LENGTH), len(word) + 1):
            if word[at:] in suffixes:
                own_stem = stems.setdefault(word[:at], len(stems))
                own_branch = branches.setdefault((own_stem, word[at : at + 1]), len(branches))
                found.append((number, at, own_stem, own_branch, at < len(word)))
    columns = np.array(found, np.int32).reshape(-1, 5).T
    _, _, stem, branch, _ = columns
    has_siblings = np.bincount(stem)[stem] > np.bincount(branch)[branch]
    row, cut, stem, branch, is_cut = columns[:, has_siblings]

    def sums(groups: Ints) -> tuple[Floats, Ints]:
        used, numbers = np.unique(groups, return_inverse=True)
        cells = np.ones(len(row), np.float32), (numbers, row)
        return sparse.csr_matrix(cells, (len(used), len(table))) @ table, numbers

    (by_stem, stem_rows), (by_branch, branch_rows) = sums(stem), sums(branch)
    asked, cosines = np.flatnonzero(is_cut), []
    for part in np.array_split(asked, len(asked) // _BATCH + 1):
        others = by_stem[stem_rows[part]] - by_branch[branch_rows[part]]
        norms = np.linalg.norm(others, axis=1) + TINY
        cosines.append(np.einsum("ij,ij->i", others, table[row[part]]) / norms)
    return row[asked], cut[asked], np.concatenate(cosines)
