"""Fit one of the judge's networks, so that it carries over to languages that it has not seen."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

import numpy as np
from scipy.linalg import block_diag
from thinc.api import Adam, Linear, Relu, chain, fix_random_seed

from spacy_morphforest.lexicon.arrays import sigmoid
from spacy_morphforest.lexicon.network import Network


class Examples(NamedTuple):
    """From one list: for each example a row of features, an answer from 0 to 1, and a weight."""

    features: np.ndarray
    answers: np.ndarray
    weights: np.ndarray


class Recipe(NamedTuple):
    units: tuple[int, ...]
    steps: int
    l2: float
    noise: float  # by which each list's features are shifted, as a new language's would be
    mirrored: float = 0.0  # the share of batches in which a list is read backwards
    n_side_features: int = 0  # those of each side, which come first and swap when it is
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
    if recipe.mirrored:
        samples = np.concatenate([samples, _mirrored(samples, recipe.n_side_features)])
    centre, scale = samples.mean(axis=0), samples.std(axis=0) + 0.2
    features -= centre
    features /= scale

    layers = [Relu(n_out, n_in) for n_in, n_out in pairwise([width, *recipe.units])]
    layers.append(Linear(1, recipe.units[-1]))
    model: Any = chain(*layers).initialize()
    adam = Adam(recipe.learn_rate, L2=recipe.l2, L2_is_weight_decay=False, use_averages=False)
    for step, rows in enumerate(batches):
        batch = features.take(rows, axis=0)
        if (turned := rng.random(len(lists)) < recipe.mirrored).any():
            batch[turned] = _mirrored(batch[turned], recipe.n_side_features)
        batch += recipe.noise * rng.standard_normal((len(lists), 1, width), np.float32)
        scores, backprop = model.begin_update(batch.reshape(-1, width))
        backprop((sigmoid(scores) - answers[rows.reshape(-1, 1)]) / rows.size)
        adam.learn_rate = recipe.learn_rate * min(1, 1.5 * (1 - step / recipe.steps))
        model.finish_update(adam)
    weights = [np.column_stack([np.array(one.get_param(name)) for name in "Wb"]) for one in layers]
    weights[0][:, :-1] /= scale
    weights[0][:, -1] -= weights[0][:, :-1] @ centre
    return Network(weights)


def _mean_of(networks: Sequence[Network]) -> Network:
    """One network whose log-odds are the mean of these, which must be equally deep."""
    first, *inner, last = zip(*(network.layers for network in networks), strict=True)
    layers = [np.concatenate(first)]
    for side_by_side in *inner, last:
        weights = block_diag(*(layer[:, :-1] for layer in side_by_side))
        biases = np.concatenate([layer[:, -1] for layer in side_by_side])
        layers.append(np.column_stack([weights, biases]))
    return Network([*layers[:-1], layers[-1].mean(axis=0, keepdims=True)])


def _mirrored(features: np.ndarray, n_side: int) -> np.ndarray:
    """The features of the same examples, had their words been written backwards."""
    end, start, rest = np.split(features, [n_side, 2 * n_side], axis=-1)
    return np.concatenate([start, end, rest], axis=-1)
