"""The result for one word."""

from collections.abc import Iterable
from typing import NamedTuple, TypedDict

from .reading import Reading, Step


class Edge(TypedDict):
    """One step from a word to its parent. For a compound, `affix` is the other part."""

    word: str
    parent: str
    kind: str
    affix: str
    change: str
    probability: float


def as_edges(steps: Iterable[Step]) -> tuple[Edge, ...]:
    edges: list[Edge] = [
        {"word": w, "parent": up, "kind": kind, "affix": affix, "change": change, "probability": p}
        for w, up, kind, affix, change, p in steps
    ]
    return tuple(edges)


class Analysis(NamedTuple):
    """`segments` join to the text that was analysed; `root` and `derivation` are normalised."""

    segments: tuple[str, ...]
    labels: tuple[str, ...]
    root: str
    derivation: tuple[Edge, ...]

    @classmethod
    def of(cls, reading: Reading) -> "Analysis":
        segments, labels, root, steps = reading
        return cls(segments, labels, root, as_edges(steps))
