"""A language's pairs in two halves, its model, and the ranker that has never seen it."""

from hashlib import sha256
from pathlib import Path
from typing import NamedTuple

from spacy_morphforest.analysis.analyzer import Analyzer
from spacy_morphforest.lemmas.guessing import SHIPPED

from ..scoreboard.systems import held_out_model
from ..scoreboard.tasks import Language

Pairs = list[tuple[str, str]]
# The tables of lemmas whose licence allows commercial use, less Indonesian, whose lemmas are roots.
FOLDS = (
    ("en", "tr", "lv", "cop"),
    ("de", "sl", "ga", "ko"),
    ("fi", "nb", "he", "hy"),
    ("es", "nl", "kk", "fa"),
    ("fr", "sk", "se", "wo"),
    ("ru", "is", "sh", "da", "fil"),
)


class Halves(NamedTuple):
    to_learn: Pairs  # taken from the front
    to_score: Pairs


def halves(folder: Path, lang: str) -> Halves:
    """Split by a hash of each form, so that the order says nothing of its count or its lemma."""
    pairs = list(Language(folder, lang).gold.lemma_of().items())
    pairs.sort(key=lambda pair: sha256(f"lemma/{pair[0]}".encode()).digest())
    return Halves(pairs[: len(pairs) // 2], pairs[len(pairs) // 2 :])


def model_of(folder: Path, lang: str, results: Path) -> Analyzer:
    return held_out_model(Language(folder, lang), {}, False, results / "lemmas" / f"{lang}.forest")


def ranker_without(fold: tuple[str, ...]) -> Path:
    return Path(__file__).with_name("held_out") / f"{'-'.join(fold)}.npz" if fold else SHIPPED


def ranker_for(lang: str) -> Path:
    return ranker_without(next((fold for fold in FOLDS if lang in fold), ()))
