"""python -m benchmarks.engines DATA [opensearch postgresql embedded]

The exports are made from the bundled models, without the documents.
"""

from collections.abc import Iterator
from contextlib import nullcontext
from pathlib import Path
from statistics import mean
from typing import Annotated

from typer import Argument, Option

from spacy_morphforest.formats.locations import model_for

from ..running import run_command, table
from .opensearch import running_node
from .trial import INDEXING, LANGUAGES, LOAD, SIZE, Figures, run_language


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
) -> None:
    """One language at a time, so that nothing else runs while an engine is timed."""
    engines = engines or ["opensearch", "postgresql", "embedded"]
    folders = {
        lang: found
        for lang in langs.replace(",", " ").split() or LANGUAGES
        if (found := sorted(data.glob(f"search/{lang}-*")))
    }
    if not folders:
        raise SystemExit(f"{data} has no search/LANG-NAME in a language with a Snowball stemmer.")
    scores: dict[str, Figures] = {}
    costs: dict[str, Figures] = {}
    with running_node() if "opensearch" in engines else nullcontext() as node:
        for lang, found in folders.items():
            model = str(models / f"{lang}.forest" if models else model_for(lang))
            figures, costs[lang] = run_language(found, model, engines, node)
            scores |= figures
    print(*_tables(scores, ["OpenSearch: ", "PostgreSQL: ", ""]), sep="\n")
    print(*_tables(costs, [SIZE, LOAD, INDEXING]), sep="\n")


if __name__ == "__main__":
    run_command(main)
