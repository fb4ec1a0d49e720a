"""`morphforest tree`, `explain`, `info`, `evaluate` and `convert`"""

import json
from pathlib import Path
from typing import Annotated

from spacy.tokens import DocBin
from spacy.vocab import Vocab
from typer import Argument, Option

from ..formats.gold import read_gold
from ..formats.writing import write_outputs
from ..pipeline.training import to_docs
from ..viz.render import tree_svg
from ..viz.terminal import alternatives_text, check_text, info_text, tree_text
from .options import (
    AsJson,
    CompoundFamily,
    Encoding,
    Force,
    ModelName,
    Output,
    Threshold,
    Tier,
    Word,
    emit,
    load,
)

GoldPath = Annotated[Path, Argument(metavar="GOLD", help="A gold file, or a folder of them.")]
Task = Annotated[
    str | None,
    Option(help="segments, roots, families or lemmas, if the file's name does not tell."),
]
Columns = Annotated[
    str | None, Option(help="The columns of a table of lemmas, as in lemma,_,form,count.")
]
_OF_LEMMAS = "  of the lemmas: the share of forms that get the right one"
_OF_STEMS = "  of the stems: how well they group the forms of each lemma"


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


def evaluate(
    model: ModelName,
    gold: GoldPath,
    task: Task = None,
    threshold: Threshold = None,
    compound_family: CompoundFamily = None,
    encoding: Encoding = None,
    as_json: AsJson = False,
    columns: Columns = None,
    tier: Tier = None,
) -> None:
    """Score a model's boundaries, roots, families and stems against labelled words.

    Example: morphforest evaluate en assets/sample-en
    """
    forest = load(model, threshold, compound_family)
    scores = forest.evaluate(gold, task=task, encoding=encoding, columns=columns, tier=tier)
    if as_json:
        print(json.dumps(scores))
        return
    for name, value in scores.items():
        note = ""
        if "lemma_acc" in scores and name.startswith("lemma"):
            note = _OF_LEMMAS if name == "lemma_acc" else _OF_STEMS
        print(f"{name:<16}{value:.4f}{note}")


def convert(
    gold: GoldPath,
    output: Annotated[Path, Argument(metavar="OUTPUT", help="The .spacy file to write.")],
    lang: Annotated[str, Option(help="The language of the labels.")],
    task: Task = None,
    encoding: Encoding = None,
    columns: Columns = None,
    tier: Tier = None,
    force: Force = False,
) -> None:
    """Write labelled words as a .spacy file, which `spacy evaluate` reads.

    Example: morphforest convert assets/sample-en sample.spacy --lang en
    """
    docs = to_docs(
        read_gold(gold, lang, encoding=encoding, task=task, columns=columns, tier=tier), Vocab()
    )
    stored = DocBin(["ORTH", "LEMMA"], store_user_data=True, docs=docs)
    write_outputs({output: stored.to_bytes()}, force)
