"""A language's lessons, its text to score, its model, and the ranker that has never seen it."""

import warnings
from hashlib import sha256
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple

from spacy_morphforest import MorphForest, MorphForestWarning
from spacy_morphforest.analysis.analyzer import Analyzer
from spacy_morphforest.api import analyzer_of
from spacy_morphforest.formats import conllu
from spacy_morphforest.formats.lines import read_lines

from ..held_out import train_held_out
from ..lists import WordList
from ..scoreboard.report import LEMMAS
from ..scoreboard.tasks import Language

Pairs = list[tuple[str, str]]
Sentences = list[list[conllu.Token]]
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


def sentences(folder: Path, lang: str, part: str) -> Sentences:
    """Those of the treebank's part to `teach` from, or of its part to `score`."""
    (path,) = folder.glob(f"treebanks/{lang}/{part}.conllu*")
    return list(conllu.read_sentences(read_lines(path), path))


def first_tokens(text: Sentences, n_tokens: int) -> Sentences:
    """The fewest whole sentences from the front that hold so many tokens."""
    starts = accumulate(map(len, text), initial=0)
    return [sentence for sentence, start in zip(text, starts, strict=False) if start < n_tokens]


def has_gold(token: conllu.Token) -> bool:
    """Punctuation and numbers do not count, nor a token that holds several words."""
    return token.lemma != "_" and not token.holds_several and any(map(str.isalpha, token.form))


def model_of(folder: Path, wordlist: WordList, results: Path) -> Analyzer:
    path = results / "lemmas" / f"{wordlist.name}.forest"
    if not path.exists():
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", MorphForestWarning)
            train_held_out(wordlist.lang, wordlist=wordlist.counts(folder)).save(path)
    return analyzer_of(MorphForest.load(path))
