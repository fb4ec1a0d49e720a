"""Each export in Lucene, behind the chain that it prints."""

import json
import os
import re
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest

from .cases import APART, APOSTROPHES, CASES, SNOWBALL_STOPS, SPELLINGS, UNSEEN, documents, queries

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
        *found, search.postings = map(json.loads, done.stdout.splitlines())
        return dict(zip(asked, found, strict=True))

    return search


def solr_chain(settings):
    for element in ElementTree.fromstring(re.search("<analyzer>.*</analyzer>", settings, re.S)[0]):
        name = re.fullmatch(r"solr\.(\w+)(Tokenizer|Filter)Factory", element.attrib.pop("class"))[1]
        yield [element.tag, name, *(cell for pair in element.attrib.items() for cell in pair)]


def elastic_chain(settings, folder=None):
    """Each of Elasticsearch's filters is one of Lucene's under another name."""
    analysis = json.loads(settings[settings.index('{"analysis"') :])["analysis"]
    tokenizer = analysis["tokenizer"]["morphforest"]
    yield [
        "tokenizer",
        tokenizer.pop("type"),
        *(str(x) for pair in tokenizer.items() for x in pair),
    ]
    for name in analysis["analyzer"]["morphforest"]["filter"]:
        match analysis["filter"][name]:
            case {"type": "lowercase", **more}:
                yield ["filter", more.get("language", "") + "lowercase"]
            case {"type": "stop", "stopwords_path": file}:
                yield ["filter", "stop", "words", file]
            case {"type": "stop", "stopwords": words}:
                (folder / "spelled-out").write_text("\n".join(words), "utf8")
                yield ["filter", "stop", "words", "spelled-out"]
            case {"type": "pattern_replace", "pattern": old, "replacement": new}:
                yield ["filter", "patternReplace", "pattern", old, "replacement", new]
            case {"type": kind, "synonyms_path": file} | {"type": kind, "rules_path": file}:
                yield [kind, file, str(analysis["filter"][name].get("expand", True))]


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


def test_elasticsearch_accepts_the_synonyms_of_any_text(search, export, tmp_path):
    texts = ["Add ½ cup¹ of m² ⅓x 中文 ﷺ ™ _a a_b 1,5 Ⅻ ªº ـــ", "Painters"]
    settings = export("en", "synonyms", "terms", "words.txt", texts)
    assert '"lenient": true' in settings  # the test's own parser is strict
    found = search(tmp_path, elastic_chain(settings), texts, ["cups", "painter"])
    assert found == {"cups": [0], "painter": [1]}


def test_snowballs_stop_list_is_read_as_such(search, export, tmp_path):
    settings = export("de", "synonyms", "stem", "words.txt", [], stop_words=SNOWBALL_STOPS)
    for chain in (solr_chain(settings), elastic_chain(settings, tmp_path)):
        found = search(tmp_path, chain, ["aber daß allem but"], ["aber", "daß", "allem", "but"])
        assert found == {"aber": [], "daß": [], "allem": [], "but": [0]}


def test_synonyms_by_stem_cost_the_postings_of_a_stemmer(search, export, tmp_path):
    settings = export("tr", "synonyms", "stem", "words.txt", [])
    for chain in (solr_chain, elastic_chain):
        search(tmp_path, chain(settings), ["evlerde kitapları okuyorum"], [])
        assert search.postings == 3


@pytest.mark.parametrize("lang", SPELLINGS)
def test_the_chain_follows_the_rules_of_spelling(search, export, tmp_path, small_model, lang):
    texts, asked = map(list, zip(*SPELLINGS[lang], strict=True))
    settings = export(small_model(lang), "stemdict", "stem", "words.txt", texts, stop_words="x")
    found = search(tmp_path, solr_chain(settings), texts, asked)
    assert found == {query: [n] for n, query in enumerate(asked)}


def test_words_with_an_apostrophe_stay_apart(search, export, tmp_path):
    chain = solr_chain(export("en", "stemdict", "stem", "words.txt", []))
    assert search(tmp_path, chain, APOSTROPHES, APART) == APART
