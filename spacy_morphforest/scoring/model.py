"""The log-linear edge model, as a thinc layer."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from thinc.model import Model

from ..lexicon.arrays import Floats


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
