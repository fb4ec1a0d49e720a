"""A small network whose weights all languages share, and the file that holds a few of them."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import NamedTuple

import numpy as np

from .arrays import Floats, sigmoid

_STEP = 4096  # columns at a time, since the hidden layers are wide


class Network(NamedTuple):
    """Layers of rectified units, and a last one with a single output. A row's bias comes last."""

    layers: list[Floats]

    def probabilities(self, features: Floats) -> Floats:
        """A probability for each column of features."""
        return sigmoid(self.scores(features))

    def scores(self, features: Floats) -> Floats:
        """The same as log-odds."""
        starts = range(0, max(features.shape[1], 1), _STEP)
        return np.concatenate([self._predict(features[:, at : at + _STEP]) for at in starts])

    def of_chunks(self, chunks: Iterable[Floats]) -> Floats:
        """The same for features that come a few columns at a time."""
        return np.concatenate([*map(self.probabilities, chunks)])

    def _predict(self, features: Floats) -> Floats:
        for layer in self.layers[:-1]:
            features = layer[:, :-1] @ features
            features += layer[:, -1:]
            np.maximum(features, 0, out=features)
        (last,) = self.layers[-1]
        return last[:-1] @ features + last[-1]


def load_networks(path: Path) -> dict[str, Network]:
    networks: dict[str, Network] = defaultdict(lambda: Network([]))
    with np.load(path) as stored:
        for name in sorted(stored):
            networks[name.partition(".")[0]].layers.append(stored[name].astype(np.float32))
    return networks


def save_networks(networks: Mapping[str, Network], path: Path) -> None:
    layers = {
        f"{name}.{depth}": layer.astype(np.float16)
        for name, network in networks.items()
        for depth, layer in enumerate(network.layers)
    }
    path.parent.mkdir(exist_ok=True)
    np.savez_compressed(path, **layers)  # type: ignore[arg-type]
