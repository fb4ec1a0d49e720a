"""The results that users get: a word's analysis, and a family as a tree."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypedDict

from ..forest._table import Reading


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


@dataclass
class Tree:
    """`edge` leads to the parent. A node that is not `known` is a stem, or a word unseen."""

    word: str
    known: bool
    edge: Edge | None = None
    children: list["Tree"] = field(default_factory=list)

    @classmethod
    def grow(cls, root: str, words: Iterable[Analysis], known: Callable[[str], bool]) -> "Tree":
        """Children come in the order of `words`."""
        nodes = {root: cls(root, known(root))}
        for analysis in words:
            parent = nodes[root]
            for edge in reversed(analysis.derivation):
                if edge["word"] not in nodes:
                    nodes[edge["word"]] = cls(edge["word"], known(edge["word"]), edge)
                    parent.children.append(nodes[edge["word"]])
                parent = nodes[edge["word"]]
        return nodes[root]

    def walk(self) -> Iterator["Tree"]:
        """This node and all below it, depth first."""
        yield self
        for child in self.children:
            yield from child.walk()
