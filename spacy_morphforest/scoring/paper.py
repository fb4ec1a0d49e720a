"""The paper's scorer, in which the weights of the features do all the work."""

from dataclasses import dataclass
from typing import ClassVar

from ..lexicon._graph import Graph
from ._cosines import N_BINS
from ._paper import CosineScores
from ._weighing import Scores
from .model import FeatureGroups
from .scorer import Candidates, Knowledge

_FEATURES = [
    *("parent's cosine", "head's cosine", "modifier's cosine"),
    *(f"best parent's cosine, bin {number}" for number in range(N_BINS)),
]


@dataclass(frozen=True)
class PaperScorer:
    name: ClassVar[str] = "paper"
    candidates: ClassVar[Candidates] = Candidates(
        min_share=0.5, either_head=True, extended=False, needs_ancestors=False
    )

    def scores(self, grammar: Knowledge, graph: Graph) -> Scores:
        return CosineScores(grammar, graph)

    def first_features(self, groups: FeatureGroups) -> list[str]:
        return []

    def last_features(self, groups: FeatureGroups) -> list[str]:
        return _FEATURES * groups.cosines
