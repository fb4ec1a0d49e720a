"""The export in a cluster of the test's own, set up by the statements that it prints."""

import json

import pytest

from benchmarks.engines.postgresql import INITDB, running_cluster

from ..conftest import ROOT
from ..test_examples import blocks
from .cases import APART, APOSTROPHES, CASES, SNOWBALL_STOPS, SPELLINGS, documents, queries

pytestmark = pytest.mark.skipif(INITDB is None, reason="needs Debian's postgresql")


@pytest.fixture(scope="module")
def cluster():
    with running_cluster() as cluster:
        yield cluster


@pytest.fixture
def search(cluster, export, tmp_path):
    def search(model, key, file, texts, asked, style="postgresql", **options):
        settings = export(model, style, key, file, [*texts, *asked], **options)
        name = cluster.install(settings, tmp_path / file)
        found = cluster.search(f"{name}_vector({{}})", f"{name}_query({{}})", texts, asked)
        return dict(zip(asked, found, strict=True))

    return search


@pytest.mark.parametrize("lang", CASES)
@pytest.mark.parametrize("key", ["stem", "terms"])
def test_an_inflected_query_finds_its_document(search, lang, key):
    assert search(lang, key, f"{lang}_{key}.rules", documents(lang), queries(lang)) == queries(lang)


@pytest.mark.parametrize("file", ["german.rules", "unaccent.rules", "Order.txt", "2 ü.rules"])
def test_any_name_works_and_leaves_the_servers_files_alone(search, file):
    found = search("de", "stem", file, ["aber Bücher"], ["Buch", "aber"], stop_words=SNOWBALL_STOPS)
    assert found == {"Buch": [0], "aber": []}


@pytest.mark.parametrize("lang", SPELLINGS)
def test_the_functions_follow_the_rules_of_spelling(search, small_model, lang):
    texts, asked = zip(*SPELLINGS[lang], strict=True)
    found = search(small_model(lang), "stem", f"spelling_{lang}", texts, asked, stop_words="x")
    assert found == {query: [n] for n, query in enumerate(asked)}


def test_words_with_an_apostrophe_stay_apart(search):
    assert search("en", "stem", "apostrophes.rules", APOSTROPHES, APART) == APART


@pytest.mark.parametrize("lang", ["de", "tr", "ar"])
def test_ispell_reads_the_export_for_hunspell(search, lang):
    found = search(lang, "stem", f"{lang}_rules", documents(lang), queries(lang), style="hunspell")
    assert found == queries(lang)


def test_ispell_gives_the_models_stems(cluster, export, tmp_path, bundled):
    name = cluster.install(export("tr", "hunspell", "stem", "lexized", []), tmp_path / "lexized")
    words = [word for word in bundled["tr"].words(20_000)[::20] if word.isalpha()]
    words.append("okullarında")
    asked = f"SELECT json_agg(ts_lexize('{name}_words', word)) FROM unnest(ARRAY{words}) word"
    found = zip(json.loads(cluster.sql(asked)), bundled["tr"].stem_many(words), strict=True)
    assert sum(set(stems or ()) == {stem} for stems, stem in found) > 0.98 * len(words)


def test_any_word_of_a_question_will_do_but_the_commonest(cluster, export, tmp_path):
    name = cluster.install(export("en", "postgresql", "stem", "asking", []), tmp_path / "asking")
    texts = ["The painters", "What is the matter", "A ladder for a painter"]
    asked = ["What is the ladder of the painters?", "is", "?"]
    found = cluster.search(f"{name}_vector({{}})", f"{name}_question({{}})", texts, asked)
    assert found == [[2, 0], [1], []]


@pytest.mark.parametrize(
    ("lang", "text", "words", "marked"),
    [
        ("de", "Enge Straßen hier", "Strasse", "Enge <b>Straßen</b> hier"),
        ("tr", "Işıklar yanıyor", "ışık", "<b>Işıklar</b> yanıyor"),
        ("en", "No match", "ladder", "No match"),
    ],
)
def test_a_headline_marks_words_as_they_are_written(
    cluster, export, tmp_path, lang, text, words, marked
):
    settings = export(lang, "postgresql", "stem", f"marks_{lang}", [text])
    name = cluster.install(settings, tmp_path / f"marks_{lang}")
    assert cluster.sql(f"SELECT {name}_headline('{text}', '{words}')").strip() == marked


def test_the_statements_of_the_docs_run_as_printed(cluster, export, tmp_path):
    text = "Die Kinder lesen ein Buch"
    name = cluster.install(export("de", "postgresql", "terms", "shown", [text]), tmp_path / "shown")
    (shown,) = blocks(ROOT / "docs" / "search.md", "sql")
    table = f"CREATE TEMPORARY TABLE docs AS SELECT '{text}'::text body;"
    assert "<b>Buch</b>" in cluster.sql(table + shown.replace("german_", f"{name}_"))
