"""Stems alone, by look-up where training has already worked them out."""

from collections.abc import Iterable

from ..cache import BatchCache
from ..errors import NO_STEMS, MorphForestError
from ..lexicon._strings import Leads, Strings
from .analyzer import Analyzer, Options

_CACHE_SIZE = 50_000


class Stems:
    def __init__(self, analyzer: Analyzer) -> None:
        self._analyzer, forest = analyzer, analyzer.forest
        self._cache: BatchCache[str, str] = BatchCache(_CACHE_SIZE)
        # A known word is its own key, unless a rule of spelling would cut or respell it.
        is_plain = not (forest.spelling.syllables or forest.labelled)
        if forest.paradigms and is_plain and analyzer.options == Options():
            self.known = Leads(forest.lexicon.words, forest.paradigms.heads)
        else:
            self.known = Leads(Strings(), Strings().find_all([]))

    def many(self, words: Iterable[str]) -> list[str]:
        if self._analyzer.forest.paradigms is None:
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
        return [stem or next(readings)[4] for stem in stems]
