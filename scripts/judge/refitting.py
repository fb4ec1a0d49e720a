"""Fit the judge's networks one after another, for the judge that ships and without each fold."""

import pickle
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations
from pathlib import Path
from statistics import fmean
from typing import Any

from benchmarks.held_out import FOLDS, HELD_OUT_CUTS, fold_of
from benchmarks.lists import WordList
from benchmarks.running import run_jobs, table
from spacy_morphforest.networks.judge import Judge
from spacy_morphforest.networks.network import Network, save_networks

from ..fitting import Recipe, fit
from . import cuts, derived, forms, recipes

Langs = tuple[str, ...]
LEFT_OUT: tuple[Langs, ...] = ((), *FOLDS)
"""The judge that ships leaves out nothing. Each other meets its fold at no step."""


@dataclass
class Fitter:
    """Examples wait in `scratch`, since they are too large to hand to each process."""

    folder: Path
    store: Path
    scratch: Path
    workers: int

    def each(self, work: Callable[..., Any], jobs: Mapping[WordList, dict[str, Any]]) -> list[Any]:
        place = {"folder": self.folder, "store": self.store}
        return run_jobs(
            work, [place | {"wordlist": w} | job for w, job in jobs.items()], self.workers
        )

    def gather(self, find: Callable[..., Any], jobs: Mapping[WordList, dict[str, Any]]) -> None:
        """`find` gives a list's examples for each judge that may learn from it."""
        self.each(
            _keep, {w: job | {"find": find, "scratch": self.scratch} for w, job in jobs.items()}
        )

    def fit(
        self, parts: Mapping[WordList, int], recipe: Recipe, left_out: Sequence[Langs]
    ) -> dict[Langs, Network]:
        shared = {"parts": parts, "recipe": recipe, "scratch": self.scratch}
        jobs = [shared | {"without": langs} for langs in left_out]
        return dict(zip(left_out, run_jobs(_fit, jobs, self.workers), strict=True))


def _keep(find: Callable[..., Any], scratch: Path, wordlist: WordList, **job: Any) -> None:
    (scratch / wordlist.name).write_bytes(pickle.dumps(find(wordlist=wordlist, **job)))


def _fit(parts: Mapping[WordList, int], recipe: Recipe, scratch: Path, without: Langs) -> Network:
    lists = []
    for wordlist, n_parts in parts.items():
        if wordlist.lang not in without:
            found = pickle.loads((scratch / wordlist.name).read_bytes())
            lists += [found[without] if isinstance(found, dict) else found] * n_parts
    # Vietnamese has so few likely pairs that no merge may come up.
    return fit([one for one in lists if len(one.answers)], recipe)


def _open_to(wordlist: WordList) -> list[Langs]:
    return [langs for langs in LEFT_OUT if wordlist.lang not in langs]


def fit_forms(fitter: Fitter, judges: dict[Langs, Judge]) -> dict[Langs, Judge]:
    """The network of merges must learn how far to trust that of pairs in a new language. So each
    list's pairs are judged by a network that has not seen its language either.
    """
    fitter.gather(forms.of_pairs, dict.fromkeys(recipes.FOR_PAIRS, {}))
    of_pairs = fitter.fit(recipes.FOR_PAIRS, recipes.OF_PAIRS, LEFT_OUT)
    two_folds = [tuple(sorted(one + other)) for one, other in combinations(FOLDS, 2)]
    quick = recipes.OF_PAIRS._replace(steps=recipes.OF_PAIRS.steps // 2)
    of_pairs |= fitter.fit(recipes.FOR_PAIRS, quick, two_folds)
    by_langs = {frozenset(langs): network for langs, network in of_pairs.items()}
    # It learns from the merges that a first network of its kind brings about.
    of_merges = dict.fromkeys(LEFT_OUT, forms.BLANK)
    for lists in recipes.FOR_FIRST_MERGES, recipes.FOR_MERGES:
        jobs = {}
        for one in lists:
            unseen = {out: by_langs[frozenset(out + fold_of(one.lang))] for out in _open_to(one)}
            jobs[one] = {"judges": {out: (unseen[out], of_merges[out]) for out in unseen}}
        fitter.gather(forms.of_merges, jobs)
        of_merges = fitter.fit(lists, recipes.OF_MERGES, LEFT_OUT)
    judges = {
        langs: judge._replace(of_pairs=of_pairs[langs], of_merges=of_merges[langs])
        for langs, judge in judges.items()
    }
    _report(fitter, forms.scores, {one: judges[fold_of(one.lang)] for one in recipes.TO_SCORE})
    return judges


def fit_derivations(fitter: Fitter, judges: dict[Langs, Judge]) -> dict[Langs, Judge]:
    lists = recipes.FOR_DERIVATIONS
    jobs = {one: {"judges": {langs: judges[langs] for langs in _open_to(one)}} for one in lists}
    fitter.gather(derived.examples, jobs)
    fitted = fitter.fit(lists, recipes.OF_DERIVATIONS, LEFT_OUT)
    judges = {langs: one._replace(of_derivations=fitted[langs]) for langs, one in judges.items()}
    whole = [one for one in lists if one == WordList(one.lang)]
    _report(fitter, derived.scores, {one: judges[fold_of(one.lang)] for one in whole})
    return judges


def fit_lemmas(fitter: Fitter, judges: dict[Langs, Judge]) -> dict[Langs, Judge]:
    fitter.gather(derived.between_lemmas, dict.fromkeys(recipes.FOR_LEMMAS, {}))
    fitted = fitter.fit(recipes.FOR_LEMMAS, recipes.OF_LEMMAS, LEFT_OUT)
    return {langs: one._replace(of_lemmas=fitted[langs]) for langs, one in judges.items()}


def fit_cuts(fitter: Fitter, judges: dict[Langs, Judge]) -> dict[Langs, Judge]:
    """A network without each one language is kept apart from the judges, which all get the same."""
    fitter.gather(cuts.examples, dict.fromkeys(recipes.FOR_CUTS, {}))
    left_out = [(), *dict.fromkeys((one.lang,) for one in recipes.FOR_CUTS)]
    fitted = fitter.fit(recipes.FOR_CUTS, recipes.OF_CUTS, left_out)
    save_networks({langs[0]: one for langs, one in fitted.items() if langs}, HELD_OUT_CUTS)
    by_list = {
        one: judges[()]._replace(of_cuts=fitted.get((one.lang,), fitted[()]))
        for one in recipes.CUTS_TO_SCORE
    }
    _report(fitter, cuts.scores, by_list)
    return {langs: one._replace(of_cuts=fitted[()]) for langs, one in judges.items()}


def _report(fitter: Fitter, score: Callable[..., Any], judges: dict[WordList, Judge]) -> None:
    found = fitter.each(score, {one: {"judge": judge} for one, judge in judges.items()})
    rows = [[one.name, *scores.values()] for one, scores in zip(judges, found, strict=True)]
    means = [fmean(scores[name] for scores in found) for name in found[0]]
    print(table(["held out", *found[0]], [*rows, ["mean", *means]]), flush=True)
