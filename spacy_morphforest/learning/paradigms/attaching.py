"""Attach each form to its stem and each stem to its parent, with as few new edges as will do."""

from collections.abc import Iterator, Sequence

import numpy as np

from ...forest._chart import NO_NODE, Chart
from ...forest._swaps import FormEdge, by_suffix
from ...lexicon._graph import Kind
from ...lexicon.arrays import Bools, Floats, Ints
from ...scoring.grammar import Grammar
from ..pairs.ancestry import Ancestry
from .clustering import Clustering
from .routes import Route

_SHORTEST_STEM = 3  # letters, of one that is unseen
_RARE = 3  # nats over the rarest word


class Attachments:
    """Its nodes are the chart's, and then the strings that routes pass through.

    `parent[n]` is the parent of node n, by an affix or a new edge. `is_form[n]` says whether that
    edge inflects, and `confidence[n]` how likely that is. `edges` has the new edges by their child.
    """

    def __init__(
        self, grammar: Grammar, chart: Chart, ancestry: Ancestry, is_listed: Bools
    ) -> None:
        """`is_listed` says which words have their paradigm from a dictionary."""
        self.is_listed = is_listed
        self._lexicon, self._ancestry = grammar.lexicon, ancestry
        self._n_words, self.nodes = len(grammar.lexicon.words), chart.nodes.copy()
        is_free = chart.edges["is_free"][: len(chart.nodes)]
        self.parent: Ints = np.where(is_free, NO_NODE, ancestry.parent)
        self.is_form = np.zeros(len(self.parent), bool)
        self.confidence = np.ones(len(self.parent), np.float32)
        self.edges: dict[int, FormEdge] = {}
        self._has_edge = chart.edges["kind"][: self._n_words] != Kind.STOP

    def keep_likeliest(self, clustering: Clustering, stems: Ints) -> Ints:
        """Mark the forms whose likeliest edges stay in their paradigm, and return the others."""
        is_stem, ancestors = stems == np.arange(len(stems)), self._known_ancestors()
        is_attached = (ancestors >= 0) & (stems[ancestors] == stems) & ~is_stem
        is_attached &= self.is_listed[ancestors] | ~self.is_listed
        # A lemma may be longer than its forms, and hangs from nothing until its parent is judged.
        self.parent[np.flatnonzero(is_stem & self.is_listed)] = NO_NODE
        nodes: Ints = np.flatnonzero(is_attached)
        confidence = clustering.probability_of(nodes, ancestors[nodes])
        while len(nodes):  # an unseen string between two forms is a form too
            self.is_form[nodes], self.confidence[nodes] = True, confidence
            is_open = self.parent[nodes] >= self._n_words
            nodes, confidence = self.parent[nodes[is_open]], confidence[is_open]
        return np.flatnonzero(~is_attached & ~is_stem)

    def take(self, route: Route) -> None:
        """Attach a word by its route, unless that would make a cycle or pass another paradigm."""
        self._add_nodes([new.child for new in route.edges])
        children = [self.nodes.index(new.child) for new in route.edges]
        path = []
        for node in [*self._way_up(route.word, children[0]), *children[1:]]:
            if self.is_form[node]:  # an earlier route came this way
                if self._stem_of(node) != self._stem_of(route.relative):
                    return
                break
            path.append(node)
        if not set(path).isdisjoint(self._way_up(route.relative)):
            return
        self.is_form[path], self.confidence[path] = True, route.probability
        for child, new in zip(children, route.edges, strict=True):
            if child in path:
                self.edges[child], self.parent[child] = new.edge, self.nodes.index(new.parent)

    def force(self, word: int, stem: int, edge: FormEdge) -> None:
        """Attach a listed form to its lemma, which hangs from nothing yet."""
        self.edges[word], self.parent[word] = edge, stem
        self.is_form[word], self.confidence[word] = True, 1

    def give_bases_to_lemmas(self, stems: Ints) -> None:
        """Make `habl` a form of `hablar`, whose forms are its commonest children.

        An unseen word that is cut at that base then has that stem.
        """
        by_count, tops = self._lexicon.by_count, self._ancestry.top
        words = by_count[
            (tops[by_count] >= self._n_words) & (self._ancestry.ancestor[by_count] < 0)
        ]
        n_children = np.bincount(tops[words], minlength=len(tops))
        words = words[np.sort(np.unique(tops[words], return_index=True)[1])]
        for word in words[self.is_listed[words] & (n_children[tops[words]] > 1)].tolist():
            base, stem = tops.item(word), stems.item(word)
            text, lemma = self.nodes[base], self.nodes[stem]
            if len(text) >= _SHORTEST_STEM and lemma.startswith(text) and not self.is_form[base]:
                self.force(base, stem, by_suffix(text, 0, lemma, None))

    def attach_to_unseen_stems(self, inflecting: Floats, least: float) -> None:
        """Where a rare stem ends in an affix that inflects words, its unseen parent is the stem.

        So Turkish `kalemlerde` has the stem `kalem`, though the list has no other form of it.
        """
        affix, n_words = self._ancestry.affix, self._n_words
        parent = self.parent[: len(affix)]
        rates = inflecting[affix]
        may_climb = (parent >= n_words) & (rates > least) & ~self.is_form[: len(affix)]
        may_climb &= self.nodes.lengths()[parent] >= _SHORTEST_STEM
        nodes: Ints = np.flatnonzero((self._lexicon.log_counts < _RARE) & ~self.is_listed)
        while len(nodes := nodes[may_climb[nodes]]):
            self.is_form[nodes], self.confidence[nodes] = True, rates[nodes]
            nodes = parent[nodes]

    def parent_stems(self, stems: Ints) -> Ints:
        """For each word, the stem of its nearest known ancestor, or NO_NODE."""
        ancestors = self._known_ancestors()
        return np.where(ancestors >= 0, stems[ancestors], NO_NODE)

    def make_families(self, routes: Sequence[Route], stems: Ints) -> Ints:
        """Attach each stem by its route, and return the words that must lose their likeliest edge.

        A stem with no route starts a family. It may keep an edge to a bare base, as `hablar` does
        to `habl`, so that unseen words find it. Each base goes to its commonest such stem.
        """
        is_settled = self.is_form[: self._n_words] | (self.parent[: self._n_words] == NO_NODE)
        is_settled |= stems != np.arange(len(stems))  # a form that found no route keeps its edge
        is_settled[[route.word for route in routes if not route.edges]] = True
        is_on_base = ~is_settled & (self._known_ancestors() == NO_NODE)
        is_on_base[[route.word for route in routes]] = False
        on_bases = self._lexicon.by_count[is_on_base[self._lexicon.by_count]]
        is_settled[on_bases[np.unique(self._ancestry.top[on_bases], return_index=True)[1]]] = True
        loose = np.flatnonzero(~is_settled)
        self.parent[loose] = NO_NODE
        for route in routes:
            self._derive(route)
        lemmas = np.flatnonzero(self.is_listed & self._has_edge & ~self.is_form[: self._n_words])
        loose = np.union1d(loose, lemmas)
        return loose[self.parent[loose] == NO_NODE]

    def names(self) -> set[str]:
        """The affixes and stem changes of the new edges."""
        return {name for edge in self.edges.values() for name in (edge.affix, edge.change)}

    def stems(self) -> Ints:
        """For each node, where its edges stop inflecting."""
        stems = np.arange(len(self.parent))
        while len(climbing := np.flatnonzero(self.is_form[stems])):
            stems[climbing] = self.parent[stems[climbing]]
        return stems

    def _derive(self, route: Route) -> None:
        """Attach a stem by its route, unless that makes a cycle or moves an ancestor of others."""
        if any(new.child in self.nodes for new in route.edges[1:]):
            return
        if route.word in self._way_up(route.relative):
            return
        if self.is_listed[route.word] and not route.edges:
            self.parent[route.word] = route.relative  # it has its likeliest edge back
        elif route.edges:
            self._add_nodes([new.child for new in route.edges])
            for new in route.edges:
                child = self.nodes.index(new.child)
                self.edges[child], self.parent[child] = new.edge, self.nodes.index(new.parent)
                self.confidence[child] = route.probability

    def _known_ancestors(self) -> Ints:
        ancestors = self.parent[: self._n_words].copy()
        while len(climbing := np.flatnonzero(ancestors >= self._n_words)):
            ancestors[climbing] = self.parent[ancestors[climbing]]
        return ancestors

    def _way_up(self, node: int, last: int = NO_NODE) -> Iterator[int]:
        """The node and its ancestors, as far as `last`."""
        while node != NO_NODE:
            yield node
            node = NO_NODE if node == last else self.parent.item(node)

    def _stem_of(self, node: int) -> int:
        return next(above for above in self._way_up(node) if not self.is_form[above])

    def _add_nodes(self, texts: list[str]) -> None:
        if new := [text for text in texts if text not in self.nodes]:
            self.nodes.extend(new)
        if (missing := len(self.nodes) - len(self.parent)) > 0:
            room = 0, missing + len(self.parent) // 16
            self.parent = np.pad(self.parent, room, constant_values=NO_NODE)
            self.is_form, self.confidence = (
                np.pad(self.is_form, room),
                np.pad(self.confidence, room),
            )
