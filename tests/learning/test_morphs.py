"""Short lists of long words, whose stems never stand alone."""

import random

import pytest

from benchmarks.peers import common_words
from spacy_morphforest import MorphForest, MorphForestWarning
from spacy_morphforest.api import analyzer_of
from spacy_morphforest.evaluation import evaluate
from spacy_morphforest.formats.gold import Gold
from spacy_morphforest.learning.cuts.morphs import is_sparse

from ..cli.test_commands import run
from .test_stems import roots_of_the_language

SLOTS = [["ni", "ti", "ma", "u"], ["ke", "lo", "wa", ""], ["mis", "tun", "ne", ""]]


@pytest.fixture(scope="module")
def gold():
    rng = random.Random(0)
    forms = [
        [*map(rng.choice, SLOTS), root, rng.choice(["el", "ix", "ana"]), rng.choice(["to", "vi"])]
        for root in roots_of_the_language() * 3
    ]
    return Gold({"".join(form): [tuple(filter(None, form))] for form in forms})


@pytest.fixture(scope="module")
def forest(gold):
    return MorphForest.train(list(gold.segments), lang="xx")


def test_morphs_help_where_no_parent_is_a_word(gold, forest):
    without = MorphForest.train(list(gold.segments), lang="xx", morphs=False)
    scores = [evaluate(gold, analyzer_of(one))["boundary_f"] for one in (without, forest)]
    assert scores[1] > max(scores[0], 0.75)


def test_a_seed_fixes_the_sampler(gold, forest):
    assert list(MorphForest.train(list(gold.segments), lang="xx").edges()) == list(forest.edges())


def test_a_list_from_much_text_needs_no_morphs(language, gold):
    assert not is_sparse(language[0])
    assert is_sparse(dict.fromkeys(gold.segments, 1))


def test_a_language_with_few_affixes_stays_whole_and_training_says_so():
    with pytest.warns(MorphForestWarning, match="almost no affixes"):
        forest = MorphForest.train(common_words("vi", 10_000), lang="vi")
    assert sum(len(one.segments) > 1 for one in forest.analyze_many(forest.words(5000))) <= 250


def test_suggested_words_are_a_file_of_labels(gold, forest, tmp_path):
    forest.save(tmp_path / "model")
    run("suggest", tmp_path / "model", "-n", 30, "--output", tmp_path / "labels.tsv")
    rows = [line.split("\t") for line in (tmp_path / "labels.tsv").read_text().splitlines()]
    assert len({word for word, _ in rows}) == 30
    assert all(tuple(guess.split()) == forest.segment(word) for word, guess in rows)
    words = list(gold.segments)
    taught = MorphForest.train(words, lang="xx", annotations=tmp_path / "labels.tsv")
    assert taught.info()["n_labelled_words"] == 30
