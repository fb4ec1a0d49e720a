"""The bundled models on real words. One that they get wrong stays, as a strict xfail."""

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
        "hi बना बता; ur بنا بتا; en business busy; en district distract; en then than; en news new;"
        "de Qualität quality; de warten waren; es fuerte fue; es tras tres; es jugar jugo;"
        "es Carlos cara; fr pourrait pour; tr buraya Burak"
    ),
)
def test_strangers_have_two_stems(lang, words):
    assert len(set(model(lang).stem_many(words))) == 2


@pytest.mark.parametrize(
    ("lang", "words"),
    cases(
        "en theology they; en grass gras; en important port; en early ear; en president side;"
        "en quite quit; de gestern Stern; de Aufgabe abgab; fr jamais jam; fr cependant cepes;"
        "ru улице лиц",
        wrong="en policy police; en several severe; en business busy; en summer sum;"
        "en corner corn; en remember member; en only on; de Einsatz Ersatz; de Ausbildung Abbild",
    ),
)
def test_a_word_is_not_under_one_that_it_merely_resembles(lang, words):
    assert len(set(map(model(lang).root, words))) == 2


@pytest.mark.parametrize(
    ("lang", "words"),
    cases("de Frankfurt frankfurt; de Wohnung wohnen; de Regierung regieren; fr pouvoir pouvoir"),
)
def test_a_root_is_a_word_that_people_know(lang, words):
    assert model(lang).root(words[0]) == words[1]


@pytest.mark.parametrize(
    ("lang", "words"),
    cases(
        "en cookie cookies; en policy policies; de Hund Hunde; tr ev evi; fi kauppa kaupan;"
        "id buku buku-buku; de Buch Bücher; tr kitap kitabı; en stop stopped; en beg begged;"
        "en rub rubbing; en bed bedded; en child children; de kaufen gekauft; de abholen abzuholen;"
        "es tener tuvo; en wolf wolves; de Apfel Äpfel; cs stůl stolu; uk Київ Києва;"
        "fil sulat sumulat susulat; de Haus Häuser; de Mann Männer; de Land Länder;"
        "de Stadt Städte; de Hand Hände; de Kraft Kräfte; de Wort Wörter; de Blatt Blätter;"
        "de Dorf Dörfer; tr çocuk çocuğu; tr ağaç ağacı; tr sebep sebebi; tr cevap cevabı;"
        "tr ayak ayağı; tr köpek köpeği; tr sonuç sonucu; tr amaç amacı; tr ilaç ilacı;"
        "nl man mannen; nl bus bussen; nl kip kippen; en drop dropped; en swim swimming;"
        "en grab grabbed; en hug hugged",
        wrong="nl kat katten; nl vis vissen; en sit sitting; es decir decírselo",
    ),
)
def test_forms_have_one_stem_wherever_they_differ(lang, words):
    assert len(set(model(lang).stem_many(words))) == 1


@pytest.mark.parametrize(
    ("lang", "words"), cases("de fuhr fahren; da solgte sælge; en going go; en running run")
)
def test_a_stem_is_named_by_its_lemma(lang, words):
    assert model(lang).stem(words[0]) == words[1]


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
        "sv järnvägsstation station; de Heizöl Öl; de Rührei Ei; de Hühnerei Ei; sv tuggummi gummi"
    ),
)
def test_a_word_meets_its_ascii_spelling_and_its_head(lang, words):
    assert share_a_term(lang, *words)


@pytest.mark.parametrize(("lang", "words"), cases("de Bäckerei Ei; de Polizei Ei; de Lehrer er"))
def test_an_ending_is_no_head(lang, words):
    assert not share_a_term(lang, *words)


@pytest.mark.parametrize("lang", ["cs", "da", "de", "pl", "ro", "sh", "tr", "vi"])
def test_nearly_all_common_words_meet_their_ascii_spelling(lang):
    accented = [word for word in model(lang).words(5000) if not word.isascii()]
    for way in ways_of_typing(lang):
        n_meeting = sum(share_a_term(lang, word, word.translate(way)) for word in accented)
        assert n_meeting > 0.95 * len(accented)
