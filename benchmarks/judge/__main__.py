"""python -m benchmarks.judge DATA

The models of the word lists are kept in results/judge. Remove them after a change of training.
"""

from collections.abc import Sequence
from pathlib import Path

from spacy_morphforest.learning.pairs.judge import Judge
from spacy_morphforest.lexicon.network import Network

from ..running import run_command, run_jobs
from . import examples
from .fitting import Examples, Recipe, fit
from .folds import FOLDS, judge_without
from .lists import WordList

# These count twice, since most models are trained on such lists.
_LONG = [WordList(lang) for lang in "en de fi ru es he".split()]
_SMALL = [
    *(WordList(lang) for lang in "cop ga hy kk se wo".split()),
    *(WordList(lang, "corpus") for lang in "en de tr fi ru fr da fa he is lv nl sl".split()),
    *(WordList(lang, "uncounted", 12_000) for lang in "en tr es he sk".split()),
    *(WordList("nl", "clitics", 9000), WordList("fr", "clitics", 8000)),
    *(WordList("lv", "infixes", 6000), WordList("es", "infixes", 15_000)),
]
_MIDDLING = [
    *(WordList(lang, size=70_000) for lang in "he fi es fr nb nl".split()),
    *(WordList(lang) for lang in "tr lv sk sl sh is da fa fil ko".split()),
    *(WordList("en", "clitics", 70_000), WordList("sk", "clitics", 30_000)),
    WordList("sl", "infixes", 20_000),
]
_OF_PAIRS = Recipe((64, 32), steps=4000, l2=7e-5, noise=0.22, mirrored=0.15)
_OF_GROUPS = Recipe((48, 16), steps=2500, l2=7e-5, noise=0.1)
_LEFT_OUT = ((), *FOLDS)


def main(folder: Path, results: Path = Path("results"), workers: int = 2) -> None:
    """A judge that leaves out a fold meets its languages at no step, nor lists made from them."""
    place = {"folder": folder, "store": results / "judge"}
    lists = [*_LONG, *_MIDDLING, *_SMALL]
    pairs = run_jobs(examples.of_pairs, [place | {"wordlist": one} for one in lists], workers)
    by_fold = [
        _weighted(
            lists,
            [None if one.lang in fold else found for one, found in zip(lists, pairs, strict=True)],
        )
        for fold in _LEFT_OUT
    ]
    fitted = run_jobs(fit, [{"lists": some, "recipe": _OF_PAIRS} for some in by_fold], workers)
    judges = [Judge(network, Network([])) for network in fitted]
    # The network for groups learns from the meetings that an earlier one of its kind brings about.
    for lists in _SMALL, [*_LONG, *_MIDDLING, *_SMALL]:
        jobs = [place | {"wordlist": one, "judges": _open_to(one, judges)} for one in lists]
        meetings = zip(*run_jobs(examples.of_groups, jobs, workers), strict=True)
        fits = [{"lists": _weighted(lists, some), "recipe": _OF_GROUPS} for some in meetings]
        fitted = run_jobs(fit, fits, workers)
        judges = [Judge(old.of_pairs, new) for old, new in zip(judges, fitted, strict=True)]
    for fold, judge in zip(_LEFT_OUT, judges, strict=True):
        judge.save(judge_without(fold))
        print(f"Wrote {judge_without(fold)}")


def _weighted(lists: list[WordList], found: Sequence[Examples | None]) -> list[Examples]:
    pairs = zip(lists, found, strict=True)
    return [some for one, some in pairs if some for _ in range(2 if one in _LONG else 1)]


def _open_to(wordlist: WordList, judges: list[Judge]) -> list[Judge | None]:
    pairs = zip(_LEFT_OUT, judges, strict=True)
    return [None if wordlist.lang in fold else judge for fold, judge in pairs]


if __name__ == "__main__":
    run_command(main)
