"""The log-linear edge model: its features, and a thinc layer that weighs them."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import accumulate, product
from typing import Any, NamedTuple

import numpy as np
from thinc.model import Model

from ..lexicon.arrays import Floats
from ..lexicon.inventory import Inventory
from ..lexicon.words import ALPHABET_SIZE
from ._weighing import LONGEST_ROOT, N_BINS

_COUNTS = ["parent unseen", "parent known", "parent's count"]
_COMPOUNDS = ["compound", "head's count", "modifier's count"]
_COSINES = [
    *("parent's cosine", "head's cosine", "modifier's cosine"),
    *(f"best parent's cosine, bin {number}" for number in range(N_BINS)),
]


@dataclass(frozen=True)
class FeatureGroups:
    """The switches of `EdgeModel.v1`. `changes` and `compounds` govern candidates too."""

    evidence: bool = True
    affixes: bool = True
    changes: bool = True
    counts: bool = True
    cosines: bool = True
    siblings: bool = False
    compounds: bool = True
    letters: bool = False


class EdgeFeatures(NamedTuple):
    matrix: Any  # sparse, with a row for each edge
    base: Floats  # the score of each edge while all weights are zero


EdgeModel = Model[EdgeFeatures, Floats]


def build_edge_model(groups: FeatureGroups) -> EdgeModel:
    return Model("morph_edges", _forward, params={"W": None}, attrs={"groups": groups})


def set_weights(model: EdgeModel, weights: Floats) -> None:
    values: Any = np.array(weights, np.float32)
    model.set_param("W", values)
    model.set_grad("W", np.zeros_like(values))


def _forward(
    model: EdgeModel, edges: EdgeFeatures, is_train: bool
) -> tuple[Floats, Callable[[Floats], None]]:
    scores = edges.matrix @ model.get_param("W") + edges.base

    def backprop(d_scores: Floats) -> None:
        model.inc_grad("W", (d_scores @ edges.matrix).astype(np.float32))

    return scores, backprop


class Layout(NamedTuple):
    """`offsets` has the number of each group's first weight, or -1 if the group is off."""

    names: list[str]
    offsets: dict[str, int]

    @property
    def width(self) -> int:
        return max(len(self.names), 1)


def lay_out(on: FeatureGroups, inventory: Inventory, alphabet: str) -> Layout:
    """The names of an edge's features, whose values `_weighing.pyx` gives.

    Stored weights are in this order, so a new group goes last.
    """
    groups = [
        ("scorer", ["evidence"] * on.evidence),
        ("affixes", [f"affix {name}" for name in inventory.names] * on.affixes),
        ("changes", inventory.change_names * on.changes),
        ("counts", _COUNTS * on.counts),
        ("siblings", [f"siblings with {name}" for name in inventory.names] * on.siblings),
        ("compounds", _COMPOUNDS * on.compounds),
        ("scorer", _COSINES * (on.cosines and not on.evidence)),
        ("letters", _letters(alphabet) if on.letters else []),
    ]
    starts = accumulate((len(names) for _, names in groups), initial=0)
    offsets = {group: -1 for group, _ in groups}
    offsets |= {group: at for (group, names), at in zip(groups, starts, strict=False) if names}
    return Layout([name for _, names in groups for name in names], offsets)


def _letters(alphabet: str) -> list[str]:
    pairs = [a + b for a, b in product(f"#?{alphabet}".ljust(ALPHABET_SIZE), repeat=2)]
    return [
        *(f"root {where} {pair}" for where in ("begins", "ends") for pair in pairs),
        *(f"root of {length} letters" for length in range(LONGEST_ROOT + 1)),
    ]
