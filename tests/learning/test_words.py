"""Stems and roots of real words, in newly trained models. test_bundled_words.py has more languages.

The pairs are model-labelled. A judge cannot be right about each, so a test asks for a share.
"""

import functools
from statistics import fmean

import pytest

from benchmarks.peers import common_words
from spacy_morphforest import MorphForest

from ..conftest import QUICK

pytestmark = pytest.mark.filterwarnings("ignore::spacy_morphforest.MorphForestWarning")

FORMS = {
    "en": "go going, carry carried, run running, city cities, walk walked, make makes, big bigger",
    "de": "kind kindern, spielen spielten, haus häuser, klein kleinen, sagen sagte, tag tage",
    "tr": "ev evlerde, kitap kitabı, gel geliyor, yap yaptı, okul okuldan, göz gözleri",
    "fil": "sulat sumulat, sulat susulat, kain kumain, bili bumili",
}
DERIVED = {
    "en": "happy happiness, develop development, nation national, fair unfair, use useful",
    "de": "erfolg erfolgreich, planen planung, freund freundlich, möglich unmöglich",
    "es": "rico riqueza, nación nacional, posible imposible, real realidad, crear creación",
}
STRANGERS = {
    "en": "knew knee, note not, chef chief, theology they, policy police, us use, car care",
    "de": "seit seite, gestern geste, wir wirt, bei bein, und hund, man mann",
    "es": "casa caso, pero perro, mesa mes, sol solo, por poro",
}


@functools.cache
def model(lang):
    return MorphForest.train(common_words(lang, 20_000), lang=lang, sample=QUICK["sample"])


def share_joined(pairs, key):
    found = [
        len({key(model(lang), word) for word in pair.split()}) == 1
        for lang, text in pairs.items()
        for pair in text.split(",")
    ]
    return sum(found) / len(found)


def test_most_forms_share_a_stem():
    assert share_joined(FORMS, MorphForest.stem) > 0.75


def test_most_derived_words_have_their_own_stem_and_their_bases_root():
    assert share_joined(DERIVED, MorphForest.stem) < 0.25
    assert share_joined(DERIVED, MorphForest.root) > 0.7


def test_most_strangers_stay_apart():
    assert share_joined(STRANGERS, MorphForest.stem) < 0.3
    assert share_joined(STRANGERS, MorphForest.root) < 0.4


def test_an_unseen_word_finds_its_family():
    forest, words = model("en"), ["unfairnesses", "developmentally", "usefulnesses", "rewalked"]
    assert not set(words) & set(forest.words())
    bases = ["fair", "develop", "useful", "walk"]
    assert sum(map(str.__eq__, map(forest.root, words), map(forest.root, bases))) >= 3


def test_an_edge_agrees_with_the_cuts_and_does_not_change_them():
    forest = model("de")
    words = common_words("de", 20_000)
    plain = MorphForest.train(words, lang="de", sample=QUICK["sample"], paradigms=False)
    assert fmean(forest.segment(word) == plain.segment(word) for word in forest.words()) > 0.97
    edges = [edge for edge in forest.edges() if edge["kind"] == "suffix" and edge["affix"]]
    tails = [
        {"".join(segments[at:]) for at in range(1, len(segments))}
        for segments in (forest.segment(edge["word"]) for edge in edges)
    ]
    assert fmean(edge["affix"] in some for edge, some in zip(edges, tails, strict=True)) > 0.99
