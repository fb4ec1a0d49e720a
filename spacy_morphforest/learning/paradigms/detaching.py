"""Free common words from accidental parents.

A derived word is mostly rarer than its base. One that outweighs all the rest of its parent's
tree has usually gone its own way: `important`, `business`.
"""

import numpy as np

from ...lexicon.arrays import Ints
from ...scoring.grammar import Grammar
from ...scoring.priors import count_limit
from .hanging import Hanging

_COMMON_SHARE = 1e-5
# By how many nats a word must outweigh the rest: under a parent of four letters, for each letter
# more, and for a sure edge.
_BAR, _PER_LETTER, _SURE = -0.8, 0.5, 3.0


def find_strays(grammar: Grammar, hanging: Hanging) -> Ints:
    lexicon, parent, chart = grammar.lexicon, hanging.parent, hanging.chart
    n_words = len(lexicon.words)
    counts = np.exp(lexicon.log_counts.astype(float))
    mass, nodes = np.zeros(len(parent)), np.arange(n_words)
    while len(nodes):
        mass += np.bincount(nodes, counts, len(parent))
        nodes, counts = parent[nodes][parent[nodes] >= 0], counts[parent[nodes] >= 0]
    least = np.exp(count_limit(lexicon, _COMMON_SHARE, grammar.calibration))
    is_head = hanging.heads == np.arange(len(parent))
    words = np.flatnonzero(is_head & (mass > least) & (parent >= 0))

    # The nearest ancestor with other words under it.
    above = parent[words]
    while (
        climbs := (above >= n_words) & (mass[above] <= mass[words]) & (parent[above] >= 0)
    ).any():
        above[climbs] = parent[above[climbs]]
    rest = mass[np.where(hanging.heads[above] < 0, above, hanging.heads[above])] - mass[words]
    bar = _BAR + _PER_LETTER * (chart.nodes.lengths()[above] - 4)
    bar += _SURE * ((chart.edges["permille"][words] / 1000) - 0.9)
    return words[(mass[words] > np.exp(bar) * rest) & (rest > 0.5) & (above < n_words)]
