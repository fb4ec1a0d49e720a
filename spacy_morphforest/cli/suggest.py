"""`morphforest suggest`"""

from enum import Enum
from typing import Annotated

from typer import Argument, Option

from ..formats.tsv import tsv_row
from .batches import word_batches
from .options import Encoding, Force, ModelName, Output, Tier, emit, load

_POOL = 30_000


class Task(str, Enum):
    segments = "segments"
    lemmas = "lemmas"


def suggest(
    model: ModelName,
    file: Annotated[str, Argument(help="Words to choose among. Default: the model's own.")] = "",
    n: Annotated[int, Option("-n", min=1, help="How many words to write.")] = 100,
    output: Output = None,
    encoding: Encoding = None,
    task: Annotated[Task, Option(help="What you will label.")] = Task.segments,
    tier: Tier = None,
    force: Force = False,
) -> None:
    """Write the words most worth labelling, with the model's guess, for you to correct.

    Segments are then given to train --annotations, and lemmas to teach.

    Example: morphforest suggest en -n 100 --output labels.tsv
    """
    from ..analysis.suggestions import suggest_words
    from ..api import analyzer_of
    from ..lemmas.suggesting import suggest_forms

    forest = load(model)
    analyzer = analyzer_of(forest)
    batches = word_batches(file, encoding, tier) if file else [forest.words()]
    pool = list(dict.fromkeys(word for batch in batches for word in batch))
    if task is Task.lemmas:
        words = suggest_forms(analyzer, pool[:_POOL], n)
        guesses = forest.lemma_many(words) if analyzer.lessons else forest.stem_many(words)
    else:
        words = suggest_words(analyzer, pool[:_POOL], n)
        guesses = [" ".join(one.segments) for one in forest.analyze_many(words)]
    emit("\n".join(map(tsv_row, zip(words, guesses, strict=True))), output, force)
