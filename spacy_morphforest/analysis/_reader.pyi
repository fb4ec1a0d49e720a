from collections.abc import Sequence

from ..lexicon._strings import Strings
from ..lexicon.arrays import Ints
from ..scoring.forest import Forest
from .reading import Reading

class Edges:
    nodes: Strings
    arrays: tuple[Ints, Ints, Ints, Ints]
    def __init__(self, nodes: Strings, *arrays: Ints) -> None: ...

class Reader:
    lifted: set[str]
    def __init__(
        self, forest: Forest, own: Edges, known: Edges | None, under_head: bool
    ) -> None: ...
    def read(self, node: int) -> Reading: ...
    def read_words(self, words: list[str]) -> dict[str, Reading]: ...
    def read_as(
        self, node: int, edge: Sequence[int], probability: float, inflects: bool
    ) -> Reading: ...
