import random

from spacy_morphforest import MorphForest

from ..conftest import QUICK
from ..language import make_language


def roots_of_the_language():
    return sorted({root for _, root in make_language()[1].values()})


def test_a_suffix_that_never_ends_a_word_is_found():
    rng, endings = random.Random(0), ["os", "en", "ti", "ada", "um"]
    truth = {}
    for root in roots_of_the_language():
        forms = [(root,), *((root, ending) for ending in rng.sample(endings, 4))]
        forms += [(root, "il", ending) for ending in rng.sample(endings, rng.choice([0, 2]))]
        truth |= {"".join(form): form for form in forms}
    forest = MorphForest.train(sorted(truth), lang="xx", **QUICK)
    stacked = [word for word, form in truth.items() if len(form) == 3]
    assert sum(forest.segment(word) == truth[word] for word in stacked) > 0.9 * len(stacked)
