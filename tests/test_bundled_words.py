"""The bundled models on real words. Any one word may go wrong in a model that is better in all."""

import functools
from statistics import fmean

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


def share_alike(key, listed):
    """The share of groups, as in `en cat cats; de Haus Häuser`, that have one stem or root."""
    groups = [group.split() for group in listed.split(";")]
    return fmean(len(set(map(getattr(model(lang), key), words))) == 1 for lang, *words in groups)


def test_most_strangers_have_two_stems():
    strangers = (
        "ar الصين عمل; he משחק משטרה; id membantu membunuh; fa میتواند بدون; it divano dire;"
        "es trabe tren; de Fahrer fuhr; en leader lead; en use us; pl do domu; fr dans danse;"
        "hi बना बता; ur بنا بتا; en business busy"
    )
    assert share_alike("stem", strangers) < 0.15


def test_most_words_are_not_under_one_that_they_merely_resemble():
    strangers = (
        "en theology they; en policy police; en grass gras; en several severe; en important port;"
        "en business busy; en early ear; en summer sum; en president side; en corner corn;"
        "de gestern Stern"
    )
    assert share_alike("root", strangers) < 0.3


@pytest.mark.parametrize(
    "forms",
    [
        pytest.param(
            "en cookie cookies; en policy policies; de Hund Hunde; tr ev evi; fi kauppa kaupan;"
            "id buku buku-buku; fil sulat sumulat susulat",
            id="of all kinds",
        ),
        pytest.param(
            "de Buch Bücher; de Haus Häuser; de Mann Männer; de Land Länder; de Stadt Städte;"
            "de Hand Hände; de Kraft Kräfte; de Wort Wörter; de Blatt Blätter; de Dorf Dörfer",
            id="another vowel",
        ),
        pytest.param(
            "tr kitap kitabı; tr çocuk çocuğu; tr ağaç ağacı; tr sebep sebebi; tr cevap cevabı;"
            "tr ayak ayağı; tr köpek köpeği; tr sonuç sonucu; tr amaç amacı; tr ilaç ilacı",
            id="another consonant",
        ),
        pytest.param(
            "nl kat katten; nl man mannen; nl bus bussen; nl vis vissen; nl kip kippen;"
            "en stop stopped; en beg begged; en rub rubbing; en bed bedded; en drop dropped;"
            "en sit sitting; en swim swimming; en grab grabbed; en hug hugged",
            id="a doubled letter",
        ),
    ],
)
def test_most_forms_have_one_stem_wherever_they_differ(forms):
    assert share_alike("stem", forms) > 0.85


def test_a_stem_has_the_usual_spelling():
    usual = [("de", "fahren", "fahr"), ("da", "sælge", "sælg"), ("en", "running", "run")]
    assert all(model(lang).stem(word).startswith(start) for lang, word, start in usual)
    assert model("en").stem("going") == "go"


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
