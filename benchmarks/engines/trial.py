"""Export the model of one language, and search its collections in each engine."""

import subprocess
import sys
import time
from functools import cache
from pathlib import Path
from statistics import mean
from tempfile import TemporaryDirectory

from examples.in_sqlite import SQLiteIndex
from examples.in_tantivy import TantivyIndex
from spacy_morphforest import MorphForest

from ..scoreboard.search import Collection
from .lucene import Lucene, elastic_chain, snowball_chain, solr_chain
from .postgresql import running_cluster

Figures = dict[str, float]
LANGUAGES = {
    **{"ar": "arabic", "de": "german", "el": "greek", "en": "english", "es": "spanish"},
    **{"fi": "finnish", "fr": "french", "hi": "hindi", "id": "indonesian", "ru": "russian"},
    "tr": "turkish",
}
SIZE, LOAD = "megabytes: ", "seconds to load: "


class Trial:
    """The collections of one language, and its exports, which are made when first needed."""

    def __init__(self, folders: list[Path], model: str, scratch: Path) -> None:
        self.lang, self.model, self.scratch = folders[0].name.split("-")[0], model, scratch
        self.collections = [*map(Collection, folders)]
        self.figures: dict[str, Figures] = {one.name: {} for one in self.collections}
        self.costs: Figures = {}
        self.export = cache(self._export)

    def _export(self, style: str, key: str) -> tuple[str, Path]:
        """The settings that it prints, and its output."""
        output = self.scratch / f"{style}_{key}"
        command = [sys.executable, "-m", "spacy_morphforest", "export", self.model]
        command += ["--format", style, "--key", key, "--output", str(output)]
        settings = subprocess.check_output(command, encoding="utf8")
        n_bytes = sum(file.stat().st_size for file in self.scratch.glob(f"{output.name}*"))
        self.costs[f"{SIZE}{style} by {key}"] = n_bytes / 1e6
        return settings, output

    def in_lucene(self, jars: list[Path], java: str) -> None:
        engine = Lucene(self.scratch, jars, java)
        by_stem, by_terms = (self.export("hunspell", key)[0] for key in ("stem", "terms"))
        chains = {
            "Snowball": [*snowball_chain(self.lang, LANGUAGES[self.lang])],
            "stem": [*solr_chain(by_stem)],
            "terms, as in Solr": [*solr_chain(by_terms)],
            "terms, as in Elasticsearch": [*elastic_chain(by_terms)],
        }
        for name, chain in chains.items():
            for one in self.collections:
                results = engine.search(self.scratch, chain, one.texts, one.questions)
                self.figures[one.name][f"Lucene: {name}"] = one.score(results.rankings)
            if name != "Snowball":
                self.costs[f"{LOAD}Lucene, {name}"] = results.load_seconds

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
    folders: list[Path], model: str, engines: list[str], jars: list[Path], java: str
) -> tuple[dict[str, Figures], Figures]:
    with TemporaryDirectory() as scratch:
        trial = Trial(folders, model, Path(scratch))
        if "lucene" in engines:
            trial.in_lucene(jars, java)
        if "postgresql" in engines:
            trial.in_postgresql()
        if "embedded" in engines:
            trial.in_python()
    return trial.figures, trial.costs
