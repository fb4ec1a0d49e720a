"""Count the affixes and stem changes that a forest uses."""

from collections.abc import Iterable
from typing import TypedDict

from .analysis import Edge

_EXAMPLES = 3


class Use(TypedDict):
    name: str
    count: int
    examples: list[str]


def edge_label(edge: Edge) -> str:
    """`-ness (y>i)`, `un-`, or `+foot` for the other part of a compound."""
    shape = {"suffix": "-{}", "prefix": "{}-", "compound": "+{}"}[edge["kind"]]
    return shape.format(edge["affix"]) + (f" ({edge['change']})" if edge["change"] else "")


def count_uses(edges: Iterable[Edge]) -> dict[str, list[Use]]:
    """Commonest first, each with its first few confident words."""
    groups: dict[str, dict[str, Use]] = {"suffixes": {}, "prefixes": {}, "changes": {}}
    for edge in edges:
        group = {"suffix": "suffixes", "prefix": "prefixes"}.get(edge["kind"])
        for kind, name in ((group, edge["affix"]), ("changes", edge["change"])):
            if kind and name:
                use = groups[kind].setdefault(name, Use(name=name, count=0, examples=[]))
                use["count"] += 1
                if len(use["examples"]) < _EXAMPLES and edge["probability"] > 0.5:
                    use["examples"].append(edge["word"])
    return {
        kind: sorted(uses.values(), key=lambda use: -use["count"]) for kind, uses in groups.items()
    }
