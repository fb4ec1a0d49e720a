"""python -m benchmarks.judge DATA

The models of the word lists are kept in results/judge. Remove them after a change of training.
"""

from pathlib import Path

from spacy_morphforest.learning.pairs.judge import Judge
from spacy_morphforest.lexicon.network import Network

from ..running import run_command, run_jobs
from . import examples
from .folds import FOLDS, judge_without
from .lists import WordList
from .recipes import ALL, SMALL, fit_groups, fit_pairs

_LEFT_OUT = ((), *FOLDS)


def main(folder: Path, results: Path = Path("results"), workers: int = 2) -> None:
    """A judge that leaves out a fold meets its languages at no step, nor lists made from them."""
    place = {"folder": folder, "store": results / "judge"}
    pairs = run_jobs(examples.of_pairs, [place | {"wordlist": one} for one in ALL], workers)
    fits = [
        {"found": {one: some for one, some in zip(ALL, pairs, strict=True) if one.lang not in fold}}
        for fold in _LEFT_OUT
    ]
    judges = [Judge(network, Network([])) for network in run_jobs(fit_pairs, fits, workers)]
    # The network for groups learns from the meetings that an earlier one of its kind brings about.
    for lists in SMALL, ALL:
        jobs = [place | {"wordlist": one, "judges": _open_to(one, judges)} for one in lists]
        meetings = zip(*run_jobs(examples.of_groups, jobs, workers), strict=True)
        fits = [
            {"found": {one: some for one, some in zip(lists, by_list, strict=True) if some}}
            for by_list in meetings
        ]
        fitted = run_jobs(fit_groups, fits, workers)
        judges = [Judge(old.of_pairs, new) for old, new in zip(judges, fitted, strict=True)]
    for fold, judge in zip(_LEFT_OUT, judges, strict=True):
        judge.save(judge_without(fold))
        print(f"Wrote {judge_without(fold)}")


def _open_to(wordlist: WordList, judges: list[Judge]) -> list[Judge | None]:
    pairs = zip(_LEFT_OUT, judges, strict=True)
    return [None if wordlist.lang in fold else judge for fold, judge in pairs]


if __name__ == "__main__":
    run_command(main)
