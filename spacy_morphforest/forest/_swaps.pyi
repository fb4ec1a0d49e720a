from typing import Any, NamedTuple

from ..lexicon.inventory import InUse

class FormEdge(NamedTuple):
    kind: int
    cut: int
    affix: str
    change: str

def by_suffix(word: str, cuts: int, parent: str, affixes: InUse | None) -> FormEdge: ...
def by_prefix(word: str, cuts: int, parent: str, affixes: InUse | None) -> FormEdge: ...

Swaps: Any
