"""python -m benchmarks.gate DATA [--raise]"""

from collections import defaultdict
from pathlib import Path
from typing import Annotated

from typer import Option

from ..running import languages_folder, run_command, run_jobs
from . import table
from .models import MODELS, scores_of

_N_SEEDS = 3  # from which a row's noise is measured


def main(
    folder: Path,
    to_raise: Annotated[
        bool, Option("--raise", help="Write the scores that have risen to the table.")
    ] = False,
    workers: int = 2,
) -> None:
    """Fail if a score has fallen by more than its noise.

    To lower a row, edit it in scores.tsv, and name it in the commit's message with the reason.
    """
    if not languages_folder(folder).is_dir():
        return print(f"The gate is skipped: there is no gold data in {folder}.")
    seeds = range(_N_SEEDS if to_raise else 1)
    jobs = [{"folder": folder, "model": model, "seed": seed} for seed in seeds for model in MODELS]
    by_seed = defaultdict(list)
    for scores in run_jobs(scores_of, jobs, workers):
        for name, score in scores.items():
            by_seed[name].append(score)
    rows = table.parse(table.PATH.read_text("utf8"))
    if to_raise:
        rows = table.raised(rows, {name: table.Row.of(some) for name, some in by_seed.items()})
        table.PATH.write_text(table.as_text(rows), "utf8")
    faults = table.faults(rows, {name: some[0] for name, some in by_seed.items()})
    if faults := faults + table.unexplained(table.PATH):
        raise SystemExit("\n".join(["The gate fails.", *faults]))
    print(f"The gate holds: none of its {len(rows)} scores has fallen.")


if __name__ == "__main__":
    run_command(main)
