from typing import Any

import numpy as np

from ..lexicon._strings import Strings
from ..lexicon.arrays import Bools
from ._reading import Reading

ROW: np.dtype[Any]

class Table:
    nodes: Strings
    array: np.ndarray
    def __init__(
        self, nodes: Strings, rows: np.ndarray, change_names: list[str], below: Table | None = None
    ) -> None: ...
    def read(self, words: list[str]) -> dict[str, Reading]: ...
    def read_node(self, number: int) -> Reading: ...
    def built_on(self, pieces: Strings) -> Bools: ...
