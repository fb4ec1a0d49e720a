"""Learn which known words are forms of one another, and hang each such paradigm from one."""

from ...forest.chart import Chart
from ...scoring.grammar import Grammar
from ...scoring.paradigms import Paradigms
from .detaching import find_strays
from .grouping import group, judge_pairs
from .hanging import Hanging
from .joining import join_by_suffixes
from .judge import Judge
from .pairs import END
from .unseen import find_bases, find_swaps, rate_affixes


def learn_paradigms(grammar: Grammar, chart: Chart, judge: Judge) -> Paradigms:
    pairs = judge_pairs(grammar, chart, judge)
    groups = join_by_suffixes(grammar, chart, group(grammar.lexicon, pairs))
    hanging = Hanging(grammar, chart, groups, *pairs)
    inflecting = rate_affixes(grammar, chart, hanging.heads)
    hanging.stop(find_strays(grammar, hanging))
    bases = find_bases(grammar, hanging, inflecting)
    swaps = find_swaps(grammar.lexicon, pairs.first, pairs.second, pairs.view == END, hanging.heads)
    return hanging.paradigms(bases, inflecting, swaps)
