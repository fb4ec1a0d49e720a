from collections.abc import Callable, Iterable
from typing import Generic, TypeVar

from .lexicon._strings import StringMap

_Answer = TypeVar("_Answer")

class Lookup(Generic[_Answer]):
    def __init__(
        self,
        work_out: Callable[[list[str]], list[_Answer]],
        size: int,
        known: StringMap | None = None,
    ) -> None: ...
    def one(self, word: str) -> _Answer: ...
    def many(self, words: Iterable[str]) -> list[_Answer]: ...
