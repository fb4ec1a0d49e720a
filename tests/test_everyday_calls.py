import csv
import io
import pickle
import warnings

import pytest
import spacy
from sklearn.feature_extraction.text import CountVectorizer

from spacy_morphforest import MorphForest, MorphForestError, MorphForestWarning

from .cli.test_commands import run

PINS = """# Ours
Painters  # a brand
C++
MICE, mouses => Mouse
zorbs\tzorb
unkindly\tunkind ly
"""


@pytest.fixture
def forest():
    return MorphForest.load("en")


@pytest.fixture
def pins(tmp_path):
    (tmp_path / "pins.txt").write_text(PINS)
    return tmp_path / "pins.txt"


def test_stems_in_is_a_tokenizer_that_survives_pickling(bundled):
    assert bundled["en"].stems_in("Cats walked, twice.") == ["cat", "walk", "twice"]
    counter = CountVectorizer(tokenizer=bundled["en"].stems_in, token_pattern=None)
    counter = pickle.loads(pickle.dumps(counter.fit(["Cats walked."])))
    assert counter.transform(["A cat walks and walks"]).toarray().tolist() == [[1, 2]]


def test_lemmas_in_reads_each_word_in_its_context(bundled):
    taught = bundled["en"].with_lemmas({"mice": "mouse", "saw": "see", "the": "the"})
    lemmas_in = pickle.loads(pickle.dumps(taught.lemmas_in))
    assert lemmas_in("The mice saw Rome.\n") == ["the", "mouse", "see", "Rome"]
    assert lemmas_in("") == []


def test_a_model_without_lemmas_says_how_to_get_them(toy):
    for call in toy.lemma, toy.lemmas_in, toy.possible_lemmas:
        with pytest.raises(MorphForestError, match="with_lemmas"):
            call("")


def test_several_words_get_one_warning_that_names_the_call_for_a_text(forest):
    with pytest.warns(MorphForestWarning, match="stems_in"):
        assert forest.stem("the painters walked") == "the painters walked"
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        forest.stem("other painters")


@pytest.mark.parametrize(
    ("lang", "text"),
    [("en", "The painters.\n"), ("tr", "İstanbul'da evlerde"), ("ar", "والكتاب، كُتُب")],
)
def test_mark_gives_what_the_command_does(bundled, lang, text):
    marked = bundled[lang].mark(text, marker="|")
    assert marked == run("segment", lang, "--format", "marked", "--marker", "|", stdin=text)
    assert marked.replace("|", "") == text != marked


def test_forms_have_one_stem_and_follow_a_pin(forest):
    assert forest.forms("Cities")[:2] == ("city", "cities")
    forest.pin_many({"zorbs": {"stem": "city"}, "towns": {"stem": "city"}})
    assert forest.forms("zorbs")[:3] == ("city", "cities", "towns")
    assert forest.forms("3.14") == ()


def assert_obeys(forest):
    assert (forest.segment("painters"), forest.stem("painters")) == (("painters",), "painters")
    assert forest.stem_many(["Mice", "mouses", "zorbs"]) == ["mouse", "mouse", "zorb"]
    assert forest.segment("unkindly") == ("unkind", "ly")


def test_a_file_of_pins_may_be_in_the_forms_of_solr_and_elasticsearch(forest, pins):
    forest.pin_many(pins)
    assert_obeys(forest)


def test_all_faulty_lines_are_reported_and_nothing_is_pinned(forest, pins):
    pins.write_text("corner\ntwo words\nmice =>\nhappiness\thappy ness\n")
    before = forest.fingerprint
    with pytest.raises(MorphForestError, match="(?s)line 2.*line 3.*line 4"):
        forest.pin_many(str(pins))
    assert forest.fingerprint == before


def test_the_pin_command_makes_a_pipeline_whose_exports_obey(pins, tmp_path):
    run("pin", "en", pins, "--output", tmp_path / "mine")
    assert_obeys(spacy.load(tmp_path / "mine").get_pipe("morph_forest").forest)
    options = ["--format", "stemdict", "--key", "stem", "--limit", "100"]
    assert "zorbs\tzorb\n" in run("export", tmp_path / "mine", *options)


def test_the_config_may_name_a_file_that_a_saved_pipeline_no_longer_needs(pins, tmp_path):
    nlp = spacy.blank("en")
    nlp.add_pipe("morph_forest", config={"pins": str(pins)})
    nlp.to_disk(tmp_path / "saved")
    pins.unlink()
    assert_obeys(spacy.load(tmp_path / "saved").get_pipe("morph_forest").forest)


def test_vocabulary_groups_and_counts_the_words_of_a_text(tmp_path):
    (tmp_path / "story").write_text("Painters paint. The painter painted 12 cats; the painters =x")
    rows = [*csv.DictReader(io.StringIO(run("vocabulary", "en", tmp_path)), delimiter="\t")]
    assert [*rows[0]] == ["stem", "count", "lemma", "root", "forms"]
    assert [(row["stem"], row["count"], row["root"], row["forms"]) for row in rows[:3]] == [
        ("painter", "3", "paint", "painters painter"),
        ("paint", "2", "paint", "paint painted"),
        ("the", "2", "the", "the"),
    ]
    assert "12" not in {row["stem"] for row in rows}


@pytest.mark.parametrize("command", ["segment", "stem", "segment --format marked"])
def test_an_output_file_holds_what_would_be_printed(command, tmp_path):
    assert not run(*command.split(), "en", "-o", tmp_path / "out", stdin="cats\n")
    assert (tmp_path / "out").read_text("utf8") == run(*command.split(), "en", stdin="cats\n")


@pytest.mark.parametrize(
    ("name", "word"),
    [
        *[("retry_count", "count"), ("isEmpty", "empty"), ("MAX_FILE_SIZE", "size")],
        *[("getUserNames", "user"), ("#BlackCats", "cat"), ("#cats", "cat"), ("__init__", "init")],
        *[("parseHTTPResponse", "http"), ("utf8Decoder", "decoder"), ("getÄnderung", "änderung")],
    ],
)
def test_a_name_in_code_or_a_hashtag_has_the_terms_of_its_words(bundled, name, word):
    terms = bundled["en"].search_terms(name)
    assert bundled["en"].root(word) in terms
    assert terms[0] == bundled["en"].root(name)
    assert bundled["en"].root(word) in bundled["en"].terms_in(f"See {name}.")


def test_a_known_word_keeps_its_terms_whatever_its_capitals(bundled):
    assert bundled["en"].search_terms("YouTube") == bundled["en"].search_terms("youtube")
