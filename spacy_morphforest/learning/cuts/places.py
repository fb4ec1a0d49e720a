"""Describe each place in some words to the judge of cuts. No feature names a letter or a word.

A place is the gap before a letter, so all arrays have one value for each letter of the words, end
to end. What follows a place has the same features as what precedes it, and those come first.
"""

import numpy as np

from ...lexicon._strings import Strings
from ...lexicon.arrays import Floats, Ints, log_odds, owners
from ...lexicon.words import Lexicon
from ...scoring._cuts import list_windows

N_SIDE_FEATURES = 30
# Columns of `list_windows`: one, two and three letters after a place, before it, and around it.
_WINDOWS = {1: [4, 5, 6], -1: [0, 1, 2], 0: [9, 10]}


def describe_places(lexicon: Lexicon, words: list[str], clues: Floats, by_morphs: Floats) -> Floats:
    """A column of features for each place but those before a word's first letter.

    `clues` are those of `Cuts.clues_of`. `by_morphs` is how often sampling cut a place, or -1.
    """
    letters, starts = Strings(words).arrays()
    word, places, windows = owners(starts), np.arange(len(letters)), list_windows(letters, starts)
    is_inner, by_edges = places > starts[word], clues[1]
    is_sampled, by_morphs = by_morphs >= 0, np.maximum(by_morphs, 0)
    # The likely cuts on each side of a place, or else the ends of its word.
    bounds = np.append(
        np.flatnonzero((3 * np.maximum(by_edges, by_morphs) > 1) | ~is_inner), len(letters)
    )
    before = bounds[np.maximum(np.searchsorted(bounds, places) - 1, 0)]
    after = bounds[np.searchsorted(bounds, places, "right")]

    def parts(firsts: Ints, ends: Ints) -> _Parts:
        return _Parts(letters, firsts, ends, lexicon, is_inner)

    beginnings, endings = parts(starts[word], places), parts(places, starts[word + 1])
    span, is_bound = parts(before, after), np.isin(places, bounds)

    def side(own: _Parts, other: _Parts, piece: _Parts, step: int) -> list[Floats]:
        def near(values: Floats, distance: int = 1) -> Floats:
            return np.roll(values, -step * distance) * (own.sizes > distance)

        # In `paint|er`: the ways in which other words go on from `paint`, and lead up to `er`.
        branches = np.log(own.n_distinct(np.roll(letters, int(step > 0))))
        letter, cut_alike = np.roll(letters, int(step < 0)), own.mean(by_edges)
        return [
            *(near(by_edges, distance) for distance in (1, 2, 3)),
            *map(near, (by_morphs, cut_alike, other.mean(by_edges), branches)),
            *own.describe(),
            *piece.describe(),
            *(piece.mean(is_bound), piece.sizes == own.sizes, own.sizes == 1),
            *(lexicon.vowelness(letter), near(lexicon.vowelness(letter))),
            np.log(own.n_places / np.maximum(near(own.n_places, -1), 1)).clip(-6, 6) / 2,
            *(branches, cut_alike, own.mean(by_morphs)),
            # Whether the words that share this part have a word or an affix on the other side.
            *(own.mean(other.is_word), own.mean(other.mean(by_edges))),
            *(_mean(windows[:, column], by_edges, is_inner) for column in _WINDOWS[step]),
            _mean(windows[:, _WINDOWS[step][1]], by_morphs, is_inner),
        ]

    is_in_root = ~is_bound & (span.sizes > 3)
    rows = [
        *side(endings, beginnings, parts(places, after), 1),
        *side(beginnings, endings, parts(before, places), -1),
        *clues[1:],
        *span.describe(),
        *(by_morphs, is_sampled, log_odds(by_morphs) * is_sampled / 3),
        *(
            _mean(windows[:, n], one, is_inner)
            for n in _WINDOWS[0]
            for one in (by_edges, by_morphs)
        ),
        letters == np.roll(letters, 1),
        np.minimum(lexicon.log_counts_of(words), 9)[word] / 3,
        np.bincount(word, by_edges)[word] / 2,
        # Of the list: its size, how much is cut, and how often what is left is a word.
        *(np.log(len(lexicon.words)) / 3, 10 * by_edges.mean(), 10 * by_morphs.mean()),
        5 * (span.is_word & is_in_root).sum() / (is_in_root.sum() + 1),
    ]
    features = np.empty((len(rows), len(letters)), np.float32)
    for row, values in zip(features, rows, strict=True):
        row[:] = values
    return features.compress(is_inner, axis=1)


class _Parts:
    """Some letters for each place, such as all before it: `paint` in `paint|er`."""

    def __init__(
        self, letters: Ints, firsts: Ints, ends: Ints, lexicon: Lexicon, counts: Floats
    ) -> None:
        distinct = Strings()
        self._kinds = distinct.number_spans(letters, firsts, ends).astype(np.intp)
        known = lexicon.words.indices(distinct)[self._kinds]
        self.is_word, self._log_count = known >= 0, lexicon.log_counts[known] * (known >= 0)
        self.sizes, self.n_places = ends - firsts, np.bincount(self._kinds)[self._kinds]
        self._counts = counts

    def describe(self) -> list[Floats]:
        """How long each is, how common as a word, and how common as such a part."""
        sizes = np.minimum(self.sizes, 10) / 3
        return [sizes, self.is_word, self._log_count / 4, np.log(self.n_places) / 3]

    def mean(self, values: Floats) -> Floats:
        return _mean(self._kinds, values, self._counts)

    def n_distinct(self, letters: Ints) -> Ints:
        """For each place, how many different letters the places with its part have."""
        distinct = np.unique(self._kinds.astype(np.int64) << 32 | letters)
        return np.bincount(distinct >> 32)[self._kinds]


def _mean(kinds: Ints, values: Floats, counts: Floats) -> Floats:
    """For each place, the mean over the other places of its kind that count, and one that is 0."""
    values = values * counts.astype(np.float32)
    others = np.bincount(kinds, counts)[kinds] - counts
    return (np.bincount(kinds, values)[kinds] - values) / (others + 1)
