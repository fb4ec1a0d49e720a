"""Export the model of one language, and search its collections in each engine."""

import subprocess
import sys
import time
from functools import cache
from itertools import product
from pathlib import Path
from statistics import mean
from tempfile import TemporaryDirectory
from typing import Any

from examples.in_sqlite import SQLiteIndex
from examples.in_tantivy import TantivyIndex
from spacy_morphforest import MorphForest

from ..scoreboard.search import Collection
from .opensearch import Node
from .postgresql import running_cluster

Figures = dict[str, float]
LANGUAGES = {
    **{"ar": "arabic", "de": "german", "el": "greek", "en": "english", "es": "spanish"},
    **{"fi": "finnish", "fr": "french", "hi": "hindi", "id": "indonesian", "ru": "russian"},
    "tr": "turkish",
}
SIZE, LOAD, INDEXING = "megabytes: ", "seconds to load: ", "time to index, as a ratio: "
_BUILT_IN = "its own analyser"


class Trial:
    """The collections of one language, and its exports, which are made when first needed."""

    def __init__(self, folders: list[Path], model: str, scratch: Path) -> None:
        self.lang, self.model, self.scratch = folders[0].name.split("-")[0], model, scratch
        self.collections = [*map(Collection, folders)]
        self.figures: dict[str, Figures] = {one.name: {} for one in self.collections}
        self.costs: Figures = {}
        self.export = cache(self._export)

    def _export(self, style: str, key: str) -> tuple[str, Path]:
        """What it prints, and its output."""
        output = self.scratch / f"{style}_{key}"
        command = [sys.executable, "-m", "spacy_morphforest", "export", self.model]
        command += ["--format", style, "--key", key, "--output", str(output)]
        settings = subprocess.check_output(command, encoding="utf8")
        n_bytes = sum(file.stat().st_size for file in self.scratch.glob(f"{output.name}*"))
        self.costs[f"{SIZE}{style} by {key}"] = n_bytes / 1e6
        return settings, output

    def in_opensearch(self, node: Node) -> None:
        """Indexing is timed on the language's largest collection, once the server is warm."""
        own = {"type": "text", "analyzer": LANGUAGES[self.lang]}
        bodies: dict[str, Any] = {_BUILT_IN: {"mappings": {"properties": {"text": own}}}}
        for style, key in product(("hunspell", "stemmer-override"), ("stem", "terms")):
            advice, output = self.export(style, key)
            node.install(advice, self.scratch)
            bodies[f"{style} by {key}"] = Path(f"{output}.index.json").read_bytes()
        largest, seconds = max(self.collections, key=lambda one: len("".join(one.texts))), {}
        for name, body in bodies.items():
            field = "text.terms" if name.endswith("terms") else "text"
            for one in self.collections:
                self.costs[f"{LOAD}OpenSearch, {name}"] = node.create("trial", body)
                node.add("trial", one.texts)
                rankings = node.search("trial", [{"match": {field: q}} for q in one.questions])
                self.figures[one.name][f"OpenSearch: {name}"] = one.score(rankings)
            seconds[name] = min(node.add("trial", largest.texts * 3) for _ in range(2))
            self.costs[f"{INDEXING}{name}"] = seconds[name] / seconds[_BUILT_IN]

    def in_postgresql(self) -> None:
        language = LANGUAGES[self.lang]
        any_word = f"replace(plainto_tsquery('{language}', {{}})::text, ' & ', ' | ')::tsquery"
        ways = {"Snowball": (f"to_tsvector('{language}', {{}})", any_word)}
        with running_cluster() as cluster:
            for style, key in ("hunspell", "stem"), ("postgresql", "terms"):
                name = cluster.install(*self.export(style, key))
                ways[key] = f"{name}_vector({{}})", f"{name}_question({{}})"
                start = time.perf_counter()
                cluster.sql(f"SELECT {name}_vector('word')")
                self.costs[f"{LOAD}PostgreSQL, {key}"] = time.perf_counter() - start
            for way, (vector, query) in ways.items():
                for one in self.collections:
                    rankings = cluster.search(vector, query, one.texts, one.questions)
                    self.figures[one.name][f"PostgreSQL: {way}"] = one.score(rankings)

    def in_python(self) -> None:
        forest = MorphForest.load(self.model)
        for one in self.collections:
            figures = self.figures[one.name]
            ndcgs, postings = one.search(forest.search_terms)
            figures["our scorer"], figures["its postings"] = (
                mean(ndcgs),
                postings / one.plain_postings,
            )
            for name, kind in ("FTS5", SQLiteIndex), ("tantivy", TantivyIndex):
                index = kind(forest, one.texts)
                figures[name] = one.score([*map(index.search, one.questions)])


def run_language(
    folders: list[Path], model: str, engines: list[str], node: Node | None
) -> tuple[dict[str, Figures], Figures]:
    with TemporaryDirectory() as scratch:
        trial = Trial(folders, model, Path(scratch))
        if node:
            trial.in_opensearch(node)
        if "postgresql" in engines:
            trial.in_postgresql()
        if "embedded" in engines:
            trial.in_python()
    return trial.figures, trial.costs
