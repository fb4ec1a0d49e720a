"""In a sparse list most forms have no partner under a common rule, so the forest must join them."""

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from ...analysis.chart import AFFIX, PARENT, Chart
from ...lexicon.arrays import Ints
from ...scoring.forest import Forest
from .unseen import rate_affixes

_MIN_STEM = 4
_SPARSE = 0.5  # the weight of morphs at which any suffix counts as inflection


def join_by_suffixes(forest: Forest, chart: Chart, groups: Ints) -> Ints:
    """Join the groups whose words meet when their likely inflection is taken off."""
    size, n_words = len(chart.nodes), len(groups)
    rates = rate_affixes(forest, chart, np.pad(groups, (0, size - n_words), constant_values=-1))
    least = np.interp(forest.calibration.morph_mix, (0, _SPARSE), (1, 0))
    inflects = (rates >= least) & forest.inventory.is_suffix & ~forest.free
    affix, parent = chart.edges[[AFFIX, PARENT], :size]
    forms = np.flatnonzero(inflects[affix] & (chart.nodes.lengths()[parent] >= _MIN_STEM))
    ends = np.concatenate([forms, np.arange(n_words)]), np.concatenate([parent[forms], groups])
    graph = sparse.coo_array((np.ones(len(ends[0])), ends), (size, size))
    joined = connected_components(graph, directed=False)[1][:n_words]
    _, firsts, numbers = np.unique(joined, return_index=True, return_inverse=True)
    return firsts[numbers].astype(np.int32)
