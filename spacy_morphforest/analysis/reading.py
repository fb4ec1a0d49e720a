"""Read segments, root, derivation and stem off the edges of a chart."""

from itertools import pairwise
from os.path import commonprefix

from ..lexicon._kinds import Kind
from ..scoring.forest import Forest
from ..text.alignment import describe_change
from .chart import LINKED, Chart

Step = tuple[str, str, str, str, str, float, bool | None]
"""word, parent, kind, affix, change, probability, inflection"""
Reading = tuple[tuple[str, ...], tuple[str, ...], str, tuple[Step, ...], str]
"""segments, labels, root, derivation, stem. Plain tuples, since millions are made."""


class Reader:
    """With `under_head`, a compound joins its head's family; otherwise it starts its own."""

    def __init__(self, forest: Forest, chart: Chart, under_head: bool) -> None:
        self._nodes, self._under_head, self._chart = chart.nodes, under_head, chart
        self._edges = chart.edges.T.copy()
        self._probability = chart.probability.round(3)
        self._changes = forest.inventory.change_names
        self._free = forest.free
        self._entries, self._words = forest.entries, forest.lexicon.words
        self._endings = ["", *forest.inventory.suffixes[: forest.calibration.lift_endings]]
        self._no = None if chart.inflects is None else False  # None: the model knows no stems
        self.lifted: set[str] = set()  # roots that are no node, so their own edge is unknown
        self._read: dict[int, Reading] = {}

    def read(self, node: int) -> Reading:
        reading = self._read.get(node)
        if reading is None:
            chart = self._chart
            inflects = None if chart.inflects is None else chart.inflects.item(node)
            edge, probability = self._edges[node].tolist(), self._probability.item(node)
            reading = self.extend(node, edge, probability, inflects)
            if node in chart.stems:
                reading = *reading[:4], self._nodes[chart.stems[node]]
            elif node in chart.roots:
                reading = *reading[:2], self._nodes[node], (), self._nodes[node]
            self._read[node] = reading
        return reading

    def extend(
        self, node: int, edge: list[int], probability: float, inflects: bool | None
    ) -> Reading:
        """The reading of a node under any one of its edges."""
        kind, cut, affix, change, parent, other = edge
        word = self._nodes[node]
        if kind == Kind.STOP:
            return (word,), ("root",), word, (), word
        segments, labels, root, steps, stem = self.read(parent)
        base, stem = self._nodes[parent], stem if inflects else word
        step: Step
        if change == LINKED:
            segments, labels, text, name = self._linked(node, kind, cut, base, segments, labels)
            step = word, base, Kind.NAMES[kind], text, name, probability, inflects
            return segments, labels, root, (step, *steps), stem
        if kind == Kind.SUFFIX:
            if change:
                segments = _respell(segments, word[:cut])
                labels = labels[: len(segments)]
            if self._free[affix]:
                head = word[cut:]
                top: tuple[str, tuple[Step, ...]] = word, ()
                if self._under_head:
                    top = head, ((word, head, "compound", word[:cut], "", probability, self._no),)
                    self.lifted.add(head)
                return (*segments, head), (*_as_modifier(labels), "root"), *top, word
            step = word, base, "suffix", word[cut:], self._changes[change], probability, inflects
            return (*segments, word[cut:]), (*labels, "suffix"), root, (step, *steps), stem
        if kind == Kind.LEFT_COMPOUND:
            after, after_labels, *_ = self.read(other)
            step = word, base, "compound", word[cut:], "", probability, self._no
            top = (root, (step, *steps)) if self._under_head else (word, ())
            return segments + after, _as_modifier(labels) + after_labels, *top, word

        left = word[:cut]
        if kind == Kind.COMPOUND:
            before, before_labels, *_ = self.read(other)
            before_labels = _as_modifier(before_labels)
        elif self._free[affix]:
            before, before_labels = (left,), ("root",)
        else:
            step = word, base, "prefix", left, "", probability, inflects
            return (left, *segments), ("prefix", *labels), root, (step, *steps), stem
        if forms := self._lift_inflection(word, left, steps):
            root = stem = forms[-1][1]
            steps = forms
        elif self._under_head:
            steps = ((word, base, "compound", left, "", probability, self._no), *steps)
        else:
            root, steps = self._lift(word, left, steps)
        return before + segments, before_labels + labels, root, steps, stem

    def _linked(
        self,
        node: int,
        kind: int,
        cut: int,
        base: str,
        segments: tuple[str, ...],
        labels: tuple[str, ...],
    ) -> tuple[tuple[str, ...], tuple[str, ...], str, str]:
        """The segments and labels of a linked form, its affix, and the name of its stem change."""
        word, mask = self._nodes[node], int(self._chart.cuts[node])
        start, end = (cut, len(word)) if kind == Kind.SUFFIX else (0, cut)
        places = [start, *(at for at in range(start + 1, end) if mask >> at & 1), end]
        own = tuple(word[a:b] for a, b in pairwise(places) if a < b)
        if kind == Kind.SUFFIX:
            kept = _respell(segments, word[:cut])
            labels = _with_root(labels[: len(kept)]) + ("suffix",) * len(own)
            return kept + own, labels, word[cut:], describe_change(base, word[:cut])
        # The parent's cuts hold only in the end that the two words share.
        shared = word[::-1][: len(commonprefix([word[cut:][::-1], base[::-1]]))]
        backwards = _respell(tuple(one[::-1] for one in reversed(segments)), shared)
        kept = tuple(one[::-1] for one in reversed(backwards))
        kept = (word[cut : len(word) - len(shared)] + kept[0], *kept[1:])
        labels = ("prefix",) * len(own) + _with_root(labels[-len(kept) :])
        return own + kept, labels, word[:cut], describe_change(base, word[cut:], at_start=True)

    def _lift_inflection(
        self, word: str, modifier: str, steps: tuple[Step, ...]
    ) -> tuple[Step, ...]:
        """An unseen compound is a form of the compound with its head's stem."""
        lifted: list[Step] = []
        if steps and steps[0][6] and word not in self._words:
            for child, parent, kind, affix, change, probability, inflects in steps:
                if not inflects or kind != "suffix":
                    break
                lifted.append(
                    (modifier + child, modifier + parent, kind, affix, change, probability, True)
                )
        if lifted:
            self.lifted.add(lifted[-1][1])
        return tuple(lifted)

    def _lift(
        self, word: str, modifier: str, steps: tuple[Step, ...]
    ) -> tuple[str, tuple[Step, ...]]:
        """Take the affixes of a compound's head off the compound: `footballer` to `football`.

        A prefix comes out of the middle only if that leaves a stem that is known, bare or
        with one of the commonest suffixes.
        """
        lifted, kept, top = [], modifier, word
        for child, parent, kind, affix, change, probability, _ in steps:
            if kind == "prefix" and not self._is_attested(kept + parent):
                if not child.startswith(affix + parent[:1]):
                    break
                kept += affix
                continue
            lifted.append((top, kept + parent, kind, affix, change, probability, self._no))
            top = kept + parent
        if len(top) >= len(word):  # only a shorter root is sure to make no cycle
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


def _with_root(labels: tuple[str, ...]) -> tuple[str, ...]:
    """A change may have taken off what was the parent's root."""
    if "root" in labels:
        return labels
    return (*labels[:-1], "root") if labels[0] == "prefix" else ("root", *labels[1:])


def _as_modifier(labels: tuple[str, ...]) -> tuple[str, ...]:
    """An ending between two parts of a compound links them."""
    return (*labels[:-1], "link") if labels[-1] == "suffix" else labels
