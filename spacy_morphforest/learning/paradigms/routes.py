"""The ways in which a word could be hung from a relative: a form from its stem, or a stem from
the word that it is derived from.
"""

from collections.abc import Container, Iterator
from typing import NamedTuple

import numpy as np

from ...forest._chart import Chart
from ...forest._form_edges import FormEdge, by_prefix, by_suffix
from ...lexicon._kinds import Kind
from ...lexicon.arrays import Bools, Floats, Ints
from ...scoring.grammar import Grammar
from ...text.pieces import MAX_WORD_LENGTH
from ..pairs._differences import Aligner
from ..pairs.proposing import Pairs
from ..tuning import Tuning
from .clustering import Clustering


class Leg(NamedTuple):
    """One new edge."""

    child: str
    parent: str
    edge: FormEdge


class Route(NamedTuple):
    """From `word` to a `relative`, by one new edge or by two if both its ends change.

    The first leg may start above the word, since of an ending in parts only the first needs one. A
    route has no legs if the word's likeliest edge leads there. `gain` is its worth to the ILP.
    """

    word: int
    relative: int
    legs: list[Leg]
    probability: float
    gain: float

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
    def __init__(
        self, grammar: Grammar, chart: Chart, aligner: Aligner, is_form: Bools, tuning: Tuning
    ) -> None:
        """`is_form` says which nodes of the chart have their place in a paradigm already."""
        self._words, self._nodes = grammar.lexicon.words, chart.nodes
        self._aligner, self._is_form, self._tuning = aligner, is_form, tuning
        self._log_counts = grammar.lexicon.log_counts
        edges = chart.edges[: len(chart.nodes)]
        self._cuts, self._cut, self._parent = (edges[f].copy() for f in ("cuts", "cut", "parent"))
        self._is_plain = (edges["kind"] == Kind.SUFFIX) & (edges["change"] == 0) & ~edges["is_free"]

    def to_stems(self, clustering: Clustering, loose: Ints, stems: Ints) -> Iterator[Route]:
        """From each loose word to its stem, and to the shorter forms that it best goes with."""
        words, relatives = clustering.closest(loose, self._tuning.n_routes)
        # A far rarer one is likely a slip, such as `sucess`, and would name the word if left alone.
        is_fit = self._log_counts[relatives] >= self._log_counts[words] - self._tuning.rarest_stem
        is_other = is_fit & (relatives != stems[words])
        words = np.concatenate([loose, words[is_other]]).astype(np.int32)
        relatives = np.concatenate([stems[loose], relatives[is_other]]).astype(np.int32)
        order = np.argsort(words, kind="stable")
        words, relatives = words[order], relatives[order]
        for word, relative, sureness, shape in self._rows(
            words, relatives, clustering.sureness_of(words, relatives)
        ):
            if legs := self._legs(word, relative, shape, may_climb=True):
                yield Route(word, relative, legs, sureness, sureness)

    def to_parents(
        self, derivations: Pairs, probabilities: Floats, led_to: Ints, stems: Ints
    ) -> Iterator[Route]:
        """From each stem to the words that it is more likely derived from than not.

        `led_to` has for each word the stem to whose paradigm its likeliest edges lead.
        """
        parents, children = derivations
        likely = np.flatnonzero(2 * probabilities > 1)
        for child, parent, sureness, shape in self._rows(
            children[likely], parents[likely], probabilities[likely]
        ):
            gain = 2 * sureness - 1
            if led_to.item(child) == stems.item(parent):
                yield Route(child, parent, [], sureness, gain)
            elif legs := self._legs(child, parent, shape, may_climb=False):
                yield Route(child, parent, legs, sureness, gain)

    def _rows(
        self, words: Ints, relatives: Ints, probabilities: Floats
    ) -> Iterator[tuple[int, int, float, _Shape]]:
        shapes = _shapes(self._aligner.differences(words, relatives))
        return zip(words.tolist(), relatives.tolist(), probabilities.tolist(), shapes, strict=True)

    def _legs(self, word: int, relative: int, shape: _Shape, *, may_climb: bool) -> list[Leg]:
        """An edge's affix is made of the word's own segments, so it makes no new cut.

        `dibuatkan` reaches `membuat` by way of `membuatkan`. If that is a word, there is no way.
        """
        target = self._nodes[relative]
        if not shape.at_start:
            return [self._suffix_leg(word, target, may_climb)]
        text, cuts = self._nodes[word], self._cuts.item(word)
        between = target[: shape.other_start] + text[shape.own_start :]
        first = Leg(text, between, by_prefix(text, cuts, between, None))
        if not shape.at_end:
            return [first]
        if between in self._words or len(between) > MAX_WORD_LENGTH:
            return []
        cuts = cuts >> shape.own_start + 1 << shape.other_start + 1
        return [first, Leg(between, target, by_suffix(between, cuts, target, None))]

    def _suffix_leg(self, node: int, target: str, may_climb: bool) -> Leg:
        """With `may_climb` it starts at the highest unseen parent that still holds its affix."""
        edge = by_suffix(self._nodes[node], self._cuts.item(node), target, None)
        while may_climb and self._is_plain[node] and self._cut.item(node) > edge.cut:
            above = self._parent.item(node)
            if above < len(self._words) or self._is_form[above]:
                break
            node = above
        text = self._nodes[node]
        affix = f"-{text[edge.cut :]}" if text[edge.cut :] else ""
        return Leg(text, target, edge._replace(affix=affix))


def _shapes(differences: np.ndarray) -> Iterator[_Shape]:
    start, at_end = differences["start"], differences["end"]["rule"] > 0
    # An umlaut early in the word goes with its suffix, as one change.
    is_replaced = (differences["inner_first"] > 0) & (differences["inner_second"] > 0)
    at_start = (start["rule"] > 0) & ~((start["outer_rule"] == 0) & is_replaced & at_end)
    columns = at_start, at_end, start["first"]["length"], start["second"]["length"]
    return map(_Shape, *(column.tolist() for column in columns))
