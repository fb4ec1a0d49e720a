"""Learn which known words are forms of one another, and hang each such paradigm from one."""

from typing import NamedTuple

import numpy as np

from ...analysis.chart import Chart
from ...analysis.words import WordReader
from ...lexicon.arrays import Floats, Ints
from ...lexicon.words import Lexicon
from ...scoring.forest import Forest
from ...scoring.paradigms import Paradigms
from ._clusters import cluster
from .clues import gather_clues
from .detaching import find_strays
from .hanging import Hanging
from .judge import Judge
from .pairs import END, START, views
from .sparse import join_by_suffixes
from .unseen import find_bases, find_swaps, rate_affixes

_BARS = np.array([0.9, 0.7, 0.5, 0.35, 0.35], np.float32)
_N_LINKS, _DOUBT = 5, 0.5
_TOP_BAR = 0.45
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
        found.append((*view.words, odds, np.full(len(odds), view.kind, np.uint8)))
    columns = [np.concatenate(column) for column in zip(*found, strict=True)]
    order = np.argsort(np.round(1000 * (1 - columns[2])).astype(np.uint16), kind="stable")
    return Pairs(*(column[order] for column in columns))


def group(lexicon: Lexicon, pairs: Pairs) -> Ints:
    sizes = np.exp(_COUNT_POWER * lexicon.log_counts)
    by_stem = (pairs.view != START).view(np.uint8)
    return cluster(sizes, *pairs[:3], by_stem, _BARS, _N_LINKS, _DOUBT, _TOP_BAR)


def hang(forest: Forest, chart: Chart, pairs: Pairs, groups: Ints) -> Paradigms:
    if forest.calibration.morph_mix:
        groups = join_by_suffixes(forest, chart, groups)
    hanging = Hanging(forest, chart, groups, *pairs)
    inflecting = rate_affixes(forest, chart, hanging.heads)
    hanging.stop(find_strays(forest, hanging))
    bases = find_bases(forest, hanging, inflecting)
    swaps = find_swaps(forest.lexicon, pairs.first, pairs.second, pairs.view == END, hanging.heads)
    return hanging.paradigms(bases, inflecting, swaps)
