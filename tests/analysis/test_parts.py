"""The parts of compounds. The real words are model-labelled."""

import warnings
from statistics import fmean

import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.peers import common_words
from spacy_morphforest import MorphForest

from ..cli.test_commands import run
from ..conftest import ROOT

COMPOUNDS = "Kinder-bücher Arbeits-zeiten Haus-türen Schul-bus Oliven-öl Garten-bank Regen-wolken"
SIMPLE = "Kartoffel unfreundlich Regierungen verstanden Computer Möglichkeit arbeiteten"


@pytest.fixture(scope="module")
def german():
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return MorphForest.train(common_words("de", 40_000), lang="de", sample=300)


def test_compounds_are_split_and_other_words_are_not(german):
    parts = [tuple(word.split("-")) for word in COMPOUNDS.split()]
    assert fmean(german.parts("".join(some)) == some for some in parts) > 0.7
    assert fmean(german.parts(word) == (word,) for word in SIMPLE.split()) > 0.7


def test_a_head_may_be_short_or_share_a_letter_with_the_part_before_it(german):
    def share(words):
        heads = {word.replace("-", ""): word.split("-")[1] for word in words}
        return fmean(german.parts(word)[-1] == head for word, head in heads.items())

    assert share(["Oliven-öl", "Pflanzen-öl", "Kürbis-öl", "Motoren-öl"]) >= 0.5
    assert share(["Fußbal-liga", "Metal-lampe", "Kunststof-flasche", "Handbal-land"]) >= 0.5


def test_the_last_part_shares_a_search_term_with_the_compound(german):
    for word in COMPOUNDS.replace("-", "").split():
        assert set(german.search_terms(word)) & set(german.search_terms(german.parts(word)[-1]))


@given(
    st.text() | st.lists(st.sampled_from(["Haus", "tür", "en", "-", "'", "ß", "un"])).map("".join)
)
def test_parts_are_runs_of_segments_that_join_to_the_word(bundled, word):
    parts, segments = bundled["de"].parts(word), bundled["de"].segment(word)
    starts = {"".join(segments[:at]) for at in range(len(segments) + 1)}
    assert "".join(parts) == word
    assert all(parts)
    assert {"".join(parts[:at]) for at in range(len(parts))} <= starts


def test_the_command_prints_them_and_a_hyphen_stays_with_the_part_before_it():
    output = run("segment", "de", "--format", "parts", stdin="Kinderbücher\nE-Mails\nKartoffel\n")
    assert output == "Kinderbücher\tKinder bücher\nE-Mails\tE- Mails\nKartoffel\tKartoffel\n"


def test_a_stored_model_has_parts_by_its_labels():
    forest = MorphForest.load(ROOT / "tests" / "fixtures" / "format-3" / "plain.forest")
    assert forest.parts("Haustüren") == ("Haus", "türen")
