"""python -m benchmarks.compounds DATA [--models FOLDER]

How well `parts` finds the heads of Finnish and Danish compounds, beside Voikko on the Finnish ones.
"""

from collections.abc import Callable, Mapping, Sequence
from functools import cache
from pathlib import Path
from statistics import fmean
from typing import Annotated

from typer import Option

from spacy_morphforest import MorphForest
from spacy_morphforest.evaluation import prf
from spacy_morphforest.formats.lines import read_lines

from .held_out import train_held_out
from .running import run_command, table
from .scoreboard.running_text import JOINT
from .scoreboard.treebank import Treebank

Splitter = Callable[[str], Sequence[str]]


def nouns_of(folder: Path, lang: str) -> dict[str, list[str]]:
    """Each noun of a treebank that marks all joints, with the parts of its lemma."""
    nouns = (token for token in Treebank(folder, lang).tokens if token.tag == "NOUN")
    return {
        token.form.lower(): JOINT.split(token.lemma.lower())
        for token in nouns
        if token.form.isalpha() and token.lemma != "_" and not token.holds_several
    }


def head_scores(nouns: Mapping[str, list[str]], split: Splitter) -> dict[str, float]:
    """A last part is right if it begins as the lemma's does, within three letters of its place."""
    n_right = n_found = 0
    for word, gold in nouns.items():
        if len(parts := split(word)) > 1:
            distance = abs(len(word) - len(parts[-1]) - len("".join(gold[:-1])))
            n_found += 1
            n_right += len(gold) > 1 and parts[-1][:2] == gold[-1][:2] and distance <= 3
    return prf("head", n_right, n_found, sum(len(gold) > 1 for gold in nouns.values()))


def heads_found(path: Path, split: Splitter) -> float:
    """The share of Wikidata's compounds that are split where their last part begins."""
    rows = [line.lower().split("\t") for _, line in read_lines(path)]
    heads = {row[0]: row[-1] for row in rows if len(row) > 2 and "".join(row).isalpha()}
    return fmean(
        any("".join(parts[at:]) == head for parts in [split(word)] for at in range(1, len(parts)))
        for word, head in heads.items()
        if word[1:].endswith(head) and len(head) > 1
    )


@cache
def _by_voikko(word: str) -> Sequence[str]:
    """By its first analysis. It leaves a word whole that its dictionary cannot build."""
    import pyvoikko

    analyses = pyvoikko.analyse(word)
    return [part.FORM for part in analyses and analyses[0].COMPOUND_PARTS or ()] or [word]


def main(
    folder: Path,
    models: Annotated[Path | None, Option(help="A folder of LANG.forest. Default: train.")] = None,
) -> None:
    fi, da = (
        MorphForest.load(models / f"{lang}.forest") if models else train_held_out(lang)
        for lang in ("fi", "da")
    )
    nouns, danish = nouns_of(folder, "fi"), heads_found(folder / "compounds/da.tsv.gz", da.parts)
    rows: list[list[object]] = [
        ["morphforest", *head_scores(nouns, fi.parts).values(), danish],
        ["Voikko", *head_scores(nouns, _by_voikko).values(), None],
    ]
    print(table(["", "Finnish: precision", "recall", "F1", "Danish: heads found"], rows))


if __name__ == "__main__":
    run_command(main)
