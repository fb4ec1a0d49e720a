"""Known words are looked up, and the lattice must agree."""

import pytest

from spacy_morphforest import MorphForest
from spacy_morphforest.analysis.analyzer import Analyzer
from spacy_morphforest.analysis.words import WordReader
from spacy_morphforest.api import analyzer_of

from ..conftest import ROOT


def assert_agreement(forest, step=1):
    looked_up = analyzer_of(forest)
    words = list(looked_up.forest.lexicon.words)[::step]
    words += [word + words[at // 2][-3:] for at, word in enumerate(words[::20])]  # mostly unseen
    expected = Analyzer(looked_up.forest, looked_up.options).analyze(words)
    assert looked_up.words.known is not None
    assert looked_up.analyze(words) == expected
    known = set(forest.words())
    roots = {word: root for root, family in forest.families() for word in family}
    assert all(roots[w] == one[2] for w, one in zip(words, expected, strict=True) if w in known)


@pytest.mark.parametrize(("lang", "step"), [("tr", 1), ("en", 1), ("de", 7), ("fi", 7), ("ar", 7)])
def test_a_bundled_model_agrees_with_its_lattice(bundled, lang, step):
    assert_agreement(bundled[lang], step)


@pytest.mark.parametrize(
    "change",
    [
        lambda forest: setattr(forest, "threshold", 0.1),
        lambda forest: setattr(forest, "threshold", 0.8),
        lambda forest: setattr(forest, "compound_family", "head"),
        lambda forest: [forest.pin("evler"), forest.pin("kitapçı", "ki tap çı")],
    ],
)
def test_it_agrees_after_a_change_and_after_saving_that(change, tmp_path):
    forest = MorphForest.load("tr")
    words = [*forest.words(3000), "evlerde", "kitapçılar"]
    before = list(forest.analyze_many(words))
    change(forest)
    after = list(forest.analyze_many(words))
    forest.save(tmp_path / "changed")
    for one in (forest, MorphForest.load(tmp_path / "changed")):
        assert list(one.analyze_many(words)) == after != before
        assert_agreement(one)


@pytest.mark.parametrize("name", ["pins", "labels", "vectors", "paper"])
def test_a_model_of_format_1_gains_a_lookup_when_saved(name, tmp_path):
    old = MorphForest.load(ROOT / "tests" / "fixtures" / "format-1" / "forests" / f"{name}.forest")
    old.save(tmp_path / "new")
    assert_agreement(MorphForest.load(tmp_path / "new"))


def test_known_words_build_no_lattice(monkeypatch):
    forest = MorphForest.load("de")
    monkeypatch.delattr(WordReader, "decode")
    assert forest.segment("Haustüren") == ("Haus", "tür", "en")
    assert all(analysis.root for analysis in forest.analyze_many(forest.words()[::50]))
