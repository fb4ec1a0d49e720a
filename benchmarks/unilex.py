"""python -m benchmarks.unilex DATA

Train on each of Unilex's lists that has a treebank, and score the stems of its common words.
"""

import warnings
from pathlib import Path
from statistics import fmean

from spacy_morphforest import MorphForestWarning

from . import peers
from .held_out import train_held_out
from .running import run_command, run_jobs, table
from .scoreboard.tasks import read_unilex
from .scoreboard.treebank import Treebank

# The Uzbek list is Cyrillic, and its treebank is not.
_EIGHT, _OTHERS = "be ga gv hy ka kk kmr ky".split(), ["la", "ug"]


def scores(folder: Path, lang: str) -> list[float | None]:
    """Ours, that of the best number of first letters, and Snowball's if it has the language."""
    warnings.simplefilter("ignore", MorphForestWarning)
    treebank, forest = (
        Treebank(folder, lang),
        train_held_out(lang, wordlist=read_unilex(folder, lang)),
    )
    words = list(treebank.common_words)

    def score(stems: list[str]) -> float:
        return treebank.scores(dict(zip(words, stems, strict=True)))["common_f"]

    first_letters = max(score([word[:n] for word in words]) for n in (4, 5, 6))
    snowball = [one.stem for one in peers.snowball_predictions(words, lang).values()]
    return [score(forest.stem_many(words)), first_letters, score(snowball) if snowball else None]


def main(folder: Path, workers: int = 2) -> None:
    langs = _EIGHT + _OTHERS
    found = run_jobs(scores, [{"folder": folder, "lang": lang} for lang in langs], workers)
    rows = [[lang, *row] for lang, row in zip(langs, found, strict=True)]
    means = [fmean(row[column] for row in found[: len(_EIGHT)]) for column in (0, 1)]
    rows.append([f"mean of the first {len(_EIGHT)}", *means, None])
    print(table(["common words", "morphforest", "first letters", "Snowball"], rows))


if __name__ == "__main__":
    run_command(main)
