"""Known words are read from the table, and the decoder must agree with it."""

import pytest

from spacy_morphforest import MorphForest
from spacy_morphforest.analysis.analyzer import Analyzer
from spacy_morphforest.api import analyzer_of
from spacy_morphforest.forest.forest import Forest
from spacy_morphforest.scoring.grammar import Grammar

from ..conftest import ROOT


def assert_agreement(model):
    analyzer = analyzer_of(model)
    words = list(analyzer.grammar.lexicon.words)
    words += [word + words[at // 2][-3:] for at, word in enumerate(words[::20])]  # mostly unseen
    threshold, under_head = analyzer.forest.settings
    without_table = Forest(analyzer.grammar, threshold, under_head=under_head)
    expected = Analyzer(without_table, analyzer.pins).analyze(words)
    assert analyzer.forest.has_table and not without_table.has_table
    assert analyzer.analyze(words) == expected
    roots = {word: root for root, family in model.families() for word in family}
    assert roots == {one.word: one.root for one in expected[: len(model.words())]}
    if analyzer.has_stems:
        assert model.stem_many(words) == [one.stem for one in expected]


@pytest.mark.parametrize("lang", ["de", "tr", "ar"])
def test_a_trained_model_agrees_with_its_decoder(small_model, lang):
    assert_agreement(MorphForest.load(small_model(lang)))


@pytest.mark.parametrize(
    "change",
    [
        lambda forest: setattr(forest, "threshold", 0.1),
        lambda forest: setattr(forest, "threshold", 0.8),
        lambda forest: setattr(forest, "compound_family", "head"),
    ],
)
def test_it_agrees_after_a_change_and_after_saving_that(change, small_model, tmp_path):
    forest = MorphForest.load(small_model("de"))
    words = [*forest.words(), "jahreszeiten", "stadthauses"]
    before = list(forest.analyze_many(words))
    change(forest)
    after = list(forest.analyze_many(words))
    forest.save(tmp_path / "changed")
    for one in (forest, MorphForest.load(tmp_path / "changed")):
        assert list(one.analyze_many(words)) == after != before
        assert_agreement(one)


@pytest.mark.parametrize("name", ["pins", "labels", "vectors", "paper"])
def test_a_model_of_format_1_gains_a_table_when_saved(name, tmp_path):
    old = MorphForest.load(ROOT / "tests" / "fixtures" / "format-1" / "forests" / f"{name}.forest")
    old.save(tmp_path / "new")
    assert_agreement(MorphForest.load(tmp_path / "new"))


@pytest.mark.parametrize("lang", ["de", "fi"])
def test_a_word_has_one_edge_whoever_its_children_are(bundled, lang):
    forest = bundled[lang]
    words = [*forest.words()[::97], *(word + "en" for word in forest.words()[::301])]
    paths = [one.derivation for one in forest.analyze_many(words) if one.derivation]
    parents = forest.analyze_many(path[0]["parent"] for path in paths)
    assert [path[1:] for path in paths] == [parent.derivation for parent in parents]


def test_known_words_build_no_lattice(monkeypatch):
    forest = MorphForest.load("de")
    monkeypatch.delattr(Grammar, "builder")
    assert forest.segment("Haustüren") == ("Haus", "tür", "en")
    assert all(analysis.root for analysis in forest.analyze_many(forest.words()[::50]))
