"""Teach a model lemmas, and give any text its lemma."""

from collections.abc import Mapping
from functools import cached_property
from pathlib import Path

import numpy as np

from .._lookup import Lookup
from ..analysis.analyzer import Analyzer
from ..corrections.lessons import Lessons
from ..errors import NO_LEMMAS, NO_STEMS, MorphForestError
from ..jobs import collector_paused
from ..lexicon._strings import Leads, Strings
from ..text.pieces import MAX_TOKEN_LENGTH, MAX_WORD_LENGTH, PROCLITIC, WHOLE, WORD
from .guessing import SHIPPED, Forms, Guess, Guesser
from .spelling import Speller

_CACHE_SIZE = 50_000
_MOST_COUNTED = 30_000  # pairs. Of a whole dictionary, an even sample teaches the guesses.
_LIKELY = 0.15  # the odds that it takes to change a word that the model has never seen
_SURE = 0.8  # and one that may be a name, where nouns have capitals too
_RARER = 1.5  # nats. A word with a capital may be a name if its lemma would be so much rarer.


def teach(analyzer: Analyzer, pairs: Mapping[str, str], ranker: Path = SHIPPED) -> Analyzer:
    """The analyzer with these pairs beside any earlier ones, and a lemma for each known word."""
    if not analyzer.has_stems:
        raise MorphForestError(NO_STEMS)
    pairs = {**(analyzer.lessons.pairs if analyzer.lessons else {}), **pairs}
    words, taught = analyzer.grammar.lexicon.words, taught_keys(analyzer, pairs)
    with collector_paused():
        guesses = list(make_guesser(analyzer, pairs, ranker).guess(Forms.known(analyzer.forest)))
    for form, lemma in taught.items():
        if form in words:
            guesses[words.index(form)] = Guess(lemma, 1.0)
    lemmas = [guess.key for guess in guesses]
    keys = words.joined(Strings(sorted({lemma for lemma in lemmas if lemma not in words})))
    is_sure = np.array([guess.odds for guess in guesses]) > _SURE
    lessons = Lessons(pairs, keys, keys.find_all(lemmas), is_sure)
    return Analyzer(analyzer.forest, analyzer.pins, lessons)


def taught_keys(analyzer: Analyzer, pairs: Mapping[str, str]) -> dict[str, str]:
    """The pairs of single words, as keys. Of `Bad` and `bad`, the second counts."""
    ranked = sorted(pairs.items(), key=lambda pair: pair[0].islower())
    keys = {analyzer.normalize(form): analyzer.normalize(lemma) for form, lemma in ranked}
    return {
        form: lemma
        for form, lemma in keys.items()
        if analyzer.splitter.split(form).pieces == [(form, WORD)]
        if lemma.isprintable() and 0 < len(lemma) <= MAX_WORD_LENGTH
    }


def make_guesser(analyzer: Analyzer, pairs: Mapping[str, str], ranker: Path = SHIPPED) -> Guesser:
    taught = taught_keys(analyzer, pairs)
    if not taught:
        raise MorphForestError("None of the taught forms is a word. Give words with their lemmas.")
    taught = dict(list(taught.items())[:: len(taught) // _MOST_COUNTED + 1])
    return Guesser(analyzer.forest, taught, analyzer.read(taught), ranker)


class Lemmatizer:
    """A taught form has its taught lemma, a known word is looked up, and any other is guessed."""

    def __init__(self, analyzer: Analyzer, ranker: Path = SHIPPED) -> None:
        if analyzer.lessons is None:
            raise MorphForestError(NO_LEMMAS)
        self._analyzer, self._lessons, self._ranker = analyzer, analyzer.lessons, ranker
        self._words, self._normalize = analyzer.grammar.lexicon.words, analyzer.normalize
        self._by_key = {self._normalize(form): lemma for form, lemma in self._lessons.pairs.items()}
        self._speller = Speller(self._lessons.pairs, self._normalize)
        self._pinned = set(
            analyzer.corrections.touched_words() if analyzer.pins and analyzer.corrections else ()
        )

    def __reduce__(self) -> tuple[type, tuple[Analyzer, Path]]:
        return Lemmatizer, (self._analyzer, self._ranker)

    def lookup(self) -> "Lookup[str]":
        return Lookup(
            self._lemmatize, _CACHE_SIZE, Leads(self._lessons.keys, self._plain_numbers())
        )

    @cached_property
    def _guesser(self) -> Guesser:
        return make_guesser(self._analyzer, self._lessons.pairs, self._ranker)

    def _plain_numbers(self) -> np.ndarray:
        """By known word: its lemma if that is spelled as its key, and else -1."""
        lessons, numbers = self._lessons, self._lessons.numbers.copy()
        if not self._speller.is_plain:
            return numbers[:0]
        respelled = [
            self._normalize(lemma)
            for lemma in lessons.pairs.values()
            if self._normalize(lemma) != lemma
        ]
        numbers[np.isin(numbers, lessons.keys.find_all(respelled))] = -1
        apart = self._words.find_all([*self._pinned, *self._by_key])
        numbers[apart[apart >= 0]] = -1
        return numbers

    def _lemmatize(self, texts: list[str]) -> list[str]:
        keys = {text: self._normalize(text[: MAX_TOKEN_LENGTH + 1]) for text in texts}
        parts = {
            text: self._last_word(key) for text, key in keys.items() if key not in self._by_key
        }
        guesses = self._guess({word for _, word in parts.values() if word})
        lemmas = []
        for text in texts:
            if text in self._lessons.pairs:
                lemmas.append(self._lessons.pairs[text])
            elif keys[text] in self._by_key:
                lemmas.append(self._by_key[keys[text]])
            else:
                before, word = parts[text]
                key = before + (self._chosen(text, word, guesses[word]) if word else "")
                lemmas.append(self._speller.spell(text, key) if key else text)
        return lemmas

    def _last_word(self, key: str) -> tuple[str, str]:
        """What stays before the word that inflects, and that word: `avant-` and `gardes` of
        `l'avant-gardes`. A token with no word has neither.
        """
        pieces = self._analyzer.splitter.split(key).pieces
        places = [at for at, piece in enumerate(pieces) if piece.role in (WORD, WHOLE)]
        if not places:
            return "", ""
        *before, last = (piece for piece in pieces[: places[-1] + 1] if piece.role != PROCLITIC)
        kept = "".join(piece.text for piece in before)
        return (kept, last.text) if last.role == WORD else (kept + last.text, "")

    def _guess(self, words: set[str]) -> dict[str, Guess]:
        lessons, guesses = self._lessons, {}
        for word in words:
            if word in self._by_key:
                guesses[word] = Guess(self._normalize(self._by_key[word]), 1.0)
            elif (at := self._words.index(word)) >= 0 and word not in self._pinned:
                guesses[word] = Guess(lessons.keys[lessons.numbers[at]], float(lessons.is_sure[at]))
        if rest := sorted(words - set(guesses)):
            readings = self._analyzer.read(rest)
            forms = Forms.of([readings[word] for word in rest])
            guesses |= zip(rest, self._guesser.guess(forms), strict=True)
        # A word that is pinned to a stem has the lemma of that stem.
        pinned = {
            word: stem
            for word in rest
            if (stem := self._analyzer.pins.stems.get(word, word)) != word
        }
        for word, stem in pinned.items():
            guesses[word] = Guess(self._normalize(self._lemmatize([stem])[0]), 1.0)
        return guesses

    def _chosen(self, text: str, word: str, guess: Guess) -> str:
        """The guess, or the word itself where there is no good reason to change it."""
        is_likely = word in self._words or guess.odds > _LIKELY
        if text[0].isupper() and not self._is_as_common(guess.key, word):
            is_likely = guess.odds > _SURE and self._speller.keeps_capitals()
        return guess.key if is_likely else word

    def _is_as_common(self, lemma: str, word: str) -> bool:
        """`walk` is about as common as `walked`. `jame` is far rarer than `james`, a name."""
        lemma_at, word_at = self._words.index(lemma), self._words.index(word)
        counts = self._analyzer.grammar.lexicon.log_counts
        return lemma_at >= 0 and (word_at < 0 or counts[lemma_at] > counts[word_at] - _RARER)
