"""Each export in Lucene, behind the chain that it prints."""

import json
import os
import re
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest

from .cases import CASES, UNSEEN, documents, queries

JARS = [
    jar
    for name in ("core", "analyzers-common")
    for jar in sorted(Path("/usr/share/java").glob(f"lucene-{name}-8*.jar"))[:1]
]
pytestmark = pytest.mark.skipif(
    len(JARS) < 2 or not shutil.which("javac"), reason="needs liblucene8-java and a JDK"
)


@pytest.fixture(scope="module")
def search(tmp_path_factory):
    classes = tmp_path_factory.mktemp("classes")
    path = os.pathsep.join(map(str, [*JARS, classes]))
    source = Path(__file__).with_name("Search.java")
    subprocess.run(["javac", "-nowarn", "-cp", path, "-d", classes, source], check=True)

    def search(folder, chain, texts, asked):
        rows = [*chain, *(["document", t] for t in texts), *(["query", q] for q in asked)]
        (folder / "input").write_text("".join("\t".join(row) + "\n" for row in rows), "utf8")
        command = ["java", "-XX:TieredStopAtLevel=1", "-cp", path, "Search", folder]
        done = subprocess.run(command, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return dict(zip(asked, map(json.loads, done.stdout.splitlines()), strict=True))

    return search


def solr_chain(settings):
    for element in ElementTree.fromstring(re.search("<analyzer>.*</analyzer>", settings, re.S)[0]):
        name = re.fullmatch(r"solr\.(\w+)(Tokenizer|Filter)Factory", element.attrib.pop("class"))[1]
        yield [element.tag, name, *(cell for pair in element.attrib.items() for cell in pair)]


def elastic_chain(settings):
    """Each of Elasticsearch's filters is one of Lucene's under another name."""
    analysis = json.loads(settings[settings.index('{"analysis"') :])["analysis"]
    yield ["tokenizer", analysis["tokenizer"]["morphforest"]["type"]]
    for name in analysis["analyzer"]["morphforest"]["filter"]:
        match analysis["filter"][name]:
            case {"type": "lowercase", **more}:
                yield ["filter", more.get("language", "") + "lowercase"]
            case {"type": "stop", "stopwords_path": file}:
                yield ["filter", "stop", "words", file]
            case {"type": "pattern_replace", "pattern": old, "replacement": new}:
                yield ["filter", "patternReplace", "pattern", old, "replacement", new]
            case {"type": kind, "synonyms_path": file} | {"type": kind, "rules_path": file}:
                yield [kind, file]


@pytest.mark.parametrize("lang", CASES)
@pytest.mark.parametrize(
    ("style", "key", "chain"),
    [
        ("stemdict", "stem", solr_chain),
        ("stemmer-override", "root", elastic_chain),
        ("synonyms", "terms", solr_chain),
        ("synonyms", "terms", elastic_chain),
        ("synonyms", "stem", elastic_chain),
    ],
)
def test_an_inflected_query_finds_its_document(search, export, tmp_path, lang, style, key, chain):
    settings = export(lang, style, key, "words.txt", [*documents(lang), *queries(lang)])
    assert search(tmp_path, chain(settings), documents(lang), queries(lang)) == queries(lang)


def test_the_words_of_a_text_are_covered(search, export, tmp_path):
    document, query = UNSEEN
    for texts, found in ([document], [0]), (["nothing"], []):
        chain = solr_chain(export("en", "stemdict", "stem", "words.txt", texts))
        assert search(tmp_path, chain, [document], [query]) == {query: found}
