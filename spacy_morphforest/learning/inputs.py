"""Gather what a user gives for training, and clean it."""

import logging
import math
import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any

from ..errors import MorphForestError, warn
from ..formats import builtin
from ..formats.gold import read_gold
from ..formats.lines import read_lines
from ..formats.vectors import read_vectors, train_vectors
from ..formats.wordlist import read_wordlist
from ..progress import track
from ..text.cuts import checked_segments, stem_cuts
from ..text.normalize import Normalizer
from ..text.pieces import MAX_TOKEN_LENGTH, MAX_WORD_LENGTH, STEM, split_pieces
from ..text.tokens import count_words
from .labels import Labels
from .preparation import TrainingData

logger = logging.getLogger("spacy_morphforest")

File = str | PathLike[str]
Words = File | Mapping[str, float] | Iterable[str]
Annotations = File | Mapping[str, str | Sequence[str]]

_FEW_WORDS = 1000
_STRETCHED = re.compile(r"(.)\1\1\1")


@dataclass(frozen=True)
class Inputs:
    """See `MorphForest.train`."""

    wordlist: Words | None = None
    text: File | None = None
    vectors: File | Iterable[tuple[str, Any]] | None = None
    train_vectors: bool = False
    annotations: Annotations | None = None
    extra_words: Words | None = None
    encoding: str | None = None
    columns: str | None = None

    def load(self, lang: str, min_length: int, seed: int) -> TrainingData:
        if not re.fullmatch(r"[A-Za-z]{2,3}([-_]\w+)*", lang):
            raise MorphForestError(f"{lang!r} is no language code. Use one such as en, tr or xx.")
        if self.train_vectors and (self.text is None or self.vectors is not None):
            raise MorphForestError(
                "--train-vectors needs --text, and takes the place of --vectors."
            )
        normalize = Normalizer(lang)
        labels = self._labels(normalize)
        entries, source = self._entries(lang)
        counts, set_aside = clean(entries, normalize, min_length)
        _report(source, len(counts), set_aside)
        extra = clean(self._read(self.extra_words or ()), normalize, min_length)[0]

        vectors: Any = self.vectors
        vector_source = None if vectors is None else _name(vectors, "given in memory")
        if isinstance(vectors, str | PathLike):
            vectors = read_vectors(Path(vectors), self.encoding)
        elif vectors is None and self.text and (self.train_vectors or self.wordlist is not None):
            vectors = train_vectors(Path(self.text), self.encoding, normalize, counts, seed)
            vector_source = f"trained on {_name(self.text, '')}"
        about: dict[str, object] = {
            "source": source,
            "set_aside": dict(set_aside),
            "vectors": vector_source,
            "n_labelled_words": len(labels),
            "n_extra_words": len(extra),
        }
        return TrainingData(normalize.lang, counts, vectors, labels, list(extra), about)

    def _entries(self, lang: str) -> tuple[Mapping[str, float], str]:
        if self.wordlist is not None:
            return self._read(self.wordlist, self.columns), _name(self.wordlist, "the word list")
        if self.text is not None:
            lines = read_lines(Path(self.text), self.encoding, running_text=True)
            counts = count_words(line for _, line in track(lines, "Counting words", "lines"))
            return counts, _name(self.text, "")
        return builtin.read_wordfreq(lang), builtin.CREDIT

    def _read(self, words: Words, columns: str | None = None) -> Mapping[str, float]:
        if isinstance(words, str | PathLike):
            return read_wordlist(Path(words), encoding=self.encoding, columns=columns)
        return words if isinstance(words, Mapping) else Counter(words)

    def _labels(self, normalize: Normalizer) -> Labels:
        given = self.annotations
        if isinstance(given, str | PathLike):
            gold = read_gold(Path(given), normalize.lang, encoding=self.encoding, task="segments")
            answers = gold.segments
        else:
            answers = {w: [checked_segments(w, s, normalize)] for w, s in (given or {}).items()}
        return key_labels(answers, normalize)


def key_labels(answers: Mapping[str, Sequence[Sequence[str]]], normalize: Normalizer) -> Labels:
    labels: dict[str, list[list[int]]] = {}
    for word, alternatives in answers.items():
        found = [stem_cuts(word, segments, normalize) for segments in alternatives]
        if not found[0]:
            warn(f"The labelled {word!r} is no word, so it stays whole and teaches nothing.")
        for stem in found[0]:
            labels.setdefault(stem, []).extend(cuts[stem] for cuts in found)
    return labels


def clean(
    entries: Mapping[str, float], normalize: Normalizer, min_length: int
) -> tuple[dict[str, float], Counter[str]]:
    """Sum the counts of each stem's key. Count the other entries by why they were set aside."""
    counts: dict[str, float] = {}
    set_aside: Counter[str] = Counter()
    for entry, count in entries.items():
        if not 0 <= count < math.inf:
            raise MorphForestError(f"{entry!r} has the count {count}. Give counts of 0 or more.")
        key = normalize(entry[: MAX_TOKEN_LENGTH + 1])
        stems = [text for text, role in split_pieces(key, normalize.lang) if role == STEM]
        if not stems:
            too_long = len(key) > MAX_WORD_LENGTH
            set_aside["too long" if too_long else "no word (number, address or sign)"] += 1
        elif len(key) < min_length:
            set_aside["too short"] += 1
        elif _STRETCHED.search(key):
            set_aside["a letter repeated four times"] += 1
        else:
            for stem in stems:
                if len(stem) >= min_length:
                    counts[stem] = counts.get(stem, 0.0) + count
    return counts, set_aside


def _report(source: str, n_words: int, set_aside: Counter[str]) -> None:
    reasons = "; ".join(f"{count:,} {reason}" for reason, count in set_aside.most_common())
    aside = f" Set aside {set_aside.total():,} entries: {reasons}." if set_aside else ""
    if not n_words:
        raise MorphForestError(f"{source} is empty of words.{aside} Give one word a line.")
    logger.info(f"Read {n_words:,} words from {source}.{aside}")
    if n_words < _FEW_WORDS:
        warn(f"Only {n_words} words: the model will find little. Give 10,000 or more if you can.")


def _name(source: object, otherwise: str) -> str:
    """The file's name alone, since it is stored with the model."""
    return Path(source).name if isinstance(source, str | PathLike) else otherwise
