"""Choose the words whose labels would teach the model most."""

import heapq
import math
from collections.abc import Sequence

import numpy as np

from ..lexicon._strings import Strings
from ..scoring._cuts import N_BUCKETS, Cuts, list_windows
from ..text.pieces import WORD
from .analyzer import Analyzer

_LEFT = 0.4  # of a window's worth, after each label that shows it
_SURE_WORTH = 0.05  # the model may be sure and wrong


def suggest_words(analyzer: Analyzer, texts: Sequence[str], n: int) -> list[str]:
    """Each next word shows the most doubtful cuts, by the letters around them, not yet shown."""
    grammar = analyzer.grammar
    by_key = {analyzer.normalize(text): text for text in reversed(texts)}
    keys = [
        key
        for key in reversed(by_key)
        if analyzer.splitter.split(key).pieces == [(key, WORD)] and len(key) > 1
        if key not in grammar.labelled and key not in analyzer.pins.cuts
    ]
    if not keys:
        return []
    lattice = grammar.lattice(keys)
    weigher = grammar.weigher(lattice.graph)
    cuts = Cuts(grammar, weigher, grammar.cut_model).probabilities(lattice.tops)
    code_points, starts = Strings(keys).arrays()
    doubt = (4 * cuts * (1 - cuts)).clip(0) + _SURE_WORTH
    doubt[starts[:-1]] = 0
    windows = list_windows(code_points, starts)
    # A window is worth more, the more doubt it meets in the whole list.
    worth = np.sqrt(np.bincount(windows.ravel(), np.repeat(doubt, windows.shape[1]), N_BUCKETS))

    def gain(word: int) -> float:
        places = slice(starts[word] + 1, starts[word + 1])
        total = float(doubt[places] @ worth[windows[places]].sum(axis=1))
        return total / math.sqrt(len(keys[word]))  # or the longest words would win

    # A gain only falls, so a word that still leads once its own is brought up to date is the best.
    queue, chosen = [(-gain(word), word) for word in range(len(keys))], list[str]()
    heapq.heapify(queue)
    while queue and len(chosen) < n:
        _, word = heapq.heappop(queue)
        if queue and -gain(word) > queue[0][0]:
            heapq.heappush(queue, (-gain(word), word))
        else:
            chosen.append(by_key[keys[word]])
            worth[windows[starts[word] + 1 : starts[word + 1]]] *= _LEFT
    return chosen
