"""Labels on the 100 words that `morphforest suggest` picks, beside 100 random ones.

python -m benchmarks.suggest DATA

Both come from one half of the gold words, and the other half is scored.
"""

import random
import warnings
from pathlib import Path
from statistics import mean

from spacy_morphforest import MorphForest, MorphForestWarning
from spacy_morphforest.analysis.suggestions import suggest_words
from spacy_morphforest.api import analyzer_of
from spacy_morphforest.evaluation import evaluate, folds
from spacy_morphforest.formats.gold import Gold

from .held_out import train_held_out
from .running import run_command, run_jobs, table
from .scoreboard.report import FIELD
from .scoreboard.tasks import Language

N_LABELS, N_DRAWS = 100, 2


def compare(folder: Path, lang: str) -> list[float]:
    warnings.simplefilter("ignore", MorphForestWarning)
    language = Language(folder, lang)
    pool, test = next(folds(language.gold.segments, 2))

    def train(words: list[str]) -> MorphForest:
        labels = {word: pool[word][0] for word in words}
        return train_held_out(lang, wordlist=language.wordlist, annotations=labels)

    def score(forest: MorphForest) -> float:
        return evaluate(Gold(test), analyzer_of(forest))["boundary_f"]

    plain = train([])
    draws = [random.Random(seed).sample(sorted(pool), N_LABELS) for seed in range(N_DRAWS)]
    suggested = suggest_words(analyzer_of(plain), sorted(pool), N_LABELS)
    return [score(plain), mean(score(train(words)) for words in draws), score(train(suggested))]


def main(folder: Path, langs: str = ",".join(FIELD), workers: int = 2) -> None:
    codes = langs.split(",")
    found = run_jobs(compare, [{"folder": folder, "lang": lang} for lang in codes], workers)
    rows = zip(("no labels", "100 random", "100 suggested"), zip(*found, strict=True), strict=True)
    print(table(["", *codes, "mean"], ([name, *row, mean(row)] for name, row in rows)))


if __name__ == "__main__":
    run_command(main)
