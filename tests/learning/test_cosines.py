"""Word vectors bear on derivations only as far as they agree with the judge."""

import numpy as np

from spacy_morphforest.learning.pairs.candidates import Pairs
from spacy_morphforest.learning.paradigms.families import weigh_cosines

N = 2000
PAIRS = Pairs(np.arange(N), N + np.arange(N))
IS_TRUE = np.arange(N) % 2 == 0
DOUBTFUL = slice(0, 200)


def weighed(closeness):
    """Of the pairs that the judge is in doubt about: the true ones, and the false ones."""
    rng = np.random.default_rng(0)
    parents, noise = rng.normal(size=(2, N, 50))
    children = noise + closeness * IS_TRUE[:, None] * parents
    probabilities = np.where(IS_TRUE, 0.9, 0.1)
    probabilities[DOUBTFUL] = 0.5
    found = weigh_cosines(probabilities, PAIRS, dict(enumerate([*parents, *children])))[DOUBTFUL]
    return found[IS_TRUE[DOUBTFUL]], found[~IS_TRUE[DOUBTFUL]]


def test_telling_vectors_settle_a_doubt():
    true, false = weighed(closeness=1)
    assert true.mean() > 0.8
    assert false.mean() < 0.2


def test_random_vectors_change_little():
    assert abs(np.concatenate(weighed(closeness=0)) - 0.5).max() < 0.1
