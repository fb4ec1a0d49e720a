"""python -m benchmarks.engines DATA [lucene postgresql embedded] [--jars FOLDER --java PROGRAM]

The exports are made from the bundled models, without the documents.
"""

from collections.abc import Iterator
from pathlib import Path
from statistics import mean
from typing import Annotated

from typer import Argument, Option

from spacy_morphforest.formats.locations import bundled_model

from ..running import run_command, run_jobs, table
from .trial import LANGUAGES, LOAD, SIZE, Figures, run_language


def _tables(rows: dict[str, Figures], kinds: list[str]) -> Iterator[str]:
    """One for each kind of column, which is what its name begins with."""
    names = list(next(iter(rows.values())))
    for kind in kinds:
        chosen = [name for name in names if name.startswith(kind)]
        names = [name for name in names if name not in chosen]
        cells = [[row, *map(figures.get, chosen)] for row, figures in rows.items()]
        cells.append(["mean", *(mean(one[name] for one in rows.values()) for name in chosen)])
        if chosen:
            yield table([kind.strip(": "), *(name.removeprefix(kind) for name in chosen)], cells)


def main(
    data: Path,
    engines: Annotated[list[str] | None, Argument()] = None,
    langs: Annotated[str, Option(help="Only these, as in de,tr.")] = "",
    models: Annotated[Path | None, Option(help="A folder of LANG.forest to use instead.")] = None,
    jars: Annotated[Path | None, Option(help="A folder with a later Lucene's jars.")] = None,
    java: str = "java",
    workers: int = 2,
) -> None:
    shared = {"engines": engines or ["lucene", "postgresql", "embedded"], "java": java}
    jobs = {
        lang: shared
        | {"folders": folders, "jars": sorted(jars.glob("*.jar")) if jars else []}
        | {"model": str(models / f"{lang}.forest" if models else bundled_model(lang))}
        for lang in langs.replace(",", " ").split() or LANGUAGES
        if (folders := sorted(data.glob(f"search/{lang}-*")))
    }
    if not jobs:
        raise SystemExit(f"{data} has no search/LANG-NAME in a language with a Snowball stemmer.")
    results = dict(zip(jobs, run_jobs(run_language, [*jobs.values()], workers), strict=True))
    scores = {name: one for figures, _ in results.values() for name, one in figures.items()}
    print(*_tables(scores, ["Lucene: ", "PostgreSQL: ", ""]), sep="\n")
    print(*_tables({lang: costs for lang, (_, costs) in results.items()}, [SIZE, LOAD]), sep="\n")


if __name__ == "__main__":
    run_command(main)
