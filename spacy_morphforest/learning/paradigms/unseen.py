"""What the paradigms of the known words teach about words that are not in the list."""

from collections import Counter, defaultdict

import numpy as np

from ...analysis.chart import AFFIX, PARENT, Chart
from ...lexicon.arrays import Bools, Floats, Ints
from ...lexicon.words import Lexicon
from ...scoring.forest import Forest
from ...text._alignment import shared_start
from .hanging import Hanging

_SAMPLE = 200_000
_MIN_STEM, _FEWEST, _SURE, _MOST_SWAPS = 4, 3, 0.6, 8


def rate_affixes(forest: Forest, chart: Chart, heads: Ints) -> Floats:
    """By affix: how often it leaves a word in the paradigm of its parent, or of its siblings."""
    n_words = len(forest.lexicon.words)
    affix, parent = chart.edges[[AFFIX, PARENT], :n_words]
    words = np.flatnonzero(affix > 0)
    affix, parent, own = affix[words], parent[words], heads[words]
    pairs, numbers, sizes = np.unique(
        parent.astype(np.int64) << 32 | own, return_inverse=True, return_counts=True
    )
    # Under a bare stem, the paradigm with most children is the stem's own.
    largest = np.zeros(len(heads), int)
    np.maximum.at(largest, pairs >> 32, sizes)
    is_form = np.where(heads[parent] >= 0, heads[parent] == own, sizes[numbers] == largest[parent])
    is_telling = (heads[parent] >= 0) | (np.bincount(parent)[parent] > 1)
    is_form &= (heads[parent] >= 0) | (sizes[numbers] > 1)
    size = forest.inventory.n_affixes
    hits, tries = (
        np.bincount(affix, is_form & is_telling, size),
        np.bincount(affix, is_telling, size),
    )
    return np.round(hits / (tries + 1), 2).astype(np.float32)


def find_bases(forest: Forest, hanging: Hanging, inflecting: Floats) -> dict[int, int]:
    """The head for each bare stem that forms hang from: that of the paradigm with most of them."""
    edges, heads = hanging.chart.edges, hanging.heads
    is_inflecting = forest.inflecting_affixes(inflecting)
    nodes = np.arange(len(forest.lexicon.words))
    own, found = heads[nodes], []
    while len(nodes):
        climbs = is_inflecting[edges[AFFIX, nodes]] & (heads[edges[PARENT, nodes]] < 0)
        nodes, own = edges[PARENT, nodes[climbs]], own[climbs]
        found.append(nodes.astype(np.int64) << 32 | own)
    pairs, sizes = np.unique(np.concatenate(found), return_counts=True)
    pairs = pairs[np.lexsort((forest.lexicon.levels[pairs & 0xFFFFFFFF], sizes))]
    return dict(zip((pairs >> 32).tolist(), (pairs & 0xFFFFFFFF).tolist(), strict=True))


def find_swaps(
    lexicon: Lexicon, first: Ints, second: Ints, by_ending: Bools, heads: Ints
) -> dict[str, list[str]]:
    """For an ending, those that nearly always make another form of the same paradigm."""
    chosen = np.flatnonzero(by_ending)
    chosen = chosen[:: len(chosen) // _SAMPLE + 1]
    are_forms = (heads[first[chosen]] == heads[second[chosen]]).tolist()
    hits, tries = Counter[tuple[str, str]](), Counter[tuple[str, str]]()
    for u, v, is_form in zip(
        first[chosen].tolist(), second[chosen].tolist(), are_forms, strict=True
    ):
        known, rarer = lexicon.words[u], lexicon.words[v]
        if (stem := shared_start(known, rarer)) >= _MIN_STEM:
            rule = rarer[stem:], known[stem:]
            tries[rule] += 1
            hits[rule] += is_form
    swaps: dict[str, list[str]] = defaultdict(list)
    for rule, count in hits.most_common():
        if (
            count >= _FEWEST
            and count > _SURE * (tries[rule] + 1)
            and len(swaps[rule[0]]) < _MOST_SWAPS
        ):
            swaps[rule[0]].append(rule[1])
    return dict(sorted(swaps.items()))
