from pathlib import Path
from typing import Annotated

import typer

from ..running import run_command
from .experiments import Experiments
from .plots import draw_all


def main(
    data: Path,
    part: Annotated[str, typer.Argument(help="tables, plots or all")] = "all",
    results: Path = Path("results"),
    workers: int = 2,
) -> None:
    experiments = Experiments(data, results, workers)
    if part in ("tables", "all"):
        tables = f"{experiments.segmentation_table()}\n{experiments.family_and_root_tables()}"
        (results / "paper" / "tables.md").write_text(tables, "utf8")
        print(tables)
    if part in ("plots", "all"):
        draw_all(experiments, results / "paper")
        print(f"The plots are in {results / 'paper'}.")


if __name__ == "__main__":
    run_command(main)
