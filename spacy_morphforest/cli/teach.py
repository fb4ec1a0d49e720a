"""`morphforest teach`"""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ..errors import MorphForestError
from .options import Encoding, ModelName, load

_SHOWN = 8


def teach(
    model: ModelName,
    pairs: Annotated[
        list[Path], Argument(help="Files or folders of lemmas: tables, CoNLL-U or UniMorph.")
    ],
    *,
    output: Annotated[Path, Option("--output", "-o", help="The folder for the pipeline.")],
    encoding: Encoding = None,
    columns: Annotated[str | None, Option(help="The table's columns, as in lemma,form.")] = None,
    force: Annotated[
        bool, Option("--force", help="Replace any folder, and take pairs that look foreign.")
    ] = False,
) -> None:
    """Teach a model lemmas from some examples, and save it as a pipeline that lemmatizes.

    Example: morphforest teach de pairs.tsv --output taught
    """
    from ..api import analyzer_of
    from ..formats.lemmas import read_taught
    from ..lemmas.foreign import foreign_warning
    from ..pipeline.saving import check_output, make_pipeline, save_pipeline

    source = load(model)
    check_output(output, force, source)
    taught = read_taught(pairs, encoding, columns)
    if not force and (doubt := foreign_warning(analyzer_of(source), taught)):
        raise MorphForestError(f"{doubt} To teach them all the same, add --force.")
    forest = source.with_lemmas(taught)
    save_pipeline(make_pipeline(forest.lang, {"lemmatize": True}), forest, output)

    print(f"Took {len(taught):,} pairs. Saved to {output}. Some of its lemmas:")
    words = forest.words(5000)
    changed = [
        pair for pair in zip(words, forest.lemma_many(words), strict=True) if len({*pair}) > 1
    ]
    for word, lemma in changed[:: len(changed) // _SHOWN + 1]:
        print(f"  {word:<20} {lemma}")
