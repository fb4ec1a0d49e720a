"""Words that once had an absurd answer, in models of each language's commonest words."""

import functools

import pytest

from benchmarks.peers import common_words
from spacy_morphforest import MorphForest

from ..conftest import QUICK

pytestmark = pytest.mark.filterwarnings("ignore::spacy_morphforest.MorphForestWarning")


@functools.cache
def model(lang):
    return MorphForest.train(common_words(lang, 20_000), lang=lang, sample=QUICK["sample"])


def cases(text):
    rows = (case.split() for case in text.split(";"))
    return [pytest.param(lang, words, id=f"{lang}-{n}") for n, (lang, *words) in enumerate(rows)]


@pytest.mark.parametrize(
    ("lang", "words"),
    cases(
        "ar الصين عمل; he משחק משטרה; id membantu membunuh; de Fahrer fuhr;"
        "en leader lead; en knew knee; en note not; en chef chief; it divano dire; pl do domu"
    ),
)
def test_strangers_have_two_stems(lang, words):
    assert len(set(model(lang).stem_many(words))) == 2


@pytest.mark.parametrize(
    ("lang", "words"), cases("en theology they; en policy police; en grass gras")
)
def test_a_word_is_not_under_one_that_it_merely_resembles(lang, words):
    assert len(set(map(model(lang).root, words))) == 2


@pytest.mark.parametrize(
    ("lang", "words"),
    cases("en run running; nl kat katten; id buku buku-buku; fil sulat sumulat susulat"),
)
def test_forms_have_one_stem_wherever_they_differ(lang, words):
    assert len(set(model(lang).stem_many(words))) == 1


def test_a_stem_has_the_usual_spelling():
    assert model("en").stem_many(["going", "carried"]) == ["go", "carry"]
    assert model("de").stem("fahren").startswith("fahr")


def test_no_change_of_a_vowel_disguises_a_suffix():
    assert model("de").segment("Umsetzung")[-1] == "ung"
