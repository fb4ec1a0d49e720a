"""The two ways to score an edge: the paper's, and ours, which adds evidence."""

from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar, NamedTuple

from ..lexicon.arrays import Bools, Floats


class Candidates(NamedTuple):
    """Which edges a scorer wants to see."""

    min_share: float  # of its child's letters, that a parent has
    either_head: bool  # a compound may hang under either part
    extended: bool  # stem changes follow the rules that go beyond the paper
    needs_ancestors: bool  # a word's scores depend on its parents' own edges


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
    """Scores an edge by the probability of its word, if the word was made that way.

    A word is a root spelled letter by letter, a parent with an affix, or two parts joined. A parent
    is a known word, a base that has other children, or a new word made in the same way. The weights
    of the features then correct that score.
    """

    name: ClassVar[str] = "evidence"
    candidates: ClassVar[Candidates] = Candidates(
        min_share=0.0, either_head=False, extended=True, needs_ancestors=True
    )
    tables: Tables


@dataclass(frozen=True)
class PaperScorer:
    """Here the weights of the features do all the work."""

    name: ClassVar[str] = "paper"
    candidates: ClassVar[Candidates] = Candidates(
        min_share=0.5, either_head=True, extended=False, needs_ancestors=False
    )
