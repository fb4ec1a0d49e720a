"""python -m benchmarks.field FILE [FILE ...]"""

import warnings
from hashlib import sha256
from pathlib import Path

from spacy_morphforest import MorphForest, MorphForestWarning
from spacy_morphforest.api import analyzer_of
from spacy_morphforest.evaluation import evaluate
from spacy_morphforest.formats.gold import Gold, read_gold

from .running import run_command, table

_LANG = "qaa"  # for private use, so that no language's rules of spelling apply


def main(files: list[Path]) -> None:
    """Train on each file, with and without half of its own cuts. Score the other half."""
    warnings.simplefilter("ignore", MorphForestWarning)
    print(table(["", "words scored", "no labels", "with labels"], map(_row, files)))


def _row(file: Path) -> list[object]:
    cuts = read_gold(file, _LANG).segments
    apart = {word: found for word, found in cuts.items() if sha256(word.encode()).digest()[0] % 2}
    labels = {word: found[0] for word, found in cuts.items() if word not in apart}
    forests = (
        MorphForest.train(text=file, lang=_LANG, annotations=some) for some in (None, labels)
    )
    scores = (evaluate(Gold(apart), analyzer_of(forest))["boundary_f"] for forest in forests)
    return [file.name, len(apart), *scores]


if __name__ == "__main__":
    run_command(main)
