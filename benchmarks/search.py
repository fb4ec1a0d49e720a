"""Train on the documents of a collection alone, and score the search terms on its queries.

python -m benchmarks.search DATA/search/LANG-NAME
"""

import warnings
from pathlib import Path
from statistics import mean

from spacy_morphforest import MorphForest, MorphForestWarning, count_words
from spacy_morphforest.api import analyzer_of

from .running import run_command
from .scoreboard.search import Collection


def main(folder: Path) -> None:
    collection = Collection(folder)
    warnings.simplefilter("ignore", MorphForestWarning)  # of the numbers among the words
    forest = MorphForest.train(count_words(collection.texts), lang=folder.name.split("-")[0])
    terms = analyzer_of(forest).analyze_with_terms(collection.words)[1]
    ndcgs, postings = collection.search(dict(zip(collection.words, terms, strict=True)).__getitem__)
    print(f"nDCG@10 {mean(ndcgs):.3f}, postings {postings / collection.plain_postings:.2f}")


if __name__ == "__main__":
    run_command(main)
