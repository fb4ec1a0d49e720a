"""A language's lessons, its text to score, its model, and the ranker that has never seen it."""

import warnings
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple

from spacy_morphforest import MorphForest, MorphForestWarning
from spacy_morphforest.analysis.analyzer import Analyzer
from spacy_morphforest.api import analyzer_of

from ..held_out import train_held_out
from ..lists import WordList
from ..scoreboard.report import LEMMAS
from ..scoreboard.tasks import Language

Pairs = list[tuple[str, str]]
BUNDLED = [WordList(lang) for lang in "en de tr fi es ru fr he is lv nl sl".split()]
FOR_PAIRS = [*map(WordList, LEMMAS)]
FROM_TEXT = [WordList(lang, "text") for lang in "ga hy kk se wo ka kmr ky gv bxr".split()]


class Halves(NamedTuple):
    to_learn: Pairs  # taken from the front
    to_score: Pairs


def halves(folder: Path, lang: str) -> Halves:
    """The content words, split by a hash of each form, so that the order says nothing of them."""
    pairs = list(Language(folder, lang).gold.lemma_of().items())
    pairs.sort(key=lambda pair: sha256(f"lemma/{pair[0]}".encode()).digest())
    return Halves(pairs[: len(pairs) // 2], pairs[len(pairs) // 2 :])


def model_of(folder: Path, wordlist: WordList, results: Path) -> Analyzer:
    path = results / "lemmas" / f"{wordlist.name}.forest"
    if not path.exists():
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", MorphForestWarning)
            train_held_out(wordlist.lang, wordlist=wordlist.counts(folder)).save(path)
    return analyzer_of(MorphForest.load(path))
