"""A small network with named inputs, and the file that holds a few such networks."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from ..errors import MorphForestError
from ..jobs import one_thread
from ..lexicon.arrays import Floats, sigmoid

Features = dict[str, Any]
"""By name: an array with a value for each example, or one number that holds for them all."""

_STEP = 4096  # examples at a time, since the hidden layers are wide


def under(title: str, features: Features) -> Features:
    """The same features, with `length` renamed to `first word: length`."""
    return {f"{title}: {name}": values for name, values in features.items()}


def take(features: Features, examples: Any) -> Features:
    """The features of some of the examples, which a slice or an array of numbers picks."""
    return {name: row[examples] if np.ndim(row) else row for name, row in features.items()}


def as_matrix(features: Features, names: Sequence[str] | None = None) -> Floats:
    """A row for each feature, or for each named one, and a column for each example."""
    rows = [features[name] for name in names or features]
    matrix = np.empty((len(rows), _n_examples(features)), np.float32)
    for row, values in zip(matrix, rows, strict=True):
        row[:] = values
    return matrix


def _n_examples(features: Features) -> int:
    return next(len(row) for row in features.values() if np.ndim(row))


class Network(NamedTuple):
    """Layers of rectified units, and a last one with a single output. A row's bias comes last.

    Column i of the first layer weighs the feature that `inputs[i]` names.
    """

    inputs: tuple[str, ...]
    layers: list[Floats]

    def probabilities(self, features: Features) -> Floats:
        """A probability for each example."""
        return sigmoid(self.scores(features))

    def of_chunks(self, chunks: Iterable[Features]) -> Floats:
        """The same for features that come a few thousand examples at a time."""
        return np.concatenate([*map(self.probabilities, chunks)])

    def scores(self, features: Features) -> Floats:
        """The log-odds of each example."""
        self._need(features)
        return self.scores_of(self.inputs, as_matrix(features, self.inputs))

    def scores_of(self, names: tuple[str, ...], matrix: Floats) -> Floats:
        """The same for features that are the rows of a matrix already."""
        if names != self.inputs:
            self._need(names)
            matrix = matrix[[*map(names.index, self.inputs)]]
        starts = range(0, max(matrix.shape[1], 1), _STEP)
        with one_thread():
            return np.concatenate([self._predict(matrix[:, at : at + _STEP]) for at in starts])

    def _need(self, names: Iterable[str]) -> None:
        if missing := set(self.inputs).difference(names):
            raise _mismatch(f"they ask for the input {min(missing)!r}, which nothing computes")

    def _predict(self, matrix: Floats) -> Floats:
        for layer in self.layers[:-1]:
            matrix = layer[:, :-1] @ matrix
            matrix += layer[:, -1:]
            np.maximum(matrix, 0, out=matrix)
        (last,) = self.layers[-1]
        return last[:-1] @ matrix + last[-1]


def load_networks(path: Path) -> dict[str, Network]:
    """A network is refused unless each column of its first layer has a name of its own."""
    networks = {}
    with np.load(path) as stored:
        for name in dict.fromkeys(key.partition(".")[0] for key in stored):
            keys = sorted(key for key in stored if key.startswith(f"{name}.layer"))
            layers = [stored[key].astype(np.float32) for key in keys]
            inputs = tuple(stored[f"{name}.inputs"].tolist()) if f"{name}.inputs" in stored else ()
            if not layers or not len(inputs) == len(set(inputs)) == layers[0].shape[1] - 1:
                raise _mismatch(f"the inputs of {name} in {path.name} do not match their names")
            networks[name] = Network(inputs, layers)
    return networks


def save_networks(networks: Mapping[str, Network], path: Path) -> None:
    arrays: dict[str, Any] = {}
    for name, (inputs, layers) in networks.items():
        arrays[f"{name}.inputs"] = np.array(inputs)
        arrays |= {f"{name}.layer{n}": layer.astype(np.float16) for n, layer in enumerate(layers)}
    path.parent.mkdir(exist_ok=True)
    np.savez_compressed(path, **arrays)


def _mismatch(problem: str) -> MorphForestError:
    return MorphForestError(
        f"The shared networks do not fit this code: {problem}. Install the package again, or "
        "in a clone whose features have changed, run: spacy project run judge"
    )
