from typing import Any

import numpy as np

from ..lexicon._strings import Strings
from ..lexicon.arrays import Bools

class Step:
    word: str
    parent: str
    kind: str
    affix: str
    change: str
    probability: float
    inflects: bool
    def __init__(
        self,
        word: str,
        parent: str,
        kind: str,
        affix: str,
        change: str = "",
        probability: float = 1.0,
        inflects: bool = False,
    ) -> None: ...
    def between(self, word: str, parent: str) -> Step: ...
    def fields(self) -> tuple[str, str, str, str, str, float, bool]: ...

class Reading:
    word: str
    segments: tuple[str, ...]
    labels: tuple[str, ...]
    steps: tuple[Step, ...]
    root: str
    stem: str
    def __init__(
        self,
        word: str,
        segments: tuple[str, ...],
        labels: tuple[str, ...],
        steps: tuple[Step, ...] = (),
    ) -> None: ...
    def parts(self) -> tuple[str, ...]: ...

ROW: np.dtype[Any]

class Table:
    nodes: Strings
    array: np.ndarray
    def __init__(
        self, nodes: Strings, rows: np.ndarray, change_names: list[str], below: Table | None = None
    ) -> None: ...
    def built_on(self, pieces: Strings) -> Bools: ...
