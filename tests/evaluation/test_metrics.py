import runpy

import pytest

from spacy_morphforest.evaluation import Prediction, boundaries, folds, score, sign_test
from spacy_morphforest.formats.gold import Gold, read_gold

from ..conftest import SHARED, needs_shared


def test_a_hyphen_is_one_boundary():
    assert boundaries(["tea", "-", "cup", "s"]) == {3, 6}


def test_boundaries_are_scored_against_the_best_alternative():
    gold = Gold({"unkindly": [("un", "kind", "ly")], "boxes": [("boxes",), ("box", "es")]})
    ours = {"unkindly": ("unkind", "l", "y"), "boxes": ("box", "es")}
    scores = score(gold, {w: Prediction(s, "", "") for w, s in ours.items()}, str)
    assert scores == pytest.approx({"boundary_p": 2 / 3, "boundary_r": 2 / 3, "boundary_f": 2 / 3})


def test_a_root_is_right_if_its_segments_are_any_answer():
    gold = Gold(roots={"sunsets": ["sunset"], "boxes": ["boxe", "box"], "cats": ["cat"]})
    ours = {
        "sunsets": Prediction.of(["sun", "set", "s"], ["root", "root", "suffix"], ""),
        "boxes": Prediction.of(["box", "es"], ["root", "suffix"], ""),
        "cats": Prediction.of(["cats"], ["root"], ""),
    }
    assert score(gold, ours, str) == pytest.approx({"root_acc": 2 / 3})


def test_families_count_correct_inserted_and_deleted_words():
    gold = Gold(families=[["paint", "paints"], ["pain"]])
    keys = {"paint": "pain", "paints": "paints", "pain": "pain"}
    # Correct 1/2 + 1/2 + 1, inserted 1/2 + 0 + 1, deleted 1/2 + 1/2 + 0.
    scores = score(gold, {word: Prediction([word], "", key) for word, key in keys.items()}, str)
    assert (scores["family_p"], scores["family_r"]) == pytest.approx((2 / 3.5, 2 / 3))


def test_each_word_is_tested_once_and_never_trained_on():
    labels = dict.fromkeys("abcdefghijk")
    parts = list(folds(labels, 5))
    assert sorted(word for _, test in parts for word in test) == sorted(labels)
    assert all(set(training) == set(labels) - set(test) for training, test in parts)


def test_the_sign_test_leaves_out_ties():
    gold = {f"{letter}s": [(letter, "s")] for letter in "abcdef"}
    right, whole = {w: s[0] for w, s in gold.items()}, {w: (w,) for w in gold}
    assert sign_test(gold, right, whole | {"as": ("a", "s")}) == pytest.approx((5, 0, 2 / 32))


@needs_shared
@pytest.mark.parametrize("lang", ["en", "tr", "ar", "fi"])
def test_scores_agree_with_the_reference_scorer(bundled, lang):
    folder, forest = SHARED / "data" / lang, bundled[lang]
    words = read_gold(folder, lang).words()
    found = [Prediction.of(*analysis[:3]) for analysis in forest.analyze_many(words)]
    rows = [(word, " ".join(p.segments), *p[1:3]) for word, p in zip(words, found, strict=True)]
    theirs, ours = (
        runpy.run_path(str(SHARED / "score.py"))["score"](folder, rows),
        forest.evaluate(folder),
    )
    assert round(ours["boundary_f"], 4) == theirs["segments"]["f"]
    assert round(ours.get("root_acc", 0), 4) == theirs.get("roots", 0)
    assert round(ours.get("family_f", 0), 4) == theirs.get("families", {"f": 0})["f"]
