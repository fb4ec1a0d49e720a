"""Make each group of forms a subtree, with as few changes to the forest as it takes."""

import numpy as np

from ...forest.chart import Chart
from ...lexicon._kinds import Kind
from ...lexicon._strings import Strings
from ...lexicon.arrays import Floats, Ints
from ...scoring.grammar import Grammar
from ...scoring.paradigms import FormEdges, Paradigms
from ...text._alignment import cut_of_form, shared_base, shared_end
from .pairs import START

_RAREST_HEAD = 3.0  # nats under its commonest form; a rarer short one is likely a typo
_SURE = 90  # percent; a doubtful link joins a paradigm, but makes no new cut
_SURE_CUT = 0.25  # the probability at which a word that leaves its parent keeps its segments
Link = tuple[int, int, int, int, int]
"""As in `FormEdges`: target, kind, cut, mask, percent."""


class Hanging:
    """The head of a paradigm is its shortest form, so that no link leads to a longer word."""

    def __init__(
        self,
        grammar: Grammar,
        chart: Chart,
        groups: Ints,
        first: Ints,
        second: Ints,
        odds: Floats,
        view: Ints,
    ) -> None:
        self.chart, self._n_words = chart, len(groups)
        self._suffixes = (
            None if grammar.about["n_labelled_words"] else grammar.inventory.in_use.suffixes
        )
        self._log_counts = grammar.lexicon.log_counts
        size = len(chart.nodes)
        kind, affix, parent = (chart.edges[f][:size] for f in ("kind", "affix", "parent"))
        is_affixed = (kind <= Kind.PREFIX) & ~grammar.free[affix]
        self.parent: Ints = np.where(is_affixed, parent, -1)  # by affixes, and then by links
        self.links: dict[int, Link] = {}
        self._lengths = chart.nodes.lengths()
        self._rank = np.empty(len(groups), np.int64)
        self._rank[np.lexsort((-self._log_counts, self._lengths[: len(groups)]))] = range(
            len(groups)
        )

        ancestors = self._known_ancestors()
        self.heads: Ints = np.full(size, -1, np.int32)  # -1 for a node that is in no paradigm
        self.heads[: len(groups)] = heads = self._choose_heads(groups, ancestors)
        is_hung = (ancestors >= 0) & (heads[ancestors] == heads)
        self._claim_paths(np.flatnonzero(is_hung))
        inner = np.flatnonzero(heads[first] == heads[second])[::-1]  # the likeliest is written last
        percents = np.full(len(groups), 50)
        to_head = inner[
            (heads[first[inner]] == first[inner]) | (heads[first[inner]] == second[inner])
        ]
        forms = (first + second - heads[first])[to_head]
        for words in (first, second):
            np.maximum.at(percents, words[inner], 5 * np.round(20 * odds[inner]).astype(int))
        percents[forms] = np.maximum(5 * np.round(20 * odds[to_head]).astype(int), 35)
        later = np.where(self._rank[first] > self._rank[second], first, second)[inner]
        partners = np.full((2, len(groups)), -1)
        partners[:, later] = (first + second)[inner] - later, view[inner]
        loose = np.flatnonzero(~is_hung & (heads != np.arange(len(groups))))
        for word in loose[np.argsort(self._rank[loose])].tolist():
            partner, kind = partners[:, word].tolist()
            self._hang(word, partner, kind, min(percents.item(word), 99))
        self._follow_to_heads()

    def stop(self, nodes: Ints) -> None:
        self.parent[nodes] = -1
        for node in nodes.tolist():
            self.links[node] = (
                -1,
                Kind.STOP,
                int(self.chart.edges["permille"][node] / 1000 > _SURE_CUT),
                0,
                100,
            )

    def paradigms(
        self, bases: dict[int, int], inflecting: Floats, swaps: dict[str, list[str]]
    ) -> Paradigms:
        """`bases` gives the head for each such node."""
        n_words, nodes = self._n_words, self.chart.nodes
        forms = sorted(
            (n_words + np.flatnonzero(self.heads[n_words:] >= 0)).tolist(), key=nodes.__getitem__
        )
        bare = sorted(bases, key=nodes.__getitem__)
        numbers = np.arange(len(nodes), dtype=np.int32)
        numbers[forms] = n_words + np.arange(len(forms))
        linked = sorted(self.links, key=numbers.item)
        columns = zip(*map(self.links.__getitem__, linked), strict=True) if linked else [()] * 5
        types = np.int32, np.uint8, np.uint8, np.uint64, np.uint8
        links = FormEdges(numbers[linked], *map(np.array, columns, types))
        heads = [self.heads[:n_words], self.heads[forms], np.array([bases[node] for node in bare])]
        others = Strings(nodes[node] for node in forms + bare)
        all_heads = np.concatenate(heads).astype(np.int32)
        return Paradigms(others, n_words + len(forms), all_heads, links, inflecting, swaps)

    def _known_ancestors(self) -> Ints:
        found = self.parent[: self._n_words].copy()
        while len(climbing := np.flatnonzero(found >= self._n_words)):
            found[climbing] = self.parent[found[climbing]]
        return found

    def _choose_heads(self, groups: Ints, ancestors: Ints) -> Ints:
        """A form that would come before its head is left on its own."""
        words, counts = np.arange(len(groups)), self._log_counts
        peaks = np.zeros(len(groups), np.float32)
        np.maximum.at(peaks, groups, counts)
        is_fit = counts >= peaks[groups] - _RAREST_HEAD
        is_parent = (counts == peaks[groups]) & (ancestors >= 0) & (groups[ancestors] == groups)
        is_fit[ancestors[is_parent]] = True
        best = np.full(len(groups), len(groups))
        np.minimum.at(best, groups[is_fit], self._rank[is_fit])
        heads = np.argsort(self._rank)[best[groups]]
        return np.where(self._rank < best[groups], words, heads)

    def _claim_paths(self, nodes: Ints) -> None:
        """An unseen string between two forms is a form."""
        while len(nodes := nodes[self.parent[nodes] >= self._n_words]):
            self.heads[self.parent[nodes]] = self.heads[nodes]
            nodes = self.parent[nodes]

    def _hang(self, word: int, partner: int, view: int, percent: int) -> None:
        chart, head = self.chart, self.heads.item(word)
        text, mask = chart.nodes[word], int(chart.edges["cuts"][word])
        target = head
        if (
            2 * shared_base(text, chart.nodes[head])
            < self._lengths.item(head) + (view == START) * 2
        ):
            target = partner
        if target < 0:
            self.heads[word] = word
            return
        parent = chart.nodes[target]
        if target == partner and view == START:
            same = shared_end(text, parent)
            cut = len(text) - same
            if not mask >> cut & 1 and mask >> cut & 2 and same < len(parent):
                cut += 1
            cut = max((mask % (2 << cut)).bit_length() - 1, 0)  # it makes no new cut
            self._link(word, (target, Kind.PREFIX, cut, mask % (1 << cut), percent))
            return
        suffixes = self._suffixes if percent >= _SURE else None
        cut, node = cut_of_form(text, mask, parent, suffixes), word
        # Of an ending in several parts, only the first needs the link.
        while chart.edges["kind"].item(node) == Kind.SUFFIX and chart.edges["cut"].item(node) > cut:
            above = self.parent.item(node)
            if above < self._n_words or not text.startswith(chart.nodes[above]):
                break
            if self.heads.item(above) == head:
                return
            if self.heads.item(above) >= 0 or self._lengths.item(above) < len(parent):
                break
            self.heads[node := above] = head
        mask &= (
            (1 << self._lengths.item(node)) - (2 << cut) if cut < self._lengths.item(node) else 0
        )
        self._link(node, (target, Kind.SUFFIX, cut, mask, percent))

    def _link(self, node: int, link: Link) -> None:
        self.links[node], self.parent[node] = link, link[0]

    def _follow_to_heads(self) -> None:
        """A form that found nothing to hang from is a head, and so are its own forms' now."""
        forms = np.flatnonzero(self.heads >= 0)
        is_head, tops = self.heads == np.arange(len(self.heads)), forms.copy()
        while len(climbing := np.flatnonzero(~is_head[tops])):
            tops[climbing] = self.parent[tops[climbing]]
        self.heads[forms] = tops
