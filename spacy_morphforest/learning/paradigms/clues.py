"""What the forest has made of each known word, as the judge of pairs takes it."""

import numpy as np

from ...forest.chart import Chart
from ...lexicon._kinds import Kind
from .pairs import Clues


def gather_clues(chart: Chart, n_words: int) -> Clues:
    kind, parent = chart.edges["kind"], chart.edges["parent"]
    parent = np.where((kind == Kind.SUFFIX) | (kind == Kind.PREFIX), parent, -1)
    top, ancestor = np.arange(n_words), np.full(n_words, -1)
    climbing = np.flatnonzero(parent[:n_words] >= 0)
    while len(climbing):
        top[climbing] = parent[top[climbing]]
        first = climbing[(top[climbing] < n_words) & (ancestor[climbing] < 0)]
        ancestor[first] = top[first]
        climbing = climbing[parent[top[climbing]] >= 0]
    n_children = np.bincount(ancestor[ancestor >= 0], minlength=n_words).astype(np.float32)
    return Clues(
        chart.edges["cuts"][:n_words],
        (chart.edges["permille"][:n_words] / 1000),
        ancestor,
        top,
        n_children,
    )
