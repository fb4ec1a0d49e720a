"""Analyse any text: from its spelling to a key, through the forest, and back to its letters."""

import re
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import accumulate

import numpy as np

from .._lookup import Lookup
from ..corrections.corrected import Corrections
from ..corrections.lessons import Lessons
from ..corrections.pins import Pins
from ..errors import NO_STEMS, MorphForestError, warn
from ..forest._table import Reading, Step
from ..forest.forest import Forest, stems_of
from ..lexicon._strings import StringMap
from ..text.normalize import Normalizer
from ..text.pieces import MAX_TOKEN_LENGTH, MAX_WORD_LENGTH, WORD
from ..text.tokens import words_of_name
from ._terms import TermFinder
from .families import Families
from .pieces import Splitter, join_pieces, with_signs
from .script import ScriptWatch

Terms = tuple[str, ...]
_CACHE_SIZE = 50_000
_PHRASE = re.compile(r"\S\s+\S")


class Analyzer:
    """A forest under one set of pins and taught lemmas. It never changes its answers."""

    def __init__(
        self, forest: Forest, pins: Pins | None = None, lessons: Lessons | None = None
    ) -> None:
        self.forest, self.grammar, self.pins = forest, forest.grammar, pins or Pins()
        self.lessons, self.has_stems = lessons, self.grammar.paradigms is not None
        self.has_lemmas = bool(lessons or self.grammar.listing)
        self.is_taught = bool(lessons and not lessons.is_dictionary)
        self.normalize = Normalizer(self.grammar.spelling)
        self.splitter = Splitter(self.grammar)
        self._script, self._advised = ScriptWatch(self.grammar), set[str]()
        # The labels that the model gets wrong are pins too, and give way to the user's.
        all_pins = Pins(self.grammar.labelled) | self.pins
        self.corrections = self.under(all_pins) if all_pins else None
        self._has_plain_keys = not (all_pins or self.grammar.spelling.syllables)

    def __reduce__(self) -> tuple[type, tuple[Forest, Pins, Lessons | None]]:
        return Analyzer, (self.forest, self.pins, self.lessons)

    def under(self, pins: Pins) -> Corrections:
        """What reads keys under these pins alone."""
        return Corrections(pins, self.forest, self._unpinned)

    @cached_property
    def families(self) -> Families:
        moved = self.read(self.corrections.touched_words()) if self.corrections else {}
        return Families(
            self.forest, {word: one.root for word, one in moved.items()}, self.normalize
        )

    def analyze(self, texts: Sequence[str]) -> list[Reading]:
        """A reading for each text, whose segments spell it as it is written."""
        keys = self._keys(texts)
        return self._as_written(texts, keys, self._readings(texts, keys))

    def analyze_with_terms(self, texts: Sequence[str]) -> tuple[list[Reading], list[Terms]]:
        keys = self._keys(texts)
        readings = self._readings(texts, keys)
        find, read = self._term_finder.terms, self._read_one
        terms = [find(reading, read) for reading in readings]
        for at, text in enumerate(texts):
            if not (text.isalpha() and (text.islower() or text.istitle())) and len(text) > 2:
                terms[at] = self._with_words_of_name(text, readings[at], terms[at])
        if self.grammar.spelling.syllables:
            terms = [tuple(map(self.normalize.show, some)) for some in terms]
        return self._as_written(texts, keys, readings), terms

    def search_terms(self, texts: Sequence[str]) -> list[Terms]:
        return self.analyze_with_terms(texts)[1]

    def stems(self, texts: Sequence[str]) -> list[str]:
        """Those of their readings. A plain word needs no more of its reading than that."""
        stems = []
        for text in texts:
            key = self.normalize(text) if len(text) <= MAX_TOKEN_LENGTH else ""
            if self._is_plain(key):
                self._script.watch((key,))
                stems.append(self.forest.stem(key))
            else:
                self.watch_for_phrases(text, "stems_in")
                stems.append(self.normalize.show(self.read((key,))[key].stem) if key else text)
        return stems

    def watch_for_phrases(self, text: str, remedy: str) -> None:
        """Warn, once, if a call that takes one word is given several."""
        if remedy not in self._advised and _PHRASE.search(text):
            self._advised.add(remedy)
            warn(f"{text[:40]!r} is several words, and comes back as one. Use {remedy}(text).")

    @cached_property
    def _term_finder(self) -> TermFinder:
        return TermFinder(self.grammar)

    def _with_words_of_name(self, text: str, reading: Reading, terms: Terms) -> Terms:
        """`retry_count` also has the terms of `retry` and `count`. A known word keeps its own."""
        if len(text) > MAX_TOKEN_LENGTH or reading.word in self.grammar.lexicon.words:
            return terms
        keys = filter(None, map(self.normalize, words_of_name(text)))
        find, read = self._term_finder.terms, self._read_one
        more = [term for key in keys for term in find(read(key), read)]
        return (*terms, *(term for term in dict.fromkeys(more) if term not in terms))

    def _read_one(self, key: str) -> Reading:
        reader = self.forest if self._is_plain(key) else self
        return reader.read((key,))[key]

    def _is_plain(self, key: str) -> bool:
        """Whether the forest's reading of the key is all there is to say."""
        return self._has_plain_keys and key.isalpha() and len(key) <= MAX_WORD_LENGTH

    def read(self, keys: Iterable[str]) -> dict[str, Reading]:
        """The reading of each key. One that is no word, such as `3.14`, is its own root."""
        return self.corrections.read(keys) if self.corrections else self._unpinned(keys)

    def _unpinned(self, keys: Iterable[str]) -> dict[str, Reading]:
        plain, tokens = [], {}
        for key in keys:
            if key.isalpha() and len(key) <= MAX_WORD_LENGTH:
                plain.append(key)
            else:
                tokens[key] = self.splitter.split(key)
        inner = [text for _, pieces in tokens.values() for text, role in pieces if role == WORD]
        readings = self.forest.read(plain + inner)
        self._script.watch(readings)
        for key, (word, pieces) in tokens.items():
            if word in readings and pieces:
                readings[key] = readings[word]
            elif pieces:
                readings[key] = join_pieces(pieces, readings, self.forest.under_head)
            else:
                readings[key] = _no_word(key)
        return readings

    def _keys(self, texts: Sequence[str]) -> list[str]:
        normalize = self.normalize
        return [normalize(text) if len(text) <= MAX_TOKEN_LENGTH else "" for text in texts]

    def _readings(self, texts: Sequence[str], keys: list[str]) -> list[Reading]:
        found = self.read(filter(None, keys))
        return [
            found[key] if key else _no_word(text) for text, key in zip(texts, keys, strict=True)
        ]

    def _as_written(
        self, texts: Sequence[str], keys: list[str], readings: list[Reading]
    ) -> list[Reading]:
        is_plain = not self.grammar.spelling.syllables
        return [
            # A word with a mark is not `isalpha`, and may have a cut to move past that mark.
            reading
            if is_plain and text == reading.word and text.isalpha()
            else self.as_written(text, key, reading)
            for text, key, reading in zip(texts, keys, readings, strict=True)
        ]

    def as_written(self, text: str, key: str, reading: Reading) -> Reading:
        """Carry the cuts of a key over to its text: `strasse n` becomes `Straße n`."""
        word, steps = reading.word, reading.steps
        if self.grammar.spelling.syllables and key:
            word, steps = self.normalize.show(word), tuple(map(self._by_syllables, steps))
        if len(reading.segments) < 2:
            return Reading(word, (text,) * len(reading.segments), reading.labels, steps)
        parts = reading.segments if key == reading.word else with_signs(key, reading.segments)
        cuts = self.normalize.locate(text, key, [*accumulate(map(len, parts[:-1]))])
        segments, labels, start = [], [], 0
        for end, label in zip([*cuts, len(text)], reading.labels, strict=True):
            if end > start:  # a cut inside one letter, such as `ß`, leaves nothing between
                segments.append(text[start:end])
                labels.append(label)
                start = end
        return Reading(word, tuple(segments), tuple(labels), steps)

    def _by_syllables(self, step: Step) -> Step:
        word, parent, affix = map(self.normalize.show, (step.word, step.parent, step.affix))
        return Step(word, parent, step.kind, affix, step.change, step.probability, step.inflects)


def _no_word(text: str) -> Reading:
    return Reading(text, (text,), ("other",)) if text else Reading("", (), ())


def stem_lookup(analyzer: Analyzer) -> "Lookup[str]":
    if not analyzer.has_stems:
        raise MorphForestError(NO_STEMS)
    return Lookup(analyzer.stems, _CACHE_SIZE, _known_stems(analyzer))


def _known_stems(analyzer: Analyzer) -> StringMap:
    """The table's stem for each known word that no pin touches, if the table is at hand."""
    words = analyzer.grammar.lexicon.words
    # The keys of a syllabary are not the words that users see.
    if analyzer.grammar.spelling.syllables or not analyzer.forest.has_table:
        return StringMap(words, np.zeros(0, np.int32))
    stems = stems_of(analyzer.forest.table)[: len(words)]
    if analyzer.corrections:
        stems[words.find_all(analyzer.corrections.touched_words())] = -1
    return StringMap(analyzer.forest.table.nodes, stems)
