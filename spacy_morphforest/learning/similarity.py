"""Reduce word vectors to the cosines that the forest can use."""

import logging
from collections.abc import Iterable

import numpy as np

from ..errors import warn
from ..forest.arrays import Floats
from ..forest.cosines import N_BINS, Cosines, bins, pair_keys
from ..forest.forest import Forest
from ..text.normalize import Normalizer

logger = logging.getLogger("spacy_morphforest")

_POOR_COVERAGE = 0.3
_BATCH = 10_000
WordVectors = dict[int, Floats]
"""By the word's number in the lexicon."""


def match_vectors(
    vectors: Iterable[tuple[str, Floats]], forest: Forest, words: list[str]
) -> WordVectors:
    """Where several spellings share a key, the key's own wins, and otherwise the first."""
    normalize, index = Normalizer(forest.lang), forest.lexicon.words.index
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


def measure_cosines(forest: Forest, vectors: WordVectors) -> Cosines | None:
    """The cosine of each word with each of its candidate parents."""
    if not vectors:
        return None
    entries = np.array(sorted(vectors))
    table = np.array([vectors[entry] for entry in entries.tolist()], np.float32)
    table /= np.linalg.norm(table, axis=1, keepdims=True)
    rows = np.full(len(forest.lexicon.words), -1)
    rows[entries] = np.arange(len(entries))

    found = []
    for start in range(0, len(entries), _BATCH):
        words = [forest.lexicon.words[entry] for entry in entries[start : start + _BATCH].tolist()]
        lattice = forest.lattice(words, to_roots=False)
        # Evidence looks at a compound's head alone.
        for nodes in (lattice.parent, lattice.other)[: 1 if forest.groups.evidence else 2]:
            keys = pair_keys(lattice, nodes)
            found.append(keys[keys >= 0])
    pairs = np.sort(np.concatenate(found))
    pairs = pairs[np.diff(pairs, prepend=-1) > 0]  # many times faster than np.unique
    pairs = pairs[(rows[pairs >> 32] >= 0) & (rows[pairs & 0xFFFFFFFF] >= 0)]
    if not len(pairs):
        return None

    def cosines(a: Floats, b: Floats) -> Floats:
        parts = zip(*(np.array_split(x, len(a) // _BATCH + 1) for x in (a, b)), strict=True)
        return np.concatenate([np.einsum("ij,ij->i", table[i], table[j]) for i, j in parts])

    child, parent = rows[pairs >> 32], rows[pairs & 0xFFFFFFFF]
    unrelated = cosines(child, np.random.default_rng(0).permutation(parent))
    chance = np.bincount(bins(unrelated), minlength=N_BINS) + 1.0
    hundredths = np.round(100 * cosines(child, parent)).astype(np.int8)
    return Cosines(pairs, hundredths, chance / chance[1:].sum())
