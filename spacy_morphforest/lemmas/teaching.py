"""Teach a model lemmas from a lesson, and guess others from it."""

from collections.abc import Callable, Iterable
from functools import cache, cached_property
from pathlib import Path

import numpy as np
from spacy.util import minibatch

from ..analysis.analyzer import Analyzer
from ..corrections.lessons import Lesson, Lessons, Token
from ..errors import NO_STEMS, MorphForestError
from ..jobs import collector_paused, one_thread
from ..lexicon._strings import Strings
from ..lexicon.arrays import Ints
from ..networks.judge import RANKER
from ..networks.network import load_networks
from ..text.pieces import MAX_WORD_LENGTH
from .forms import Form, forms_of, shape_of
from .guessing import Guesser
from .spelling import Capitals, Speller

_BATCH = 20_000
_MOST_COUNTED = 30_000  # examples. Of a whole dictionary, an even sample teaches the guesses.
_networks = cache(load_networks)


@one_thread()
def teach(
    analyzer: Analyzer, lesson: Lesson, ranker: Path = RANKER, *, is_dictionary: bool = False
) -> Analyzer:
    """The analyzer with this lesson after any earlier one, and a lemma for each known word."""
    if not analyzer.has_stems:
        raise MorphForestError(NO_STEMS)
    lesson = analyzer.lessons.pairs.followed_by(lesson) if analyzer.lessons else lesson
    unpinned, words = Analyzer(analyzer.forest), analyzer.grammar.lexicon.words
    learner, lemmas = Learner(unpinned, lesson), dict[str, str]()
    with collector_paused():
        for batch in minibatch(_unlisted_words(unpinned), _BATCH):
            forms = forms_of(unpinned, [*map(Token, batch)])
            lemmas |= zip(
                batch, learner.guesser.guess(forms, _networks(ranker)["ranker"]), strict=True
            )
    lemmas |= learner.words
    found = [lemmas.get(word, word) for word in words]
    keys = words.joined(Strings(sorted({lemma for lemma in found if lemma not in words})))
    lessons = Lessons(lesson, keys, keys.find_all(found), is_dictionary=is_dictionary)
    return Analyzer(analyzer.forest, analyzer.pins, lessons)


def _unlisted_words(analyzer: Analyzer) -> Iterable[str]:
    """The known words of whose lemma a whole dictionary has said nothing."""
    words, listing = analyzer.grammar.lexicon.words, analyzer.grammar.listing
    if listing is None:
        return words
    return words.take(np.flatnonzero(~listing.is_listed).astype(np.int32))


class Learner:
    """What a lesson shows of its language: how forms change, and how lemmas are written."""

    def __init__(self, analyzer: Analyzer, lesson: Lesson) -> None:
        self._analyzer, examples = analyzer, lesson.examples()
        self._forms, self._lemmas = forms_of(analyzer, [*examples]), [*examples.values()]
        self._step = len(examples) // _MOST_COUNTED + 1
        self._keyed = keyed(analyzer, self._forms, self._lemmas)
        if not self._keyed:
            raise MorphForestError("No taught form is a word. Give words with their lemmas.")
        # The key of each taught word's commonest lemma. Of `Bad` and `bad`, the second counts.
        usual = keyed(analyzer, self._forms, [lesson[token.text] for token in examples])
        usual.sort(key=lambda pair: (pair[0].token.text.isalpha(), pair[0].token.text.islower()))
        self.words = {form.reading.word: lemma for form, lemma in usual}

    @cached_property
    def guesser(self) -> Guesser:
        return Guesser(self._analyzer, self._keyed[:: self._step])

    @cached_property
    def capitals(self) -> Capitals:
        return Capitals(self._analyzer, self._forms[:: self._step], self._lemmas[:: self._step])


def keyed(analyzer: Analyzer, forms: list[Form], lemmas: list[str]) -> list[tuple[Form, str]]:
    """Each form with the key of its last word's lemma. `EU-Staaten` teaches that of `Staaten`."""
    return [
        (form, rest)
        for form, key in zip(forms, map(analyzer.normalize, lemmas), strict=True)
        if form.reading.word and key.startswith(form.before) and key.isprintable()
        if 0 < len(rest := key[len(form.before) :]) <= MAX_WORD_LENGTH
    ]


class TaughtLemmas:
    """What a lesson says: of the taught forms, of the known words, and by guessing of any other."""

    def __init__(
        self, analyzer: Analyzer, lessons: Lessons, ranker: Path, lemma_of: Callable[[str], str]
    ) -> None:
        """`lemma_of` gives the lemma of a stem that a word is pinned to."""
        self._analyzer, self._lessons, self._ranker = analyzer, lessons, ranker
        self._words, self._normalize = analyzer.grammar.lexicon.words, analyzer.normalize
        self._lesson = lesson = lessons.pairs
        self._lemma_of, self.keys = lemma_of, lessons.keys
        self._learner, self._speller = Learner(analyzer, lesson), Speller(lesson, self._normalize)
        self._by_key = {self._normalize(form): lemma for form, lemma in lesson.items()}
        self._by_tag = {(one.text, one.tag): lemma for one, lemma in lesson.tokens.items()}
        self._tagged = {text for text, tag in self._by_tag if tag}
        self.uses_tags = bool(self._tagged)
        has_pins = analyzer.pins and analyzer.corrections
        self._pinned = set(has_pins.touched_words() if has_pins else ())

    def of_word(self, text: str) -> list[str]:
        """Each lemma that a text taught the word, whatever its capitals."""
        key, tokens = self._normalize(text), self._lesson.tokens
        return [lemma for token, lemma in tokens.items() if self._normalize(token.text) == key]

    def bears_on(self, text: str) -> bool:
        """Whether the lesson outranks a dictionary, as it does for `Went` if it has `went`."""
        key = self._normalize(text)
        return key in self._by_key or self._analyzer.pins.stems.get(key) in self._by_key

    def plain_numbers(self, listed: Ints | None) -> Ints:
        """By known word: its lemma if that is spelled as its key, and else -1.

        `listed` are the same from a dictionary, which leaves nothing else to be looked up here.
        """
        lessons, numbers = self._lessons, self._lessons.numbers.copy() if listed is None else listed
        if not self._speller.is_plain:
            return numbers[:0]
        keys = {lemma: self._normalize(lemma) for lemma in self._lesson.values()}
        respelled = [key for lemma, key in keys.items() if key != lemma]
        numbers[np.isin(numbers, lessons.keys.find_all(respelled))] = -1
        apart = self._words.find_all([*self._pinned, *self._by_key])
        numbers[apart[apart >= 0]] = -1
        return numbers

    def guess(self, untaught: list[str], place: int, tag: str) -> dict[str, str]:
        found = {}
        forms = forms_of(self._analyzer, [Token(text, place, tag) for text in untaught])
        in_doubt = {}
        for text, form, key in zip(untaught, forms, self._lemma_keys(forms), strict=True):
            found[text] = lemma = self._speller.spell(form.token.text, key) if key else text
            taught = self._speller.taught.get(key, lemma)
            if self._is_as_in_format_3(text):
                is_own = key == self._normalize(text) and not taught[:1].isupper()
                found[text] = lemma if is_own else taught
            elif key and lemma and (shape_of(text) or shape_of(taught)):
                in_doubt[text] = form.token, lemma
        if in_doubt:
            tokens, lemmas = zip(*in_doubt.values(), strict=True)
            network = _networks(self._ranker)["capitals"]
            found |= zip(
                in_doubt, self._learner.capitals.choose(tokens, lemmas, network), strict=True
            )
        return found

    def _is_as_in_format_3(self, text: str) -> bool:
        """A lesson of that format keeps its lemmas: in small letters, `bad` has that of `Bad`."""
        return self._lessons.is_sure is not None and not shape_of(text)

    def as_taught(self, text: str, tag: str) -> str | None:
        """A form that was taught only under other parts of speech may have another lemma."""
        if tag and text in self._tagged:
            return self._by_tag.get((text, tag)) or (None if text.isalpha() else self._lesson[text])
        if text not in self._lesson and (self._is_as_in_format_3(text) or not text.isalpha()):
            return self._by_key.get(self._normalize(text))
        return self._lesson.get(text)

    def _lemma_keys(self, forms: list[Form]) -> list[str]:
        """For each form, the key of its lemma, or nothing if it holds no word."""
        stored = [*map(self._stored_key, forms)]
        rest = [form for form, key in zip(forms, stored, strict=True) if key is None]
        network = _networks(self._ranker)["ranker"]
        guesses = iter(list(self._learner.guesser.guess(rest, network)) if rest else ())
        pairs = zip(forms, stored, strict=True)
        return [form.before + (next(guesses) if key is None else key) for form, key in pairs]

    def _stored_key(self, form: Form) -> str | None:
        """The key of the lemma of the form's last word, or None if that must be guessed."""
        word, tag = form.reading.word, form.token.tag
        if (stem := self._analyzer.pins.stems.get(word, word)) != word:
            return self._normalize(self._lemma_of(stem))
        if not word or (word in self._learner.words and not tag):
            return self._learner.words.get(word, "")
        if (at := self._words.index(word)) < 0 or tag or form.shape or word in self._pinned:
            return None
        return self._lessons.keys[self._lessons.numbers[at]]
