"""The rules of spelling that a list teaches."""

import random
import warnings
from functools import cache

import pytest
import spacy

from spacy_morphforest import MorphForest, MorphForestWarning
from spacy_morphforest.formats.public_lists import read_wordfreq
from spacy_morphforest.learning.spelling import learn_spelling
from spacy_morphforest.text.normalize import Normalizer
from spacy_morphforest.text.pieces import split_pieces
from spacy_morphforest.text.scripts import compose, decompose

from ..cli.test_commands import SETTINGS, run
from ..conftest import QUICK

SIGNS = str.maketrans({"p": "k'", "u": "+", "o": "a:"})


@cache
def spelling_of(lang):
    return learn_spelling(lang, read_wordfreq(lang), None, is_text=False)


@pytest.mark.parametrize(
    "case",
    [
        *("ar أحمد احمد", "ar مستشفى مستشفي", "ru ёлка елка", "el άνθρωπος ΑΝΘΡΩΠΟΣ"),
        *("hi ज़रूरत जरूरत", "tr kâğıt kağıt", "fr cœur coeur"),
    ],
)
def test_a_mark_that_writers_leave_out_is_folded(case):
    lang, *words = case.split()
    assert len({*map(Normalizer(spelling_of(lang)), words)}) == 1


@pytest.mark.parametrize("case", ["de schon schön", "es ano año", "vi ma mả", "ru мой мои"])
def test_a_mark_that_tells_words_apart_is_kept(case):
    lang, *words = case.split()
    assert len({*map(Normalizer(spelling_of(lang)), words)}) == 2


def test_an_apostrophe_is_what_the_list_shows():
    assert split_pieces("м'ясо", spelling_of("uk")) == [("м'ясо", "word")]
    assert split_pieces("d'aujourd'hui", spelling_of("fr")) == [
        ("d'", "prefix"),
        ("aujourd'hui", "root"),
    ]
    assert not spelling_of("tr").signs


@pytest.mark.parametrize(
    "case",
    [
        *("en MP3s MP3", "en 1990s 1990", "de CO2-Emissionen CO2-Emission", "en don't do"),
        *("de Kolleg*innen Kolleginnen", "de Kolleg:innen Kolleginnen", "tr 2020'de 2020"),
        "fi EU:ssa EU",
    ],
)
def test_digits_and_signs_hide_no_word(bundled, case):
    lang, word, plain = case.split()
    assert bundled[lang].root(word) == bundled[lang].root(plain)
    assert "".join(bundled[lang].segment(word)) == word


def test_a_contraction_has_no_false_host(bundled):
    assert [*map(bundled["en"].root, ["won't", "n't"])] == ["won't", "n't"]


def test_signs_that_are_letters_stay_in_their_words(language, tmp_path):
    truth = {
        w.translate(SIGNS): [s.translate(SIGNS) for s in v] for w, (v, _) in language[1].items()
    }
    (tmp_path / "text").write_text(" ".join(f"({word})," for word in truth))
    run("train", "--text", tmp_path / "text", "--lang", "qaa", "-o", tmp_path / "m", *SETTINGS)
    nlp = spacy.load(tmp_path / "m")
    assert nlp.get_pipe("morph_forest").forest.info()["signs"] == "'+:"
    tokens = [token for token in nlp((tmp_path / "text").read_text()) if token.text not in "(),"]
    assert [token.text for token in tokens] == list(truth)
    assert sum([*token._.segments] == truth[token.text] for token in tokens) > 0.8 * len(truth)
    word = next(word for word in truth if "'" in word and "+" in word)
    assert run("stem", tmp_path / "m", "--text", stdin=f"{word}.").startswith(f"{word}\t")


def test_the_user_may_say_which_signs_are_letters(language):
    words = [word.replace("p", "p7") for word in language[0]]
    assert MorphForest.train(words, lang="xx", **QUICK).info()["signs"] == "7"
    with pytest.warns(MorphForestWarning, match="set aside"):
        assert MorphForest.train(words, lang="xx", signs="", **QUICK).info()["signs"] == ""


@pytest.mark.parametrize("word", ["학교에서", "ቤቶች", "ᐃᓄᒃᑎᑐᑦ"])
def test_a_syllabary_is_spelled_by_letters_and_back(word):
    assert len(decompose(word)) > len(word)
    assert compose(decompose(word)) == word


@pytest.mark.parametrize(("first", "last"), [(0xAC00, 0xD7A3), (0x1200, 0x1357)])
def test_stems_of_two_syllables_are_found(first, last):
    rng, signs = random.Random(0), [*filter(str.isalpha, map(chr, range(first, last)))]
    stems = ["".join(rng.sample(signs, 2)) for _ in range(300)]
    endings = ["", *("".join(rng.sample(signs, n)) for n in (1, 2, 1))]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", MorphForestWarning)
        forest = MorphForest.train([s + e for s in stems for e in endings], lang="xx")
    analyses = forest.analyze_many(stem + endings[2] for stem in stems)
    right = [(a.segments[0], a.root) == (s, s) for s, a in zip(stems, analyses, strict=True)]
    assert sum(right) > 0.8 * len(stems)
    assert stems[0] + endings[1] in forest.family(stems[0])
