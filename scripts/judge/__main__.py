"""python -m scripts.judge DATA [--only cuts|forms|derivations|lemmas]

The lists' models, candidates and features are kept in results/judge, which takes 8 GB. Remove its
.pickle files after a change of the pairs' features, and all of it after a change of training.
"""

from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated

from typer import Option

from benchmarks.held_out import judge_without
from benchmarks.running import run_command
from spacy_morphforest.networks.judge import Judge

from .forms import BLANK
from .refitting import LEFT_OUT, Fitter, fit_cuts, fit_derivations, fit_forms, fit_lemmas


def main(
    folder: Path,
    only: Annotated[str, Option(help="One of the steps: keep the other networks.")] = "",
    results: Path = Path("results"),
    workers: int = 2,
) -> None:
    """Fit the judge that ships, and one without each fold of languages. Print what those score."""
    steps = {
        "cuts": fit_cuts,
        "forms": fit_forms,
        "derivations": fit_derivations,
        "lemmas": fit_lemmas,
    }
    if only not in ("", *steps):
        raise SystemExit(f"--only {only} is unknown. Choose from {', '.join(steps)}.")
    blank = Judge(*[BLANK] * len(Judge._fields))
    judges = {langs: Judge.load(judge_without(langs)) if only else blank for langs in LEFT_OUT}
    with TemporaryDirectory() as scratch:
        fitter = Fitter(folder, results / "judge", Path(scratch), workers)
        for step in [steps[only]] if only else steps.values():
            judges = step(fitter, judges)
            for langs, judge in judges.items():
                judge.save(judge_without(langs))


if __name__ == "__main__":
    run_command(main)
