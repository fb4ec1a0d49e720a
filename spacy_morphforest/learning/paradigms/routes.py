"""The ways in which a form could be hung from a relative in its paradigm."""

from collections.abc import Container, Iterator
from typing import NamedTuple

import numpy as np

from ...forest._chart import Chart
from ...forest._form_edges import FormEdge, by_prefix, by_suffix
from ...lexicon._kinds import Kind
from ...lexicon.arrays import Bools, Ints
from ...lexicon.inventory import InUse
from ...scoring.grammar import Grammar
from ...text.pieces import MAX_WORD_LENGTH
from ..pairs.features import Describer
from ..tuning import Tuning
from .grouping import Grouping


class Leg(NamedTuple):
    """One new edge. `cuts` are the child's, as bits."""

    child: str
    parent: str
    edge: FormEdge
    cuts: int


class Route(NamedTuple):
    """From `word` to a `relative`, by one new edge or by two if both its ends change.

    The first leg may start above the word, since of an ending in parts only the first needs one.
    """

    word: int
    relative: int
    legs: list[Leg]
    odds: float

    def needs(self, free: Container[str]) -> set[str]:
        """The names of its affixes and stem changes, less those that are `free`."""
        names = {name for leg in self.legs for name in (leg.edge.affix, leg.edge.change)}
        return {name for name in names if name not in free}


class _Shape(NamedTuple):
    """Where a word differs from its relative, and by how many letters at the start of each."""

    at_start: bool
    at_end: bool
    own_start: int
    other_start: int


class Router:
    def __init__(self, grammar: Grammar, chart: Chart, is_form: Bools, tuning: Tuning) -> None:
        """`is_form` says which nodes of the chart have their place in a paradigm already."""
        self._words, self._nodes = grammar.lexicon.words, chart.nodes
        self._is_form, self._tuning = is_form, tuning
        edges = chart.edges[: len(chart.nodes)]
        self._cuts, self._cut, self._parent = (edges[f].copy() for f in ("cuts", "cut", "parent"))
        self._is_plain = (edges["kind"] == Kind.SUFFIX) & (edges["change"] == 0) & ~edges["is_free"]
        # Labels teach where to cut, so with them no new edge makes a cut or hands one down.
        self._affixes = None if grammar.about["n_labelled_words"] else grammar.inventory.in_use

    def routes(
        self, describer: Describer, grouping: Grouping, loose: Ints, stems: Ints
    ) -> Iterator[Route]:
        """From each loose word to its stem, and to the shorter forms that it best goes with."""
        words, relatives = grouping.closest(loose, self._tuning.n_routes)
        # A far rarer one is likely a slip, such as `sucess`, and would name the word if left alone.
        log_counts = describer.lexicon.log_counts
        is_fit = log_counts[relatives] >= log_counts[words] - self._tuning.rarest_stem
        is_other = is_fit & (relatives != stems[words])
        words = np.concatenate([loose, words[is_other]]).astype(np.int32)
        relatives = np.concatenate([stems[loose], relatives[is_other]]).astype(np.int32)
        order = np.argsort(words, kind="stable")
        words, relatives = words[order], relatives[order]
        shapes = _shapes(describer.aligner.differences(words, relatives))
        odds = grouping.sureness_of(words, relatives).tolist()
        for word, relative, sure, shape in zip(
            words.tolist(), relatives.tolist(), odds, shapes, strict=True
        ):
            affixes = self._affixes if self._may_cut(word, relative, sure) else None
            legs = self._legs(word, self._nodes[relative], shape, affixes)
            if legs and (self._affixes is not None or not self._hands_down(relative, legs[-1])):
                yield Route(word, relative, legs, sure)

    def _may_cut(self, word: int, relative: int, sureness: float) -> bool:
        """Whether a route is sure enough for a new cut. A plain `cat s` needs less than others."""
        if sureness >= self._tuning.sure_route:
            return True
        if self._affixes is None or sureness < self._tuning.sure_suffix:
            return False
        text, start = self._nodes[word], self._nodes[relative]
        return text.startswith(start) and text[len(start) :] in self._affixes.suffixes

    def _hands_down(self, relative: int, leg: Leg) -> bool:
        """Whether a cut of the relative, as in `paint s`, would fall in its child `painter s`."""
        inherited = self._cuts.item(relative) % (1 << leg.edge.cut)
        return leg.edge.kind == Kind.SUFFIX and bool(inherited & ~leg.cuts)

    def _legs(self, word: int, target: str, shape: _Shape, affixes: InUse | None) -> list[Leg]:
        """`dibuatkan` reaches `membuat` by way of `membuatkan`, unless that is a word itself."""
        if not shape.at_start:
            return [self._suffix_leg(word, target, affixes)]
        text, cuts = self._nodes[word], self._cuts.item(word)
        between = target[: shape.other_start] + text[shape.own_start :]
        first = Leg(text, between, by_prefix(text, cuts, between, affixes), cuts)
        if not shape.at_end:
            return [first]
        if between in self._words or len(between) > MAX_WORD_LENGTH:
            return []
        cuts = cuts >> shape.own_start + 1 << shape.other_start + 1
        return [first, Leg(between, target, by_suffix(between, cuts, target, affixes), cuts)]

    def _suffix_leg(self, node: int, target: str, affixes: InUse | None) -> Leg:
        cuts = self._cuts.item(node)
        edge = by_suffix(self._nodes[node], cuts, target, affixes)
        while self._is_plain[node] and self._cut.item(node) > edge.cut:
            above = self._parent.item(node)
            if above < len(self._words) or self._is_form[above]:
                break
            node = above
        text = self._nodes[node]
        affix = f"-{text[edge.cut :]}" if text[edge.cut :] else ""
        return Leg(text, target, edge._replace(affix=affix), cuts % (1 << len(text)))


def _shapes(differences: np.ndarray) -> Iterator[_Shape]:
    start, at_end = differences["start"], differences["end"]["rule"] > 0
    # An umlaut early in the word goes with its suffix, as one change.
    is_replaced = (differences["inner_first"] > 0) & (differences["inner_second"] > 0)
    at_start = (start["rule"] > 0) & ~((start["outer_rule"] == 0) & is_replaced & at_end)
    columns = at_start, at_end, start["first"]["length"], start["second"]["length"]
    return map(_Shape, *(column.tolist() for column in columns))
