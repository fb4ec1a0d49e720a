import pytest
import spacy
from hypothesis import given
from hypothesis import strategies as st
from spacy.tokens import DocBin

from spacy_morphforest import MorphForest, MorphForestError, MorphForestWarning

from ..conftest import ROOT, python
from .test_analysis import LANGUAGES, TEXTS

VERSION_1 = ROOT / "tests" / "fixtures" / "format-1"


def test_a_stem_joins_forms_and_a_root_joins_stems(bundled):
    english = bundled["en"]
    assert english.stem_many(["Painters", "painter", "paint", "painted"]) == [
        *("painter", "painter", "paint", "paint")
    ]
    steps = english.analyze("painters").derivation
    assert [(edge["parent"], edge["inflection"]) for edge in steps] == [
        ("painter", True),
        ("paint", False),
    ]


@given(lang=LANGUAGES, text=TEXTS)
def test_a_stem_is_its_own_stem_and_has_its_words_root(bundled, lang, text):
    forest = bundled[lang]
    stem = forest.stem(text)
    assert (forest.stem(stem), forest.root(stem)) == (stem, forest.root(text))


@pytest.mark.parametrize("lang", ["en", "de", "tr", "ar", "fi"])
def test_inflection_leads_a_known_word_to_the_stem_that_is_looked_up(bundled, lang):
    words = bundled[lang].words()[::61]
    for word, analysis in zip(words, bundled[lang].analyze_many(words), strict=True):
        top = word
        for edge in analysis.derivation:
            if not edge["inflection"]:
                break
            top = edge["parent"]
        assert top == bundled[lang].stem(word)


@given(threshold=st.sampled_from([0.05, 0.6, 1]), family=st.sampled_from(["own", "head"]))
def test_words_with_one_stem_have_one_root_under_any_options(threshold, family):
    forest = MorphForest.load("tr")
    words = forest.words()[::150]
    forest.threshold, forest.compound_family = threshold, family
    forest.pin(words[7])
    stems = forest.stem_many(words)
    assert [a.root for a in forest.analyze_many(stems)] == [
        a.root for a in forest.analyze_many(words)
    ]
    assert stems[7] == words[7]


def test_an_unseen_form_finds_its_paradigm(language):
    counts, truth = language
    held = [word for word, (segments, _) in truth.items() if segments[1:] == ("ti",)][::2]
    forest = MorphForest.train({w: n for w, n in counts.items() if w not in held}, lang="xx")
    assert sum(forest.stem(word) == truth[word][1] for word in held) > 0.9 * len(held)
    assert ["", "en", "os", "ti"] in [one["endings"] for one in forest.info()["paradigms"]]


def test_words_without_affixes_are_their_own_stems():
    with pytest.warns(MorphForestWarning, match="almost no affixes"):
        forest = MorphForest.train(lang="vi")
    words = forest.words(5000)
    assert sum(word != stem for word, stem in zip(words, forest.stem_many(words), strict=True)) < 50


def test_a_model_of_format_1_says_to_retrain():
    with pytest.raises(MorphForestError, match="Retrain"):
        MorphForest.load(VERSION_1 / "pipeline").stem("walked")
    nlp = spacy.load(VERSION_1 / "pipeline")
    with pytest.raises(MorphForestError, match="Retrain"):
        _ = nlp("walked")[0]._.word_stem
    (stored,) = DocBin().from_disk(VERSION_1 / "docs.spacy").get_docs(nlp.vocab)
    assert stored[0]._.word_stem == ""


def test_the_stem_can_be_the_lemma_beside_the_root_as_norm():
    nlp = spacy.blank("en")
    nlp.add_pipe("morph_forest", config={"stem_as": "lemma", "root_as": "norm"})
    token = nlp("painters")[0]
    assert (token._.word_stem, token.lemma_, token.norm_) == ("painter", "painter", "paint")


@pytest.mark.parametrize("place", range(3))
def test_a_program_keeps_its_own_word_stem(place):
    steps = ["import spacy_morphforest", "nlp.add_pipe('morph_forest')"]
    steps.insert(place, "spacy.tokens.Token.set_extension('word_stem', default='mine')")
    last = "t = nlp('painters')[0]; print(t._.word_stem, t._.morph_forest_word_stem, t._.root)"
    code = "; ".join(["import spacy; nlp = spacy.blank('en')", *steps, last])
    assert python("-c", code).stdout.split() == ["mine", "painter", "paint"]


def test_an_elided_article_is_no_part_of_a_stem(small_model):
    french = MorphForest.load(small_model("fr"))
    assert french.stem_many(["l'eau", "d'enfants"]) == french.stem_many(["eau", "enfants"])
