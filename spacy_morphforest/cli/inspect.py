"""`morphforest tree`, `explain` and `info`"""

import json
from typing import Annotated

from typer import Option

from ..viz.render import tree_svg
from ..viz.terminal import alternatives_text, check_text, info_text, tree_text
from .options import (
    AsJson,
    CompoundFamily,
    Force,
    ModelName,
    Output,
    Threshold,
    Word,
    emit,
    load,
)


def tree(
    model: ModelName,
    word: Word,
    limit: Annotated[int, Option(min=0, help="The commonest relatives to draw; 0 is all.")] = 30,
    svg: Annotated[bool, Option("--svg", help="Draw an SVG picture.")] = False,
    output: Output = None,
    threshold: Threshold = None,
    compound_family: CompoundFamily = None,
    force: Force = False,
) -> None:
    """Draw a word's family, with affixes and probabilities.

    Example: morphforest tree en faithless
    """
    forest = load(model, threshold, compound_family)
    drawn = forest.tree(word, limit or None)
    left_out = len(set(forest.family(word)) - {node.word for node in drawn.walk()})
    note = f"\n... and {left_out} rarer words, which --limit 0 shows" if left_out else ""
    emit(tree_svg(drawn) if svg else tree_text(drawn) + note, output, force)


def explain(
    model: ModelName,
    word: Word,
    n: Annotated[int, Option("-n", min=1, help="How many analyses to show.")] = 3,
    threshold: Threshold = None,
) -> None:
    """Show a word's best analyses, and the features that decide between them.

    Example: morphforest explain en painter
    """
    print(alternatives_text(load(model, threshold).alternatives(word, n)))


def info(
    model: ModelName,
    top: Annotated[int, Option(min=0, help="Rows to list of each kind; 0 is all.")] = 20,
    as_json: AsJson = False,
    check: Annotated[
        bool,
        Option("--check", help="Show the largest stems and families, and the rarest changes."),
    ] = False,
) -> None:
    """Show what a model was trained on, and its affixes and stem changes.

    Example: morphforest info tr --top 40
    """
    forest = load(model)
    if as_json:
        print(json.dumps(forest.check(top or None) if check else forest.info(), ensure_ascii=False))
    else:
        print(
            check_text(forest.check(top or None))
            if check
            else info_text(forest.info(), top or None)
        )
