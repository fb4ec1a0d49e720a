"""Look a token's lemma up in what a whole dictionary said of the known words."""

from collections import defaultdict
from functools import cached_property

import numpy as np

from ..analysis.analyzer import Analyzer
from ..corrections.lessons import INSIDE, INSIDE_A_NAME, OPENING_A_NAME, Token
from ..lexicon.arrays import Ints
from ..lexicon.listing import (
    AS_KEY,
    CAPITALISED,
    FIRST_SPELLING,
    IN_SMALL_LETTERS,
    WITH_A_CAPITAL,
    Listing,
    capitalised,
)
from ..text._alignment import shared_start
from ..text.normalize import small_letters
from .forms import SMALL, forms_of, shape_of
from .spelling import Speller


class ListedLemmas:
    """A word that is not listed has the lemma of its stem, so nothing is ranked."""

    def __init__(self, analyzer: Analyzer, listing: Listing) -> None:
        self._analyzer, self._listing, self._normalize = analyzer, listing, analyzer.normalize
        self._words, self._lang = analyzer.grammar.lexicon.words, analyzer.grammar.spelling.lang
        self._speller = Speller({}, analyzer.normalize)

    def plain_numbers(self) -> Ints:
        """By known word: its lemma if that is spelled as its key, and else -1."""
        listing = self._listing
        row = (listing.lemmas[IN_SMALL_LETTERS] < 0).astype(int)[None]
        lemmas, ways = (
            np.take_along_axis(one, row, 0)[0] for one in (listing.lemmas, listing.ways)
        )
        return np.where(ways == AS_KEY, lemmas, -1).astype(np.int32)

    def of_word(self, text: str) -> list[str]:
        """All that the dictionary gives a known word. `saw` is also the lemma of `sawed`."""
        if (word := self._words.index(self._normalize(text))) < 0:
            return []
        rows, columns = np.nonzero(self._listing.lemmas == word)
        cells = [
            *((row, word) for row in range(2)),
            *zip(rows.tolist(), columns.tolist(), strict=True),
        ]
        return [*filter(None, (self._spelled(*cell) for cell in cells))]

    def lemma(self, text: str, place: int, *, may_guess: bool) -> str | None:
        """Without `may_guess`, None for a word whose stem is not listed either."""
        key, before, token = self._normalize(text), "", text
        if not key.isalpha():
            if found := self._listing.others.get(key):
                return found
            (form,) = forms_of(self._analyzer, [Token(text)])
            if not form.reading.word:
                return (form.token.text if form.before else text) if may_guess else None
            key, token = form.reading.word, form.token.text
            whole = self._normalize(token)
            ends = len(form.before), len(form.before) + len(key)
            start, end = self._normalize.locate(token, whole, ends)
            before, token = token[:start], token[start:end] or key
        lemma = self._of_key(token, key, place, may_guess)
        return lemma and before + lemma

    def _of_key(self, text: str, key: str, place: int, may_guess: bool) -> str | None:
        word, shape = self._words.index(key), shape_of(text)
        if word < 0 or not self._listing.is_listed[word] or key in self._analyzer.pins.stems:
            stem = self._normalize(self._analyzer.stems([key])[0])
            word = self._words.index(stem)
            if word < 0 or not self._listing.is_listed[word]:
                return self._as_written(text, key, stem, place) if may_guess else None
            is_capital = self._listing.is_likelier_capital[word]
            lemma = self._spelled(int(is_capital), word) or stem
            return (
                lemma if shape_of(lemma) or not shape else self._as_written(text, key, stem, place)
            )
        small, capital = self._spelled(IN_SMALL_LETTERS, word), self._spelled(WITH_A_CAPITAL, word)
        if shape == SMALL:
            return small or capital
        is_marked = place in (INSIDE, INSIDE_A_NAME, OPENING_A_NAME)
        if capital and (is_marked or not small or self._listing.is_likelier_capital[word]):
            return capital
        if small and shape_of(small) == SMALL and place == INSIDE_A_NAME:
            return self._with_capitals(text, small)
        return small

    def _as_written(self, text: str, key: str, stem: str, place: int) -> str:
        """A stem with the marks and the capitals of its form."""
        if stem == key:
            return text
        small = small_letters(text, self._lang) if shape_of(text) else text
        lemma = (
            stem
            if small == key and not self._normalize.spelling.syllables
            else self._speller.spell(text, stem)
        )
        return self._with_capitals(text, lemma) if shape_of(text) else lemma

    def _with_capitals(self, text: str, lemma: str) -> str:
        shared = shared_start(small_letters(text, self._lang), lemma)
        return text[:shared] + lemma[shared:] if shared else lemma

    def _spelled(self, row: int, word: int) -> str | None:
        if (lemma := self._listing.lemmas.item(row, word)) < 0:
            return None
        key, way = self._words[lemma], self._listing.ways.item(row, word)
        if way < FIRST_SPELLING:
            return capitalised(key) if way == CAPITALISED else key
        spellings = self._spellings.get(key) or [key]
        return spellings[min(way - FIRST_SPELLING, len(spellings) - 1)]

    @cached_property
    def _spellings(self) -> dict[str, list[str]]:
        found = defaultdict(list)
        for lemma in self._listing.spellings:
            found[self._normalize(lemma)].append(lemma)
        return found
