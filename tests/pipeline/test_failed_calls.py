"""A call that fails leaves the pipeline as it was, and none changes what belongs to its caller."""

import pytest
import spacy

from spacy_morphforest import MorphForestError

from ..conftest import QUICK


@pytest.fixture
def nlp(toy_file):
    nlp = spacy.blank("xx")
    nlp.add_pipe("morph_forest", config={"pretrained": str(toy_file)})
    return nlp


@pytest.mark.parametrize(
    "inputs",
    [{"lemmas": "absent.tsv"}, {"wordlist": "absent.txt", "lemmas": {"a": "a"}}, {"wordlist": []}],
)
def test_a_failed_initialize_changes_nothing(nlp, toy, inputs):
    text, pipe = " ".join(toy.words(50)), nlp.get_pipe("morph_forest")
    before = nlp(text).to_bytes(), nlp.to_bytes()
    with pytest.raises(MorphForestError):
        pipe.initialize(**inputs)
    assert (nlp(text).to_bytes(), nlp.to_bytes()) == before


def test_a_lesson_with_columns_outlives_a_new_training(nlp, toy, wordlist, tmp_path):
    form, pipe = toy.words()[-1], nlp.get_pipe("morph_forest")
    (tmp_path / "pairs").write_text(f"zorb\t{form}\n")
    lesson = {"lemmas": tmp_path / "pairs", "columns": "lemma,form"}
    training = {"wordlist": wordlist, "settings": QUICK}
    for inputs in lesson, training, lesson | training:
        pipe.initialize(**inputs)
        assert nlp(form)[0].lemma_ == "zorb"


def test_the_config_does_not_change_the_callers_forest(toy):
    word, before = max(toy.words(), key=len), toy.fingerprint
    pipe = spacy.blank("xx").add_pipe(
        "morph_forest", config={"pins": {word: word}, "threshold": 0.4}
    )
    pipe.forest = toy
    assert (toy.fingerprint, pipe.forest.segment(word)) == (before, (word,))
