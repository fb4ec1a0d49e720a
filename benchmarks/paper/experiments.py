"""The runs behind the paper's tables and figures. Finished runs are kept and not repeated."""

from dataclasses import dataclass
from itertools import product
from pathlib import Path
from typing import Any

from spacy_morphforest.evaluation import Prediction, score, sign_test
from spacy_morphforest.formats.gold import read_gold
from spacy_morphforest.text.normalize import Normalizer

from ..running import Job, languages, run_jobs, table
from .systems import N_FOLDS, VARIANTS, job, supervised, unsupervised

LANGUAGES = ("en", "tr", "ar", "de")
BASELINES = {"NBJ'15": "nbj15", "NBJ-Imp": "nbj-imp"}
GRID = list(product((2500, 5000, 10_000), (100, 200, 300, 400, 500)))
_CAUSES: dict[str, Job] = {
    "as configured": {},
    "`changes` off": {"changes": False},
    "`n_parts` 10,000": {"n_parts": 10_000},
    "`compounds` off": {"compounds": False},
    "`beta` 1": {"beta": 1.0},
    "`n_words` 50,000": {"n_words": 50_000},
}
_PRF = ("_p", "_r", "_f")


@dataclass
class Experiments:
    data: Path
    results: Path
    workers: int

    def run(self, jobs: list[Job], work: Any = unsupervised) -> list[Job]:
        return run_jobs(work, jobs, self.workers, self.results / "paper" / "runs")

    def languages(self, wanted: tuple[str, ...] = LANGUAGES) -> list[str]:
        return languages(self.data, wanted, "vectors.vec.gz")

    def variant(self, lang: str, name: str, **options: Any) -> Job:
        return job(self.data, lang, "paper", **VARIANTS[name] | options)

    def best(self, jobs: list[Job]) -> tuple[Job, Job]:
        """The job with the best F1, and its result. The paper too chooses by test score."""
        return max(zip(jobs, self.run(jobs), strict=True), key=lambda pair: pair[1]["boundary_f"])

    def baseline(self, lang: str, name: str) -> tuple[Job, Job]:
        sizes = [{"n_words": k, "n_suffixes": n, "n_prefixes": n} for k, n in GRID]
        return self.best([job(self.data, lang, BASELINES[name], **size) for size in sizes])

    def supervised(self, lang: str, **arguments: int) -> list[float]:
        base = job(self.data, lang, "supervised") | arguments
        parts = self.run([base | {"fold": fold} for fold in range(N_FOLDS)], supervised)
        pooled = {w: Prediction(s, "", "") for part in parts for w, s in part.items()}
        gold = read_gold(self.data / lang, lang, task="segments")
        return _prf(score(gold, pooled, Normalizer.of(lang)), "boundary")

    def segmentation_table(self) -> str:
        rows: list[list[object]] = []
        for lang in self.languages():
            gold = read_gold(self.data / lang, lang, task="segments")
            rows.append([lang, "Supervised", *self.supervised(lang), None, None])
            for name in BASELINES:
                chosen, local = self.baseline(lang, name)
                grid = "K = {n_words}, {n_suffixes} affixes".format(**chosen["options"])
                rows.append([lang, name, *_prf(local, "boundary"), grid, None])
            results = self.run([self.variant(lang, name) for name in VARIANTS])
            for name, result in zip(VARIANTS, results, strict=True):
                wins, losses, p = sign_test(gold.segments, result["segments"], local["segments"])
                prefixes = sum(affix.endswith("-") for affix in result["affixes"])
                kept = f"{prefixes} prefixes, {len(result['affixes']) - prefixes - 1} suffixes"
                rows.append(
                    [lang, name, *_prf(result, "boundary"), kept, f"{wins}:{losses}, p = {p:.2g}"]
                )
        return table(["", "system", "P", "R", "F1", "", "sign test against NBJ-Imp"], rows)

    def family_and_root_tables(self) -> str:
        families, roots = [], []
        for lang in self.languages(("en", "tr", "de")):
            forest, _ = self.best([self.variant(lang, name) for name in VARIANTS])
            chosen = {"NBJ-Imp": self.baseline(lang, "NBJ-Imp")[0], "Forest": forest}
            results = self.run([one | {"all_tasks": True} for one in chosen.values()])
            for name, result in zip(chosen, results, strict=True):
                if "family_f" in result:
                    families.append(
                        [lang, name, *_prf(result, "own_family"), *_prf(result, "family")]
                    )
                roots.append([lang, name, result.get("root_acc")])
        family_table = table(["", "system", "own: P", "R", "F1", "head: P", "R", "F1"], families)
        return f"{family_table}\n{table(['', 'system', 'root accuracy'], roots)}"

    def causes_table(self) -> str:
        """German +Comp with one setting changed at a time, and English with fewer labels."""
        rows = []
        for lang in self.languages(("de",)):
            for name, options in _CAUSES.items():
                job = self.variant(lang, "+Comp", **options) | {"all_tasks": True}
                (result,) = self.run([job])
                n_prefixes = sum(affix.endswith("-") for affix in result["affixes"])
                scores = (result.get(key) for key in ("boundary_f", "root_acc", "own_family_f"))
                rows.append([name, *scores, n_prefixes])
        german = table(["de, +Comp", "cuts", "roots", "families, own", "prefixes"], rows)
        shares = {"a quarter": {"every": 4}, "half": {"every": 2}, "all": {}}
        rows = [
            [name, *self.supervised(lang, **arguments)]
            for lang in self.languages(("en",))
            for name, arguments in shares.items()
        ]
        return f"{german}\n{table(['en, supervised: labels', 'P', 'R', 'F1'], rows)}"


def _prf(scores: Job, task: str) -> list[float]:
    return [scores[task + end] for end in _PRF]
