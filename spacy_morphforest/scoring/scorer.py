"""The shape that our scorer and the paper's share."""

from typing import ClassVar, NamedTuple, Protocol

from ..lexicon._graph import Graph
from ..lexicon.inventory import Inventory
from ..lexicon.words import Lexicon
from ._weighing import Scores
from .calibration import Calibration
from .cosines import Cosines
from .model import FeatureGroups
from .usage import Usage


class Knowledge(Protocol):
    """The parts of a `Grammar` from which edges are scored."""

    @property
    def lexicon(self) -> Lexicon: ...
    @property
    def inventory(self) -> Inventory: ...
    @property
    def usage(self) -> Usage: ...
    @property
    def calibration(self) -> Calibration: ...
    @property
    def cosines(self) -> Cosines | None: ...
    @property
    def groups(self) -> FeatureGroups: ...


class Candidates(NamedTuple):
    """Which edges a scorer wants to see."""

    min_share: float  # of its child's letters, that a parent has
    either_head: bool  # a compound may hang under either part
    extended: bool  # stem changes follow the rules that go beyond the paper
    needs_ancestors: bool  # a word's scores depend on its parents' own edges


class Scorer(Protocol):
    name: ClassVar[str]
    candidates: ClassVar[Candidates]

    def scores(self, grammar: Knowledge, graph: Graph) -> Scores: ...

    def first_features(self, groups: FeatureGroups) -> list[str]:
        """The names of its own features, if their weights come before those that all have."""

    def last_features(self, groups: FeatureGroups) -> list[str]:
        """Or if they come after."""
