"""Run a printed chain in Lucene, as Solr would and as Elasticsearch would."""

import json
import os
import re
import shutil
import subprocess
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

Row = list[str]
"""A line of input for Search.java."""

DEBIAN_JARS = [
    jar
    for name in ("core", "analyzers-common")
    for jar in sorted(Path("/usr/share/java").glob(f"lucene-{name}-8*.jar"))[:1]
]
IS_INSTALLED = len(DEBIAN_JARS) == 2 and bool(shutil.which("javac"))


class Results(NamedTuple):
    rankings: list[list[int]]  # for each query, the numbers of its best ten documents
    postings: int
    load_seconds: float  # to build the chain from its files


class Lucene:
    """Search.java is compiled against Debian's Lucene 8, and also runs with later `jars`."""

    def __init__(self, classes: Path, jars: Sequence[Path] = (), java: str = "java") -> None:
        source = Path(__file__).with_name("Search.java")
        options = ["-nowarn", "-cp", _class_path(DEBIAN_JARS), "-d", str(classes)]
        subprocess.run(["javac", *options, source], check=True, capture_output=True)
        path = _class_path([*(jars or DEBIAN_JARS), classes])
        self._command = [java, "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-cp", path, "Search"]

    def search(
        self, folder: Path, chain: Iterable[Row], documents: Iterable[str], queries: Iterable[str]
    ) -> Results:
        """The files that the chain names are in the `folder`."""
        rows = [*chain, *(["document", one] for one in documents), *(["query", q] for q in queries)]
        (folder / "input").write_text("".join("\t".join(row) + "\n" for row in rows), "utf8")
        done = subprocess.run([*self._command, folder], capture_output=True, text=True)
        if done.returncode:
            raise RuntimeError(done.stderr)
        *rankings, postings, seconds = map(json.loads, done.stdout.splitlines())
        return Results(rankings, postings, seconds)


def solr_chain(settings: str) -> Iterator[Row]:
    xml = settings[settings.index("<fieldType") : settings.index("</fieldType>")]
    field = ElementTree.fromstring(f"{xml}</fieldType>")
    if field.get("synonymQueryStyle") == "as_distinct_terms":
        yield ["sum", ""]
    for element in field[0]:
        name = re.sub(r"^solr\.|(Tokenizer|Filter)Factory$", "", element.attrib.pop("class"))
        yield [element.tag, name, *_flat(element.attrib)]


def elastic_chain(settings: str) -> Iterator[Row]:
    """Each of Elasticsearch's filters is one of Lucene's under another name."""
    start = settings.index('{"analysis"')
    analysis = json.JSONDecoder().raw_decode(settings, start)[0]["analysis"]
    tokenizer = analysis["tokenizer"]["morphforest"]
    yield ["tokenizer", tokenizer.pop("type"), *_flat(tokenizer)]
    has_synonyms = False  # from there on, Search.java makes the filters without factories
    for name in analysis["analyzer"]["morphforest"]["filter"]:
        match analysis["filter"][name]:
            case {"type": "lowercase", **more}:
                yield ["filter", f"{more.get('language', '')}lowercase"]
            case {"type": "stop", "stopwords_path": file}:
                yield ["filter", "stop", "words", file]
            case {"type": "stop", "stopwords": words}:
                yield ["stopwords", "", *words]
            case {"type": "pattern_replace", "pattern": old, "replacement": new}:
                factory = ["filter", "patternReplace", "pattern", old, "replacement", new]
                yield ["replace", old, new] if has_synonyms else factory
            case {"type": "word_delimiter_graph", **options}:
                yield [
                    "delimiter",
                    "",
                    *(str(option) for option, is_on in options.items() if not is_on),
                ]
            case {"type": "hunspell", "locale": file, "longest_only": longest}:
                files = {"dictionary": f"{file}.dic", "affix": f"{file}.aff"}
                yield ["filter", "hunspellStem", *_flat(files | {"longestOnly": str(longest)})]
            case {"type": kind, "synonyms_path": file, "expand": expand}:
                yield [kind, file, str(expand)]
                has_synonyms = True
            case {"type": "stemmer_override", "rules_path": file}:
                yield ["stemmer_override", file]
            case unknown:
                raise ValueError(f"No filter of Lucene's stands for {unknown}.")


def snowball_chain(lang: str, language: str) -> Iterator[Row]:
    """With the filters for case and clitics that Lucene's own analyser of the language has."""
    yield ["tokenizer", "standard"]
    if lang in _CLITICS:
        yield ["filter", _CLITICS[lang]]
    yield ["filter", {"tr": "turkishLowercase", "el": "greekLowercase"}.get(lang, "lowercase")]
    yield ["filter", "snowballPorter", "language", language.title()]


_CLITICS = {"tr": "apostrophe", "fr": "elision", "en": "englishPossessive"}


def _flat(options: dict[str, str]) -> list[str]:
    return [str(cell) for pair in options.items() for cell in pair]


def _class_path(paths: Iterable[Path]) -> str:
    return os.pathsep.join(map(str, paths))
