"""`MorphForest`: train, load and ask a forest, with no spaCy pipeline."""

from collections.abc import Iterable, Iterator, Sequence
from copy import deepcopy
from itertools import compress
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ._lookup import Lookup
from .analysis.alternatives import Alternative, alternatives
from .analysis.analysis import Analysis, Edge, Tree
from .analysis.analyzer import Analyzer, stem_lookup
from .analysis.marking import MARKER, mark
from .analysis.pinning import pins_for, warn_of_other_stems
from .analysis.summary import Check, check, count_uses, list_paradigms
from .corrections.lessons import places_in
from .corrections.pins import Pins, check_no_cycle
from .errors import (
    MorphForestError,
    checked_compound_family,
    checked_count,
    checked_limit,
    checked_threshold,
    checked_word,
    checked_words,
    warn,
)
from .forest.forest import Forest
from .formats.locations import find_model
from .formats.stored import model as storage
from .formats.stored.container import is_forest
from .formats.stored.model import fingerprint
from .formats.writing import write_file
from .jobs import collector_paused, track
from .lemmas.advice import foreign_warning
from .lemmas.lemmatizer import Lemmatizer
from .lemmas.teaching import teach
from .pinning import PinSource, gather_pins
from .text.tokens import find_words, lines_of_tokens

if TYPE_CHECKING:
    from .formats.dictionaries import Sources
    from .formats.lemmas import Taught
    from .learning.inputs import Annotations, File, Files, Words

_CACHE_SIZE, _BATCH_SIZE = 20_000, 10_000


class MorphForest:
    """Segments, stem, root and family for any string. Make one with `load` or `train`.

    >>> forest = MorphForest.load("en")
    >>> forest.segment("painters"), forest.root("painters")
    (('paint', 'er', 's'), 'paint')
    """

    _fingerprint: str
    _stems: "Lookup[str] | None"
    _lemmas: Lemmatizer | None

    def __init__(self, analyzer: Analyzer) -> None:
        self._first = analyzer.forest  # kept, so that going back to its settings costs nothing
        self._use(analyzer)

    def __deepcopy__(self, memo: object) -> "MorphForest":
        """scikit-learn copies its arguments for each fit. An analyzer never changes."""
        return type(self)(self._analyzer)

    @classmethod
    def load(cls, source: str | PathLike[str]) -> "MorphForest":
        """Open a language by its code or name, a saved forest, or a pipeline."""
        path = find_model(source if isinstance(source, str) else Path(source))
        return cls(storage.read(path))

    @classmethod
    def train(
        cls,
        wordlist: "Words | None" = None,
        *,
        lang: str,
        text: "Files | None" = None,
        vectors: "File | Iterable[tuple[str, Any]] | None" = None,
        train_vectors: bool = False,
        annotations: "Annotations | Sequence[Annotations] | None" = None,
        extra_words: "Words | None" = None,
        encoding: str | None = None,
        columns: str | None = None,
        signs: str | None = None,
        lemmas: "Taught | None" = None,
        dictionary: "Sources | None" = None,
        tier: str | None = None,
        config: "File | None" = None,
        **options: Any,
    ) -> "MorphForest":
        """Learn a forest. docs/training.md describes each argument.

        wordlist: a file, a mapping of counts, or words. Without it the words of `text` are
            counted, and without that wordfreq's list is used.
        text, annotations, lemmas: one source, or a list of several. A later label wins.
        dictionary: what `lemmas` takes, or "simplemma", or a list of these. It guides the stems
            and families, and gives the model lemmas. A later source wins.
        options: feature groups and settings, which override those of the `config` file.
        """
        from .learning.training import start_training

        given: dict[str, Any] = dict(wordlist=wordlist, text=text, vectors=vectors)
        given |= dict(train_vectors=train_vectors, dictionary=dictionary)
        given |= dict(annotations=annotations, extra_words=extra_words, lemmas=lemmas)
        given |= dict(encoding=encoding, columns=columns, signs=signs, tier=tier)
        training = start_training(lang, given, options, config)
        forest = cls(training.analyzer(training.run()))
        return forest.with_lemmas(training.lemmas) if training.lemmas else forest

    def with_lemmas(
        self, lemmas: "Taught", *, encoding: str | None = None, columns: str | None = None
    ) -> "MorphForest":
        """A new forest that gives lemmas, learnt from these and any that this one was taught.

        lemmas: a table of forms and lemmas, a CoNLL-U or UniMorph file, a folder or a list of
            such files, or a mapping.
        """
        from .formats.lemmas import read_taught

        pairs = read_taught(lemmas, encoding, columns)
        if doubt := foreign_warning(self._analyzer, pairs):
            warn(doubt)
        return type(self)(teach(self._analyzer, pairs))

    def save(self, path: str | PathLike[str]) -> None:
        """Write one file, with the threshold, pins and lemmas. It replaces only another forest."""
        path = Path(path)
        if path.is_dir() or (path.exists() and not is_forest(path)):
            raise MorphForestError(
                f"{path} exists and is no forest. Remove it or choose a new name."
            )
        write_file(path, storage.dumps(self._analyzer))

    @property
    def lang(self) -> str:
        return self._analyzer.grammar.spelling.lang

    @property
    def fingerprint(self) -> str:
        """A short string that changes whenever an analysis could."""
        self._fingerprint = self._fingerprint or fingerprint(self._analyzer)
        return self._fingerprint

    @property
    def threshold(self) -> float | None:
        """What a cut's probability must exceed: lower cuts more. None restores the default."""
        return self._analyzer.forest.threshold

    @threshold.setter
    def threshold(self, value: float | None) -> None:
        self._regrow(checked_threshold(value), self._analyzer.forest.under_head)

    @property
    def compound_family(self) -> str:
        """`own`: a compound starts a family. `head`: it joins that of its head."""
        return "head" if self._analyzer.forest.under_head else "own"

    @compound_family.setter
    def compound_family(self, value: str) -> None:
        self._regrow(self.threshold, checked_compound_family(value) == "head")

    def pin(
        self, word: str, segments: str | Sequence[str] | None = None, *, stem: str | None = None
    ) -> None:
        """Fix a word's segments, or its stem, or with neither keep it whole.

        Words derived from it follow. `pin("went", stem="go")` makes `went` a form of `go`.
        """
        add_pins(self, pins_for(self._analyzer, word, segments, stem))

    def pin_many(self, pins: PinSource, *, encoding: str | None = None) -> None:
        """Pin all of a file or a mapping, or nothing if any of them is faulty.

        A line of a file is `corner`, `mice, mouses => mouse`, or a word, a tab and its segments.
        A mapping is like `{"unkind": "un kind", "went": {"stem": "go"}}`.
        """
        add_pins(self, gather_pins(self._analyzer, pins, encoding))

    def unpin(self, word: str) -> None:
        """Take back what was pinned of the word, be it segments or a stem."""
        analyzer = self._analyzer
        self._repin(analyzer.pins.without(analyzer.splitter.split(analyzer.normalize(word)).word))

    def analyze(self, word: str) -> Analysis:
        """The segments, their labels, the root and the derivation."""
        return Analysis.of(self._readings.one(word), self._analyzer.has_stems)

    def analyze_many(self, words: Iterable[str]) -> Iterator[Analysis]:
        """The analysis of each word, in order."""
        return self._analyses(checked_words(words))

    def _analyses(self, words: Iterable[str]) -> Iterator[Analysis]:
        from spacy.util import minibatch

        for batch in minibatch(words, _BATCH_SIZE):
            readings = self._readings.many(batch)
            with collector_paused():
                analyses = [Analysis.of(one, self._analyzer.has_stems) for one in readings]
            yield from analyses

    def segment(self, word: str) -> tuple[str, ...]:
        return self._readings.one(word).segments

    def parts(self, word: str) -> tuple[str, ...]:
        """The parts of a compound, which join to the word. Any other word is one part.

        >>> MorphForest.load("de").parts("Kinderbücher")
        ('Kinder', 'bücher')
        """
        return self._readings.one(word).parts()

    def root(self, word: str) -> str:
        return self._readings.one(word).root

    def stem(self, word: str) -> str:
        """One key for the inflected forms of a word: `painter` for `painters`."""
        return (self._stems or self._stem_lookup()).one(word)

    def stem_many(self, words: Iterable[str]) -> list[str]:
        """The stem of each word, in order."""
        return self._stem_lookup().many(words)

    stemWord, stemWords = stem, stem_many  # as in PyStemmer, so that a model can take its place

    def stems_in(self, text: str) -> list[str]:
        """The stem of each word of a text. It serves as a tokenizer for scikit-learn or gensim."""
        return self.stem_many(self._words_in(text))

    def forms(self, word: str) -> tuple[str, ...]:
        """The known words that have this word's stem, commonest first."""
        stem, family = self.stem(word), self.family(word)
        return tuple(compress(family, map(stem.__eq__, self.stem_many(family))))

    def lemma(self, word: str) -> str:
        """The form that a dictionary lists: `go` for `went`."""
        return lemmatizer_of(self).words.one(word)

    def lemma_many(self, words: Iterable[str]) -> list[str]:
        """For new words, many times faster than `lemma` on each."""
        return lemmatizer_of(self).words.many(words)

    def possible_lemmas(self, word: str) -> tuple[str, ...]:
        """`lemma`'s answer, and then any others that a dictionary or a lesson gives the word."""
        return lemmatizer_of(self).possible(checked_word(word))

    def lemmas_in(self, text: str) -> list[str]:
        """The lemma of each word of a text. Its place in its sentence tells a name from a word."""
        words, contexts = [], []
        for tokens, are_words in lines_of_tokens(
            checked_word(text), self._analyzer.grammar.spelling
        ):
            words += [*compress(tokens, are_words)]
            contexts += [(place, "") for place in compress(places_in(tokens), are_words)]
        return lemmatizer_of(self).of_tokens(words, contexts)

    def mark(self, text: str, marker: str = MARKER) -> str:
        """The text with a marker at each cut, as in `The paint|er|s.`, for a subword tokenizer."""
        spelling = self._analyzer.grammar.spelling
        return mark(checked_word(text), marker, spelling, self._readings.many)

    def search_terms(self, word: str) -> tuple[str, ...]:
        """A few strings under which to index the word, and with which to search for it."""
        return self._terms.one(word)

    def terms_in(self, text: str) -> list[str]:
        """The search terms of each word of a text, end to end."""
        return [term for terms in self._terms.many(self._words_in(text)) for term in terms]

    def family(self, word: str, limit: int | None = None) -> tuple[str, ...]:
        """The known words that have this word's root, commonest first."""
        return self._analyzer.families.members(self.root(word), checked_limit(limit))

    def families(self) -> Iterator[tuple[str, tuple[str, ...]]]:
        """Each root, with all its known words."""
        index = self._analyzer.families
        return ((root, index.members(root)) for root in index)

    def words(self, limit: int | None = None) -> list[str]:
        """The known words, commonest first."""
        keys = self._analyzer.grammar.lexicon.commonest(checked_limit(limit))
        return [*map(self._analyzer.normalize.show, keys)]

    def edges(self, limit: int | None = None) -> Iterator[Edge]:
        """Each edge between the `limit` commonest words and their roots, once."""
        words, seen = self.words(limit), set()
        for analysis in track(self.analyze_many(words), "Analysing", "words", len(words)):
            for edge in analysis.derivation:
                if edge["word"] not in seen:
                    seen.add(edge["word"])
                    yield edge

    def tree(self, word: str, limit: int | None = None) -> Tree:
        """The tree that holds the word and its `limit` commonest relatives."""
        words = [*self.family(word, limit), word]
        analyses = dict(zip(words, self.analyze_many(words), strict=True))
        return Tree.grow(self.root(word), analyses.values(), self._is_known)

    def alternatives(self, word: str, n: int = 5) -> list[Alternative]:
        """The chosen analysis, then the likeliest others, with the features behind each."""
        return alternatives(self._analyzer, word, checked_count("n", n))

    def info(self) -> dict[str, Any]:
        """What the model was trained on, and its affixes, stem changes and paradigms."""
        about = self._analyzer.grammar.about
        sizes: dict[str, Any] = {
            "lang": self.lang,
            "fingerprint": self.fingerprint,
            "n_known_words": len(self._analyzer.grammar.lexicon.words),
        }
        spelling = self._analyzer.grammar.spelling
        sizes |= {"signs": spelling.signs, "folds": dict(spelling.folds)}
        sizes["respellings"] = list(spelling.respellings)
        lessons = self._analyzer.lessons
        sizes["n_taught_lemmas"] = len(lessons.pairs) if lessons and self._analyzer.is_taught else 0
        sizes["dictionary"] = None
        sizes["paradigms"] = list_paradigms(self._analyzer)
        return (
            sizes
            | deepcopy(dict(about))
            | count_uses(self.edges(about["n_training_words"]), self._analyzer)
        )

    def check(self, top: int | None = 20) -> Check:
        """The common words' largest stems and families, their rarest changes, and any doubts."""
        return check(self._analyzer, checked_limit(top))

    def evaluate(
        self,
        gold: str | PathLike[str],
        *,
        task: str | None = None,
        encoding: str | None = None,
        columns: str | None = None,
        tier: str | None = None,
    ) -> dict[str, float]:
        """Score against a gold file, or a folder of them. docs/formats.md lists the formats."""
        from .evaluation import evaluate
        from .formats.gold import read_gold

        labels = read_gold(
            Path(gold), self.lang, encoding=encoding, task=task, columns=columns, tier=tier
        )
        return evaluate(labels, self._analyzer)

    def _words_in(self, text: str) -> list[str]:
        return find_words(checked_word(text), self._analyzer.grammar.spelling)

    def _stem_lookup(self) -> "Lookup[str]":
        self._stems = self._stems or stem_lookup(self._analyzer)
        return self._stems

    def _is_known(self, word: str) -> bool:
        return self._analyzer.normalize(word) in self._analyzer.grammar.lexicon.words

    def _regrow(self, threshold: float | None, under_head: bool) -> None:
        forest = Forest(self._analyzer.grammar, threshold, under_head=under_head)
        if forest.settings != self._analyzer.forest.settings:
            forest = self._first if forest.settings == self._first.settings else forest
            self._use(Analyzer(forest, self._analyzer.pins, self._analyzer.lessons))

    def _repin(self, pins: Pins) -> None:
        if pins != self._analyzer.pins:
            self._use(Analyzer(self._analyzer.forest, pins, self._analyzer.lessons))

    def _use(self, analyzer: Analyzer) -> None:
        self._analyzer, self._fingerprint, self._stems, self._lemmas = analyzer, "", None, None
        self._readings = Lookup(analyzer.analyze, _CACHE_SIZE)
        self._terms = Lookup(analyzer.search_terms, 5 * _CACHE_SIZE)


def analyzer_of(forest: MorphForest) -> Analyzer:
    """The seam for the rest of the package. A change of options gives the forest a new one."""
    return forest._analyzer


def lemmatizer_of(forest: MorphForest) -> Lemmatizer:
    forest._lemmas = forest._lemmas or Lemmatizer(forest._analyzer)
    return forest._lemmas


def add_pins(forest: MorphForest, pins: Pins) -> None:
    """Several at once, so that they are judged together and their order does not matter."""
    together = forest._analyzer.pins | pins
    check_no_cycle(together.stems, pins.stems)
    # The warning may be raised as an error, so it comes before any change.
    warn_of_other_stems(forest._analyzer, together, pins)
    forest._repin(together)
