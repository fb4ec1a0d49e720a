from pathlib import Path
from typing import Annotated

import typer

from ..running import languages_folder, run_command
from .experiments import Experiments
from .plots import draw_all


def main(
    data: Path,
    part: Annotated[str, typer.Argument(help="tables, plots or all")] = "all",
    results: Path = Path("results"),
    workers: int = 2,
) -> None:
    experiments = Experiments(languages_folder(data), results, workers)
    if part in ("tables", "all"):
        parts = Experiments.segmentation_table, Experiments.family_and_root_tables
        tables = "\n".join(part(experiments) for part in (*parts, Experiments.causes_table))
        (results / "paper" / "tables.md").write_text(tables, "utf8")
        print(tables)
    if part in ("plots", "all"):
        draw_all(experiments, results / "paper")
        print(f"The plots are in {results / 'paper'}.")


if __name__ == "__main__":
    run_command(main)
