"""Free words from accidental parents.

A derived word is mostly rarer than its parent. One that outweighs all the rest of its parent's
tree has usually gone its own way: `important`, `business`. And a function word seldom has children,
though many words begin as it does: `theology`, `Meinung`.
"""

import numpy as np

from ...forest._chart import NO_NODE, Chart
from ...lexicon.arrays import Ints
from ...scoring.calibration import count_limit
from ...scoring.grammar import Grammar
from ..tuning import Tuning
from .hanging import Hanging


def find_strays(grammar: Grammar, chart: Chart, hanging: Hanging, tuning: Tuning) -> Ints:
    """The stems that should start families of their own."""
    kinds = _outweighing, _under_function_words
    return np.union1d(*(find(grammar, chart, hanging, tuning) for find in kinds))


def _under_function_words(grammar: Grammar, chart: Chart, hanging: Hanging, tuning: Tuning) -> Ints:
    """Those whose edge to a function word is doubtful, or respells it.

    Such a word is short and very common, and unlike `make` it seldom inflects.
    """
    lexicon, n_words = grammar.lexicon, len(grammar.lexicon.words)
    is_function = lexicon.log_counts > count_limit(
        lexicon, tuning.childless_share, grammar.calibration
    )
    is_function &= lexicon.words.lengths() <= grammar.calibration.short_word
    counts, stems = np.exp(lexicon.log_counts), hanging.stems()
    is_function &= (
        counts > tuning.uninflected * np.bincount(stems[:n_words], counts)[stems[:n_words]]
    )
    parent, edges = hanging.parent[:n_words], chart.edges[:n_words]
    is_under = np.isin(parent, np.flatnonzero(is_function)) & ~hanging.is_form[:n_words]
    is_doubtful = (edges["share"] < 1000 * tuning.sure_child) | (edges["change"] > 0)
    return np.flatnonzero(is_under & is_doubtful)


def _outweighing(grammar: Grammar, chart: Chart, hanging: Hanging, tuning: Tuning) -> Ints:
    parent, stems, n_words = hanging.parent, hanging.stems(), len(grammar.lexicon.words)
    mass = _tokens_under(parent, np.exp(grammar.lexicon.log_counts.astype(float)))
    least = np.exp(count_limit(grammar.lexicon, tuning.stray_share, grammar.calibration))
    words = np.flatnonzero((~hanging.is_form & (mass > least) & (parent != NO_NODE))[:n_words])

    above = parent[words]  # the nearest ancestor with other words under it
    while (
        climbs := (above >= n_words) & (mass[above] <= mass[words]) & (parent[above] >= 0)
    ).any():
        above[climbs] = parent[above[climbs]]
    rest = mass[stems[above]] - mass[words]
    edges = chart.edges[words]
    bar = tuning.stray_bar + tuning.stray_per_letter * (hanging.nodes.lengths()[above] - 4)
    bar += tuning.stray_if_sure * (_probabilities(edges) - 0.9)
    swaps_a_letter = (edges["change"] > 0) & grammar.inventory.is_letter[edges["affix"]]
    bar -= tuning.stray_if_swapped * swaps_a_letter
    return words[(mass[words] > np.exp(bar) * rest) & (rest > 0.5) & (above < n_words)]


def _probabilities(edges: np.ndarray) -> np.ndarray:
    """An edge that respells a word has a small share, since that to the bare base took the rest."""
    return np.where(edges["change"] > 0, edges["permille"], edges["share"]) / 1000


def _tokens_under(parent: Ints, counts: np.ndarray) -> np.ndarray:
    """For each node, the counts of all the words in its subtree."""
    mass, nodes = np.zeros(len(parent)), np.arange(len(counts))
    while len(nodes):
        mass += np.bincount(nodes, counts, len(parent))
        climbs = parent[nodes] != NO_NODE
        nodes, counts = parent[nodes[climbs]], counts[climbs]
    return mass
