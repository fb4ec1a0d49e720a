"""Arguments that several commands share."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ..api import MorphForest
from ..formats.writing import write_outputs

ModelName = Annotated[
    str, Argument(metavar="MODEL", help="A folder, a package, a saved forest or a language code.")
]
Word = Annotated[str, Argument(metavar="WORD", help="Any word, seen or not.")]
Threshold = Annotated[
    float | None, Option(min=0, max=1, help="Lower makes more cuts, higher only sure ones.")
]
CompoundFamily = Annotated[
    str | None, Option(help="own: a compound starts a family. head: it joins its head's.")
]
Encoding = Annotated[str | None, Option(help="The input's encoding, if not UTF-8 or UTF-16.")]
Tier = Annotated[
    str | None, Option(help="Of a linguist's file: the tiers that hold its words, as in tx,xv.")
]
Output = Annotated[
    Path | None, Option("--output", "-o", help="A file in place of standard output.")
]
Force = Annotated[
    bool, Option("--force", help="Replace the output even if it may hold work of yours.")
]
AsJson = Annotated[bool, Option("--json", help="Print JSON.")]


def load(
    model: str, threshold: float | None = None, compound_family: str | None = None
) -> MorphForest:
    forest = MorphForest.load(model)
    if threshold is not None:
        forest.threshold = threshold
    if compound_family is not None:
        forest.compound_family = compound_family
    return forest


def paths(given: list[str] | None) -> list[Path] | None:
    """The files of a repeated option. An empty name, which `project.yml` passes, is no file."""
    return [Path(name) for name in given or () if name] or None


def emit(text: str, output: Path | None, force: bool) -> None:
    if output is None:
        print(text)
    else:
        write_outputs({output: f"{text}\n".encode()}, force)
