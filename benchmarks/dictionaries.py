"""python -m benchmarks.dictionaries DATA

What a small dictionary adds to a small text. It is the first tokens of that text, with lemmas.
"""

import warnings
from pathlib import Path
from statistics import fmean

from spacy_morphforest import MorphForest, MorphForestWarning
from spacy_morphforest.formats.lemmas import lesson_of_sentences

from .held_out import train_held_out
from .lemmas.data import FROM_TEXT
from .lists import WordList
from .running import run_command, run_jobs, table
from .scoreboard.running_text import first_tokens, sentences
from .scoreboard.treebank import Treebank, grouping_scores

_SIZES = (1000, 10_000)


def scores(folder: Path, wordlist: WordList) -> dict[str, float]:
    """Those of the common words, and the gain on those of them that the dictionary lacks."""
    warnings.simplefilter("ignore", MorphForestWarning)
    lang, counts = wordlist.lang, wordlist.counts(folder)
    common = Treebank(folder, lang).common_words

    def score(forest: MorphForest, listed: set[str]) -> float:
        words = {word: lemmas for word, lemmas in common.items() if word not in listed}
        return grouping_scores(words, dict(zip(words, forest.stem_many(words), strict=True)))[0]

    bare = train_held_out(lang, wordlist=counts)
    found = {"no dictionary": score(bare, set())}
    for size in _SIZES:
        lesson = lesson_of_sentences(first_tokens(sentences(folder, lang, "teach"), size))
        guided = train_held_out(lang, wordlist=counts, dictionary=lesson)
        listed = {form.lower() for form in lesson}
        found[f"{size:,} tokens"] = score(guided, set())
        found[f"{size:,}: gain on the others"] = score(guided, listed) - score(bare, listed)
    return found


def main(folder: Path, workers: int = 2) -> None:
    found = run_jobs(scores, [{"folder": folder, "wordlist": one} for one in FROM_TEXT], workers)
    rows = [[one.lang, *some.values()] for one, some in zip(FROM_TEXT, found, strict=True)]
    means = [fmean(some[name] for some in found) for name in found[0]]
    print(table(["common words", *found[0]], [*rows, ["mean", *means]]))


if __name__ == "__main__":
    run_command(main)
