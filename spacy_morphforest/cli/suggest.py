"""`morphforest suggest`"""

from typing import Annotated

from typer import Argument, Option

from ..formats.tsv import tsv_row
from .batches import word_batches
from .options import Encoding, ModelName, Output, emit, load

_POOL = 30_000


def suggest(
    model: ModelName,
    file: Annotated[str, Argument(help="Words to choose among. Default: the model's own.")] = "",
    n: Annotated[int, Option("-n", min=1, help="How many words to write.")] = 100,
    output: Output = None,
    encoding: Encoding = None,
) -> None:
    """Write the words most worth labelling, with the model's guess, to correct for --annotations.

    Example: morphforest suggest en -n 100 --output labels.tsv
    """
    from ..analysis.suggestions import suggest_words
    from ..api import analyzer_of

    forest = load(model)
    pool = [w for batch in word_batches(file, encoding) for w in batch] if file else forest.words()
    words = suggest_words(analyzer_of(forest), pool[:_POOL], n)
    guesses = (" ".join(one.segments) for one in forest.analyze_many(words))
    emit("\n".join(map(tsv_row, zip(words, guesses, strict=True))), output)
