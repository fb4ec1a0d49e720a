"""Describe each place in some words to the judge of cuts. No feature names a letter or a word.

A place is the gap before a letter, so all arrays have one value for each letter of the words, end
to end. What follows a place has the same features as what precedes it.
"""

import numpy as np

from ...lexicon._strings import Strings
from ...lexicon.arrays import Floats, Ints, Numbers, log_odds, owners
from ...lexicon.words import Lexicon
from ...networks.network import Features, take, under
from ...scoring._cuts import CLUE_NAMES, list_windows

_LIKELY = 1 / 3  # the probability of a cut that bounds a segment
# Columns of `list_windows`: one, two and three letters after a place, before it, and around it.
_AFTER = {"one letter": 4, "two letters": 5, "three letters": 6}
_BEFORE = {"one letter": 0, "two letters": 1, "three letters": 2}
_AROUND = {"two letters": 9, "four letters": 10}


def describe_places(
    lexicon: Lexicon, words: list[str], clues: Floats, by_morphs: Floats
) -> Features:
    """The features of each place but those before a word's first letter.

    `clues` are those of `Cuts.clues_of`. `by_morphs` is how often sampling cut a place, or -1.
    """
    letters, starts = Strings(words).arrays()
    word, places, windows = owners(starts), np.arange(len(letters)), list_windows(letters, starts)
    by_clue = dict(zip(CLUE_NAMES, clues, strict=True))
    is_inner, by_edges = places > starts[word], by_clue["cut by edges"]
    is_sampled, by_morphs = by_morphs >= 0, np.maximum(by_morphs, 0)
    # The likely cuts on each side of a place, or else the ends of its word.
    bounds = np.append(
        np.flatnonzero((np.maximum(by_edges, by_morphs) > _LIKELY) | ~is_inner), len(letters)
    )
    before = bounds[np.maximum(np.searchsorted(bounds, places) - 1, 0)]
    after = bounds[np.searchsorted(bounds, places, "right")]

    def parts(firsts: Ints, ends: Ints) -> _Parts:
        return _Parts(letters, firsts, ends, lexicon, is_inner)

    beginnings, endings = parts(starts[word], places), parts(places, starts[word + 1])
    span, is_bound = parts(before, after), np.isin(places, bounds)

    def with_window(column: int, values: Numbers) -> Floats:
        return _mean(windows[:, column], values, is_inner)

    def side(own: _Parts, other: _Parts, piece: _Parts, step: int) -> Features:
        """`own` is the word's part on this side, and `piece` its segment beside the place."""

        def near(values: Numbers, distance: int = 1) -> Numbers:
            return np.roll(values, -step * distance) * (own.sizes > distance)

        # In `paint|er`: the ways in which other words go on from `paint`, and lead up to `er`.
        branches = np.log(own.n_distinct(np.roll(letters, int(step > 0))))
        letter, cut_alike = np.roll(letters, int(step < 0)), own.mean(by_edges)
        narrowing = np.log(own.n_places / np.maximum(near(own.n_places, -1), 1))
        columns = _AFTER if step > 0 else _BEFORE
        return {
            "next place: cut by edges": near(by_edges),
            "second place: cut by edges": near(by_edges, 2),
            "third place: cut by edges": near(by_edges, 3),
            "next place: cut by morphs": near(by_morphs),
            "next place: this part is cut by edges": near(cut_alike),
            "next place: other part is cut by edges": near(other.mean(by_edges)),
            "next place: log branches": near(branches),
            **under("part", own.describe()),
            **under("segment", piece.describe()),
            "segment: is cut off": piece.mean(is_bound),
            "segment: is the whole part": piece.sizes == own.sizes,
            "part: is one letter": own.sizes == 1,
            "letter is a vowel": lexicon.vowelness(letter),
            "next letter is a vowel": near(lexicon.vowelness(letter)),
            "part: narrowing": narrowing.clip(-6, 6) / 2,
            "part: log branches": branches,
            "part: is cut by edges": cut_alike,
            "part: is cut by morphs": own.mean(by_morphs),
            "part: stands beside words": own.mean(other.is_word),
            "part: stands beside affixes": own.mean(other.mean(by_edges)),
            **{f"{name}: cut by edges": with_window(n, by_edges) for name, n in columns.items()},
            "two letters: cut by morphs": with_window(columns["two letters"], by_morphs),
        }

    is_in_root = ~is_bound & (span.sizes > 3)
    features = {
        **under("after", side(endings, beginnings, parts(places, after), 1)),
        **under("before", side(beginnings, endings, parts(before, places), -1)),
        **{name: values for name, values in by_clue.items() if name != "bias"},
        **under("uncut", span.describe()),
        "cut by morphs": by_morphs,
        "is sampled": is_sampled,
        "log-odds by morphs": log_odds(by_morphs) * is_sampled / 3,
        **{
            f"around: {name}: cut by {source}": with_window(column, values)
            for name, column in _AROUND.items()
            for source, values in (("edges", by_edges), ("morphs", by_morphs))
        },
        "letter is doubled": letters == np.roll(letters, 1),
        "word: log count": np.minimum(lexicon.log_counts_of(words), 9)[word] / 3,
        "word: cuts by edges": np.bincount(word, by_edges)[word] / 2,
        "list: log size": np.log(lexicon.n_counted) / 3,
        "list: cuts by edges": 10 * by_edges.mean(),
        "list: cuts by morphs": 10 * by_morphs.mean(),
        "list: roots are words": 5 * (span.is_word & is_in_root).sum() / (is_in_root.sum() + 1),
    }
    return take(features, np.flatnonzero(is_inner))


class _Parts:
    """Some letters for each place, such as all before it: `paint` in `paint|er`."""

    def __init__(
        self, letters: Ints, firsts: Ints, ends: Ints, lexicon: Lexicon, counts: Numbers
    ) -> None:
        distinct = Strings()
        self._kinds = distinct.number_spans(letters, firsts, ends).astype(np.intp)
        known = lexicon.words.indices(distinct)[self._kinds]
        self.is_word = (known >= 0) & (lexicon.levels[known] > 0)
        self._log_count = lexicon.log_counts[known] * self.is_word
        self.sizes, self.n_places = ends - firsts, np.bincount(self._kinds)[self._kinds]
        self._counts = counts

    def describe(self) -> Features:
        return {
            "length": np.minimum(self.sizes, 10) / 3,
            "is a word": self.is_word,
            "log count as a word": self._log_count / 4,
            "log count as a part": np.log(self.n_places) / 3,
        }

    def mean(self, values: Numbers) -> Floats:
        return _mean(self._kinds, values, self._counts)

    def n_distinct(self, letters: Ints) -> Ints:
        """For each place, how many different letters the places with its part have."""
        distinct = np.unique(self._kinds.astype(np.int64) << 32 | letters)
        return np.bincount(distinct >> 32)[self._kinds]


def _mean(kinds: Ints, values: Numbers, counts: Numbers) -> Floats:
    """For each place, the mean over the other places of its kind that count, and one that is 0."""
    values = values * counts.astype(np.float32)
    others = np.bincount(kinds, counts)[kinds] - counts
    return (np.bincount(kinds, values)[kinds] - values) / (others + 1)
