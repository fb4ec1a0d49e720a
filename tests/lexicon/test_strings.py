import random

import pytest

from spacy_morphforest.lexicon._strings import Strings


@pytest.mark.parametrize("size", [0, 1, 31, 32, 500])
def test_a_table_finds_just_its_own_strings_however_full_it_is(size):
    """Many small tables, so that some searches run past the last slot and on from the first."""
    for seed in range(50):
        texts = [f"w{number}" for number in random.Random(seed).sample(range(10**6), size + 50)]
        strings = Strings(texts[:size])
        assert strings.find_all(texts).tolist() == [*range(size), *[-1] * 50]
