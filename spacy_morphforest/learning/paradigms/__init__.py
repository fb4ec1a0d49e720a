"""Learn which known words are forms of one another, and hang each such paradigm from one."""

from ...analysis.chart import Chart
from ...analysis.words import WordReader
from ...scoring.forest import Forest
from ...scoring.paradigms import Paradigms
from .detaching import find_strays
from .grouping import group, judge_pairs
from .hanging import Hanging
from .joining import join_by_suffixes
from .judge import Judge
from .pairs import END
from .unseen import find_bases, find_swaps, rate_affixes


def chart_known_words(forest: Forest) -> Chart:
    reader = WordReader(forest, forest.threshold, forest.labelled, under_head=False)
    return reader.chart(list(forest.lexicon.words))


def learn_paradigms(forest: Forest, chart: Chart, judge: Judge) -> Paradigms:
    pairs = judge_pairs(forest, chart, judge)
    groups = join_by_suffixes(forest, chart, group(forest.lexicon, pairs))
    hanging = Hanging(forest, chart, groups, *pairs)
    inflecting = rate_affixes(forest, chart, hanging.heads)
    hanging.stop(find_strays(forest, hanging))
    bases = find_bases(forest, hanging, inflecting)
    swaps = find_swaps(forest.lexicon, pairs.first, pairs.second, pairs.view == END, hanging.heads)
    return hanging.paradigms(bases, inflecting, swaps)
