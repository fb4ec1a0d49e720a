"""What must hold for any pins, on a small Turkish model."""

from contextlib import suppress
from copy import deepcopy

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_morphforest import MorphForest, MorphForestError

N_WORDS = 600
ranks = st.integers(0, N_WORDS - 1)
# A word's rank, and then its cuts as bits or the rank of its stem.
pins = st.lists(
    st.tuples(ranks, st.booleans(), ranks), min_size=1, max_size=12, unique_by=lambda pin: pin[0]
)
few = settings(max_examples=15)


@pytest.fixture(scope="module")
def model(small_model):
    return MorphForest.load(small_model("tr"))


def words_of(forest):
    """In the order of the alphabet, so that many are relatives."""
    return sorted(word for word in forest.words() if word.isalpha())[300:][:N_WORDS]


def answers(forest):
    words = words_of(forest)
    words += [f"{word}lerde" for word in words[::9]]
    return list(forest.analyze_many(words)), forest.stem_many(words), dict(forest.families())


def pinned(model, chosen):
    """A copy with those of the pins that make no cycle, and the arguments of each."""
    forest, words, calls = deepcopy(model), words_of(model), []
    for rank, is_stem, number in chosen:
        word = words[rank]
        spaced = "".join(letter + " " * (number >> at & 1) for at, letter in enumerate(word))
        options = {"stem": words[number]} if is_stem else {"segments": spaced}
        with suppress(MorphForestError):
            forest.pin(word, **options)
            calls.append((word, options))
    return forest, calls


def test_pins_that_agree_with_the_model_change_nothing(model):
    forest = deepcopy(model)
    for word in words_of(model)[::3]:
        forest.pin(word, model.segment(word), stem=model.stem(word))
    assert answers(forest) == answers(model)


@few
@given(chosen=pins)
def test_each_pin_holds_and_one_stem_has_one_root(model, chosen):
    forest, calls = pinned(model, chosen)
    for word, options in calls:
        if "stem" in options:
            assert options["stem"] == word or forest.stem(word) == forest.stem(options["stem"])
        else:
            assert list(forest.segment(word)) == options["segments"].split()
    words = forest.words()
    roots = [one.root for one in forest.analyze_many(words)]
    assert roots == [one.root for one in forest.analyze_many(forest.stem_many(words))]
    in_families = {word: root for root, family in forest.families() for word in family}
    assert in_families == dict(zip(words, roots, strict=True))


@few
@given(chosen=pins)
def test_unpinning_restores_everything(model, chosen):
    forest, calls = pinned(model, chosen)
    for word, _ in reversed(calls):
        forest.unpin(word)
    assert (answers(forest), forest.fingerprint) == (answers(model), model.fingerprint)


@few
@given(chosen=pins)
def test_order_does_not_matter(model, chosen):
    (one, calls), (other, others) = pinned(model, chosen), pinned(model, chosen[::-1])
    if calls == others[::-1]:  # of two pins that make a cycle, the later is refused
        assert (answers(one), one.fingerprint) == (answers(other), other.fingerprint)


@few
@given(chosen=pins)
def test_a_saved_model_answers_as_before(model, tmp_path_factory, chosen):
    (forest, _), path = pinned(model, chosen), tmp_path_factory.mktemp("pinned") / "forest"
    forest.save(path)
    loaded = MorphForest.load(path)
    assert (answers(loaded), loaded.fingerprint) == (answers(forest), forest.fingerprint)
