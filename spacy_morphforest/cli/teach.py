"""`morphforest teach`"""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from .options import Encoding, ModelName, load

_SHOWN = 8


def teach(
    model: ModelName,
    pairs: Annotated[Path, Argument(help="Forms with their lemmas: a table, CoNLL-U or UniMorph.")],
    *,
    output: Annotated[Path, Option("--output", "-o", help="The folder for the pipeline.")],
    encoding: Encoding = None,
    columns: Annotated[str | None, Option(help="The table's columns, as in lemma,form.")] = None,
    force: Annotated[bool, Option("--force", help="Replace a folder that is no model.")] = False,
) -> None:
    """Teach a model lemmas from some examples, and save it as a pipeline that lemmatizes.

    Example: morphforest teach de pairs.tsv --output taught
    """
    from ..pipeline.saving import check_output, make_pipeline, save_pipeline

    check_output(output, force)
    forest = load(model).with_lemmas(pairs, encoding=encoding, columns=columns)
    save_pipeline(make_pipeline(forest.lang, {"lemmatize": True}), forest, output)

    print(f"Saved to {output}. Some of its lemmas:")
    words = forest.words(5000)
    changed = [
        pair for pair in zip(words, forest.lemma_many(words), strict=True) if len({*pair}) > 1
    ]
    for word, lemma in changed[:: len(changed) // _SHOWN + 1]:
        print(f"  {word:<20} {lemma}")
