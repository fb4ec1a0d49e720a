"""Each export in Lucene, behind the chain that it prints."""

import pytest

from benchmarks.engines.lucene import IS_INSTALLED, Lucene, elastic_chain, solr_chain

from .cases import (
    APART,
    APOSTROPHES,
    CASES,
    SNOWBALL_STOPS,
    SPELLINGS,
    UNSEEN,
    UNSEEN_FORMS,
    documents,
    queries,
)

pytestmark = pytest.mark.skipif(not IS_INSTALLED, reason="needs liblucene8-java and a JDK")


@pytest.fixture(scope="module")
def search(tmp_path_factory):
    lucene = Lucene(tmp_path_factory.mktemp("classes"))

    def search(folder, chain, texts, asked):
        rankings, search.postings, _ = lucene.search(folder, chain, texts, asked)
        return dict(zip(asked, rankings, strict=True))

    return search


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


# Not Arabic, where the rules for both ends give a few known words a second stem.
@pytest.mark.parametrize("lang", ["de", "el"])
def test_it_does_so_through_hunspells_filter_too(search, export, tmp_path, lang):
    settings = export(lang, "hunspell", "stem", "words", [*documents(lang), *queries(lang)])
    assert search(tmp_path, solr_chain(settings), documents(lang), queries(lang)) == queries(lang)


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
    for chain in (solr_chain(settings), elastic_chain(settings)):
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


@pytest.mark.parametrize("key", ["stem", "terms"])
def test_hunspells_rules_cover_words_that_no_list_holds(search, export, tmp_path, bundled, key):
    settings = export("tr", "hunspell", key, "turkish", [])
    assert not set(UNSEEN_FORMS) & set(bundled["tr"].words())
    texts = ["Bu okul", "Köprü"]
    for chain in (solr_chain, elastic_chain):
        found = search(tmp_path, chain(settings), texts, UNSEEN_FORMS)
        assert found == {
            form: [texts.index(text)] for form, text in zip(UNSEEN_FORMS, texts, strict=True)
        }


def test_by_terms_a_part_or_an_unknown_name_finds_its_document(search, export, tmp_path):
    settings = export("de", "hunspell", "terms", "german", ["Haustüren"])
    texts, asked = ["Die Haustüren", "In Zyxborgen", "Das Haus"], ["Tür", "Zyxborgs", "Haustür"]
    for chain in (solr_chain, elastic_chain):
        found = search(tmp_path, chain(settings), texts, asked)
        assert found == {"Tür": [0], "Zyxborgs": [1], "Haustür": [0, 2]}


def test_solr_is_told_to_add_up_the_terms_of_synonyms(export):
    assert ["sum", ""] in solr_chain(export("en", "synonyms", "terms", "words.txt", []))
    assert ["sum", ""] not in solr_chain(export("en", "synonyms", "stem", "words.txt", []))
