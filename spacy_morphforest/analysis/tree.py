"""A family as a tree of nodes."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field

from .analysis import Analysis, Edge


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
