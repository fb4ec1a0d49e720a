"""`morphforest pin`"""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ..api import add_pins, analyzer_of
from ..corrections.pins import Pins
from ..errors import MorphForestError
from ..formats.outputs import holdings
from ..pinning import gather_pins
from ..pipeline.saving import pipeline_for, save_pipeline
from .options import Encoding, Force, ModelName, load, output_of


def pin(
    model: ModelName,
    files: Annotated[
        list[Path],
        Argument(help="On each line: a word to protect, mice => mouse, or word<TAB>seg ments."),
    ],
    *,
    output: Annotated[Path, Option("--output", "-o", help="The folder for the pipeline.")],
    encoding: Encoding = None,
    force: Force = False,
) -> None:
    """Protect words and override their stems or cuts, and save the model as a pipeline.

    Example: morphforest pin en protected.txt --output mine
    """
    forest = load(model)
    folder = output_of(model, output, force, holdings("pins", files), files)
    pins, faults = Pins(), []
    for file in files:
        try:
            pins |= gather_pins(analyzer_of(forest), file, encoding)
        except MorphForestError as error:
            faults.append(str(error))
    if faults:
        raise MorphForestError("\n".join(faults))
    add_pins(forest, pins)
    save_pipeline(pipeline_for(forest), forest, folder)
    print(f"Pinned {len({*pins.cuts, *pins.stems}):,} words. Saved to {output}.")
