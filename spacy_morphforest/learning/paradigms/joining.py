"""Join the forms that the forest has hung together, and that no common rule pairs.

So are those with a rare change of stem, and most forms of a sparse list.
"""

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from ...forest.chart import Chart
from ...lexicon.arrays import Ints
from ...scoring.grammar import Grammar
from .unseen import rate_affixes

_MIN_STEM = 4
_SURE_RATE, _SURE_EDGE = 0.7, 0.5  # for a change of stem
_RARER = 8  # levels by which the parent may be rarer, which is one nat
_SPARSE = 0.5  # the weight of morphs at which any suffix counts as inflection


def join_by_suffixes(grammar: Grammar, chart: Chart, groups: Ints) -> Ints:
    """Join the groups whose words meet when their likely inflection is taken off."""
    size, n_words = len(chart.nodes), len(groups)
    rates = rate_affixes(grammar, chart, np.pad(groups, (0, size - n_words), constant_values=-1))
    least = np.interp(grammar.calibration.morph_mix, (0, _SPARSE), (1, 0))
    inflects = (rates >= least) & (least < 1) & grammar.inventory.is_suffix & ~grammar.free
    affix, change, parent = (chart.edges[f][:size] for f in ("affix", "change", "parent"))
    forms = np.flatnonzero(inflects[affix] & (chart.nodes.lengths()[parent] >= _MIN_STEM))
    is_changed = (
        (change > 0) & (parent < n_words) & ((chart.edges["permille"][:size] / 1000) > _SURE_EDGE)
    )
    is_sure = (rates >= _SURE_RATE) & ~grammar.free
    # Only a group's commonest word speaks for it, or one wrong edge would join any two.
    levels = grammar.lexicon.levels
    peaks = np.zeros(n_words, levels.dtype)
    np.maximum.at(peaks, groups, levels)
    changed = np.flatnonzero((is_changed & is_sure[affix])[:n_words] & (levels == peaks[groups]))
    forms = np.concatenate([forms, changed[levels[parent[changed]] > levels[changed] - _RARER]])
    ends = np.concatenate([forms, np.arange(n_words)]), np.concatenate([parent[forms], groups])
    graph = sparse.coo_array((np.ones(len(ends[0])), ends), (size, size))
    joined = connected_components(graph, directed=False)[1][:n_words]
    _, firsts, numbers = np.unique(joined, return_index=True, return_inverse=True)
    return firsts[numbers].astype(np.int32)
