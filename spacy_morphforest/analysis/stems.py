"""Stems alone, which for a known word need no whole reading."""

from collections.abc import Iterable
from functools import cached_property

import numpy as np

from ..cache import BatchCache
from ..errors import NO_STEMS, MorphForestError
from ..forest.forest import stems_of
from ..lexicon._strings import Leads
from .analyzer import Analyzer

_CACHE_SIZE = 50_000


class Stems:
    def __init__(self, analyzer: Analyzer) -> None:
        self._analyzer = analyzer
        self._cache: BatchCache[str, str] = BatchCache(_CACHE_SIZE)

    @cached_property
    def known(self) -> Leads:
        """The table's stem for each known word that no pin touches, if the table is at hand."""
        analyzer, words = self._analyzer, self._analyzer.grammar.lexicon.words
        # The keys of a syllabary are not the words that users see.
        is_plain = analyzer.has_stems and not analyzer.grammar.spelling.syllables
        if not (is_plain and analyzer.forest.has_table):
            return Leads(words, np.zeros(0, np.int32))
        stems = stems_of(analyzer.forest.table)[: len(words)]
        if analyzer.corrections:
            stems[words.find_all(analyzer.corrections.touched_words())] = -1
        return Leads(analyzer.forest.table.nodes, stems)

    def many(self, words: Iterable[str]) -> list[str]:
        if not self._analyzer.has_stems:
            raise MorphForestError(NO_STEMS)
        texts = list(words)
        stems = self.known.get_all(texts)
        if all(stems):
            return stems  # type: ignore[return-value]
        missing = [text for text, stem in zip(texts, stems, strict=True) if not stem]
        found = self._cache.fetch(missing, self._analyze)
        return [stem or found[text] for text, stem in zip(texts, stems, strict=True)]

    def _analyze(self, texts: list[str]) -> list[str]:
        stems = self.known.get_all([*map(self._analyzer.normalize, texts)])
        missing = [text for text, stem in zip(texts, stems, strict=True) if not stem]
        readings = iter(self._analyzer.analyze(missing))
        return [stem or next(readings).stem for stem in stems]
