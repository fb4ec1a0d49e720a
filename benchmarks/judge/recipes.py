"""What the judge's two networks are fitted on, and how.

One fit may be three points off in a language that it has not seen. So each network is the mean of
two: a steady one, and a keen one that follows its languages more closely.
"""

from collections.abc import Mapping

from spacy_morphforest.lexicon.network import Network

from .fitting import Examples, Recipe, fit, mean_of
from .lists import WordList

_LONG = [WordList(lang) for lang in "en de fi ru es he".split()]
SMALL = [
    *(WordList(lang) for lang in "cop ga hy kk se wo".split()),
    *(WordList(lang, "corpus") for lang in "en de tr fi ru fr da fa he is lv nl sl".split()),
    *(WordList(lang, "uncounted", 12_000) for lang in "en tr es he sk".split()),
    *(WordList("nl", "clitics", 9000), WordList("fr", "clitics", 8000)),
    *(WordList("lv", "infixes", 6000), WordList("es", "infixes", 15_000)),
]
_MIDDLING = [
    *(WordList(lang, size=70_000) for lang in "he fi es fr nb nl".split()),
    *(WordList(lang) for lang in "tr lv sk sl sh is da fa fil ko".split()),
    *(WordList("en", "clitics", 70_000), WordList("sk", "clitics", 30_000)),
    WordList("sl", "infixes", 20_000),
]
ALL = [*_LONG, *_MIDDLING, *SMALL]
# For each recipe: how many times a long list counts.
_OF_PAIRS = {
    Recipe((64, 32), steps=3000, l2=5e-4, noise=0.1, mirrored=0.15): 1,
    Recipe((64, 32), steps=4000, l2=7e-5, noise=0.22, mirrored=0.15): 2,
}
_OF_GROUPS = {
    Recipe((32, 16), steps=1500, l2=2e-4, noise=0.05): 0,
    Recipe((48, 16), steps=2000, l2=1e-4, noise=0.2): 1,
}


def fit_pairs(found: Mapping[WordList, Examples]) -> Network:
    return _fit_each(found, _OF_PAIRS)


def fit_groups(found: Mapping[WordList, Examples]) -> Network:
    return _fit_each(found, _OF_GROUPS)


def _fit_each(found: Mapping[WordList, Examples], recipes: Mapping[Recipe, int]) -> Network:
    networks = []
    for recipe, times in recipes.items():
        lists = [some for one, some in found.items() for _ in range(times if one in _LONG else 1)]
        networks.append(fit(lists, recipe))
    return mean_of(networks)
