import numpy as np
import pytest

from spacy_morphforest.lexicon._graph import ChangeKind, Kind, Role
from spacy_morphforest.lexicon.inventory import Change, Inventory
from spacy_morphforest.lexicon.words import Lexicon
from spacy_morphforest.scoring.grammar import Grammar
from spacy_morphforest.scoring.model import FeatureGroups, build_edge_model
from spacy_morphforest.scoring.scorers import EvidenceScorer, PaperScorer
from spacy_morphforest.scoring.usage import Usage
from spacy_morphforest.text.spelling import Spelling

WORDS = {"stop": 9, "bake": 9, "baky": 1, "carry": 9, "foot": 9, "ball": 9, "haus": 9, "дом": 9}
CHANGES = [
    Change(),
    Change(ChangeKind.REPETITION),
    Change(ChangeKind.DELETION, ord("e")),
    Change(ChangeKind.DELETION, ord("y")),
    Change(ChangeKind.MODIFICATION, ord("y"), ord("i")),
    Change(ChangeKind.ALTERNATION, ord("a"), ord("ä")),
]


def candidates(word, evidence=True):
    lexicon = Lexicon.of(WORDS)
    inventory = Inventory.of(["ing", "ed", "er", "e", "y", "ами"], ["un"], CHANGES)
    roles = np.full(len(WORDS), Role.CHANGES | Role.HEAD, np.uint8)
    usage = Usage.empty(len(WORDS), inventory.n_affixes)
    model = build_edge_model(FeatureGroups(evidence=evidence))
    scorer = EvidenceScorer(None) if evidence else PaperScorer()
    parts = lexicon, inventory, lexicon.words, roles, usage, None, scorer, model
    lattice = Grammar(Spelling("xx"), *parts).lattice([word])
    assert (lattice.parent < lattice.child).all()
    edges = np.flatnonzero((lattice.child == lattice.tops[0]) & (lattice.kind != Kind.STOP))
    names = inventory.change_names
    return {
        (lattice.kind[e], lattice.nodes[lattice.parent[e]], names[lattice.change[e]]) for e in edges
    }


@pytest.mark.parametrize(
    ("word", "edge"),
    [
        ("stopping", (Kind.SUFFIX, "stop", "repeat")),
        ("baking", (Kind.SUFFIX, "bake", "delete e")),
        ("carried", (Kind.SUFFIX, "carry", "y>i")),
        ("häuser", (Kind.SUFFIX, "haus", "a>ä inside")),
        ("домами", (Kind.SUFFIX, "дом", "")),
        ("unseen", (Kind.PREFIX, "seen", "")),
        ("football", (Kind.COMPOUND, "ball", "")),
    ],
)
def test_each_kind_of_edge_is_a_candidate(word, edge):
    assert edge in candidates(word)


def test_of_two_words_of_one_length_only_the_commoner_is_a_parent():
    assert (Kind.SUFFIX, "bake", "delete e") in candidates("baky")
    assert (Kind.SUFFIX, "baky", "delete y") not in candidates("bake")


def test_in_the_paper_either_part_heads_a_compound_and_a_parent_is_half_its_child():
    assert (Kind.LEFT_COMPOUND, "foot", "") in candidates("football", evidence=False)
    assert candidates("being", evidence=False) == set()
    assert candidates("being") == {(Kind.SUFFIX, "be", "")}
