import pytest

from spacy_morphforest import MorphForest, MorphForestError


@pytest.fixture
def forest():
    return MorphForest.load("en")


def test_words_derived_from_a_whole_word_follow(forest):
    forest.pin("Painter")
    assert forest.analyze("painter")[::2] == (("painter",), "painter")
    assert forest.analyze("Painters'")[::2] == (("Painter", "s", "'"), "painter")
    assert forest.root("painted") == "paint"
    forest.unpin("painter")
    assert forest.root("painters") == "paint"


def test_a_pin_holds_whichever_affix_comes_off_first(forest):
    forest.pin("unhappy")
    assert forest.analyze("unhappiness")[::2] == (("unhappi", "ness"), "unhappy")


def test_a_pin_may_use_segments_that_the_model_lacks(forest):
    forest.pin("zorblaxqi", ["zorblax", "qi"])
    assert forest.analyze("zorblaxqis")[::2] == (("zorblax", "qi", "s"), "zorblax")


def test_a_pin_keeps_a_stem_change(forest):
    forest.pin("carried", "carri ed")
    assert forest.root("carried") == "carry"


def test_a_pin_settles_its_own_parent(forest):
    forest.pin("painters", "painter s")
    assert forest.root("painters") == forest.root("painter") == "painter"


def test_pins_reach_families_and_are_saved(toy, tmp_path):
    word = next(w for w in toy.words() if w.endswith("lak") and f"{w}os" in toy.family(w))
    toy.pin(word)
    toy.save(tmp_path / "pinned")
    family = MorphForest.load(tmp_path / "pinned").family(word)
    assert f"{word}os" in family
    assert word.removesuffix("lak") not in family


def test_a_pin_must_spell_its_word(toy):
    with pytest.raises(MorphForestError, match="do not spell"):
        toy.pin("happiness", "happy ness")
