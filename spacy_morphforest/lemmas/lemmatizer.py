"""Give any word or token its lemma."""

from collections import defaultdict
from functools import partial
from pathlib import Path

from .._lookup import Lookup
from ..analysis.analyzer import Analyzer
from ..corrections.lessons import UNKNOWN
from ..errors import NO_LEMMAS, MorphForestError
from ..lexicon._strings import StringMap
from ..networks.judge import RANKER
from .listed import ListedLemmas
from .teaching import TaughtLemmas

_CACHE_SIZE = 100_000


class Lemmatizer:
    """A taught form has its taught lemma. Then a dictionary answers, and any other is guessed."""

    def __init__(self, analyzer: Analyzer, ranker: Path = RANKER) -> None:
        if not analyzer.has_lemmas:
            raise MorphForestError(NO_LEMMAS)
        self._analyzer, self._ranker = analyzer, ranker
        lessons, listing = analyzer.lessons, analyzer.grammar.listing
        self._taught = TaughtLemmas(analyzer, lessons, ranker, self._of_word) if lessons else None
        self._listed = ListedLemmas(analyzer, listing) if listing else None
        self.uses_tags = bool(self._taught and self._taught.uses_tags)
        self.words = self._lookup(UNKNOWN, "", self._plain_lemmas())
        self._lookups = {(UNKNOWN, ""): self.words}

    def __reduce__(self) -> tuple[type, tuple[Analyzer, Path]]:
        return Lemmatizer, (self._analyzer, self._ranker)

    def of_tokens(self, texts: list[str], contexts: list[tuple[int, str]]) -> list[str]:
        """The lemma of each token. Those with the same place and part of speech share a cache."""
        groups = defaultdict[tuple[int, str], list[str]](list)
        for text, context in zip(texts, contexts, strict=True):
            groups[context].append(text)
        for context in groups.keys() - self._lookups.keys():
            self._lookups[context] = self._lookup(*context)
        found = {one: iter(self._lookups[one].many(some)) for one, some in groups.items()}
        return [next(found[context]) for context in contexts]

    def possible(self, text: str) -> tuple[str, ...]:
        """Its lemma, and then any others that it was taught or that the dictionary has."""
        found = [self.words.one(text)]
        found += self._taught.of_word(text) if self._taught else []
        found += self._listed.of_word(text) if self._listed else []
        return tuple(dict.fromkeys(found))

    def _of_word(self, text: str) -> str:
        return self.words.one(text)

    def _lookup(self, place: int, tag: str, known: StringMap | None = None) -> "Lookup[str]":
        return Lookup(partial(self._lemmatize, place, tag), _CACHE_SIZE, known)

    def _plain_lemmas(self) -> StringMap:
        """The known words whose lemma is one look-up, since it is spelled as its key."""
        keys, pins = self._analyzer.grammar.lexicon.words, self._analyzer.pins
        numbers = self._listed.plain_numbers() if self._listed else None
        if self._taught:
            keys, numbers = self._taught.keys, self._taught.plain_numbers(numbers)
        assert numbers is not None
        pinned = keys.find_all([*pins.stems])
        numbers[pinned[(pinned >= 0) & (pinned < len(numbers))]] = -1
        return StringMap(keys, numbers)

    def _lemmatize(self, place: int, tag: str, texts: list[str]) -> list[str]:
        found: dict[str, str | None] = dict.fromkeys(texts)
        for text in found:
            if place == UNKNOWN and not text.isalpha():
                self._analyzer.watch_for_phrases(text, "lemmas_in")
            if self._taught:
                found[text] = self._taught.as_taught(text, tag)
            if (
                self._listed
                and not found[text]
                and not (self._taught and self._taught.bears_on(text))
            ):
                found[text] = self._listed.lemma(text, place, may_guess=not self._taught)
        if self._taught:
            found |= self._taught.guess([text for text in found if not found[text]], place, tag)
        return [found[text] or text for text in texts]
