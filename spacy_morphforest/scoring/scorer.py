"""The shape that our scorer and the paper's share."""

from typing import TYPE_CHECKING, ClassVar, NamedTuple, Protocol

from ..lexicon.arrays import Floats
from ..lexicon.lattice import Lattice

if TYPE_CHECKING:
    from .features import Column
    from .forest import Forest


class Candidates(NamedTuple):
    """Which edges a scorer wants to see."""

    min_share: float  # of its child's letters, that a parent has
    either_head: bool  # a compound may hang under either part
    extended: bool  # stem changes follow the rules that go beyond the paper
    needs_ancestors: bool  # a word's scores depend on its parents' own edges


class Scores(NamedTuple):
    """By edge: the score while all weights are zero, and the scorer's own features."""

    base: Floats
    first_columns: "list[Column]"
    last_columns: "list[Column]"


class Scorer(Protocol):
    name: ClassVar[str]
    candidates: ClassVar[Candidates]

    def scores(self, forest: "Forest", lattice: Lattice) -> Scores: ...

    def terms(self, forest: "Forest", lattice: Lattice, base: Floats) -> dict[str, Floats]:
        """Split `base` into parts that a person can read."""
