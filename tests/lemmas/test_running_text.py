"""Lemmas of names, function words and tokens in their context. The lessons are model-labelled."""

import pickle
from statistics import fmean

import pytest
import spacy
from spacy.tokens import Doc

from benchmarks.lemmas.scoring import by_component, token_accuracy
from benchmarks.scoreboard.running_text import first_tokens, sentences
from spacy_morphforest import MorphForest
from spacy_morphforest.formats.lemmas import lesson_of_sentences

from ..cli.test_commands import run
from ..conftest import SHARED, needs_shared

STORY = """
The/the/DET dogs/dog/NOUN saw/see/VERB Anna/Anna/PROPN in/in/ADP London/London/PROPN
She/she/PRON saw/see/VERB a/a/DET saw/saw/NOUN and/and/CCONJ two/two/NUM hammers/hammer/NOUN
Cats/cat/NOUN walked/walk/VERB to/to/ADP Paris/Paris/PROPN with/with/ADP Thomas/Thomas/PROPN
Birds/bird/NOUN played/play/VERB near/near/ADP the/the/DET BBC/BBC/PROPN buildings/building/NOUN
Friends/friend/NOUN of/of/ADP Charles/Charles/PROPN are/be/AUX building/build/VERB boats/boat/NOUN
He/he/PRON called/call/VERB Jones/Jones/PROPN about/about/ADP the/the/DET books/book/NOUN
Trees/tree/NOUN stand/stand/VERB by/by/ADP the/the/DET Thames/Thames/PROPN
"""


def treebank(path, text):
    rows = (
        "".join(
            f"{n}\t" + token.replace("/", "\t") + "\t_" * 6 + "\n"
            for n, token in enumerate(line.split(), 1)
        )
        for line in text.strip().splitlines()
    )
    path.write_text("\n".join(rows) + "\n", "utf8")
    return path


@pytest.fixture(scope="module")
def english(small_model, tmp_path_factory):
    folder = tmp_path_factory.mktemp("story")
    taught = MorphForest.load(small_model("en")).with_lemmas(treebank(folder / "a.conllu", STORY))
    taught.save(folder / "taught.forest")
    return MorphForest.load(folder / "taught.forest")


def lemmas(forest, text, **annotations):
    nlp = spacy.blank("xx")
    nlp.add_pipe("morph_forest", config={"lemmatize": True}).forest = forest
    return [token.lemma_ for token in nlp(Doc(nlp.vocab, text.split(" "), **annotations))]


def test_a_part_of_speech_chooses_between_two_taught_lemmas(english):
    for forest in english, pickle.loads(pickle.dumps(english)):
        assert lemmas(forest, "saw saw", pos=["NOUN", "VERB"]) == ["saw", "see"]
        assert lemmas(forest, "saw saw") == ["see", "see"] == [forest.lemma("saw")] * 2


def test_a_later_lesson_replaces_a_forms_lemmas_under_every_part_of_speech(english):
    assert lemmas(english.with_lemmas({"saw": "seen"}), "saw", pos=["NOUN"]) == ["seen"]


def test_a_capital_means_less_at_the_start_of_a_sentence_than_inside(english):
    words = "Bills Marks Woods Banks Fields Hills Parks Brown Young Green".split()

    def share_kept(text, at):
        return fmean(lemmas(english, text.format(word))[at][0].isupper() for word in words)

    assert share_kept("we saw {}", 2) > 0.7
    assert share_kept("{} stand", 0) < 0.3
    assert share_kept("we saw . {} stand", 3) == share_kept("{} stand", 0)


def test_a_line_in_capitals_is_read_as_words(english):
    assert lemmas(english, "THE CATS WALKED TO PARIS") == ["the", "cat", "walk", "to", "Paris"]


def test_marks_of_joints_are_dropped_and_a_hyphen_survives(toy, tmp_path):
    text = "meedeed/mee_doen/VERB kirjakaupat/kirja#kauppa/NOUN EU-maat/EU#maa/NOUN a_b/a_b/X"
    forest = toy.with_lemmas(treebank(tmp_path / "a.conllu", text))
    found = forest.lemma_many(["meedeed", "kirjakaupat", "EU-maat", "a_b"])
    assert found == ["meedoen", "kirjakauppa", "EU-maa", "a_b"]


def test_an_elided_word_stays_unless_it_was_taught(small_model):
    french = MorphForest.load(small_model("fr")).with_lemmas({"chats": "chat", "d'": "de"})
    assert french.lemma_many(["qu'", "l’", "D’", "l'eau"]) == ["qu'", "l’", "de", "eau"]


def test_suggest_asks_first_for_the_forms_that_cover_most_of_a_text(small_model, tmp_path):
    (tmp_path / "text").write_text("Zebras, zebras! " * 9 + "the mice " * 4 + "of walking cities")
    (tmp_path / "list").write_text("of 1\nthe 4\nwalking 1\nmice 4\nzebras 18\n")
    for source in [tmp_path / "text", "--text"], [tmp_path / "list"]:
        rows = run("suggest", small_model("en"), *source, "--task", "lemmas", "-n", 3).splitlines()
        assert {row.split("\t")[0].lower() for row in rows} == {"zebras", "the", "mice"}


@needs_shared
def test_a_thousand_tokens_teach_most_of_a_real_text(small_model):
    lesson, text = (sentences(SHARED, "de", part) for part in ("teach", "score"))
    forest = MorphForest.load(small_model("de"))
    forest = forest.with_lemmas(lesson_of_sentences(first_tokens(lesson, 1000)))
    assert token_accuracy(text, lambda some: by_component(forest, some)) > 0.78


def test_the_command_reads_running_text_as_the_component_does(english, tmp_path):
    english.save(tmp_path / "taught")
    text = "Bills stand near Woods"
    rows = run("lemma", tmp_path / "taught", "--text", stdin=text).splitlines()
    assert [row.split("\t")[1] for row in rows] == lemmas(english, text)
