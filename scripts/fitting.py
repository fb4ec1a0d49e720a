"""Fit one of the judge's networks, so that it carries over to languages that it has not seen."""

from collections.abc import Callable, Iterable, Sequence
from itertools import accumulate, count, pairwise
from typing import Any, NamedTuple

import numpy as np
from scipy.linalg import block_diag
from thinc.api import Adam, Linear, Relu, chain, fix_random_seed

from spacy_morphforest.lexicon.arrays import Floats, Ints, sigmoid, softmax, spread
from spacy_morphforest.networks.network import Features, Network, as_matrix


class Examples(NamedTuple):
    """From one list: for each example a row of features, an answer from 0 to 1, and a weight."""

    names: tuple[str, ...]  # of the features
    features: np.ndarray
    answers: np.ndarray
    weights: np.ndarray

    @classmethod
    def of(cls, chunks: Iterable[Features], answers: Floats, weights: Floats) -> "Examples":
        """From features that come a few thousand examples at a time."""
        parts = [(tuple(one), as_matrix(one).T.astype(np.float16)) for one in chunks]
        return cls(parts[0][0], np.concatenate([rows for _, rows in parts]), answers, weights)

    def take(self, rows: Ints) -> "Examples":
        return Examples(self.names, self.features[rows], self.answers[rows], self.weights[rows])


class Choices(NamedTuple):
    """From one lesson: a row of features for each option, and how many options each choice has."""

    features: np.ndarray
    are_right: np.ndarray
    sizes: np.ndarray


class Recipe(NamedTuple):
    units: tuple[int, ...]
    steps: int
    l2: float
    noise: float  # by which each list's features are shifted, as a new language's would be
    mirrored: float = 0.0  # the share of batches in which a list is read backwards
    sides: tuple[str, str] = ("end", "start")  # the titles of the features that then swap
    batch: int = 16  # examples from each list
    learn_rate: float = 0.006
    n_fits: int = 1  # whose mean is taken, since one fit may be well off in a new language


def fit(lists: Sequence[Examples], recipe: Recipe) -> Network:
    """Each list has an equal part of each batch. To give one more, name it again."""
    return _mean_of([_fit_once(lists, recipe, seed) for seed in range(recipe.n_fits)])


def _fit_once(lists: Sequence[Examples], recipe: Recipe, seed: int) -> Network:
    fix_random_seed(seed)
    rng, width = np.random.default_rng(seed), lists[0].features.shape[1]
    distinct = list({id(one): one for one in lists}.values())
    features = np.concatenate([one.features for one in distinct]).astype(np.float32, order="C")
    answers = np.concatenate([one.answers for one in distinct], dtype=np.float32)
    sizes = (len(one.answers) for one in distinct)
    starts = dict(zip(map(id, distinct), accumulate(sizes, initial=0), strict=False))
    shape = recipe.steps, recipe.batch
    draws = [
        starts[id(one)] + rng.choice(len(one.weights), shape, p=one.weights / one.weights.sum())
        for one in lists
    ]
    batches = np.stack(draws, axis=1)  # steps x lists x examples
    samples = features[batches[:30].ravel()]
    mirror = _mirror(lists[0].names, *recipe.sides)
    if recipe.mirrored:
        samples = np.concatenate([samples, samples[:, mirror]])
    learner = _Learner(lists[0].names, samples, recipe)
    for rows in batches:
        batch = features.take(rows, axis=0)
        if (turned := rng.random(len(lists)) < recipe.mirrored).any():
            batch[turned] = batch[turned][..., mirror]
        batch += (
            recipe.noise * learner.scale * rng.standard_normal((len(lists), 1, width), np.float32)
        )
        learner.step(batch.reshape(-1, width), answers[rows.ravel()], sigmoid)
    return learner.network()


def fit_ranker(names: tuple[str, ...], lists: Sequence[Choices], recipe: Recipe) -> Network:
    """A network that scores the right option of each choice highest. Batches count choices."""
    features = np.concatenate([one.features for one in lists])
    answers = np.concatenate([one.are_right for one in lists], dtype=np.float32)
    starts = np.cumsum(np.concatenate([[0], *(one.sizes for one in lists)]))
    solvable, networks = np.flatnonzero(np.add.reduceat(answers, starts[:-1])), []
    for seed in range(recipe.n_fits):
        fix_random_seed(seed)
        samples = features[:: len(features) // 50_000 + 1].astype(np.float32)
        learner = _Learner(names, samples, recipe)
        for chosen in np.random.default_rng(seed).choice(solvable, (recipe.steps, recipe.batch)):
            rows, runs = spread(starts, chosen)
            learner.step(features[rows], answers[rows], lambda scores: softmax(scores, runs)[0])  # noqa: B023
        networks.append(learner.network())
    return _mean_of(networks)


class _Learner:
    """A network in training. Its features are centred and scaled by those of some samples."""

    def __init__(self, names: tuple[str, ...], samples: Floats, recipe: Recipe) -> None:
        self._names = names
        self._centre, self.scale = samples.mean(axis=0), samples.std(axis=0) + 0.2
        sizes = pairwise([samples.shape[1], *recipe.units])
        self._layers = [*(Relu(n_out, n_in) for n_in, n_out in sizes), Linear(1, recipe.units[-1])]
        self._model: Any = chain(*self._layers).initialize()
        self._adam = Adam(
            recipe.learn_rate, L2=recipe.l2, L2_is_weight_decay=False, use_averages=False
        )
        self._rates = (recipe.learn_rate * min(1, 1.5 * (1 - n / recipe.steps)) for n in count())

    def step(
        self, batch: Floats, answers: Floats, to_probabilities: Callable[[Floats], Floats]
    ) -> None:
        scores, backprop = self._model.begin_update((batch - self._centre) / self.scale)
        backprop((to_probabilities(scores[:, 0]) - answers)[:, None] / len(answers))
        self._adam.learn_rate = next(self._rates)
        self._model.finish_update(self._adam)

    def network(self) -> Network:
        """One that takes the features as they are."""
        weights = [
            np.column_stack([np.array(one.get_param(name)) for name in "Wb"])
            for one in self._layers
        ]
        weights[0][:, :-1] /= self.scale
        weights[0][:, -1] -= weights[0][:, :-1] @ self._centre
        return Network(self._names, weights)


def _mean_of(networks: Sequence[Network]) -> Network:
    """One network whose log-odds are the mean of these, which must be equally deep."""
    first, *inner, last = zip(*(network.layers for network in networks), strict=True)
    layers = [np.concatenate(first)]
    for side_by_side in *inner, last:
        weights = block_diag(*(layer[:, :-1] for layer in side_by_side))
        biases = np.concatenate([layer[:, -1] for layer in side_by_side])
        layers.append(np.column_stack([weights, biases]))
    return Network(networks[0].inputs, [*layers[:-1], layers[-1].mean(axis=0, keepdims=True)])


def _mirror(names: tuple[str, ...], one: str, other: str) -> Ints:
    """For each feature, the one that would have its value had the words been written backwards."""
    opposite = {one: other, other: one}
    parts = (name.partition(":") for name in names)
    return np.array(
        [names.index(opposite.get(title, title) + s + rest) for title, s, rest in parts]
    )
