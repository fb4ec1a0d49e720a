import numpy as np
import pytest

from spacy_morphforest.learning.pairs._differences import Aligner
from spacy_morphforest.learning.pairs._frames import Numbering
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
