"""What the paradigms of the known words teach about words that are not in the list."""

from collections import Counter, defaultdict

import numpy as np

from ...forest.chart import Chart
from ...lexicon.arrays import Bools, Floats, Ints
from ...lexicon.words import Lexicon
from ...scoring.grammar import Grammar
from ...text._alignment import shared_start
from .hanging import Hanging

_SAMPLE = 200_000
_MIN_STEM, _FEWEST, _SURE, _MOST_SWAPS = 4, 3, 0.6, 8


def rate_affixes(grammar: Grammar, chart: Chart, heads: Ints) -> Floats:
    """By affix: how often it leaves a word in the paradigm of its parent, or of its siblings."""
    n_words = len(grammar.lexicon.words)
    affix, parent = (chart.edges[f][:n_words] for f in ("affix", "parent"))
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
    size = grammar.inventory.n_affixes
    hits, tries = (
        np.bincount(affix, is_form & is_telling, size),
        np.bincount(affix, is_telling, size),
    )
    return np.round(hits / (tries + 1), 2).astype(np.float32)


def find_bases(grammar: Grammar, hanging: Hanging, inflecting: Floats) -> dict[int, int]:
    """The head for each bare stem that forms hang from: that of the paradigm with most of them."""
    edges, heads = hanging.chart.edges, hanging.heads
    is_inflecting = grammar.inflecting_affixes(inflecting)
    nodes = np.arange(len(grammar.lexicon.words))
    own, found = heads[nodes], []
    while len(nodes):
        climbs = is_inflecting[edges["affix"][nodes]] & (heads[edges["parent"][nodes]] < 0)
        nodes, own = edges["parent"][nodes[climbs]], own[climbs]
        found.append(nodes.astype(np.int64) << 32 | own)
    pairs, sizes = np.unique(np.concatenate(found), return_counts=True)
    pairs = pairs[np.lexsort((grammar.lexicon.levels[pairs & 0xFFFFFFFF], sizes))]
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
