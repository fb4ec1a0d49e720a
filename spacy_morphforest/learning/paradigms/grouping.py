"""Judge the pairs of known words, and group the words by them."""

from typing import NamedTuple

import numpy as np

from ...forest.chart import Chart
from ...lexicon.arrays import Bools, Floats, Ints
from ...lexicon.words import Lexicon
from ...scoring.grammar import Grammar
from ...scoring.priors import count_limit
from ._clusters import cluster
from .clues import gather_clues
from .judge import Judge
from .pairs import END, VOWEL, views

_BARS = np.array([0.9, 0.7, 0.5, 0.35, 0.35], np.float32)
_N_LINKS, _DOUBT = 5, 0.5  # `cluster` explains these
_TOP_BAR, _LONG = 0.45, 5  # shorter words, in letters, meet too often by chance
_FUNCTION = 0.3  # the factor on the odds of a pair with a function word
# The odds rise from nothing between these shares of words with an affix. Where words have none, as
# in Vietnamese, those that differ in a letter are strangers, and the judge has met no such list.
_AFFIXED_SHARES = (0.04, 0.08)
_COUNT_POWER = 0.25  # a pair weighs as this power of its words' counts


class Pairs(NamedTuple):
    """Likeliest first. `first` is the commoner word."""

    first: Ints
    second: Ints
    odds: Floats
    view: Ints


def judge_pairs(grammar: Grammar, chart: Chart, judge: Judge) -> Pairs:
    lexicon = grammar.lexicon
    clues, found = gather_clues(chart, len(lexicon.words)), []
    affixed = np.mean(chart.edges["affix"][: len(lexicon.words)] > 0)
    trust = np.float32(np.interp(affixed, _AFFIXED_SHARES, (0, 1)))
    for view in views(lexicon):
        odds = np.concatenate([np.zeros(0, np.float32), *map(judge.odds, view.features(clues))])
        odds *= np.where(_has_function_word(grammar, chart, *view.words), np.float32(_FUNCTION), 1)
        odds *= trust
        found.append((*view.words, odds, np.full(len(odds), view.kind, np.uint8)))
    columns = [np.concatenate(column) for column in zip(*found, strict=True)]
    order = np.argsort(np.round(1000 * (1 - columns[2])).astype(np.uint16), kind="stable")
    return Pairs(*(column[order] for column in columns))


def _has_function_word(grammar: Grammar, chart: Chart, first: Ints, second: Ints) -> Bools:
    """Whether the would-be form is short, very common and whole. The judge has met few such."""
    lexicon, tuned = grammar.lexicon, grammar.calibration
    lengths = lexicon.words.lengths()
    is_common = lexicon.log_counts > count_limit(lexicon, tuned.function_share, tuned)
    is_one = is_common & (lengths < tuned.long_word) & (chart.edges["cuts"][: len(lengths)] == 0)
    return is_one[np.where(lengths[first] > lengths[second], first, second)]


def group(lexicon: Lexicon, pairs: Pairs) -> Ints:
    sizes = np.exp(_COUNT_POWER * lexicon.log_counts)
    is_long = lexicon.words.lengths() >= _LONG
    by_stem = (pairs.view == END) & is_long[pairs.first] & is_long[pairs.second]
    by_stem = (by_stem | (pairs.view == VOWEL)).view(np.uint8)
    return cluster(sizes, *pairs[:3], by_stem, _BARS, _N_LINKS, _DOUBT, _TOP_BAR)
