import numpy as np
import pytest
import spacy

from spacy_morphforest import MorphForest, MorphForestError
from spacy_morphforest.api import analyzer_of

from .conftest import QUICK, python


@pytest.mark.parametrize(
    ("code", "lang"), {"pes": "fa", "arb": "ar", "zsm": "ms", "lvs": "lv"}.items()
)
def test_a_standard_variety_finds_its_language(code, lang):
    assert MorphForest.load(code).lang == lang


def test_numpys_numbers_are_numbers(toy, language, tmp_path):
    toy.threshold = np.float32(0.5)
    toy.save(tmp_path / "forest")
    assert MorphForest.load(tmp_path / "forest").threshold == 0.5
    assert len(toy.words(np.int64(3))) == 3
    options = QUICK | {"threshold": np.float32(0.5), "max_rounds": np.int64(1)}
    MorphForest.train(language[0], lang="xx", **options).save(tmp_path / "forest")


@pytest.mark.parametrize("threshold", [True, "0.5", float("nan"), 2])
def test_a_threshold_that_is_no_share_is_refused_at_once(toy, threshold):
    with pytest.raises(MorphForestError, match="threshold is"):
        toy.threshold = threshold


def test_a_negative_limit_is_refused(toy):
    word = toy.words(1)[0]
    for call in (toy.family, toy.tree, toy.alternatives):
        with pytest.raises(MorphForestError, match="0 or more"):
            call(word, -1)
    for call in (toy.words, lambda limit: list(toy.edges(limit))):
        with pytest.raises(MorphForestError, match="0 or more"):
            call(-1)


def test_setting_what_is_set_changes_nothing(toy):
    before = analyzer_of(toy)
    toy.threshold, toy.compound_family = toy.threshold, toy.compound_family
    assert analyzer_of(toy) is before


def test_a_null_makes_another_word(bundled):
    assert bundled["en"].family("\0walk") == ()
    assert bundled["en"].stem("\0walks") == "\0walks"


def test_a_pretrained_model_gives_way_to_other_settings(toy_file):
    nlp = spacy.blank("hi")
    pipe = nlp.add_pipe("morph_forest", config={"pretrained": str(toy_file)})
    pipe.initialize(settings={"max_rounds": 5})
    assert pipe.forest.lang == "xx"
    pipe.initialize(settings=QUICK | {"n_words": 500, "lexicon_size": 500})
    assert (pipe.forest.lang, len(pipe.forest.words())) == ("hi", 500)


def test_a_stem_may_be_assigned_before_any_doc_is_tagged():
    python(
        "-c",
        "import spacy, spacy_morphforest; token = spacy.blank('en')('went')[0];"
        "token._.word_stem = 'go'; assert token._.word_stem == 'go'",
    )


def test_another_librarys_wrapper_stays():
    program = """
import spacy, spacy_morphforest
from spacy.tokens.underscore import Underscore
inner = Underscore.__getattr__
Underscore.__getattr__ = theirs = lambda self, name: inner(self, name)
nlp = spacy.blank("en")
nlp.add_pipe("morph_forest")
assert nlp("walks")[0]._.word_stem == "walk" and Underscore.__getattr__ is theirs
"""
    python("-c", program)


@pytest.mark.parametrize("method", ["stem_many", "analyze_many"])
@pytest.mark.parametrize(
    ("words", "cause"), [("painters", "one string"), ([float("nan")], "float"), ([None], "None")]
)
def test_a_list_of_words_must_be_one(bundled, method, words, cause):
    with pytest.raises(MorphForestError, match=cause):
        list(getattr(bundled["en"], method)(words))


@pytest.mark.parametrize("method", ["stem", "segment", "search_terms", "terms_in", "family"])
def test_a_missing_value_is_no_word(bundled, method):
    with pytest.raises(MorphForestError, match="Expected a string"):
        getattr(bundled["en"], method)(float("nan"))


def test_changing_what_info_returned_leaves_the_model_alone(toy, tmp_path):
    before = repr(toy.info())
    for value in toy.info().values():
        if isinstance(value, dict | list):
            value.clear()
    toy.save(tmp_path / "again")
    assert repr(toy.info()) == before
    assert type(toy).load(tmp_path / "again").info()["settings"]
