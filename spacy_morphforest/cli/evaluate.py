"""`morphforest evaluate` and `convert`"""

import json
from pathlib import Path
from typing import Annotated

from spacy.tokens import DocBin
from spacy.vocab import Vocab
from typer import Argument, Option

from ..formats.gold import read_gold
from ..formats.language_names import checked_language
from ..formats.outputs import write_outputs
from ..pipeline.training import to_docs
from .options import AsJson, CompoundFamily, Encoding, Force, ModelName, Threshold, Tier, load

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
    lang = checked_language(lang)
    docs = to_docs(
        read_gold(gold, lang, encoding=encoding, task=task, columns=columns, tier=tier), Vocab()
    )
    stored = DocBin(["ORTH", "LEMMA"], store_user_data=True, docs=docs)
    write_outputs({output: stored.to_bytes()}, force)
