"""Arguments that several commands share."""

import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ..api import MorphForest
from ..formats import outputs
from ..formats.locations import find_model
from ..pipeline.saving import is_plain_pipeline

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


def output_of(
    model: str, path: Path, force: bool, added: outputs.Holdings, inputs: list[Path]
) -> outputs.Output:
    """The folder for a model that is made from `model`, and so holds all that it held."""
    source = find_model(model).parent.parent
    receipt = outputs.Output(source).receipt()
    output = outputs.Output(path, force, {**(receipt.holds if receipt else {}), **added}, inputs)
    if source.resolve() == path.resolve() and is_plain_pipeline(path):
        return replace(output, force=True)  # the model's own pins and lemmas are all kept
    output.check_folder()
    return output


def paths(given: list[str] | None) -> list[Path] | None:
    """The files of a repeated option. An empty name, which `project.yml` passes, is no file."""
    return [Path(name) for name in given or () if name] or None


@contextmanager
def writer(output: Path | None, force: bool) -> Iterator[Callable[[str], None]]:
    """A function that writes some text at once, with its line ends as they are."""
    with ExitStack() as stack:
        sys.stdout.flush()
        stream = (
            stack.enter_context(outputs.Output(output, force).stream())
            if output
            else sys.stdout.buffer
        )

        def write(text: str) -> None:
            stream.write(text.encode(errors="backslashreplace"))
            stream.flush()

        yield write


def emit(text: str, output: Path | None, force: bool) -> None:
    if output is None:
        print(text)
    else:
        outputs.write_outputs({output: f"{text}\n".encode()}, force)
