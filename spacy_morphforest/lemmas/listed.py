"""Look a token's lemma up in what a whole dictionary said of the known words."""

from collections import defaultdict
from functools import cached_property

import numpy as np

from ..analysis.analyzer import Analyzer
from ..corrections.lessons import IN_CAPITALS, INSIDE, INSIDE_A_NAME, OPENING_A_NAME, Token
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
from .by_ending import EndingGuesser
from .forms import ALL, FIRST, SMALL, forms_of, shape_of
from .spelling import Speller

_MARKED = INSIDE, INSIDE_A_NAME, OPENING_A_NAME  # the places where a capital says something
_N_FUNCTION_WORDS, _N_COMMON, _LONGEST_ACRONYM = 100, 1000, 4


class ListedLemmas:
    """A word that is not listed has the lemma of its stem, or else one by its ending."""

    def __init__(self, analyzer: Analyzer, listing: Listing) -> None:
        self._analyzer, self._listing, self._normalize = analyzer, listing, analyzer.normalize
        self._words, self._lang = analyzer.grammar.lexicon.words, analyzer.grammar.spelling.lang
        self._speller, self._guesser = (
            Speller({}, self._normalize),
            EndingGuesser(analyzer, listing),
        )

    def plain_numbers(self) -> Ints:
        """By known word: its lemma if that is spelled as its key, and else -1."""
        lemmas, ways = self._listing.lemmas, self._listing.ways
        is_small = lemmas[IN_SMALL_LETTERS] >= 0
        lemma, way = (np.where(is_small, *rows) for rows in (lemmas, ways))
        return np.where(way == AS_KEY, lemma, -1).astype(np.int32)

    def of_word(self, text: str) -> list[str]:
        """All that the dictionary gives a known word. `saw` is also the lemma of `sawed`."""
        if (word := self._words.index(self._normalize(text))) < 0:
            return []
        rows, forms = (numbers.tolist() for numbers in np.nonzero(self._listing.lemmas == word))
        cells = [(IN_SMALL_LETTERS, word), (WITH_A_CAPITAL, word), *zip(rows, forms, strict=True)]
        return [*filter(None, (self._spelled(*cell) for cell in cells))]

    def lemma(self, text: str, place: int, *, may_guess: bool) -> str | None:
        """Without `may_guess`, None for a word whose stem is not listed either."""
        key, before, token = self._normalize(text), "", text
        is_acronym = place != IN_CAPITALS and text.isupper() and text in self._listing.others
        if is_acronym and key not in self._analyzer.pins.stems:
            return self._listing.others[text]
        if not key.isalpha():
            if found := self._listing.others.get(key):
                is_initial = text.isupper() and key.endswith(".")  # as in `J. S. Bach`
                return text if is_initial else found
            (form,) = forms_of(self._analyzer, [Token(text)])
            if not form.reading.word:
                return (form.token.text[: len(form.before)] or text) if may_guess else None
            key, token = form.reading.word, form.token.text
            whole = self._normalize(token)
            ends = len(form.before), len(form.before) + len(key)
            start, end = self._normalize.locate(token, whole, ends)
            if len(whole) > ends[1] and place != IN_CAPITALS:
                place = INSIDE_A_NAME  # an ending follows an apostrophe, as in `Ankara'da`
            before, token = token[:start], token[start:end] or key
        word = self._words.index(key)
        if word >= 0 and self._listing.is_listed[word] and key not in self._analyzer.pins.stems:
            return before + self._of_listed(token, key, word, place)
        lemma = self._of_unlisted(token, key, place, may_guess)
        return lemma and before + lemma

    def _of_listed(self, text: str, key: str, word: int, place: int) -> str:
        small, capital = self._spelled(IN_SMALL_LETTERS, word), self._spelled(WITH_A_CAPITAL, word)
        lemma, is_small = small or capital or key, shape_of(text) == SMALL
        if capital and not is_small:
            is_likelier = self._listing.is_likelier_capital[word] or shape_of(capital) == SMALL
            lemma = capital if is_likelier or place in _MARKED else lemma
        if lemma.casefold() != text.casefold():
            return lemma
        # Its own lemma keeps its spelling, be that `dass` or `daß`, and in a name its capitals.
        if shape_of(text) == shape_of(lemma) or self._is_name(text, word, place, small):
            return text
        return small_letters(text, self._lang) if shape_of(lemma) == SMALL else lemma

    def _is_name(self, text: str, word: int, place: int, small: str | None) -> bool:
        """Whether a word keeps its capitals, though the dictionary writes it otherwise."""
        if shape_of(text) != FIRST:
            return shape_of(text) == ALL and not small and len(text) <= _LONGEST_ACRONYM
        lexicon = self._analyzer.grammar.lexicon
        rank = lexicon.n_as_common[lexicon.levels[word]]
        return place in _MARKED and rank > (
            _N_FUNCTION_WORDS if place == INSIDE_A_NAME else _N_COMMON
        )

    def _of_unlisted(self, text: str, key: str, place: int, may_guess: bool) -> str | None:
        (stem,) = map(self._normalize, self._analyzer.stems([key]))
        word, shape = self._words.index(stem), shape_of(text)
        is_pinned = key in self._analyzer.pins.stems
        is_name = shape != SMALL and place != IN_CAPITALS and (shape != FIRST or place in _MARKED)
        if word >= 0 and self._listing.is_listed[word]:
            rows = [WITH_A_CAPITAL, IN_SMALL_LETTERS]
            if not (is_name or self._listing.is_likelier_capital[word]):
                rows.reverse()
            lemma = next(filter(None, (self._spelled(row, word) for row in rows)))
            if is_pinned or not is_name:
                return lemma
        elif not may_guess:
            return None
        if shape not in (SMALL, FIRST) and not is_pinned and place != IN_CAPITALS:
            return text
        row = WITH_A_CAPITAL if is_name else IN_SMALL_LETTERS
        guess = stem if is_pinned else self._guesser.guess(key, stem, row)
        return text if guess == key else self._as_written(text, key, guess, place)

    def _as_written(self, text: str, key: str, guess: str, place: int) -> str:
        """The key of a lemma, with the marks and the capital of its form."""
        small = small_letters(text, self._lang)
        is_plain = small == key and not self._normalize.spelling.syllables
        lemma = guess if is_plain else self._speller.spell(text, guess)
        if shape_of(text) == SMALL or place == IN_CAPITALS or not shared_start(small, lemma):
            return lemma
        return text[0] + lemma[1:]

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
