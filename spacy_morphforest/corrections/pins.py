"""Settle what the pins ask of the forest: which words must change, and to which edge."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from ..errors import MorphForestError
from ..forest._table import Reading, Step
from ..forest.forest import Forest
from ..lexicon._graph import Kind
from ..lexicon.inventory import Inventory
from ..lexicon.words import Lexicon
from ..scoring.calibration import Calibration
from ..text.pieces import MAX_WORD_LENGTH

Cuts = Sequence[int]
"""The places before which a word is cut: `[2, 6]` for `un kind ly`."""
Read = Callable[[Iterable[str]], Mapping[str, Reading]]
"""Gives the reading of each key."""


class OuterEdge(NamedTuple):
    """The outermost edge of a segmented word: for `un kind ly`, a suffix that is cut off at 6."""

    kind: int
    cut: int


def split_at(word: str, cuts: Cuts) -> list[str]:
    return [word[start:end] for start, end in pairwise([0, *cuts, len(word)])]


class Labeller:
    """Tells a word's root and affixes from its segments alone, as a pin or a label gives them.

    Suffixes come off first, then prefixes, and what is left is a root or a compound.
    """

    def __init__(self, inventory: Inventory, lexicon: Lexicon, tuned: Calibration) -> None:
        self._affixes, self._words, self._tuned = inventory.in_use, lexicon.words, tuned

    def outer_edge(self, segments: Sequence[str]) -> OuterEdge:
        if len(segments) == 1:
            return OuterEdge(Kind.STOP, 0)
        first, last, before_last = segments[0], segments[-1], sum(map(len, segments[:-1]))
        root = self._likeliest_root(segments)
        if segments[-2] == "-":
            return OuterEdge(Kind.COMPOUND, before_last)
        is_suffix = last in self._affixes.suffixes or not self._is_part(
            last, self._tuned.pinned_head
        )
        if root < len(segments) - 1 and is_suffix:
            return OuterEdge(Kind.SUFFIX, before_last)
        is_part = self._is_part(first, self._tuned.pinned_modifier)
        if root > 0 and (first in self._affixes.prefixes or not is_part):
            return OuterEdge(Kind.PREFIX, len(first))
        return OuterEdge(Kind.COMPOUND, before_last)

    def labels(self, segments: Sequence[str]) -> tuple[str, ...]:
        """`("prefix", "root", "suffix")` for `un kind ly`."""
        match self.outer_edge(segments).kind:
            case Kind.SUFFIX:
                return *self.labels(segments[:-1]), "suffix"
            case Kind.PREFIX:
                return "prefix", *self.labels(segments[1:])
            case Kind.COMPOUND:
                *modifier, last = self.labels(segments[:-1])
                return *modifier, "link" if last == "suffix" else last, "root"
        return ("root",)

    def with_ancestors(self, words: Mapping[str, Cuts]) -> dict[str, Cuts]:
        """The words, and all their ancestors: `corner s` adds a whole `corner`."""
        found: dict[str, Cuts] = {}
        queue = list(words.items())
        for word, cuts in queue:
            if word not in found:
                found[word] = cuts
                kind, cut = self.outer_edge(split_at(word, cuts))
                if kind in (Kind.SUFFIX, Kind.COMPOUND):
                    queue.append((word[:cut], [at for at in cuts if at < cut]))
                if kind in (Kind.PREFIX, Kind.COMPOUND):
                    queue.append((word[cut:], [at - cut for at in cuts if at > cut]))
        return found

    def _likeliest_root(self, segments: Sequence[str]) -> int:
        """The place of the longest segment that is no known affix."""

        def rootness(at: int) -> tuple[bool, int]:
            text = segments[at]
            is_suffix = at > 0 and text in self._affixes.suffixes
            is_prefix = at < len(segments) - 1 and text in self._affixes.prefixes
            return not (is_suffix or is_prefix) and len(text) > 1, len(text)

        return max(range(len(segments)), key=rootness)

    def _is_part(self, text: str, shortest_known: int) -> bool:
        return len(text) >= (shortest_known if text in self._words else self._tuned.pinned_part)


@dataclass(frozen=True)
class Pins:
    """By key: the cuts that a word must have, and the word that it must be a form of."""

    cuts: Mapping[str, Cuts] = field(default_factory=dict)
    stems: Mapping[str, str] = field(default_factory=dict)

    def __bool__(self) -> bool:
        return bool(self.cuts or self.stems)

    def __or__(self, later: "Pins") -> "Pins":
        return Pins({**self.cuts, **later.cuts}, {**self.stems, **later.stems})

    def without(self, word: str) -> "Pins":
        return Pins(
            {key: cuts for key, cuts in self.cuts.items() if key != word},
            {key: stem for key, stem in self.stems.items() if key != word},
        )


def check_no_cycle(stems: Mapping[str, str], starts: Iterable[str]) -> None:
    """Refuse the pins that lead from a word back to it, if one of `starts` leads to them."""
    seen: set[str] = set()
    cycles = []
    for word in starts:
        path = []
        while word not in seen and stems.get(word, word) != word:
            seen.add(word)
            path.append(word)
            word = stems[word]
        if word in path:
            cycles.append(" < ".join([*path[path.index(word) :], word]))
    if cycles:
        raise MorphForestError(
            f"These pins contradict each other, and would hang a word under itself: "
            f"{'; '.join(cycles)}. In each, leave one pin out, or take it back with unpin."
        )


class Pinned(NamedTuple):
    """A word that the model cuts otherwise than it must be. A root has no step."""

    segments: tuple[str, ...]
    labels: tuple[str, ...]
    step: Step | None


def cuts_of(reading: Reading) -> list[int]:
    return list(accumulate(map(len, reading.segments[:-1])))


def settle(cuts: Mapping[str, Cuts], forest: Forest, model: Read) -> dict[str, Pinned]:
    """The pinned words that must change, and their ancestors that must change with them.

    To pin `corner s` is also to say that `corner` is whole, unless that has a pin of its own. Where
    two pins say different things of a parent, the first in the alphabet holds.
    """
    grammar = forest.grammar
    labeller = Labeller(grammar.inventory, grammar.lexicon, grammar.calibration)
    settled: dict[str, Pinned] = {}
    wanted, seen = dict(sorted(cuts.items())), set(cuts)
    while wanted:
        readings = model(wanted)
        changed = {word: at for word, at in wanted.items() if cuts_of(readings[word]) != list(at)}
        respelled, wanted = _respelled_parents(forest, changed), {}
        for word, places in changed.items():
            segments = split_at(word, places)
            kind, cut = labeller.outer_edge(segments)
            step = respelled.get((word, cut)) if kind == Kind.SUFFIX else None
            step = step or _plain_step(forest, word, kind, cut)
            settled[word] = Pinned(tuple(segments), labeller.labels(segments), step)
            # A part of `well-meaning` is a word of its own, which its pin says nothing of.
            if step and step.parent not in seen and ("-" not in word or "-" in step.parent):
                seen.add(step.parent)
                shift = 0 if kind == Kind.SUFFIX else cut
                end = min(cut, len(step.parent)) if kind == Kind.SUFFIX else len(word)
                wanted[step.parent] = [at - shift for at in places if shift < at < end]
    return settled


def _plain_step(forest: Forest, word: str, kind: int, cut: int) -> Step | None:
    grammar, left, right = forest.grammar, word[:cut], word[cut:]
    if kind == Kind.SUFFIX:
        return Step(word, left, "suffix", right, inflects=grammar.inflects(f"-{right}"))
    if kind == Kind.PREFIX:
        return Step(word, right, "prefix", left, inflects=grammar.inflects(f"{left}-"))
    return Step(word, right, "compound", left) if kind != Kind.STOP and forest.under_head else None


def _respelled_parents(forest: Forest, words: Iterable[str]) -> dict[tuple[str, int], Step]:
    """By word and cut: the likeliest suffix edge there, if it has a stem change.

    So `busi ness` finds its parent `busy`.
    """
    grammar = forest.grammar
    if not (words := [word for word in words if word.isalpha() and len(word) <= MAX_WORD_LENGTH]):
        return {}
    lattice = grammar.lattice(words)
    shares = grammar.probabilities(lattice)
    edges = np.flatnonzero((lattice.kind == Kind.SUFFIX) & np.isin(lattice.child, lattice.tops))
    likeliest = {
        (lattice.nodes[lattice.child[edge]], lattice.cut.item(edge)): edge
        for edge in edges[np.argsort(shares[edges], kind="stable")].tolist()
    }
    steps = {}
    for (word, cut), edge in likeliest.items():
        parent = lattice.nodes[lattice.parent[edge]]
        if lattice.change[edge] and len(parent) < len(word):
            change, suffix = grammar.inventory.change_names[lattice.change[edge]], word[cut:]
            inflects = grammar.inflects(f"-{suffix}")
            steps[word, cut] = Step(word, parent, "suffix", suffix, change, 1.0, inflects)
    return steps
