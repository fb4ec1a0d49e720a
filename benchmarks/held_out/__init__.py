"""Which languages the judge learns from, and the networks that have never seen a given one."""

from pathlib import Path
from typing import Any

from spacy_morphforest import MorphForest
from spacy_morphforest.learning.training import start_training
from spacy_morphforest.networks.judge import RANKER, SHIPPED, Judge
from spacy_morphforest.networks.network import load_networks

# The languages whose gold the judge learns from. Relatives are in different folds, and each fold
# has two of the eight with derivations.
FOLDS = tuple(
    tuple(fold.split())
    for fold in (
        "en tr lv cop es hu sk hy br kpv id el",
        "de ca sl ga ko fa kk af ka ar uk",
        "fr sh nb he be ug kmr vi mr sw bg",
        "fi pl ru nl is da se fil gv ky la bxr hsb ab uz hi",
    )
)
HELD_OUT = Path(__file__).parent
HELD_OUT_CUTS = HELD_OUT / "judge-cuts.npz"


def judge_without(fold: tuple[str, ...]) -> Path:
    return HELD_OUT / f"judge-without-{'-'.join(fold[:2])}.npz" if fold else SHIPPED


def ranker_without(fold: tuple[str, ...]) -> Path:
    return HELD_OUT / f"ranker-without-{'-'.join(fold[:2])}.npz" if fold else RANKER


def ranker_for(lang: str) -> Path:
    return ranker_without(fold_of(lang))


def fold_of(lang: str) -> tuple[str, ...]:
    """Empty for a language that no judge learns from."""
    return next((fold for fold in FOLDS if lang in fold), ())


def judge_for(lang: str) -> Judge:
    """Few languages have gold cuts, so the network of cuts leaves out one at a time."""
    of_cuts = load_networks(HELD_OUT_CUTS).get(lang) or Judge.load().of_cuts
    return Judge.load(judge_without(fold_of(lang)))._replace(of_cuts=of_cuts)


def train_held_out(lang: str, options: dict[str, Any] | None = None, **inputs: Any) -> MorphForest:
    """What `MorphForest.train` gives for these inputs, with a judge that never saw the language."""
    training = start_training(lang, inputs, options or {}, judge=judge_for(lang))
    return MorphForest(training.analyzer(training.run()))
