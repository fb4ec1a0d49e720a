"""Make a lattice's choices obey the cuts that a user has fixed."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

import numpy as np

from ..lexicon._kinds import Kind
from ..lexicon.arrays import Bools, Floats
from ..lexicon.inventory import Inventory
from ..lexicon.lattice import Lattice
from ..lexicon.words import Lexicon
from ..scoring.calibration import Calibration
from ..scoring.forest import Forest
from .decoding import Choice


def split_at(word: str, cuts: Sequence[int]) -> list[str]:
    return [word[a:b] for a, b in pairwise([0, *cuts, len(word)])]


def last_step(
    segments: list[str], inventory: Inventory, lexicon: Lexicon, tuned: Calibration
) -> tuple[int, int]:
    """The kind and cut of the outermost edge of a word, where only its segments are known."""
    if len(segments) == 1:
        return Kind.STOP, 0
    suffixes, prefixes, _ = inventory.tables
    first, last, length = segments[0], segments[-1], sum(map(len, segments))

    def rootness(index: int) -> tuple[bool, int]:
        text = segments[index]
        is_affix = text in (suffixes if index else prefixes) or (
            index < len(segments) - 1 and text in prefixes
        )
        return not is_affix and len(text) > 1, len(text)

    def is_part(text: str, shortest: int) -> bool:
        return len(text) >= (shortest if text in lexicon.words else tuned.pinned_part)

    root = max(range(len(segments)), key=rootness)
    if root < len(segments) - 1 and (last in suffixes or not is_part(last, tuned.pinned_head)):
        return Kind.SUFFIX, length - len(last)
    if root > 0 and (first in prefixes or not is_part(first, tuned.pinned_modifier)):
        return Kind.PREFIX, len(first)
    return Kind.COMPOUND, length - len(last)


def ancestry(
    pinned: Mapping[str, Sequence[int]], inventory: Inventory, lexicon: Lexicon, tuned: Calibration
) -> dict[str, tuple[int, int, Sequence[int]]]:
    """The kind and cut of the edge, and all cuts, of each pinned word and of its ancestors.

    To pin `corner s` is also to say that `corner` is whole.
    """
    steps: dict[str, tuple[int, int, Sequence[int]]] = {}
    queue = list(pinned.items())
    for word, cuts in queue:
        if word not in steps:
            kind, cut = last_step(split_at(word, cuts), inventory, lexicon, tuned)
            steps[word] = kind, cut, cuts
            if kind in (Kind.SUFFIX, Kind.COMPOUND):
                queue.append((word[:cut], [c for c in cuts if c < cut]))
            if kind in (Kind.PREFIX, Kind.COMPOUND):
                queue.append((word[cut:], [c - cut for c in cuts if c > cut]))
    return steps


class Pins:
    def __init__(self, pinned: Mapping[str, Sequence[int]], forest: Forest) -> None:
        self.steps = ancestry(pinned, forest.inventory, forest.lexicon, forest.calibration)
        self._least_change = forest.calibration.pinned_change
        self._affixes = {name: index for index, name in enumerate(forest.inventory.names)}

    def apply(self, lattice: Lattice, shares: Floats, choice: Choice) -> None:
        """The lattice must hold every word of `steps`."""
        nodes = {word: lattice.nodes.index(word) for word in sorted(self.steps, key=len)}
        pinned = np.zeros(len(lattice.nodes) + 1, bool)  # the last stands for "no node"
        pinned[list(nodes.values())] = True
        bound = _follow(lattice, shares, choice, pinned, self._least_change)
        for word, node in nodes.items():
            kind, cut, cuts = self.steps[word]
            mask = sum(1 << c for c in cuts)
            edges = np.arange(lattice.first[node], lattice.first[node + 1])
            edges = edges[(lattice.kind[edges] == kind) & (lattice.cut[edges] == cut)]
            choice.edges[:, node] = self._plain_edge(word, nodes)
            if kind == Kind.SUFFIX and len(edges):
                # Keep a stem change that the model sees, if its parent has the right cuts.
                best = edges[shares[edges].argmax()]
                parent = lattice.parent[best]
                is_settled = (
                    not bound[parent] or lattice.lengths[parent] < len(word) * pinned[parent]
                )
                if is_settled and int(choice.cuts[parent]) % (1 << cut) == mask % (1 << cut):
                    choice.edges[:, node] = lattice.columns[:, best]
            choice.probability[node], choice.cuts[node] = 1.0, mask

    def _plain_edge(self, word: str, nodes: dict[str, int]) -> tuple[int, ...]:
        kind, cut, _ = self.steps[word]
        left, right = word[:cut], word[cut:]
        if kind == Kind.SUFFIX:
            return kind, cut, self._affixes.get(f"-{right}", 0), 0, nodes[left], -1
        if kind == Kind.PREFIX:
            return kind, cut, self._affixes.get(f"{left}-", 0), 0, nodes[right], -1
        if kind == Kind.COMPOUND:
            return kind, cut, 0, 0, nodes[right], nodes[left]
        return kind, 0, 0, 0, -1, -1


def _follow(
    lattice: Lattice, shares: Floats, choice: Choice, pinned: Bools, least_change: float
) -> Bools:
    """Route through a pinned word each word that is cut at its edges. Return all such nodes."""
    cuts = choice.cuts[lattice.child]
    agrees = (cuts >> lattice.cut.astype(np.uint64) & np.uint64(1)).astype(bool)
    # The model may know nothing of a pinned word, and so have left its forms whole.
    is_new = pinned[lattice.parent] & ~lattice.known[lattice.parent] & ~lattice.known[lattice.child]
    agrees |= is_new & (cuts == 0) & (lattice.kind == Kind.SUFFIX)
    edges = np.flatnonzero(agrees & ((lattice.change == 0) | (shares > least_change)))
    edges = edges[np.argsort(shares[edges], kind="stable")]
    bound = pinned.copy()
    while True:
        leads = bound[lattice.parent[edges]] | bound[lattice.other[edges]]
        new = edges[leads & ~bound[lattice.child[edges]]]
        inherits = (bound[choice.edges[4]] | bound[choice.edges[5]]) & ~bound[:-1]
        if not len(new) and not inherits.any():
            return bound
        new = new[~inherits[lattice.child[new]]]
        nodes = lattice.child[new]
        choice.edges[:, nodes] = lattice.columns[:, new]  # the likeliest comes last, and stays
        choice.probability[nodes] = shares[new]
        bound[nodes] = True
        bound[:-1] |= inherits
