"""Made-up languages, each with one way to inflect beside its endings."""

import functools
import random

import pytest

from spacy_morphforest import MorphForest
from spacy_morphforest.api import analyzer_of

from ..conftest import QUICK
from .test_stems import roots_of_the_language

WAYS = {
    "both ends": lambda root: f"ge{root}et",
    "first letter": lambda root: f"{root[0]}h{root[1:]}",
    "infix": lambda root: f"{root[0]}um{root[1:]}",
    "repeated syllable": lambda root: root[:2] + root,
    "doubled letter": lambda root: f"{root}{root[-1]}en",
}


@functools.cache
def train(way):
    rng, counts = random.Random(0), {}
    for root in roots_of_the_language():
        count = 3000 * rng.random() ** 4 + 20
        shares = {root: 1, f"{root}os": 0.4, f"{root}ti": 0.2, WAYS[way](root): 0.5}
        counts |= {
            form: round(count * share * rng.uniform(0.6, 1.4)) for form, share in shares.items()
        }
    return MorphForest.train(counts, lang="xx", **QUICK)


@pytest.mark.parametrize("way", WAYS)
def test_forms_share_a_stem_however_they_inflect(way):
    forest, roots = train(way), roots_of_the_language()
    stems = forest.stem_many(roots)
    joined = [forest.stem(WAYS[way](root)) == stem for root, stem in zip(roots, stems, strict=True)]
    assert sum(joined) > 0.9 * len(roots)


CROWDED = pytest.mark.xfail(strict=True, reason="roots that differ by one first letter are joined")


@pytest.mark.parametrize(
    "way", [pytest.param(way, marks=[CROWDED] * (way == "infix")) for way in WAYS]
)
def test_roots_stay_apart_however_they_inflect(way):
    roots = roots_of_the_language()
    assert len(set(train(way).stem_many(roots))) > 0.95 * len(roots)


@pytest.mark.parametrize("lang", ["de", "ar"])
def test_each_edge_uses_an_affix_and_a_change_that_the_model_lists(lang, small_model):
    forest = MorphForest.load(small_model(lang))
    grammar = analyzer_of(forest).grammar
    listed = {*grammar.inventory.names_in_use, *grammar.paradigms.listed}
    edges = [edge for edge in forest.edges() if edge["kind"] != "compound"]
    assert edges
    assert {edge["change"] for edge in edges if edge["change"]} <= listed
    shapes = {"suffix": "-{}", "prefix": "{}-"}
    assert {shapes[one["kind"]].format(one["affix"]) for one in edges if one["affix"]} <= listed
    assert all(edge["probability"] > 0 for edge in edges)


def test_check_finds_the_crowds_of_a_model(toy):
    assert toy.check()["doubts"] == []
    strangers = toy.words(400)[::10]
    for word in strangers:
        toy.pin(word, stem="wuxy")
    found = toy.check(top=3)
    assert set(strangers) <= set(found["stems"][0]["strangers"])
    assert "'wuxy'" in found["doubts"][0]
