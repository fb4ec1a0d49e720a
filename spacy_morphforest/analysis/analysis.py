"""The result for one word, as users get it."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple, TypedDict

from ..forest._reading import Reading


class _Edge(TypedDict):
    word: str
    parent: str
    kind: str
    affix: str
    change: str
    probability: float


class Edge(_Edge, total=False):
    """One step from a word to its parent. For a compound, `affix` is the other part."""

    inflection: bool  # absent where the model knows no stems


def as_edges(steps: Iterable[Sequence[Any]]) -> tuple[Edge, ...]:
    """Each step is the values of an edge in order. Its last may be missing, or None."""
    edges = []
    for word, parent, kind, affix, change, probability, *inflection in steps:
        edge: Edge = {
            "word": word,
            "parent": parent,
            "kind": kind,
            "affix": affix,
            "change": change,
            "probability": probability,
        }
        if inflection and inflection[0] is not None:
            edge["inflection"] = inflection[0]
        edges.append(edge)
    return tuple(edges)


class Analysis(NamedTuple):
    """`segments` join to the text that was analysed; `root` and `derivation` are normalised."""

    segments: tuple[str, ...]
    labels: tuple[str, ...]
    root: str
    derivation: tuple[Edge, ...]

    @classmethod
    def of(cls, reading: Reading, has_stems: bool) -> "Analysis":
        edges = as_edges([step.fields() for step in reading.steps])
        for edge in () if has_stems else edges:
            del edge["inflection"]
        return cls(reading.segments, reading.labels, reading.root, edges)
