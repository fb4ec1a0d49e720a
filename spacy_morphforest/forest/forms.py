"""The candidate edges that make a word a form of a known one."""

from typing import NamedTuple

import numpy as np

from ..lexicon._kinds import Kind
from ..lexicon._strings import Strings
from ..lexicon.arrays import Bools, Floats, Ints
from ..scoring.grammar import Grammar
from ..scoring.paradigms import Paradigms
from ._swaps import Swaps
from .chart import EDGE, NO_NODE, RESPELLED, Chart
from .form_edges import by_prefix, by_suffix


class Candidates(NamedTuple):
    """An edge for each of some nodes. Its strength is how surely it leads to the right stem."""

    nodes: Ints
    edges: np.ndarray
    strength: Floats


class Forms:
    def __init__(self, grammar: Grammar, paradigms: Paradigms, threshold: float | None) -> None:
        self._paradigms, self._words = paradigms, grammar.lexicon.words
        self._is_inflecting = grammar.inflecting_affixes(paradigms.inflecting)
        self._swaps = Swaps(self._words, paradigms.end_swaps, paradigms.start_swaps)
        self._least_swap, inventory = grammar.calibration.least_swap, grammar.inventory
        self._listed = (
            None if paradigms.listed is None else inventory.names_in_use | {*paradigms.listed}
        )
        # Labels teach where to cut, so with them a swap makes no cut of its own.
        self._affixes = None if grammar.about["n_labelled_words"] else inventory.in_use
        # A threshold above the model's own asks for surer edges of every kind.
        self._least = threshold if threshold and threshold > (grammar.threshold or 0) else 0.0

    def candidates(self, chart: Chart, nodes: Ints) -> list[Candidates]:
        """The nodes' proposed edges first, so that those win a tie."""
        members = self._paradigms.members(self._words, chart.nodes)
        proposed, is_unseen = self._proposed(chart, nodes, members), members[nodes] < 0
        bars = np.maximum(proposed.strength[is_unseen], self._least_swap)
        return [
            proposed,
            self._of_paradigms(chart, nodes, members),
            self._swapped(chart, nodes[is_unseen], bars),
        ]

    def _proposed(self, chart: Chart, nodes: Ints, members: Ints) -> Candidates:
        """An unseen word's edge is as strong as its affix inflects, if it leads to a known form."""
        paradigms, edges = self._paradigms, chart.edges.take(nodes)
        own, parent = members[nodes], members[edges["parent"]]
        inflects, rate = self._inflects(edges, own, parent), paradigms.inflecting[edges["affix"]]
        if paradigms.percents is not None:
            sureness = 10 * np.where(
                own < 0, np.rint(100 * rate), paradigms.percents[own].astype(int)
            )
            edges["permille"] = np.minimum(edges["permille"], np.where(inflects, sureness, 1000))
        # Whether a known compound is a form, its paradigm has settled.
        is_compound = (edges["kind"] >= Kind.COMPOUND) | edges["is_free"]
        edges["inflects"] = inflects | (is_compound & ((own < 0) | (own >= len(self._words))))
        reaches_a_form = (own < 0) & inflects & paradigms.is_form(parent)
        return Candidates(nodes, edges, np.maximum(rate * reaches_a_form, self._least))

    def _inflects(self, edges: np.ndarray, own: Ints, parent: Ints) -> Bools:
        """Whether each word is a form of its parent, as `painters` is of `painter`.

        Two known words are if they are in one paradigm. For any other word we go by its affix.
        """
        paradigms = self._paradigms
        are_known = paradigms.is_form(own) & paradigms.is_form(parent)
        share_a_stem = paradigms.stems[own] == paradigms.stems[parent]
        fits = np.where(are_known, share_a_stem, self._is_inflecting[edges["affix"]])
        may_be_form = (own < 0) | (paradigms.is_form(own) & (paradigms.stems[own] != own))
        return fits & may_be_form & (edges["affix"] > 0) & ~edges["is_free"]

    def _of_paradigms(self, chart: Chart, nodes: Ints, members: Ints) -> Candidates:
        """The edges that training chose for known words, where the likeliest would lead astray."""
        learnt, at = self._paradigms.edges, self._paradigms.edge_of[members[nodes]]
        nodes, at = nodes[at >= 0], at[at >= 0]
        is_stop = learnt.parents[at] == NO_NODE
        edges = _respelled(learnt.kinds[at], learnt.cuts[at], learnt.inner_cuts[at])
        edges["permille"], edges["inflects"] = learnt.percents[at] * np.uint16(10), ~is_stop
        edges["parent"][~is_stop] = self._adopt(chart, learnt.parents[at[~is_stop]])
        keeps_cuts = is_stop & (learnt.cuts[at] > 0)
        edges[keeps_cuts] = chart.edges[nodes[keeps_cuts]]
        edges["starts_family"] = keeps_cuts
        return Candidates(nodes, edges, np.where(is_stop, np.inf, learnt.percents[at] / 100))

    def _adopt(self, chart: Chart, members: Ints) -> Ints:
        nodes, is_word = np.empty(len(members), np.int32), members < len(self._words)
        nodes[is_word] = chart.adopt(self._words, members[is_word])
        nodes[~is_word] = chart.adopt(self._paradigms.others, members[~is_word] - len(self._words))
        return nodes

    def _swapped(self, chart: Chart, nodes: Ints, bars: Floats) -> Candidates:
        """For an unseen word, the known one that it would be with another ending or beginning."""
        found = []
        for at, parent, at_start, strength in self._swaps.find(
            chart.nodes, nodes.tolist(), bars.tolist()
        ):
            node, plan = nodes.item(at), by_prefix if at_start else by_suffix
            edge = plan(chart.nodes[node], chart.edges["cuts"].item(node), parent, self._affixes)
            if self._listed is None or self._listed.issuperset((edge.affix, edge.change)):
                found.append((node, edge.kind, edge.cut, round(100 * strength), parent))
        nodes, kinds, cuts, percents = np.array([row[:-1] for row in found], int).reshape(-1, 4).T
        edges = _respelled(kinds, cuts, chart.edges["cuts"][nodes])
        edges["parent"] = chart.adopt(Strings(row[-1] for row in found), np.arange(len(found)))
        edges["permille"], edges["inflects"] = 10 * percents, True
        return Candidates(nodes, edges, percents / 100)


def _respelled(kinds: Ints, cuts: Ints, inner_cuts: Ints) -> np.ndarray:
    edges = np.zeros(len(kinds), EDGE)
    edges["kind"], edges["cut"], edges["cuts"], edges["is_set"] = kinds, cuts, inner_cuts, True
    edges["change"], edges["parent"], edges["other"] = RESPELLED, NO_NODE, NO_NODE
    return edges
