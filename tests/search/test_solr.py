"""The field types for Solr, built by the factories of Debian's Lucene 8. No Solr is started."""

import json
import os
import re
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest

from .cases import SNOWBALL_STOPS, documents, queries

JARS = [
    str(jar)
    for name in ("core", "analyzers-common")
    for jar in sorted(Path("/usr/share/java").glob(f"lucene-{name}-8*.jar"))[:1]
]
pytestmark = pytest.mark.skipif(
    len(JARS) < 2 or not shutil.which("javac"), reason="needs liblucene8-java and a JDK"
)


@pytest.fixture(scope="module")
def search(tmp_path_factory):
    classes = str(tmp_path_factory.mktemp("classes"))
    path, source = os.pathsep.join([*JARS, classes]), Path(__file__).with_name("Search.java")
    subprocess.run(["javac", "-nowarn", "-cp", path, "-d", classes, source], check=True)

    def search(folder, texts, asked):
        """By the schema's last field type, which is that of the terms if it has one."""
        field = ElementTree.parse(folder / "words.solr.xml").findall("fieldType")[-1]
        assert int(field.get("positionIncrementGap")) > 1
        rows = []
        for step in field[-1]:  # the analyser of queries, if that is another
            name = re.sub(r"^solr\.|(Tokenizer|Filter)Factory$", "", step.attrib.pop("class"))
            rows.append([step.tag, name, *(cell for pair in step.attrib.items() for cell in pair)])
        rows += [*(["document", one] for one in texts), *(["query", one] for one in asked)]
        (folder / "input").write_text("".join("\t".join(row) + "\n" for row in rows), "utf8")
        command = ["java", "-XX:TieredStopAtLevel=1", "-cp", path, "Search", folder]
        found = subprocess.check_output(command, text=True).splitlines()
        return dict(zip(asked, map(json.loads, found), strict=True))

    return search


@pytest.mark.parametrize(
    ("lang", "style", "key"),
    [
        ("tr", "stemdict", "stem"),
        ("ar", "stemmer-override", "root"),
        ("en", "synonyms", "stem"),
        ("en", "synonyms", "terms"),
        ("el", "hunspell", "stem"),
        ("de", "hunspell", "terms"),
    ],
)
def test_an_inflected_query_finds_its_document(search, export, tmp_path, lang, style, key):
    export(lang, style, key, "words", [*documents(lang), *queries(lang)])
    assert search(tmp_path, documents(lang), queries(lang)) == queries(lang)


def test_a_stop_list_in_any_format_reaches_solr(search, export, tmp_path):
    export("de", "stemdict", "stem", "words", [], stop_words=SNOWBALL_STOPS)
    found = search(tmp_path, ["aber daß allem but"], ["aber", "daß", "allem", "but"])
    assert found == {"aber": [], "daß": [], "allem": [], "but": [0]}


def test_a_long_query_by_terms_stays_under_the_limit_of_clauses(search, export, tmp_path):
    export("en", "synonyms", "terms", "words", documents("en"))
    query = " ".join(documents("en")[:1] * 600)
    assert search(tmp_path, documents("en"), [query])[query][0] == 0
