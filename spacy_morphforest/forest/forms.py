"""The candidate edges that make a word a form of a known one."""

from typing import NamedTuple

import numpy as np

from ..lexicon._kinds import Kind
from ..lexicon.arrays import Bools, Floats, Ints
from ..scoring.grammar import Grammar
from ..scoring.paradigms import Paradigms
from ..text._alignment import cut_of_form
from ._swaps import Swaps
from .chart import EDGE, NO_NODE, RESPELLED, Chart


class Candidates(NamedTuple):
    """An edge for each of some nodes. Its strength is how surely it leads to the right stem."""

    nodes: Ints
    edges: np.ndarray
    strength: Floats


class Forms:
    def __init__(self, grammar: Grammar, paradigms: Paradigms, threshold: float | None) -> None:
        self._paradigms, self._words = paradigms, grammar.lexicon.words
        self._is_inflecting = grammar.inflecting_affixes(paradigms.inflecting)
        self._tuned = grammar.calibration
        self._swaps = Swaps(self._words, paradigms.swaps, self._tuned.swap_leaves)
        # Labels teach where to cut, so with them a swap makes no cut of its own.
        self._suffixes = (
            None if grammar.about["n_labelled_words"] else grammar.inventory.in_use.suffixes
        )
        # A threshold above the model's own asks for surer edges of every kind.
        self._least = threshold if threshold and threshold > (grammar.threshold or 0) else 0.0

    def candidates(self, chart: Chart, nodes: Ints) -> list[Candidates]:
        """The nodes' proposed edges first, so that those win a tie."""
        members = self._paradigms.members(self._words, chart.nodes)
        proposed = self._proposed(chart, nodes, members)
        is_open = (members[nodes] < 0) & (proposed.strength < self._tuned.swap_probability)
        return [
            proposed,
            self._of_paradigms(chart, nodes, members),
            self._swapped(chart, nodes[is_open], members),
        ]

    def _proposed(self, chart: Chart, nodes: Ints, members: Ints) -> Candidates:
        """An unseen word's edge is sure to be right if it inflects a form that is known."""
        edges = chart.edges.take(nodes)
        own, parent = members[nodes], members[edges["parent"]]
        inflects = self._inflects(edges, own, parent)
        is_sure = (own < 0) & inflects & self._paradigms.is_form(parent)
        # Whether a known compound is a form, its paradigm has settled.
        is_compound = (edges["kind"] >= Kind.COMPOUND) | edges["is_free"]
        edges["inflects"] = inflects | (is_compound & ((own < 0) | (own >= len(self._words))))
        return Candidates(nodes, edges, np.where(is_sure, 1.0, self._least))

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
        edges["parent"][~is_stop] = chart.adopt(self._words, learnt.parents[at[~is_stop]])
        keeps_cuts = is_stop & (learnt.cuts[at] > 0)
        edges[keeps_cuts] = chart.edges[nodes[keeps_cuts]]
        edges["starts_family"] = keeps_cuts
        return Candidates(nodes, edges, np.where(is_stop, np.inf, learnt.percents[at] / 100))

    def _swapped(self, chart: Chart, nodes: Ints, members: Ints) -> Candidates:
        """For an unseen word, the stem of the known word that it would be with another ending."""
        proposed = chart.edges.take(nodes)
        relatives = members[proposed["parent"]]
        is_on_base = self._is_inflecting[proposed["affix"]] & (relatives >= 0)
        relatives[~is_on_base] = self._swaps.find(chart.nodes, nodes[~is_on_base].tolist())
        found = [
            (at, stem, cut_of_form(word, cuts, self._words[stem], self._suffixes))
            for at in np.flatnonzero(relatives >= 0).tolist()
            for stem in [self._paradigms.stems.item(relatives[at])]
            for word, cuts in [(chart.nodes[nodes[at]], proposed["cuts"].item(at))]
            if len(self._words[stem]) <= len(word)
            or (is_on_base[at] and word not in self._words[stem])
        ]
        at, stems, cuts = np.array(found, np.int32).reshape(-1, 3).T
        proposed, strength = proposed[at], np.full(len(at), self._tuned.swap_probability)
        edges = _respelled(np.full(len(at), Kind.SUFFIX), cuts, proposed["cuts"])
        edges["parent"], edges["inflects"] = chart.adopt(self._words, stems), True
        edges["permille"] = np.where(proposed["cut"] == cuts, proposed["permille"], 1000 * strength)
        return Candidates(nodes[at], edges, strength)


def _respelled(kinds: Ints, cuts: Ints, inner_cuts: Ints) -> np.ndarray:
    edges = np.zeros(len(kinds), EDGE)
    edges["kind"], edges["cut"], edges["cuts"], edges["is_set"] = kinds, cuts, inner_cuts, True
    edges["change"], edges["parent"], edges["other"] = RESPELLED, NO_NODE, NO_NODE
    return edges
