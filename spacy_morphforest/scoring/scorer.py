"""The shape that our scorer and the paper's share."""

from collections.abc import Callable
from typing import ClassVar, NamedTuple, Protocol

from ..lexicon.arrays import Floats, Ints
from ..lexicon.inventory import Inventory
from ..lexicon.lattice import Lattice
from ..lexicon.words import Lexicon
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


class Column(NamedTuple):
    """`size` features, of which each edge has the one with its `number`, at its `value`."""

    size: int
    number: Ints | int
    value: Floats
    name: Callable[[int], str]


def single(name: str, value: Floats) -> Column:
    """A column of one feature."""
    return Column(1, 0, value, lambda _: name)


class Scores(NamedTuple):
    """By edge: the score while all weights are zero, and the scorer's own features."""

    base: Floats
    first_columns: list[Column]
    last_columns: list[Column]


class Scorer(Protocol):
    name: ClassVar[str]
    candidates: ClassVar[Candidates]

    def scores(self, grammar: Knowledge, lattice: Lattice) -> Scores: ...

    def terms(self, grammar: Knowledge, lattice: Lattice, base: Floats) -> dict[str, Floats]:
        """Split `base` into parts that a person can read."""
