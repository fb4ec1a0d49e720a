"""Paradigms of real words, in newly trained models. test_bundled_words.py has more languages."""

import functools

import pytest

from benchmarks.peers import common_words
from spacy_morphforest import MorphForest

from ..conftest import QUICK, cases

pytestmark = pytest.mark.filterwarnings("ignore::spacy_morphforest.MorphForestWarning")


@functools.cache
def model(lang):
    return MorphForest.train(common_words(lang, 20_000), lang=lang, sample=QUICK["sample"])


@pytest.mark.parametrize(
    ("lang", "words"),
    cases(
        "en leader lead; en knew knee; en note not; en chef chief; it divano dire; pl do domu;"
        "ar الصين عمل; hi बनाया बताया"
    ),
)
def test_the_guards_keep_strangers_apart(lang, words):
    assert len(set(model(lang).stem_many(words))) == 2


@pytest.mark.parametrize(
    ("word", "lookalike"), [("theology", "they"), ("policy", "police"), ("grass", "gras")]
)
def test_a_common_word_is_freed_from_an_accidental_parent(word, lookalike):
    assert model("en").root(word) != model("en").root(lookalike)


def test_a_child_by_an_affix_that_inflects_is_a_form_however_it_is_spelled():
    assert model("en").stem_many(["going", "carried", "running"]) == ["go", "carry", "run"]


def test_an_infix_and_a_repeated_syllable_make_forms():
    assert model("fil").stem_many(["sumulat", "susulat"]) == ["sulat", "sulat"]
