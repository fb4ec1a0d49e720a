"""Learn which known words are forms of one another, and hang each such paradigm from one."""

from typing import NamedTuple

import numpy as np

from ...analysis.chart import Chart
from ...analysis.words import WordReader
from ...lexicon.arrays import Bools, Floats, Ints
from ...lexicon.words import Lexicon
from ...scoring.forest import Forest
from ...scoring.paradigms import Paradigms
from ...scoring.priors import count_limit
from ._clusters import cluster
from .clues import gather_clues
from .detaching import find_strays
from .hanging import Hanging
from .joining import join_by_suffixes
from .judge import Judge
from .pairs import END, VOWEL, views
from .unseen import find_bases, find_swaps, rate_affixes

_BARS = np.array([0.9, 0.7, 0.5, 0.35, 0.35], np.float32)
_N_LINKS, _DOUBT = 5, 0.5
_TOP_BAR, _LONG = 0.45, 5  # shorter words, in letters, meet too often by chance
_FUNCTION = 0.3  # the factor on the odds of such a word
_COUNT_POWER = 0.25  # a pair weighs as this power of its words' counts


class Pairs(NamedTuple):
    """Likeliest first. `first` is the commoner word."""

    first: Ints
    second: Ints
    odds: Floats
    view: Ints


def chart_known_words(forest: Forest) -> Chart:
    reader = WordReader(forest, forest.threshold, forest.labelled, under_head=False)
    return reader.chart(list(forest.lexicon.words))


def learn_paradigms(forest: Forest, judge: Judge) -> Paradigms:
    chart = chart_known_words(forest)
    pairs = judge_pairs(forest, chart, judge)
    return hang(forest, chart, pairs, group(forest.lexicon, pairs))


def judge_pairs(forest: Forest, chart: Chart, judge: Judge) -> Pairs:
    lexicon = forest.lexicon
    clues, found = gather_clues(chart, len(lexicon.words)), []
    for view in views(lexicon):
        odds = np.concatenate([np.zeros(0, np.float32), *map(judge.odds, view.features(clues))])
        odds *= np.where(_has_function_word(forest, chart, *view.words), np.float32(_FUNCTION), 1)
        found.append((*view.words, odds, np.full(len(odds), view.kind, np.uint8)))
    columns = [np.concatenate(column) for column in zip(*found, strict=True)]
    order = np.argsort(np.round(1000 * (1 - columns[2])).astype(np.uint16), kind="stable")
    return Pairs(*(column[order] for column in columns))


def _has_function_word(forest: Forest, chart: Chart, first: Ints, second: Ints) -> Bools:
    """Whether the would-be form is short, very common and whole. The judge has met few such."""
    lexicon, tuned = forest.lexicon, forest.calibration
    lengths = lexicon.words.lengths()
    is_common = lexicon.log_counts > count_limit(lexicon, tuned.function_share, tuned)
    is_one = is_common & (lengths < tuned.long_word) & (chart.cuts[: len(lengths)] == 0)
    return is_one[np.where(lengths[first] > lengths[second], first, second)]


def group(lexicon: Lexicon, pairs: Pairs) -> Ints:
    sizes = np.exp(_COUNT_POWER * lexicon.log_counts)
    is_long = lexicon.words.lengths() >= _LONG
    by_stem = (pairs.view == END) & is_long[pairs.first] & is_long[pairs.second]
    by_stem = (by_stem | (pairs.view == VOWEL)).view(np.uint8)
    return cluster(sizes, *pairs[:3], by_stem, _BARS, _N_LINKS, _DOUBT, _TOP_BAR)


def hang(forest: Forest, chart: Chart, pairs: Pairs, groups: Ints) -> Paradigms:
    groups = join_by_suffixes(forest, chart, groups)
    hanging = Hanging(forest, chart, groups, *pairs)
    inflecting = rate_affixes(forest, chart, hanging.heads)
    hanging.stop(find_strays(forest, hanging))
    bases = find_bases(forest, hanging, inflecting)
    swaps = find_swaps(forest.lexicon, pairs.first, pairs.second, pairs.view == END, hanging.heads)
    return hanging.paradigms(bases, inflecting, swaps)
