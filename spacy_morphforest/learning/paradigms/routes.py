"""List the ways to attach a word to a relative, and let the ILP choose among them.

A form is attached to its stem, and a stem to the word that it is derived from. Each new affix or
stem change costs 1, once for the whole language. One paradigm gains less than that, so a rule that
only one needs, such as `anks>under` for `thunder`, is never chosen.
"""

from collections import Counter
from collections.abc import Container, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np

from ...forest._chart import Chart
from ...forest._swaps import FormEdge, by_prefix, by_suffix
from ...lexicon._graph import Kind
from ...lexicon.arrays import Bools, Floats, Ints
from ...scoring.grammar import Grammar
from ...text.pieces import MAX_WORD_LENGTH
from .. import ilp
from ..pairs._differences import Aligner
from ..pairs.candidates import Pairs
from ..settings import Settings
from .clustering import Clustering
from .stems import FAR_RARER

_N_RELATIVES = 2  # to which a form may be attached, beside its stem
_CHUNK = 20_000
_MOST_NEEDS = 4  # an affix and a change for each of two new edges


class NewEdge(NamedTuple):
    """One new edge."""

    child: str
    parent: str
    edge: FormEdge


class Route(NamedTuple):
    """From `word` to a `relative`, by one new edge or by two if both its ends change.

    The first edge may start above the word, since of an ending in parts only the first needs one. A
    route has no edges if the word's likeliest edge leads there. `gain` is its worth to the ILP.
    """

    word: int
    relative: int
    edges: list[NewEdge]
    probability: float
    gain: float

    def needs(self, free: Container[str]) -> set[str]:
        """The names of its affixes and stem changes, less those that are `free`."""
        names = {name for new in self.edges for name in (new.edge.affix, new.edge.change)}
        return {name for name in names if name not in free}


class _Shape(NamedTuple):
    """Where a word differs from its relative, and by how many letters at the start of each."""

    at_start: bool
    at_end: bool
    own_start: int
    other_start: int
    n_shared: int  # letters


class Router:
    def __init__(self, grammar: Grammar, chart: Chart, aligner: Aligner, is_form: Bools) -> None:
        """`is_form` says which nodes of the chart have their place in a paradigm already."""
        self._words, self._nodes = grammar.lexicon.words, chart.nodes
        self._aligner, self._is_form = aligner, is_form
        self._log_counts = grammar.lexicon.log_counts
        edges = chart.edges[: len(chart.nodes)]
        self._cuts, self._cut, self._parent = (edges[f].copy() for f in ("cuts", "cut", "parent"))
        self._is_plain = (edges["kind"] == Kind.SUFFIX) & (edges["change"] == 0) & ~edges["is_free"]

    def to_stems(self, clustering: Clustering, loose: Ints, stems: Ints) -> Iterator[Route]:
        """From each loose word to its stem, and to the shorter forms that it best goes with."""
        words, relatives = clustering.closest(loose, _N_RELATIVES)
        # A far rarer one is likely a slip, such as `sucess`, and would name the word if left alone.
        is_fit = self._log_counts[relatives] >= self._log_counts[words] - FAR_RARER
        is_other = is_fit & (relatives != stems[words])
        words = np.concatenate([loose, words[is_other]]).astype(np.int32)
        relatives = np.concatenate([stems[loose], relatives[is_other]]).astype(np.int32)
        order = np.argsort(words, kind="stable")
        words, relatives = words[order], relatives[order]
        for word, relative, probability, shape in self._rows(
            words, relatives, clustering.probability_of(words, relatives)
        ):
            if edges := self._edges(word, relative, shape, may_climb=True):
                yield Route(word, relative, edges, probability, probability)

    def to_lemmas(self, words: Ints, stems: Ints, is_listed: Bools) -> Iterator[Route]:
        """The one route of each listed form. It has no edges if the form is irregular."""
        for start in range(0, len(words), _CHUNK):
            some = words[start : start + _CHUNK].astype(np.int32)
            for word, stem, _, shape in self._rows(some, stems[some], np.ones(len(some))):
                shorter = min(len(self._nodes[word]), len(self._nodes[stem]))
                is_regular = shape.n_shared > shorter / 2
                edges = self._edges(word, stem, shape, may_climb=False) if is_regular else []
                if is_regular and not edges:  # `gekauft` reaches `kaufen` by way of `kauft`
                    first = self._prefix_edge(word, self._nodes[stem], shape)
                    between = self._words.index(first.parent)
                    if between >= 0 and stems[between] == stem and is_listed[between]:
                        stem, edges = between, [first]
                yield Route(word, stem, edges, 1, 1)

    def to_parents(
        self, derivations: Pairs, probabilities: Floats, parent_stems: Ints, stems: Ints
    ) -> Iterator[Route]:
        """From each stem to the words that it is more likely derived from than not.

        `parent_stems` has for each word the stem to whose paradigm its likeliest edges lead.
        """
        parents, children = derivations
        likely = np.flatnonzero(probabilities > 0.5)
        for child, parent, probability, shape in self._rows(
            children[likely], parents[likely], probabilities[likely]
        ):
            gain = probability - (1 - probability)
            if parent_stems.item(child) == stems.item(parent):
                yield Route(child, parent, [], probability, gain)
            elif edges := self._edges(child, parent, shape, may_climb=False):
                yield Route(child, parent, edges, probability, gain)

    def _rows(
        self, words: Ints, relatives: Ints, probabilities: Floats
    ) -> Iterator[tuple[int, int, float, _Shape]]:
        shapes = _shapes(self._aligner.differences(words, relatives))
        return zip(words.tolist(), relatives.tolist(), probabilities.tolist(), shapes, strict=True)

    def _edges(self, word: int, relative: int, shape: _Shape, *, may_climb: bool) -> list[NewEdge]:
        """An edge's affix is made of the word's own segments, so it makes no new cut.

        `dibuatkan` reaches `membuat` by way of `membuatkan`. If that is a word, there is no way.
        """
        target = self._nodes[relative]
        if not shape.at_start:
            return [self._suffix_edge(word, target, may_climb)]
        first = self._prefix_edge(word, target, shape)
        between = first.parent
        if not shape.at_end:
            return [first]
        if between in self._words or len(between) > MAX_WORD_LENGTH:
            return []
        cuts = _after_other_start(self._cuts.item(word), shape)
        return [first, NewEdge(between, target, by_suffix(between, cuts, target, None))]

    def _prefix_edge(self, word: int, target: str, shape: _Shape) -> NewEdge:
        """To the string that begins as the target does, and ends as the word does."""
        text = self._nodes[word]
        between = target[: shape.other_start] + text[shape.own_start :]
        return NewEdge(text, between, by_prefix(text, self._cuts.item(word), between, None))

    def _suffix_edge(self, node: int, target: str, may_climb: bool) -> NewEdge:
        """With `may_climb` it starts at the highest unseen parent that still holds its affix."""
        edge = by_suffix(self._nodes[node], self._cuts.item(node), target, None)
        while may_climb and self._is_plain[node] and self._cut.item(node) > edge.cut:
            above = self._parent.item(node)
            if above < len(self._words) or self._is_form[above]:
                break
            node = above
        text = self._nodes[node]
        affix = f"-{text[edge.cut :]}" if text[edge.cut :] else ""
        return NewEdge(text, target, edge._replace(affix=affix))


def _after_other_start(cuts: int, shape: _Shape) -> int:
    """A word's cuts, as bits, once it begins as its relative does. Those in its start are lost.

    So `di|buat|kan` has one cut as `membuat|kan`.
    """
    beyond_the_start = cuts >> (shape.own_start + 1)
    return beyond_the_start << (shape.other_start + 1)


def _shapes(differences: np.ndarray) -> Iterator[_Shape]:
    start, at_end = differences["start"], differences["end"]["rule"] > 0
    # An umlaut early in the word goes with its suffix, as one change.
    is_replaced = (differences["inner_first"] > 0) & (differences["inner_second"] > 0)
    at_start = (start["rule"] > 0) & ~((start["outer_rule"] == 0) & is_replaced & at_end)
    shared = differences["core_length"] + start["extension"] + differences["end"]["extension"]
    columns = at_start, at_end, start["first"]["length"], start["second"]["length"], shared
    return map(_Shape, *(column.tolist() for column in columns))


def choose_routes(
    routes: Sequence[Route],
    stems: Sequence[int],
    free: Container[str],
    settings: Settings,
) -> list[Route]:
    """At most one of each word's routes, which stand together. `stems` tell the paradigms apart."""
    if not routes:
        return []
    needs, n_needs = _number_needs(routes, free)
    shares = _shares_of_paradigms(routes, needs, stems)
    # The ILP's options: for each word, to stay alone at no cost, and then each of its routes.
    options: list[int | None] = []
    owners: list[int] = []
    by_word = groupby(range(len(routes)), lambda number: routes[number].word)
    for owner, (_, numbers) in enumerate(by_word):
        own = [None, *numbers]
        options += own
        owners += [owner] * len(own)
    costs = [0.0 if at is None else -shares[at] * routes[at].gain for at in options]
    paid_for = [[] if at is None else needs[at] for at in options]
    padded = np.array([some + [0] * (_MOST_NEEDS - len(some)) for some in paid_for])
    choices = ilp.Choices(np.array(owners), np.array(costs), padded.T)
    chosen = ilp.solve(choices, n_needs + 1, float(settings.ilp), settings.time_limit).edges
    return [routes[at] for option in chosen.tolist() if (at := options[option]) is not None]


def _number_needs(routes: Sequence[Route], free: Container[str]) -> tuple[list[list[int]], int]:
    """The new affixes and changes of each route, numbered from 1, and how many there are."""
    numbers: dict[str, int] = {}
    needs = [
        [numbers.setdefault(name, len(numbers) + 1) for name in sorted(route.needs(free))]
        for route in routes
    ]
    return needs, len(numbers)


def _shares_of_paradigms(
    routes: Sequence[Route], needs: list[list[int]], stems: Sequence[int]
) -> list[float]:
    """The share of its gain that each route keeps.

    If five forms of one paradigm need a new affix, each keeps a fifth, so that they count once.
    """
    pairs = list(zip(routes, needs, strict=True))
    users = {(route.word, need) for route, some in pairs for need in some}
    n_sharing = Counter((stems[word], need) for word, need in users)
    return [
        1 / max((n_sharing[stems[route.word], need] for need in some), default=1)
        for route, some in pairs
    ]
