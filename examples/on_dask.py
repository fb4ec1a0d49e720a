"""Count and tag a corpus on Dask. Training needs the counts alone, and so one machine.

python examples/on_dask.py "corpus/*.txt" en output
"""

import sys
from collections import Counter
from collections.abc import Iterable
from functools import lru_cache

import dask.bag
import spacy
from dask.distributed import Client, LocalCluster

from spacy_morphforest import MorphForest, count_words


@lru_cache(maxsize=1)
def pipeline(lang: str, model: str) -> spacy.Language:
    nlp = spacy.blank(lang)
    nlp.add_pipe("morph_forest", config={"pretrained": model})
    return nlp


def add_counts(parts: Iterable[Counter[str]]) -> Counter[str]:
    return sum(parts, Counter())


def tag(lines: Iterable[str], lang: str, model: str) -> list[str]:
    docs = pipeline(lang, model).pipe(line.strip() for line in lines)
    return [" ".join(token._.root for token in doc) for doc in docs]


def run(files: str, lang: str, output: str) -> None:
    """Every worker must be able to read `files` and `output`."""
    lines = dask.bag.read_text(files, encoding="utf8")
    counts = lines.reduction(count_words, add_counts).compute()
    model = f"{output}/{lang}.forest"
    MorphForest.train(counts, lang=lang).save(model)
    lines.map_partitions(tag, lang, model).to_textfiles(f"{output}/roots-*.txt", encoding="utf8")


if __name__ == "__main__":
    cluster = LocalCluster(n_workers=2, threads_per_worker=1, dashboard_address=None)
    with cluster, Client(cluster):
        run(*sys.argv[1:])
