import numpy as np
import pytest
from scipy import sparse

from spacy_morphforest.learning.pairs._differences import Aligner
from spacy_morphforest.learning.pairs._frames import Numbering, nearest
from spacy_morphforest.lexicon._strings import Strings


@pytest.mark.parametrize(
    ("first", "second", "core", "first_ending"),
    [
        ("membuat", "dibuatkan", 4, 0),
        ("wolf", "wolves", 3, 1),
        ("x" * 60 + "buat", "y" * 60 + "buat", 4, 0),
        ("abc", "xyz", 0, 3),
    ],
)
def test_two_words_are_lined_up_by_their_core(first, second, core, first_ending):
    aligner, pair = Aligner(Strings([first, second])), np.array([[0], [1]], np.int32)
    for (found,) in aligner.differences(*pair), aligner.outlines(*pair):
        assert (found["core_length"], found["end"]["first"]["length"]) == (core, first_ending)


def test_an_unlisted_key_gets_the_number_past_the_last():
    keys = np.random.default_rng(0).integers(0, 2**64, 3000, np.uint64)
    assert Numbering(keys[:2000]).of(keys).tolist() == [*range(2000), *[2000] * 1000]
    assert Numbering(keys[:0]).of(keys[:2]).tolist() == [0, 0]


def test_the_nearest_words_are_those_that_a_full_comparison_finds():
    rng = np.random.default_rng(0)
    holds = rng.random((60, 40)) < 0.1
    weights, norms = (rng.uniform(1, 2, size).astype(np.float32) for size in (40, 60))
    by_word, by_gram = sparse.csr_matrix(holds), sparse.csc_matrix(holds)
    grams = by_word.indptr, by_word.indices, by_gram.indptr, by_gram.indices
    likeness = (holds * weights) @ holds.T / norms
    np.fill_diagonal(likeness, 0)
    for found, row in zip(nearest(*grams, weights, norms, 5), likeness, strict=True):
        assert set(found) - {-1} == {other for other in np.argsort(-row)[:5] if row[other]}
