"""Hang the nodes of a chart as their paradigms say, and mark the edges that are inflection."""

from collections.abc import Callable, Collection

import numpy as np

from ..lexicon._kinds import MAX_AFFIX_LENGTH, Kind
from ..lexicon.arrays import Bools, Ints
from ..scoring.forest import Forest
from ..scoring.paradigms import Paradigms
from ..text.alignment import cut_of_form
from .chart import AFFIX, CHANGE, CUT, KIND, LINKED, PARENT, Chart


class Linker:
    def __init__(
        self, forest: Forest, paradigms: Paradigms, threshold: float | None, pinned: Collection[str]
    ) -> None:
        self._paradigms, self._words, self._pinned = paradigms, forest.lexicon.words, pinned
        self._tuned, self._suffixes = forest.calibration, forest.inventory.tables[0]
        self._is_inflecting = forest.inflecting_affixes(paradigms.inflecting)
        self._is_free, self._may_cut = forest.free, not forest.about["n_labelled_words"]
        # A threshold above the model's own asks for surer edges, and so for surer links.
        self._bar = 100 * (threshold or 0) * ((threshold or 0) > (forest.threshold or 0))

    def apply(self, chart: Chart, fill: Callable[[list[str]], object]) -> None:
        """`fill` adds words to the chart, as the decoder analyses them."""
        paradigms, n_done = self._paradigms, 0
        swapped: dict[int, int] = {}
        while n_done < len(chart.nodes):
            numbers = paradigms.numbers(self._words, chart.nodes)
            new = np.arange(n_done, n_done := len(chart.nodes))
            found = self._find_forms(chart, numbers, new[numbers[new] < 0])
            links = paradigms.link_of[numbers[new]]
            bases = numbers[new][numbers[new] >= paradigms.n_forms]
            needed = {*paradigms.links.targets[links[links >= 0]].tolist(), *found.values()}
            needed |= {*paradigms.heads[bases].tolist()}
            words = (self._words[word] for word in sorted(needed - {-1}))
            fill([w for w in words if (at := chart.nodes.index(w)) < 0 or not chart.is_filled[at]])
            swapped |= found
        is_linked = self._link(chart, numbers)
        is_linked[self._swap(chart, swapped)] = True
        chart.inflects = self._mark(chart, numbers) | is_linked
        for base in np.flatnonzero(numbers >= paradigms.n_forms).tolist():
            head = self._node(chart, paradigms.heads[numbers[base]])
            if base in chart.ancestors(head) and not chart.inflects[head]:
                chart.stems[base] = head

    def _node(self, chart: Chart, word: int) -> int:
        return chart.nodes.index(self._words[word])

    def _link(self, chart: Chart, numbers: Ints) -> Bools:
        links, at = self._paradigms.links, self._paradigms.link_of[numbers]
        nodes = np.flatnonzero(at >= 0)
        nodes = nodes[(links.percents[at[nodes]] > self._bar) | (links.targets[at[nodes]] < 0)]
        if self._pinned:
            nodes = nodes[
                np.array([chart.nodes[n] not in self._pinned for n in nodes.tolist()], bool)
            ]
        keeps_cuts = (links.targets[at[nodes]] < 0) & (links.cuts[at[nodes]] > 0)
        chart.roots, nodes = set(nodes[keeps_cuts].tolist()), nodes[~keeps_cuts]
        at = at[nodes]
        parents = [self._node(chart, t) if t >= 0 else -1 for t in links.targets[at].tolist()]
        chart.edges[CHANGE:, nodes] = LINKED  # which is also "no node"
        chart.edges[KIND, nodes], chart.edges[CUT, nodes] = links.kinds[at], links.cuts[at]
        chart.edges[AFFIX, nodes], chart.edges[PARENT, nodes] = 0, parents
        chart.cuts[nodes], chart.probability[nodes] = links.masks[at], links.percents[at] / 100
        is_linked = np.zeros(len(numbers), bool)
        is_linked[nodes] = links.targets[at] >= 0
        return is_linked

    def _find_forms(self, chart: Chart, numbers: Ints, unseen: Ints) -> dict[int, int]:
        """The head for each unseen string that a swap of endings makes a known word."""
        paradigms, found = self._paradigms, {}
        parents = numbers[chart.edges[PARENT, unseen]]
        is_form = self._is_inflecting[chart.edges[AFFIX, unseen]] & (parents >= 0)
        is_settled = is_form & (parents < paradigms.n_forms)
        for node, base in zip(
            unseen[~is_settled].tolist(), (parents * is_form)[~is_settled].tolist(), strict=True
        ):
            word = chart.nodes[node]
            if self._bar < 100 * self._tuned.swap_probability and word not in self._pinned:
                known = base or self._swapped(word)
                if known >= 0 and len(self._words[paradigms.heads[known]]) <= len(word):
                    found[node] = int(paradigms.heads[known])
        return found

    def _swapped(self, word: str) -> int:
        swaps, index = self._paradigms.swaps, self._words.index
        for at in range(
            len(word), max(self._tuned.swap_stem, len(word) - MAX_AFFIX_LENGTH) - 1, -1
        ):
            for ending in swaps.get(word[at:], ()):
                if (known := index(word[:at] + ending)) >= 0:
                    return known
        return -1

    def _swap(self, chart: Chart, heads: dict[int, int]) -> list[int]:
        suffixes = self._suffixes if self._may_cut else None
        for node, head in heads.items():
            parent, cuts = self._node(chart, head), int(chart.cuts[node])
            cut = cut_of_form(chart.nodes[node], cuts, chart.nodes[parent], suffixes)
            if cut != chart.edges[CUT, node]:
                chart.probability[node] = self._tuned.swap_probability
            chart.edges[:, node] = Kind.SUFFIX, cut, 0, LINKED, parent, -1
        return list(heads)

    def _mark(self, chart: Chart, numbers: Ints) -> Bools:
        """Between forms, their heads tell. Elsewhere the affix does, but a head is no form."""
        paradigms = self._paradigms
        kind, _, affix, change, parent, _ = chart.edges[:, : len(numbers)]
        heads = np.where(
            (numbers >= 0) & (numbers < paradigms.n_forms), paradigms.heads[numbers], -1
        )
        is_affixed = (parent >= 0) & (kind <= Kind.PREFIX)
        is_affixed &= ~self._is_free[affix] & (change != LINKED)
        by_heads = (heads >= 0) & (heads[parent] >= 0)
        is_form = np.where(by_heads, heads == heads[parent], self._is_inflecting[affix])
        return (
            is_affixed
            & is_form
            & (numbers < paradigms.n_forms)
            & ((heads != numbers) | (numbers < 0))
        )
