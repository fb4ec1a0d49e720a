"""Hang the nodes of a chart as their paradigms say, and mark the edges that are inflection."""

from collections.abc import Callable, Collection

import numpy as np

from ..lexicon._kinds import Kind
from ..lexicon.arrays import Bools, Ints
from ..scoring.forest import Forest
from ..scoring.paradigms import Paradigms
from ..text._alignment import cut_of_form
from ._swaps import Swaps
from .chart import AFFIX, CHANGE, CUT, INFLECTS, KIND, LINKED, NAMED, PARENT, ROOT, Chart


class Linker:
    def __init__(
        self, forest: Forest, paradigms: Paradigms, threshold: float | None, pinned: Collection[str]
    ) -> None:
        self._paradigms, self._words, self._pinned = paradigms, forest.lexicon.words, pinned
        self._tuned, self._suffixes = forest.calibration, forest.inventory.tables[0]
        self._is_inflecting = forest.inflecting_affixes(paradigms.inflecting)
        self._is_free, self._may_cut = forest.free, not forest.about["n_labelled_words"]
        self._swaps = Swaps(self._words, paradigms.swaps, self._tuned.swap_stem)
        # A threshold above the model's own asks for surer edges, and so for surer links.
        self._bar = 100 * (threshold or 0) * ((threshold or 0) > (forest.threshold or 0))

    def apply(self, chart: Chart, fill: Callable[[list[str]], object]) -> None:
        """Link the nodes that are new since the last call. `fill` decodes words into the chart."""
        paradigms, first = self._paradigms, chart.n_linked
        forms, heads = [], []
        numbers = paradigms.numbers(self._words, chart.nodes)
        while chart.n_linked < len(chart.nodes):
            new = chart.n_linked + np.flatnonzero(chart.is_filled[chart.n_linked : len(numbers)])
            chart.n_linked = len(numbers)
            found = self._find_forms(chart, numbers, new[numbers[new] < 0])
            links = paradigms.link_of[numbers[new]]
            bases = numbers[new][numbers[new] >= paradigms.n_forms]
            needed = [paradigms.links.targets[links[links >= 0]], found[1], paradigms.heads[bases]]
            words = np.concatenate(needed)
            words = np.unique(words[words >= 0])
            self._nodes(chart, words)
            chart.make_room()
            fill([*filter(chart.lacks, map(self._words.__getitem__, words.tolist()))])
            forms.append(found[0])
            heads.append(found[1])
            if len(numbers) < len(chart.nodes):
                numbers = paradigms.numbers(self._words, chart.nodes)
        if forms:
            new = first + np.flatnonzero(chart.is_filled[first : len(numbers)])
            self._link(chart, new, numbers[new])
            self._swap(chart, np.concatenate(forms), np.concatenate(heads))
            chart.marks[new[self._inflects(chart, new, numbers)]] |= INFLECTS
            self._name_bases(chart, new[numbers[new] >= paradigms.n_forms], numbers)

    def _nodes(self, chart: Chart, words: Ints) -> Ints:
        return chart.nodes.adopt(self._words, words.astype(np.int32))

    def _unpinned(self, chart: Chart, nodes: Ints) -> Bools:
        if not self._pinned:
            return np.ones(len(nodes), bool)
        return np.array([chart.nodes[node] not in self._pinned for node in nodes.tolist()], bool)

    def _link(self, chart: Chart, nodes: Ints, numbers: Ints) -> None:
        links, at = self._paradigms.links, self._paradigms.link_of[numbers]
        nodes, at = nodes[at >= 0], at[at >= 0]
        is_stop = links.targets[at] < 0
        holds = ((links.percents[at] > self._bar) | is_stop) & self._unpinned(chart, nodes)
        keeps_cuts = is_stop & (links.cuts[at] > 0)
        chart.marks[nodes[holds & keeps_cuts]] |= ROOT
        nodes, at, is_stop = (one[holds & ~keeps_cuts] for one in (nodes, at, is_stop))
        chart.edges[CHANGE:, nodes] = LINKED  # which is also "no node"
        chart.edges[KIND, nodes], chart.edges[CUT, nodes] = links.kinds[at], links.cuts[at]
        chart.edges[AFFIX, nodes] = 0
        chart.edges[PARENT, nodes[~is_stop]] = self._nodes(chart, links.targets[at[~is_stop]])
        chart.cuts[nodes], chart.probability[nodes] = links.masks[at], links.percents[at] / 100

    def _find_forms(self, chart: Chart, numbers: Ints, unseen: Ints) -> tuple[Ints, Ints]:
        """The unseen strings that a swap of endings makes known words, and the head for each."""
        paradigms, tuned = self._paradigms, self._tuned
        parents = numbers[chart.edges[PARENT, unseen]]
        is_form = self._is_inflecting[chart.edges[AFFIX, unseen]]
        is_form &= (parents >= 0) & (chart.edges[PARENT, unseen] >= 0)
        is_open = ~(is_form & (parents < paradigms.n_forms)) & self._unpinned(chart, unseen)
        is_open &= self._bar < 100 * tuned.swap_probability
        nodes, known, on_base = unseen[is_open], parents[is_open], is_form[is_open]
        known[~on_base] = self._swaps.find(chart.nodes, nodes[~on_base].tolist())
        nodes, heads = nodes[known >= 0], paradigms.heads[known[known >= 0]]
        fits = np.array([len(self._words[head]) for head in heads.tolist()], int)
        fits = fits <= chart.nodes.lengths()[nodes]
        return nodes[fits], heads[fits]

    def _swap(self, chart: Chart, nodes: Ints, heads: Ints) -> None:
        suffixes, texts = self._suffixes if self._may_cut else None, chart.nodes
        parents = self._nodes(chart, heads)
        rows = zip(nodes.tolist(), chart.cuts[nodes].tolist(), parents.tolist(), strict=True)
        cuts = [cut_of_form(texts[node], mask, texts[head], suffixes) for node, mask, head in rows]
        chart.probability[nodes[chart.edges[CUT, nodes] != cuts]] = self._tuned.swap_probability
        chart.edges[:, nodes] = np.array([[Kind.SUFFIX, 0, 0, LINKED, 0, -1]]).T
        chart.edges[CUT, nodes], chart.edges[PARENT, nodes] = cuts, parents

    def _inflects(self, chart: Chart, nodes: Ints, numbers: Ints) -> Bools:
        """Between forms, their heads tell. Elsewhere the affix does, but a head is no form."""
        paradigms = self._paradigms
        kind, _, affix, change, parent, _ = chart.edges[:, nodes]
        own, above = numbers[nodes], numbers[parent]
        is_known = (own >= 0) & (own < paradigms.n_forms)
        by_heads = is_known & (above >= 0) & (above < paradigms.n_forms)
        same_head = paradigms.heads[own] == paradigms.heads[above]
        is_form = np.where(by_heads, same_head, self._is_inflecting[affix])
        is_form &= (kind <= Kind.PREFIX) & ~self._is_free[affix]
        is_form &= (own < 0) | (is_known & (paradigms.heads[own] != own))
        return (parent >= 0) & (is_form | (change == LINKED))

    def _name_bases(self, chart: Chart, bases: Ints, numbers: Ints) -> None:
        """A head that hangs from a bare stem, and is no form of it, is that stem's name."""
        above = self._nodes(chart, self._paradigms.heads[numbers[bases]])
        is_open = chart.marks[above] & INFLECTS == 0
        while len(bases := bases[is_open]):
            above = above[is_open]
            is_open = chart.marks[above] & ROOT == 0
            above = chart.edges[PARENT, above]
            chart.marks[bases[is_open & (above == bases)]] |= NAMED
            is_open &= (above >= 0) & (above != bases)
