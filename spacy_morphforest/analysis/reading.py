"""Read segments, root and derivation off the edges that were chosen for a lattice."""

from ..lexicon._kinds import Kind
from ..lexicon.lattice import Lattice
from ..scoring.forest import Forest
from .decoding import Choice

Step = tuple[str, str, str, str, str, float]
"""word, parent, kind, affix, change, probability"""
Reading = tuple[tuple[str, ...], tuple[str, ...], str, tuple[Step, ...]]
"""segments, labels, root, derivation. Plain tuples, since millions are made."""


class Reader:
    """With `under_head`, a compound joins its head's family; otherwise it starts its own."""

    def __init__(self, forest: Forest, lattice: Lattice, choice: Choice, under_head: bool) -> None:
        self._nodes, self._under_head = lattice.nodes, under_head
        self._edges = choice.edges.T.copy()
        self._probability = choice.probability.round(3)
        self._changes = forest.inventory.change_names
        self._free = forest.free
        self._entries = forest.entries
        self._endings = ["", *forest.inventory.suffixes[: forest.calibration.lift_endings]]
        self.lifted: set[str] = set()  # roots that are no node, so their own edge is unknown
        self._read: dict[int, Reading] = {}

    def read(self, node: int) -> Reading:
        reading = self._read.get(node)
        if reading is None:
            edge = self._edges[node].tolist()
            reading = self._read[node] = self.extend(node, edge, self._probability.item(node))
        return reading

    def extend(self, node: int, edge: list[int], probability: float) -> Reading:
        """The reading of a node under any one of its edges."""
        kind, cut, affix, change, parent, other = edge
        word = self._nodes[node]
        if kind == Kind.STOP:
            return (word,), ("root",), word, ()
        segments, labels, root, steps = self.read(parent)
        base = self._nodes[parent]
        if kind == Kind.SUFFIX:
            if change:
                segments = _respell(segments, word[:cut])
                labels = labels[: len(segments)]
            if self._free[affix]:
                head = word[cut:]
                top: tuple[str, tuple[Step, ...]] = word, ()
                if self._under_head:
                    top = head, ((word, head, "compound", word[:cut], "", probability),)
                    self.lifted.add(head)
                return (*segments, head), (*_as_modifier(labels), "root"), *top
            step = word, base, "suffix", word[cut:], self._changes[change], probability
            return (*segments, word[cut:]), (*labels, "suffix"), root, (step, *steps)
        if kind == Kind.LEFT_COMPOUND:
            after, after_labels, _, _ = self.read(other)
            step = word, base, "compound", word[cut:], "", probability
            top = (root, (step, *steps)) if self._under_head else (word, ())
            return segments + after, _as_modifier(labels) + after_labels, *top

        left = word[:cut]
        if kind == Kind.COMPOUND:
            before, before_labels, _, _ = self.read(other)
            before_labels = _as_modifier(before_labels)
        elif self._free[affix]:
            before, before_labels = (left,), ("root",)
        else:
            step = word, base, "prefix", left, "", probability
            return (left, *segments), ("prefix", *labels), root, (step, *steps)
        if self._under_head:
            steps = ((word, base, "compound", left, "", probability), *steps)
        else:
            root, steps = self._lift(word, left, steps)
        return before + segments, before_labels + labels, root, steps

    def _lift(
        self, word: str, modifier: str, steps: tuple[Step, ...]
    ) -> tuple[str, tuple[Step, ...]]:
        """Take the affixes of a compound's head off the compound: `footballs` to `football`.

        A prefix comes out of the middle only if that leaves a stem that is known, bare or
        with one of the commonest suffixes.
        """
        lifted, kept, top = [], modifier, word
        for _, parent, kind, affix, change, probability in steps:
            if kind == "prefix" and not self._is_attested(kept + parent):
                kept += affix
                continue
            lifted.append((top, kept + parent, kind, affix, change, probability))
            top = kept + parent
        if len(top) == len(word):  # only a shorter root is sure to make no cycle
            return word, ()
        self.lifted.add(top)
        return top, tuple(lifted)

    def _is_attested(self, stem: str) -> bool:
        return any(stem + ending in self._entries for ending in self._endings)


def _respell(segments: tuple[str, ...], stem: str) -> tuple[str, ...]:
    """Cut a changed stem where its parent is cut."""
    pieces, at = [], 0
    for segment in segments[:-1]:
        if at + len(segment) >= len(stem):
            break
        pieces.append(stem[at : at + len(segment)])
        at += len(segment)
    return (*pieces, stem[at:])


def _as_modifier(labels: tuple[str, ...]) -> tuple[str, ...]:
    """An ending between two parts of a compound links them."""
    return (*labels[:-1], "link") if labels[-1] == "suffix" else labels
