"""The forest under a user's pins. Only the words that are built on a pinned one get a new edge."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..errors import MorphForestError
from ..forest._chart import NO_NODE
from ..forest._table import Reading, Step
from ..forest.forest import Forest
from ..lexicon._strings import Strings
from ..text._alignment import describe_change, shared_start
from .pins import Pinned, Pins, Read, cuts_of, settle

Labels = dict[int, str]
"""By the place where each segment starts: `{0: "root", 5: "suffix"}` for `paint er`."""


class Span(NamedTuple):
    """Where a pinned word stands in a longer one, and how it is respelled there, if it is."""

    word: str
    start: int
    end: int
    change: str = ""


class Corrections:
    """`model` reads any key as it would be read with no pins."""

    def __init__(self, pins: Pins, forest: Forest, model: Read) -> None:
        self.pins, self.forest, self.model = pins, forest, model

    @cached_property
    def pinned(self) -> dict[str, Pinned]:
        return settle(self.pins.cuts, self.forest, self.model)

    @cached_property
    def pieces(self) -> set[str]:
        """How the pinned words begin, whatever a suffix does to their last letter."""
        return {piece for word in self.pinned for piece in (word, word[:-1]) if piece}

    def read(self, keys: Iterable[str]) -> dict[str, Reading]:
        readings = dict(self.model(keys))
        if touched := [word for word, reading in readings.items() if self._touches(reading)]:
            ancestors = {step.parent for word in touched for step in readings[word].steps}
            rereading = _Rereading(self, readings | dict(self.model(ancestors - set(readings))))
            readings.update((word, rereading.reading(word)) for word in touched)
        return readings

    def touched_words(self) -> list[str]:
        """All the known words whose answers the pins may change, and few others."""
        table, words = self.forest.table, self.forest.grammar.lexicon.words
        is_touched = np.append(table.built_on(Strings(self.pieces)), False)
        # An unseen ancestor may be left whole, and yet be an unseen pinned word with a suffix.
        suffixes = self.forest.grammar.inventory.suffixes
        forms = [word + end for word in self.pinned if word not in words for end in suffixes]
        is_touched[table.nodes.find_all([*self.pins.stems, *self.pinned, *forms])] = True
        is_touched[NO_NODE] = False
        parents = table.array["parent"].copy()
        while (is_new := is_touched.take(parents) & ~is_touched[:-1]).any():
            is_touched[:-1] |= is_new
        return [words[word] for word in np.flatnonzero(is_touched[: len(words)]).tolist()]

    def _touches(self, reading: Reading) -> bool:
        path = [reading.word, *(step.parent for step in reading.steps)]
        if any(word in self.pins.stems or word in self.pinned for word in path):
            return True
        return any(map(self._holds_a_piece, path))

    def _holds_a_piece(self, word: str) -> bool:
        if len(self.pieces) < len(word) ** 2:
            return any(piece in word for piece in self.pieces)
        spans = (word[a:b] for a in range(len(word)) for b in range(a + 1, len(word) + 1))
        return not self.pieces.isdisjoint(spans)


class _Rereading:
    """Gives each word one edge: its pin's, one toward a pinned word in it, or else its own."""

    def __init__(self, corrections: Corrections, unpinned: dict[str, Reading]) -> None:
        self._corrections, self._unpinned = corrections, unpinned
        self._pins, self._pinned = corrections.pins, corrections.pinned
        self._grammar = corrections.forest.grammar
        self._done: dict[str, Reading] = {}
        self._path: list[str] = []

    def reading(self, word: str) -> Reading:
        if word in self._path:
            raise _CycleError([*self._path[self._path.index(word) :], word])
        if word not in self._done:
            self._path.append(word)
            try:
                self._done[word] = self._decide(word)
            except _CycleError as cycle:
                # The model has `walk` under `walks`, and a pin says the opposite. The pin wins.
                if word != cycle.weakest(self._pins.stems):
                    raise
                if self._pins.stems.keys().isdisjoint(cycle.words):
                    self._done[word] = self._decide(word, keeps_step=False)
                else:
                    self._done[word] = self._freed(word, cycle.words)
            finally:
                self._path.pop()
        return self._done[word]

    def _own(self, word: str) -> Reading:
        if word not in self._unpinned:
            self._unpinned.update(self._corrections.model([word]))
        return self._unpinned[word]

    def _decide(self, word: str, *, keeps_step: bool = True) -> Reading:
        own = self._own(word)
        step = own.steps[0] if own.steps and keeps_step else None
        if word in self._pinned:
            segments, labels, step = self._pinned[word]
            step = step if keeps_step else None
        elif word in self._pins.cuts:  # the model agrees, whatever becomes of its parent
            segments, labels = own.segments, own.labels
        else:
            starts, step = self._following_pins(own, step)
            segments, labels = _segments(word, starts)
        if word in self._pins.stems:
            step = self._as_form(Reading(word, segments, labels), step, self._pins.stems[word])
        steps = (step, *self.reading(step.parent).steps) if step else ()
        return Reading(word, segments, labels, steps)

    def _freed(self, word: str, cycle: list[str]) -> Reading:
        """A stem that a pin names takes the place of the word that it hung from.

        After `pin("painter", stem="painters")`, it is `painters` that is derived from `paint`.
        """
        own = self._pinned.get(word) or self._own(word)
        outward = (one for one in self._own(word).steps if one.parent not in cycle)
        step = next((one for one in outward if not one.inflects), None)
        with suppress(_CycleError):
            if step:
                change = describe_change(step.parent, word)
                first = Step(word, step.parent, "suffix", "", change, step.probability)
                steps = (first, *self.reading(step.parent).steps)
                return Reading(word, own.segments, own.labels, steps)
        return Reading(word, own.segments, own.labels)

    def _following_pins(self, own: Reading, step: Step | None) -> tuple[Labels, Step | None]:
        """The segments and step of a word that has no pin of its own."""
        starts, span = _labels(own), self._pinned_span(own)
        if span and (step is None or not self._leads_to(step, span.word)):
            if span.end < len(own.word):
                starts.setdefault(span.end, "suffix")
            step = self._toward(own, starts, span) or step
        if step and (step not in own.steps or self._is_recut(step.parent)):
            starts = _inherited(starts, step, _labels(self.reading(step.parent)))
        if span:
            starts = _spliced(starts, span.start, span.end, _labels(self.reading(span.word)))
        return starts, step if step is None or _has_its_affix(step, starts) else None

    def _is_recut(self, word: str) -> bool:
        return self.reading(word).segments != self._own(word).segments

    def _leads_to(self, step: Step, word: str) -> bool:
        return any(one.parent == word for one in (step, *self.reading(step.parent).steps))

    def _pinned_span(self, own: Reading) -> Span | None:
        """The longest pinned word that some of the word's segments spell, a root among them."""
        places = [0, *cuts_of(own), len(own.word)]
        respellings = _respellings(own)
        spans = []
        for first, start in enumerate(places):
            for last, end in enumerate(places[first + 1 :], first + 1):
                if "root" in own.labels[first:last] and end - start < len(own.word):
                    spelled = own.word[start:end]
                    span = Span(spelled, start, end)
                    if (change := respellings.get(end)) and start <= change.start:
                        span = Span(
                            own.word[start : change.start] + change.word, start, end, change.change
                        )
                    if {spelled, spelled[:-1]} & self._corrections.pieces:
                        spans.append(span)
        spans = [span for span in [*spans, *self._unseen_spans(own)] if span.word in self._pinned]
        return max(spans, key=lambda span: span.end - span.start, default=None)

    def _unseen_spans(self, own: Reading) -> Iterator[Span]:
        """The model may know nothing of a pinned word, and so have left its forms whole."""
        word, known = own.word, self._grammar.lexicon.words
        for end in range(1, len(word)) if len(own.segments) == 1 and word not in known else ():
            if word[end:] in self._grammar.inventory.in_use.suffixes and word[:end] not in known:
                yield Span(word[:end], 0, end)

    def _toward(self, own: Reading, starts: Labels, span: Span) -> Step | None:
        """The step that takes one affix off, if only affixes stand around the pinned word."""
        word, places = own.word, sorted(starts)
        if any(
            starts[at] not in ("prefix", "suffix")
            for at in places
            if not span.start <= at < span.end
        ):
            return None
        if span.end < len(word):
            is_last = places[-1] == span.end
            parent = word[: span.start] + span.word if is_last else word[: places[-1]]
            kind, affix, change = "suffix", word[places[-1] :], span.change if is_last else ""
        else:
            parent, kind, affix, change = word[places[1] :], "prefix", word[: places[1]], ""
        same = next((one for one in own.steps if (one.kind, one.affix) == (kind, affix)), None)
        inflects = self._grammar.inflects(f"-{affix}" if kind == "suffix" else f"{affix}-")
        step = Step(word, parent, kind, affix, change, same.probability if same else 1.0, inflects)
        is_shorter = len(parent) < len(word)
        return step if is_shorter and self._leads_to(step, span.word) else None

    def _as_form(self, word: Reading, step: Step | None, stem: str) -> Step | None:
        """The step that makes a word a form of `stem`, or its own stem if that is the word."""
        if stem == word.word:
            if step is None or not step.inflects:
                return step
            derived = Step(stem, step.parent, step.kind, step.affix, step.change, step.probability)
            return derived if step.affix else None
        wanted = self.reading(stem).stem
        if step and step.inflects and self.reading(step.parent).stem == wanted:
            return step
        suffix = word.segments[-1] if word.labels[-1] == "suffix" else ""
        rest = word.word.removesuffix(suffix)
        if not shared_start(rest, stem):
            suffix, rest = "", word.word
        return Step(word.word, stem, "suffix", suffix, describe_change(stem, rest), 1.0, True)


def _labels(reading: Reading) -> Labels:
    return dict(zip([0, *cuts_of(reading)], reading.labels, strict=True))


def _segments(word: str, starts: Labels) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The segments and their labels. A suffix before another part of a compound is a link."""
    places = sorted(starts)
    labels = [starts[at] for at in places]
    labels = [
        "link" if label == "suffix" and after in ("root", "prefix") else label
        for label, after in pairwise([*labels, ""])
    ]
    return tuple(word[a:b] for a, b in pairwise([*places, len(word)])), tuple(labels)


def _spliced(starts: Labels, start: int, end: int, inner: Labels) -> Labels:
    """The letters from `start` to `end` are cut as `inner` says, and the others as before."""
    outside = {at: label for at, label in starts.items() if not start <= at < end}
    inside = {start + at: label for at, label in inner.items() if start + at < end}
    return outside | inside if "root" in inside.values() else starts


def _inherited(starts: Labels, step: Step, parent: Labels) -> Labels:
    """A word is cut as its parent is, in the letters that the parent spells."""
    word, n_affix = step.word, len(step.affix)
    if step.kind == "suffix" and word.endswith(step.affix):
        return _spliced(starts, 0, len(word) - n_affix, parent)
    if word == step.affix + step.parent:
        return _spliced(starts, n_affix, len(word), parent)
    return starts


def _has_its_affix(step: Step, starts: Labels) -> bool:
    """Not so for `-er` in `sandpainter`, once `painter` is pinned whole."""
    cut = len(step.word) - len(step.affix)
    return step.kind != "suffix" or not step.affix or cut in starts


def _respellings(reading: Reading) -> Mapping[int, Span]:
    """By the place of each suffix that changes its parent: in `unhappiness`, `happy` ends at 7."""
    found, start = dict[int, Span](), 0
    for step in reading.steps:
        if step.kind == "irregular":
            break
        if step.kind == "suffix" and step.change and step.affix:
            end = start + len(step.word) - len(step.affix)
            found.setdefault(end, Span(step.parent, start, end, step.change))
        elif step.kind != "suffix":
            start += len(step.affix)
    return found


class _CycleError(MorphForestError):
    def __init__(self, words: list[str]) -> None:
        super().__init__(words)
        self.words = words

    def __str__(self) -> str:
        return f"These pins would hang a word under itself: {' < '.join(self.words)}."

    def weakest(self, stems: Mapping[str, str]) -> str | None:
        """The word that must give up its edge, which is the model's and no pin's.

        That is a stem that a pin names. Or else it is a word under a longer one, since a pin of
        segments only leads to shorter words.
        """
        edges = [(word, up) for word, up in pairwise(self.words) if stems.get(word, word) == word]
        named = {stems[word] for word in self.words if stems.get(word, word) != word}
        loose = [word for word, parent in edges if word in named]
        loose = loose or [word for word, parent in edges if len(parent) >= len(word)]
        return min(loose, default=None)
