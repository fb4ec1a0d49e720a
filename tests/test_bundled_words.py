"""Words that once had an absurd answer, as the bundled models have them."""

import functools

import pytest

from spacy_morphforest import MorphForest
from spacy_morphforest.text.normalize import ways_of_typing

from .conftest import cases

model = functools.cache(MorphForest.load)


@pytest.fixture(scope="module", autouse=True)
def forget_the_models():
    yield
    model.cache_clear()


def share_a_term(lang, one, other):
    return not set(model(lang).search_terms(one)).isdisjoint(model(lang).search_terms(other))


@pytest.mark.parametrize(
    ("lang", "words"),
    cases(
        "ar الصين عمل; he משחק משטרה; id membantu membunuh; fa میتواند بدون; it divano dire;"
        "es trabe tren; de Fahrer fuhr; en leader lead; en use us; pl do domu; fr dans danse;"
        "hi बना बता; ur بنا بتا; en business busy"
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
    cases(
        "nl kat katten; de Buch Bücher; tr kitap kitabı; id buku buku-buku;"
        "fil sulat sumulat susulat"
    ),
)
def test_forms_have_one_stem_wherever_they_differ(lang, words):
    assert len(set(model(lang).stem_many(words))) == 1


@pytest.mark.parametrize(
    ("lang", "words"),
    cases("de fahren fahr; da sælge sælg; en going go; en running run"),
)
def test_a_stem_has_the_usual_spelling(lang, words):
    word, stem = words
    assert model(lang).stem(word) == stem


def test_no_change_of_a_vowel_disguises_a_suffix():
    assert model("de").segment("Umsetzung")[-1] == "ung"


def test_no_word_passes_for_an_affix():
    affixes = {step["affix"] for step in model("cs").analyze("nebalený").derivation}
    assert "ne" in affixes
    assert max(map(len, affixes)) <= 2


@pytest.mark.parametrize(
    ("lang", "words"),
    cases(
        "pl Łódź Lodz; da København Kobenhavn; da Århus Aarhus; sh među medju; vi Việt Viet;"
        "ro România Romania; da projektudvikling udvikling; nl wasmachine machine;"
        "sv järnvägsstation station"
    ),
)
def test_a_word_meets_its_ascii_spelling_and_its_head(lang, words):
    assert share_a_term(lang, *words)


@pytest.mark.parametrize("lang", ["cs", "da", "de", "pl", "ro", "sh", "tr", "vi"])
def test_nearly_all_common_words_meet_their_ascii_spelling(lang):
    accented = [word for word in model(lang).words(5000) if not word.isascii()]
    for way in ways_of_typing(lang):
        n_meeting = sum(share_a_term(lang, word, word.translate(way)) for word in accented)
        assert n_meeting > 0.95 * len(accented)
