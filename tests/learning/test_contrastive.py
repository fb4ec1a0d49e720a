import numpy as np
import pytest

from spacy_morphforest.learning.contrastive import (
    against_neighbours,
    contrastive_loss,
    fit,
    neighbours,
)
from spacy_morphforest.learning.training import start_training
from spacy_morphforest.scoring.model import EdgeFeatures, build_edge_model, set_weights

from ..conftest import QUICK


def test_neighbours_swap_letters_near_the_ends():
    assert neighbours("abcd") == ["abcd", "bacd", "acbd", "abdc", "badc"]
    long = neighbours("abcdefghijklmn")
    assert len(long) == 1 + 10 + 4
    assert "abcdefhgijklmn" not in long


@pytest.fixture(params=[True, False], ids=["evidence", "paper"])
def problem(request, language):
    options = QUICK | {"evidence": request.param, "siblings": True, "letters": True}
    training = start_training("xx", {"wordlist": language[0]}, options)
    grammar, start = training.grammar, training.start
    training.grammar, _ = start.method.count(
        grammar, grammar.lattice(start.words), None, is_first=True
    )
    contrast = against_neighbours(training.grammar, start.words[::40])
    matrix, base = contrast.edges
    precise = EdgeFeatures(matrix.astype(float), base.astype(float))
    return training, contrast._replace(edges=precise)


def test_the_gradient_is_the_numerical_one(problem):
    training, contrast = problem
    model, rng = build_edge_model(training.grammar.groups), np.random.default_rng(0)
    weights = rng.normal(0, 0.2, contrast.edges.matrix.shape[1])
    set_weights(model, weights)
    scores, backprop = model.begin_update(contrast.edges)
    backprop(contrastive_loss(scores, contrast)[1])
    gradient = model.get_grad("W").copy()

    def loss(at):
        set_weights(model, at)
        return contrastive_loss(model.predict(contrast.edges), contrast)[0]

    for index in np.argsort(-abs(gradient))[:25]:
        step = 1e-3 * (np.arange(len(weights)) == index)
        numerical = (loss(weights + step) - loss(weights - step)) / 2e-3
        assert gradient[index] == pytest.approx(numerical, rel=1e-2, abs=1e-4)


def test_fitting_lowers_the_loss(problem):
    training, contrast = problem
    untrained = contrastive_loss(contrast.edges.base, contrast)[0] / (len(contrast.starts) - 1)
    assert fit(training.grammar.groups, contrast, training.settings)[1] <= untrained
