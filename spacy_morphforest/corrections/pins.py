"""Settle what the pins ask of the forest: which words must change, and to which edge."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from ..forest._reading import Reading, Step
from ..forest.forest import Forest
from ..lexicon._kinds import Kind
from ..text.pieces import MAX_WORD_LENGTH
from .peeling import Cuts, Peeler, split_at

Read = Callable[[Iterable[str]], Mapping[str, Reading]]
"""Gives the reading of each key."""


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
    peeler = Peeler(grammar.inventory, grammar.lexicon, grammar.calibration)
    settled: dict[str, Pinned] = {}
    wanted, seen = dict(sorted(cuts.items())), set(cuts)
    while wanted:
        readings = model(wanted)
        changed = {word: at for word, at in wanted.items() if cuts_of(readings[word]) != list(at)}
        respelled, wanted = _respelled_parents(forest, changed), {}
        for word, places in changed.items():
            segments = split_at(word, places)
            kind, cut = peeler.peel(segments)
            step = respelled.get((word, cut)) if kind == Kind.SUFFIX else None
            step = step or _plain_step(forest, word, kind, cut)
            settled[word] = Pinned(tuple(segments), peeler.labels(segments), step)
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
