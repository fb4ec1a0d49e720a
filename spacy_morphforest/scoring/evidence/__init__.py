"""The probability of a word under each of its edges, by a model of how words are made.

A word is a root spelled letter by letter, a parent with an affix, or two parts joined. A parent
is a known word, a base that has other children, or a new word made in the same way.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

from ...lexicon._graph import Graph
from ...lexicon.arrays import Bools, Floats
from .._weighing import Scores
from ..model import FeatureGroups
from ..scorer import Candidates, Knowledge
from ._inside import Evidence


@dataclass(frozen=True)
class Tables:
    """What EM estimates."""

    stop: float
    compound: float
    n_words: int
    affix: Floats  # P(affix)
    order: Floats  # P(affix | the parent's own affix), or one column until EM has run
    paradigm: Floats  # P(affix | a sibling's affix)
    change: Floats  # P(stem change | the letters that meet)
    spelling: Floats  # log P(letter | the two before) in a root
    similarity: Floats  # by kind of edge: P(cosine | related) / P(cosine | unrelated)

    @cached_property
    def dead_affixes(self) -> Bools:
        """Those that EM has left no probability on any parent, so that their edges need no work."""
        is_dead = (self.order.max(axis=1) == 0) & (self.paradigm.max(axis=1) == 0)
        is_dead[0] = False  # stops and compounds
        return is_dead


@dataclass(frozen=True)
class EvidenceScorer:
    """Our scorer: the evidence gives each edge a score, which the weights then correct."""

    name: ClassVar[str] = "evidence"
    candidates: ClassVar[Candidates] = Candidates(
        min_share=0.0, either_head=False, extended=True, needs_ancestors=True
    )
    tables: Tables

    def scores(self, grammar: Knowledge, graph: Graph) -> Scores:
        return Evidence(grammar, graph, self.tables, grammar.usage)

    def first_features(self, groups: FeatureGroups) -> list[str]:
        return ["evidence"]

    def last_features(self, groups: FeatureGroups) -> list[str]:
        return []
