"""What each of the judge's networks is fitted on, and how.

No gold that is marked non-commercial is here. Where a language's lemmas are, simplemma's dictionary
takes their place. The treebanks of Akkadian, Bambara, Nahuatl and Wolof are left out, since the
judge scored no better with them.
"""

from benchmarks.lists import WordList

from ..fitting import Recipe


def _lists(langs: str, source: str = "wordfreq", size: int = 0) -> list[WordList]:
    return [WordList(lang, source, size) for lang in langs.split()]


_LONG = _lists("en de fi ru es he fr nb nl")
_MIDDLING = [
    *_lists("tr lv sk sl sh is da fa vi"),
    *_lists("be ga gv ka kk kmr la ug hy ky", "unilex"),
    *_lists("de fi fr nl ru", size=25_000),
    *_lists("ar", size=40_000),
    *_lists("hi el bg hu pl uk", size=25_000),
    *_lists("de ru", "uncounted", 50_000),
]
# Function words crowd these, and most words lack their other forms.
_COMMONEST = [
    *_lists("en de es fr ru fi tr he ar nl lv sk fa is", size=2000),
    *_lists("en fi he nb sh da fil", size=5000),
    *_lists("de tr es sl", size=10_000),
    *_lists("sw", "unilex", 8000),
]
_SHORT = [
    *_lists("ab af be br bxr cop da de en es fa fi fr ga gv he hsb hy is ka", "text"),
    *_lists("kk kmr kpv ky la lv mr nb nl ru se sh sk sl tr ug uz vi", "text"),
    *_lists("cop ga hy kk se ko", "words"),
    *_lists("en tr es he sk", "uncounted", 12_000),
]
_MADE_UP = [
    WordList(lang, source, size)
    for source, sizes in {
        "clitics": {"da": 2000, "fr": 8000, "nl": 9000, "sk": 30_000, "en": 70_000},
        "infixes": {"lv": 6000, "es": 15_000, "sl": 20_000, "da": 25_000, "nb": 30_000},
        "abjad": {"fr": 2000, "lv": 2500, "sl": 30_000, "nl": 60_000, "es": 120_000},
        "backwards": {"sl": 3000, "fr": 20_000, "fi": 25_000, "es": 30_000, "tr": 40_000},
    }.items()
    for lang, size in sizes.items()
]

# The few real lists that inflect the starts of their words.
_PREFIXING = [
    *_lists("fil id"),
    *_lists("sw", "unilex"),
    *_lists("cop", "words"),
    *_lists("ab he", "text"),
    *_lists("ar he", size=2000),
]

FOR_PAIRS = {
    **dict.fromkeys(_LONG, 4),
    **dict.fromkeys(_MADE_UP, 3),
    **dict.fromkeys(_MIDDLING, 2),
    **dict.fromkeys([*_SHORT, *_COMMONEST], 1),
    **dict.fromkeys(_PREFIXING, 4),
}
"""Each list, and how many parts of a batch it has."""
# Clustering the longest lists takes most of the time, and a few of them are enough.
_SKIPPED = [*_lists("fr nb nl"), *_lists("hy ky ug ka", "unilex")]
FOR_MERGES = {one: parts for one, parts in FOR_PAIRS.items() if one not in _SKIPPED}
FOR_FIRST_MERGES = dict.fromkeys([*_SHORT[::2], *_COMMONEST[::3], *_MADE_UP[::4]], 1)
FOR_DERIVATIONS = {
    **dict.fromkeys(_lists("ca de es fi fr hu pl sh"), 2),
    **dict.fromkeys(_lists("de es fi fr", "text"), 1),
    **dict.fromkeys([*_lists("de fi fr", size=25_000), WordList("es", "uncounted", 12_000)], 1),
    **dict.fromkeys(_lists("de es fi fr hu pl", "uncounted", 50_000), 1),
    **dict.fromkeys([*_lists("de es fr fi", size=2000), *_lists("de es", size=10_000)], 1),
}
FOR_LEMMAS = dict.fromkeys(_lists("ca de es fi fr hu pl sh"), 1)
_CUT_LISTS = [*_lists("de ar id hu"), *_lists("ka zu hch nah ko", "words")]
FOR_CUTS = {
    **dict.fromkeys(_CUT_LISTS, 2),
    # These are as sparse as a field linguist's list.
    **dict.fromkeys(_lists("de ar id hu ka zu ko", "segments"), 1),
}
# The owners of the first four sets keep their rights, and the others are non-commercial.
CUTS_TO_SCORE = [*_CUT_LISTS, *_lists("en tr fi ru"), *_lists("usp ddo ntu", "words")]
TO_SCORE = [
    *_lists("en de tr fi es ru fr he is fa da lv nb nl sh sk sl id"),
    *_lists("cop ga hy kk se wo", "words"),
]

OF_PAIRS = Recipe(
    (96, 32),
    steps=4000,
    l2=1e-4,
    noise=0.15,
    mirrored=0.15,
    batch=6,
)
OF_MERGES = Recipe((32, 16), steps=1000, l2=1e-3, noise=0.15, batch=6, n_fits=4)
OF_DERIVATIONS = Recipe((96, 32), steps=2500, l2=2e-4, noise=0.25, batch=32)
OF_LEMMAS = Recipe((64, 32), steps=2000, l2=2e-4, noise=0.25, batch=64)
OF_CUTS = Recipe(
    (48, 16),
    steps=800,
    l2=5e-4,
    noise=0.2,
    mirrored=0.2,
    sides=("after", "before"),
    batch=16,
    n_fits=4,
)
