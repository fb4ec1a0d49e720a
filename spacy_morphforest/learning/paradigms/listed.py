"""Attach each form that a dictionary lists to its lemma, however the two are spelled."""

import numpy as np

from ...forest._chart import IRREGULAR
from ...forest._swaps import FormEdge
from ...lexicon.arrays import Bools, Ints
from ..pairs.ancestry import Ancestry
from .attaching import Attachments
from .routes import Router


def attach_listed(
    attached: Attachments, router: Router, ancestry: Ancestry, words: Ints, stems: Ints
) -> None:
    """These edges cost nothing in the ILP, since the dictionary vouches for each."""
    has_true_cuts = _has_true_cuts(ancestry, stems)
    for route in router.to_lemmas(words, stems, attached.is_listed):
        word, stem = route.word, stems.item(route.word)
        if len(route.edges) == 1 and route.edges[0].parent == attached.nodes[stem]:
            attached.force(word, stem, route.edges[0].edge)
        elif route.edges:
            attached.take(route)
        if not attached.is_form[word]:
            attached.force(word, stem, FormEdge(IRREGULAR, int(has_true_cuts[word]), "", ""))


def _has_true_cuts(ancestry: Ancestry, stems: Ints) -> Bools:
    """By word: whether another form of its paradigm branches off at its root.

    So Spanish `tuvo` is cut, as `tuve` is. `feet` is not, since `fee` is the root of no other form.
    """
    tops, branches = ancestry.top[: len(stems)], np.arange(len(stems))
    while len(climbing := np.flatnonzero(ancestry.depth[branches] > 1)):
        branches[climbing] = ancestry.parent[branches[climbing]]
    groups = np.unique(tops.astype(np.int64) << 32 | stems, return_inverse=True)[1]
    distinct = np.unique(groups.astype(np.int64) << 32 | branches)
    return np.bincount(distinct >> 32)[groups] > 1
