"""Each export in an OpenSearch node, with the files as they are written."""

import json
import re
import shlex
import warnings

import pytest

from benchmarks.engines.opensearch import PREFIX, running_node
from spacy_morphforest import MorphForest, MorphForestWarning

from ..cli.test_commands import run
from ..conftest import QUICK, ROOT
from ..test_examples import blocks
from .cases import (
    APART,
    APOSTROPHES,
    CASES,
    SPELLINGS,
    UNSEEN,
    UNSEEN_FORMS,
    documents,
    queries,
)

pytestmark = pytest.mark.skipif(PREFIX is None, reason="needs conda-forge's opensearch")


@pytest.fixture(scope="module")
def node():
    with running_node() as node:
        yield node


@pytest.fixture
def create(node, export, tmp_path):
    """Make the index `docs` from an export, and run the check that it prints."""

    def create(model, style, key, texts, words=(), **options):
        advice = export(model, style, key, "words", words, **options)
        assert len(advice.splitlines()) < 12
        node.install(advice, tmp_path)
        node.create("docs", (tmp_path / "words.index.json").read_bytes())
        if check := re.search("_analyze (.*) gives: (.*)", advice):
            tokens = node.call("POST", "/docs/_analyze", shlex.split(check[1])[0].encode())
            assert " ".join(token["token"] for token in tokens["tokens"]) == check[2]
        node.add("docs", texts)

    return create


def matches(node, asked, field="text"):
    found = node.search("docs", [{"match": {field: text}} for text in asked])
    return dict(zip(asked, found, strict=True))


@pytest.mark.parametrize(
    ("lang", "style", "key"),
    [
        *((lang, "stemmer-override", "terms") for lang in CASES),
        ("en", "stemdict", "root"),
        ("tr", "synonyms", "stem"),
        ("ar", "synonyms", "terms"),
        ("de", "hunspell", "stem"),
        ("el", "hunspell", "terms"),
    ],
)
def test_an_inflected_query_finds_its_document(node, create, lang, style, key):
    create(lang, style, key, documents(lang), [*documents(lang), *queries(lang)])
    for field in ["text", "text.terms"] if key == "terms" else ["text"]:
        assert matches(node, queries(lang), field) == queries(lang)


def test_the_words_of_a_text_are_covered(node, create):
    document, query = UNSEEN
    for words, found in ([document], [0]), (["nothing"], []):
        create("en", "stemmer-override", "stem", [document], words)
        assert matches(node, [query]) == {query: found}


def test_the_words_of_any_text_are_accepted(node, create):
    texts = ["Add ½ cup¹ of m² ⅓x 中文 ﷺ ™ _a a_b 1,5 Ⅻ ªº ـــ", "Painters"]
    create("en", "stemmer-override", "terms", texts, texts)
    assert matches(node, ["cups", "painter"], "text.terms") == {"cups": [0], "painter": [1]}


@pytest.mark.parametrize(("style", "sign"), [("stemmer-override", ","), ("hunspell", "/")])
def test_words_that_a_format_cannot_spell_are_counted(
    node, create, language, tmp_path, style, sign
):
    counts = {word.replace("b", f"b{sign}"): count for word, count in language[0].items()}
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", MorphForestWarning)
        MorphForest.train(counts, lang="xx", signs=sign, **QUICK).save(tmp_path / "signs")
    with pytest.warns(MorphForestWarning, match=r"Left out \d+ words"):
        create(tmp_path / "signs", style, "stem", ["x"], stop_words="x")


@pytest.mark.parametrize("lang", SPELLINGS)
def test_the_analyser_follows_the_rules_of_spelling(node, create, small_model, lang):
    texts, asked = map(list, zip(*SPELLINGS[lang], strict=True))
    create(small_model(lang), "stemmer-override", "stem", texts, texts, stop_words="x")
    assert matches(node, asked) == {query: [n] for n, query in enumerate(asked)}


def test_words_with_an_apostrophe_stay_apart(node, create):
    create("en", "stemmer-override", "stem", APOSTROPHES)
    assert matches(node, APART) == APART


def test_hunspells_rules_cover_words_that_no_list_holds(node, create, bundled):
    assert not set(UNSEEN_FORMS) & set(bundled["tr"].words())
    create("tr", "hunspell", "terms", ["Bu tren", "Köprü"])
    for field in "text", "text.terms":
        assert [*matches(node, UNSEEN_FORMS, field).values()] == [[0], [1]]


def test_stems_filter_and_highlight_and_terms_score(node, create):
    texts = ["Die alten Haustüren", "In Zyxborgen", "Das Haus ist alt", "3,5 Meter", "3 oder 5"]
    create("de", "hunspell", "terms", [*texts, ["sehr alte", "Haustür"]], ["Haustüren"])
    by_terms = matches(node, ["Tür", "Zyxborgs"], "text.terms")
    assert (sorted(by_terms["Tür"]), by_terms["Zyxborgs"]) == ([0, 5], [1])
    long_query = " ".join(MorphForest.load("de").words(5500)[5000:])
    by_both = [{"match": {field: f"{long_query} Meter"}} for field in ("text", "text.terms")]
    asked = [
        {"match_phrase": {"text": "alte Haustür"}},
        {"match_phrase": {"text": {"query": "Häuser alt", "slop": 1}}},
        {"match": {"text": {"query": "alte Häuser", "minimum_should_match": 2}}},
        {"prefix": {"text": "zyx"}},
        {"match": {"text": {"query": "Zyxbergen", "fuzziness": 1}}},
        {"match": {"text": "3,5"}},
    ]
    assert node.search("docs", asked) == [[0], [2], [2], [1], [1], [3]]
    assert 3 in node.search("docs", [{"bool": {"should": by_both}}])[0]

    for shown in blocks(ROOT / "docs" / "search.md", "json"):
        best = node.call("POST", "/docs/_search", shown.encode())["hits"]["hits"][0]
        assert re.search("<em>Haustür(en)?</em>", "".join(best["highlight"]["text"]))


def test_a_new_export_under_the_same_name_meets_no_old_dictionary(node, tmp_path):
    exports = []
    for limit, found in (100, []), (20_000, [0]):
        options = ["--format", "hunspell", "--limit", limit, "--output", tmp_path / "same"]
        node.install(run("export", "en", *options), tmp_path)
        body = json.loads((tmp_path / "same.index.json").read_bytes())
        node.create("docs", body)
        node.add("docs", ["ladders"])
        assert matches(node, ["ladder"]) == {"ladder": found}
        exports.append(body["mappings"]["_meta"])
    assert exports[0] != exports[1]


def test_two_languages_share_an_index(node, tmp_path):
    analysis, fields = {"tokenizer": {}, "filter": {}, "analyzer": {}}, {}
    for lang in "de", "tr":
        options = ["--format", "hunspell", "--limit", 5000, "--output", tmp_path / lang / "words"]
        node.install(run("export", lang, *options), tmp_path / lang)
        body = json.loads((tmp_path / lang / "words.index.json").read_bytes())
        for kind, parts in body["settings"]["analysis"].items():
            assert not parts.keys() & analysis[kind].keys()
            analysis[kind] |= parts
        fields[lang] = body["mappings"]["properties"]["text"]
    node.create("both", {"settings": {"analysis": analysis}, "mappings": {"properties": fields}})
    for lang, word in ("de", "Straßen"), ("tr", "IŞIKLAR"):
        (token,) = node.call("POST", "/both/_analyze", {"field": lang, "text": word})["tokens"]
        assert token["token"] == MorphForest.load(lang).stem(word)
