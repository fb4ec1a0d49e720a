"""Stems alone, by look-up where training has already worked them out."""

from collections.abc import Iterable

from ..cache import BatchCache
from ..errors import NO_STEMS, MorphForestError
from .analyzer import Analyzer, Options

_CACHE_SIZE = 50_000


class Stems:
    def __init__(self, analyzer: Analyzer) -> None:
        self._analyzer, forest = analyzer, analyzer.forest
        self._cache: BatchCache[str, str] = BatchCache(_CACHE_SIZE)
        self._words, self._heads = forest.lexicon.words, None
        # A known word is its own key, unless a rule of spelling would cut or respell it.
        is_plain = not (forest.spelling.syllables or forest.labelled)
        if forest.paradigms and is_plain and analyzer.options == Options():
            self._heads = forest.paradigms.heads

    def one(self, word: str) -> str:
        if self._heads is not None and (entry := self._words.index(word)) >= 0:
            return self._words[self._heads.item(entry)]
        return self.many([word])[0]

    def many(self, words: Iterable[str]) -> list[str]:
        if self._analyzer.forest.paradigms is None:
            raise MorphForestError(NO_STEMS)
        texts = list(words)
        if self._heads is None:
            return list(map(self._cache.fetch(texts, self._analyze).__getitem__, texts))
        stems, missing = self._words.follow(texts, self._heads)
        if missing:
            found = self._cache.fetch([texts[at] for at in missing], self._analyze)
            for at in missing:
                stems[at] = found[texts[at]]
        return stems

    def _analyze(self, texts: list[str]) -> list[str]:
        stems, missing = [""] * len(texts), list(range(len(texts)))
        if self._heads is not None:
            stems, missing = self._words.follow(
                [*map(self._analyzer.normalize, texts)], self._heads
            )
        for at, reading in zip(
            missing, self._analyzer.analyze([texts[at] for at in missing]), strict=True
        ):
            stems[at] = reading[4]
        return stems
