"""Fit one of the judge's networks, so that it carries over to languages that it has not seen."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from scipy.linalg import block_diag
from thinc.api import Adam, Linear, Relu, chain, fix_random_seed

from spacy_morphforest.learning.pairs.sides import N_SIDE_FEATURES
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
    batch: int = 16  # examples from each list
    learn_rate: float = 0.006


def fit(lists: Sequence[Examples], recipe: Recipe) -> Network:
    """Each list has an equal part of each batch."""
    fix_random_seed(0)
    rng, width = np.random.default_rng(0), lists[0].features.shape[1]
    samples = np.concatenate(
        [one.features[rng.integers(len(one.answers), size=500)] for one in lists]
    )
    samples = samples.astype(np.float32)
    if recipe.mirrored:
        samples = np.concatenate([samples, _mirrored(samples)])
    centre, scale = samples.mean(axis=0), samples.std(axis=0) + 0.2
    layers = [Relu(n_out, n_in) for n_in, n_out in pairwise([width, *recipe.units])]
    layers.append(Linear(1, recipe.units[-1]))
    model: Any = chain(*layers).initialize()
    adam = Adam(recipe.learn_rate, L2=recipe.l2, L2_is_weight_decay=False, use_averages=False)
    shape = recipe.steps, recipe.batch
    draws = [
        rng.choice(len(one.weights), shape, p=one.weights / one.weights.sum()) for one in lists
    ]
    for step in range(recipe.steps):
        pairs = list(zip(lists, (rows[step] for rows in draws), strict=True))
        batch = np.array([one.features[rows] for one, rows in pairs], np.float32)
        answers = np.concatenate([one.answers[rows] for one, rows in pairs])
        if (turned := rng.random(len(lists)) < recipe.mirrored).any():
            batch[turned] = _mirrored(batch[turned])
        shifts = recipe.noise * rng.standard_normal((len(lists), 1, width), np.float32)
        batch = (batch - centre) / scale + shifts
        scores, backprop = model.begin_update(batch.reshape(-1, width).astype(np.float32))
        backprop(((sigmoid(scores) - answers[:, None]) / len(answers)).astype(np.float32))
        adam.learn_rate = recipe.learn_rate * min(1, 1.5 * (1 - step / recipe.steps))
        model.finish_update(adam)
    weights = [np.column_stack([np.array(one.get_param(name)) for name in "Wb"]) for one in layers]
    weights[0][:, :-1] /= scale
    weights[0][:, -1] -= weights[0][:, :-1] @ centre
    return Network(weights)


def mean_of(networks: Sequence[Network]) -> Network:
    """One network whose log-odds are the mean of these, which must be equally deep."""
    first, *inner, last = zip(*(network.layers for network in networks), strict=True)
    layers = [np.concatenate(first)]
    for side_by_side in *inner, last:
        weights = block_diag(*(layer[:, :-1] for layer in side_by_side))
        biases = np.concatenate([layer[:, -1] for layer in side_by_side])
        layers.append(np.column_stack([weights, biases]))
    return Network([*layers[:-1], layers[-1].mean(axis=0, keepdims=True)])


def _mirrored(features: np.ndarray) -> np.ndarray:
    """The features of the same pairs, had their words been written backwards."""
    end, start, rest = np.split(features, [N_SIDE_FEATURES, 2 * N_SIDE_FEATURES], axis=-1)
    return np.concatenate([start, end, rest], axis=-1)
