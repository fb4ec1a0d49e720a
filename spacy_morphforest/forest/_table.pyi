from typing import Any

import numpy as np

from ..lexicon._strings import Strings
from ..lexicon.arrays import Bools

ROW: np.dtype[Any]

class Table:
    nodes: Strings
    array: np.ndarray
    def __init__(
        self, nodes: Strings, rows: np.ndarray, change_names: list[str], below: Table | None = None
    ) -> None: ...
    def built_on(self, pieces: Strings) -> Bools: ...
