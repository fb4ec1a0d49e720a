"""Gather what a user gives for training, and clean it."""

import logging
import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any

from ..corrections.lessons import Lesson
from ..errors import MorphForestError, checked_word, warn
from ..formats import public_lists
from ..formats.dictionaries import Dictionary, Sources, read_dictionary
from ..formats.gold import read_gold
from ..formats.language_names import checked_language
from ..formats.lemmas import Taught, lemma_columns, read_taught
from ..formats.text import read_text
from ..formats.vectors import NO_GENSIM, has_gensim, read_vectors, train_vectors
from ..formats.wordlists import read_wordlist
from ..jobs import track
from ..lexicon.words import by_frequency
from ..text.cuts import checked_segments, cuts_by_word, without_punctuation
from ..text.normalize import Normalizer
from ..text.pieces import MAX_TOKEN_LENGTH, MAX_WORD_LENGTH, WORD, split_pieces
from ..text.tokens import count_chunks, words_of_chunks
from .diagnosis import FEW_WORDS
from .labels import Labels
from .preparation import TrainingData
from .spelling import learn_spelling
from .spelling.usual import usual_spellings

logger = logging.getLogger("spacy_morphforest")

File = str | PathLike[str]
Files = File | Sequence[File]
Words = File | Mapping[str, float] | Iterable[str] | Sequence[PathLike[str]]
Annotations = File | Mapping[str, str | Sequence[str]]
Answers = Mapping[str, Sequence[Sequence[str]]]
"""The right segmentations of each word."""

SetAside = dict[str, list[str]]

_FORMS_OF_DICTIONARY = "the dictionary"
_TOO_SHORT = "too short"
_NOTABLE_LOSS = 0.05  # of the entries
_STRETCHED = re.compile(r"(.)\1\1\1")


@dataclass(frozen=True)
class Inputs:
    """See `MorphForest.train`."""

    wordlist: Words | None = None
    text: Files | None = None
    vectors: File | Iterable[tuple[str, Any]] | None = None
    train_vectors: bool = False
    annotations: Annotations | Sequence[Annotations] | None = None
    extra_words: Words | None = None
    encoding: str | None = None
    columns: str | None = None
    signs: str | None = None
    lemmas: Taught | None = None
    tier: str | None = None
    dictionary: Sources | None = None

    def load(self, lang: str, min_length: int, seed: int) -> TrainingData:
        lang = checked_language(lang)
        if self.train_vectors and (self.text is None or self.vectors is not None):
            raise MorphForestError(
                "--train-vectors needs --text, and takes the place of --vectors."
            )
        answers = [self._answers(one, lang) for one in _each(self.annotations)]
        lemmas = {} if self.lemmas is None else self._lesson(self.lemmas)
        dictionary = None
        if self.dictionary is not None:
            columns = lemma_columns(self.columns)
            dictionary = read_dictionary(self.dictionary, lang, self.encoding, columns)
        entries, source = self._entries(lang, dictionary)
        is_text = self.wordlist is None and self.text is not None
        normalize = Normalizer(learn_spelling(lang, entries, self.signs, is_text=is_text))
        if is_text:
            entries = words_of_chunks(entries, normalize.spelling)
        labels = key_labels(answers, normalize)
        counts, set_aside = clean(entries, normalize, min_length)
        _report(source, len(counts), set_aside)
        if source not in (*public_lists.LICENCES, _FORMS_OF_DICTIONARY):
            _warn_of_losses(source, entries, set_aside, by_tokens=is_text)
        extra = clean(self._read(self.extra_words or ()), normalize, min_length)[0]

        vectors: Any = self.vectors
        vector_source = None if vectors is None else _name(vectors, "given in memory")
        if isinstance(vectors, str | PathLike):
            vectors = read_vectors(Path(vectors), self.encoding)
        elif vectors is None and self.text and (self.train_vectors or self.wordlist is not None):
            if has_gensim():
                vectors = train_vectors(self._lines, normalize, counts, seed)
                vector_source = f"trained on {_name(self._texts, '')}"
            else:
                warn(f"The model is trained without vectors. {NO_GENSIM}")
        about: dict[str, object] = {
            "source": source,
            "is_text": is_text,
            "set_aside": {reason: len(lost) for reason, lost in set_aside.items()},
            "vectors": vector_source,
            "n_labelled_words": len(labels),
            "n_extra_words": len(extra),
            "dictionary": dictionary and dictionary.about,
        }
        if notice := public_lists.notice_of(source):
            about["notice"] = notice
        return TrainingData(
            normalize.spelling,
            counts,
            vectors,
            labels,
            by_frequency(extra),
            about,
            lemmas,
            dictionary,
            usual_spellings(entries, counts, normalize),
        )

    def _entries(self, lang: str, dictionary: Dictionary | None) -> tuple[Mapping[str, float], str]:
        """Those of a text still have their punctuation."""
        if isinstance(self.wordlist, public_lists.PublicList):
            return self.wordlist, self.wordlist.credit
        if self.wordlist is not None:
            columns = None if lemma_columns(self.columns) else self.columns
            return self._read(self.wordlist, columns), _name(self.wordlist, "the word list")
        if self.text is not None:
            lines = track(self._lines(), "Counting words", "lines")
            return count_chunks(lines), _name(self._texts, "")
        if dictionary and not (public_lists.wordfreq_file(lang) or public_lists.list_of(lang)):
            return dictionary.as_word_list(), _FORMS_OF_DICTIONARY
        public = public_lists.public_list(lang)
        return public, public.credit

    def _lesson(self, given: Taught) -> Lesson:
        return read_taught(given, self.encoding, lemma_columns(self.columns))

    @property
    def _texts(self) -> list[Path]:
        return [*map(Path, _each(self.text))]

    def _lines(self) -> Iterator[str]:
        for path in self._texts:
            yield from read_text(path, self.encoding, self.tier)

    def _read(self, words: Any, columns: str | None = None) -> Mapping[str, float]:
        if isinstance(words, str | PathLike):
            return read_wordlist(
                Path(words), encoding=self.encoding, columns=columns, tier=self.tier
            )
        if not _are_paths(words):
            return words if isinstance(words, Mapping) else Counter(words)
        counts: Counter[str] = Counter()
        for path in words:
            counts.update(self._read(path, columns))
        return counts

    def _answers(self, given: Annotations, lang: str) -> Answers:
        if isinstance(given, str | PathLike):
            gold = read_gold(
                Path(given), lang, encoding=self.encoding, task="segments", tier=self.tier
            )
            return gold.segments
        normalize = Normalizer.of(lang)
        return {w: [checked_segments(w, s, normalize)] for w, s in given.items()}


def key_labels(sources: Iterable[Answers], normalize: Normalizer) -> Labels:
    """The cuts of each labelled word. A later source's label takes the place of an earlier one."""
    labels: dict[str, list[list[int]]] = {}
    unused = []
    for answers in sources:
        own: dict[str, list[list[int]]] = defaultdict(list)
        for word, alternatives in answers.items():
            bare = [without_punctuation(one, normalize.spelling.signs) for one in alternatives]
            found = [cuts_by_word("".join(segments), segments, normalize) for segments in bare]
            if not found[0]:
                unused.append(word)
            for cuts_of_parts in found:
                for part, cuts in cuts_of_parts.items():
                    own[part].append(cuts)
        labels |= own
    if unused:
        warn(
            f"{len(unused):,} of the labelled entries, such as {', '.join(map(repr, unused[:3]))}, "
            "hold no word. They stay whole and teach nothing."
        )
    return labels


def clean(
    entries: Mapping[str, float], normalize: Normalizer, min_length: int
) -> tuple[dict[str, float], SetAside]:
    """Sum the counts of each word's key. List the other entries by why they were set aside."""
    counts: dict[str, float] = {}
    set_aside: SetAside = defaultdict(list)
    for entry, count in entries.items():
        if not 0 <= count < math.inf:
            raise MorphForestError(f"{entry!r} has the count {count}. Give counts of 0 or more.")
        key = normalize(checked_word(entry)[: MAX_TOKEN_LENGTH + 1])
        parts = [text for text, role in split_pieces(key, normalize.spelling) if role == WORD]
        if not parts and key not in normalize.spelling.contractions:
            too_long = len(key) > MAX_WORD_LENGTH
            set_aside["too long" if too_long else "no word (number, address or sign)"].append(entry)
        elif len(key) < min_length:
            set_aside[_TOO_SHORT].append(entry)
        elif _STRETCHED.search(key):
            set_aside["a letter repeated four times"].append(entry)
        else:
            for part in parts:
                if len(part) >= min_length:
                    counts[part] = counts.get(part, 0.0) + count
    return counts, set_aside


def _report(source: str, n_words: int, set_aside: SetAside) -> None:
    total = sum(map(len, set_aside.values()))
    aside = f" Set aside {total:,} entries: {_reasons(set_aside)}." if total else ""
    if not n_words:
        raise MorphForestError(f"{source} is empty of words.{aside} Give one word a line.")
    logger.info(f"Read {n_words:,} words from {source}.{aside}")
    if n_words < FEW_WORDS:
        warn(f"Only {n_words} words: the model will find little. Give 10,000 or more if you can.")


def _warn_of_losses(
    source: str, entries: Mapping[str, float], set_aside: SetAside, *, by_tokens: bool
) -> None:
    """What min_length drops was asked for, and running text has its numbers."""
    lost = [entry for reason, some in set_aside.items() if reason != _TOO_SHORT for entry in some]
    share = len(lost) / len(entries)
    if by_tokens:
        share = sum(entries[e] for e in lost if not e[0].isdigit()) / sum(entries.values())
    if share > _NOTABLE_LOSS:
        warn(
            f"{share:.0%} of {source} is set aside, and is not trained on: {_reasons(set_aside)}. "
            "If these are words, check the file's format, --columns and --encoding."
        )


def _reasons(set_aside: SetAside) -> str:
    return "; ".join(
        f"{len(lost):,} {reason}, such as {', '.join(repr(e[:30]) for e in lost[:3])}"
        for reason, lost in sorted(set_aside.items(), key=lambda item: -len(item[1]))
    )


def _name(source: object, otherwise: str) -> str:
    """The names of the files alone, since they are stored with the model."""
    if isinstance(source, str | PathLike):
        return Path(source).name
    if not _are_paths(source):
        return otherwise
    names = [Path(one).name for one in _each(source)]
    return ", ".join(names[:3]) + f" and {len(names) - 3} more" * (len(names) > 3)


def _are_paths(given: object) -> bool:
    """In a list, a string is a word, and only a `Path` names a file."""
    return isinstance(given, list | tuple) and bool(given) and isinstance(given[0], PathLike)


def _each(given: Any) -> list[Any]:
    return [] if given is None else list(given) if isinstance(given, list | tuple) else [given]
