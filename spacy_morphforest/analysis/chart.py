"""The chosen edges of all known words and of their ancestors."""

import numpy as np

from ..lexicon._strings import Strings
from ..lexicon.arrays import Floats, Ints
from ..progress import track
from ..scoring.forest import Forest
from .decoding import BATCH_SIZE, Choice, choose


def chart_known_words(forest: Forest, threshold: float | None) -> tuple[Strings, Choice]:
    """The nodes are the lexicon's words in its order, and then the other strings."""
    words = forest.lexicon.words
    nodes = words.first(len(words))
    parts: list[tuple[Ints, Ints, Floats, Ints]] = []
    for start in track(range(0, len(words), BATCH_SIZE), "Analysing known words", "batches"):
        end = min(start + BATCH_SIZE, len(words))
        lattice = forest.lattice([words[index] for index in range(start, end)])
        choice = choose(forest, lattice, forest.probabilities(lattice), threshold)
        used = _with_ancestors(choice, lattice.tops)
        numbers = np.full(len(lattice.nodes) + 1, -1, np.int32)
        numbers[used] = nodes.adopt(lattice.nodes, used)
        edges = choice.edges[:, used]
        edges[4:] = numbers[edges[4:]]
        parts.append((numbers[used], edges, choice.probability[used], choice.cuts[used]))
    size = len(nodes)
    whole = Choice(np.zeros((6, size), np.int32), np.zeros(size), np.zeros(size, np.uint64))
    for at, edges, probability, cuts in parts:
        whole.edges[:, at], whole.probability[at], whole.cuts[at] = edges, probability, cuts
    return nodes, whole


def _with_ancestors(choice: Choice, nodes: Ints) -> Ints:
    is_used = np.zeros(len(choice.cuts) + 1, bool)
    is_used[-1] = True  # it stands for "no node"
    while len(nodes):
        is_used[nodes] = True
        nodes = choice.edges[4:, nodes].ravel()
        nodes = nodes[~is_used[nodes]]
    return np.flatnonzero(is_used[:-1]).astype(np.int32)
