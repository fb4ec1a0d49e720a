"""Which languages the judge learns from, and the judge that has never seen a given one."""

from pathlib import Path
from typing import Any

from spacy_morphforest import MorphForest
from spacy_morphforest.analysis.analyzer import Analyzer
from spacy_morphforest.learning.pairs.judge import SHIPPED
from spacy_morphforest.learning.start import start_training

# The gold whose licence allows commercial use, less Indonesian, whose lemmas are roots. Languages
# of one kind are in different folds.
FOLDS = (
    ("en", "tr", "lv", "cop"),
    ("de", "sl", "ga", "ko"),
    ("fi", "nb", "he", "hy"),
    ("es", "nl", "kk", "fa"),
    ("fr", "sk", "se", "wo"),
    ("ru", "is", "sh", "da", "fil"),
)
HELD_OUT = Path(__file__).with_name("held_out")


def judge_without(fold: tuple[str, ...]) -> Path:
    return HELD_OUT / f"{'-'.join(fold)}.npz" if fold else SHIPPED


def judge_for(lang: str) -> Path:
    return judge_without(next((fold for fold in FOLDS if lang in fold), ()))


def train_held_out(lang: str, **inputs: Any) -> MorphForest:
    """What `MorphForest.train` gives for these inputs, with a judge that never saw the language."""
    return MorphForest(Analyzer(start_training(lang, inputs, {}, judge=judge_for(lang)).run()))
