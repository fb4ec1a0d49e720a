"""The likeliest analyses of a word, with the features behind each."""

from typing import NamedTuple

import numpy as np

from ..forest._table import Reading, Step
from ..scoring._weighing import Weigher
from ..scoring.grammar import Grammar
from ..text.pieces import WORD
from .analysis import Analysis
from .analyzer import Analyzer
from .pieces import join_pieces


class Alternative(NamedTuple):
    """`features` gives what each feature adds to the log-score of the word's own edge."""

    analysis: Analysis
    probability: float
    chosen: bool
    features: dict[str, float]


def alternatives(analyzer: Analyzer, text: str, n: int) -> list[Alternative]:
    """The chosen analysis, then the likeliest others. Edges with one outcome are summed.

    In a token such as `well-meaning`, they are those of its last word.
    """
    grammar, forest, key = analyzer.grammar, analyzer.forest, analyzer.normalize(text)
    chosen = Analysis.of(analyzer.analyze([text])[0], analyzer.has_stems)
    pieces = analyzer.splitter.split(key).pieces
    if not (words := [piece.text for piece in pieces if piece.role == WORD]):
        return [Alternative(chosen, 1.0, True, {})][:n]
    readings, lattice = analyzer.read(words), grammar.lattice(words[-1:])
    weigher, node = grammar.weigher(lattice.graph), lattice.tops.item()
    edges = np.arange(lattice.first[node], lattice.first[node + 1], dtype=np.int32)
    rivals = _marking_forms(analyzer, forest.rivals(words[-1]), readings[words[-1]])
    scores = [_feature_scores(grammar, weigher, node, edge) for edge in edges.tolist()]
    outcomes = zip(weigher.probabilities()[edges].tolist(), rivals, scores, strict=True)

    found = {(chosen.segments, chosen.root): Alternative(chosen, 0.0, True, {})}
    for share, rival, features in sorted(outcomes, key=lambda outcome: -outcome[0]):
        joined = join_pieces(pieces, readings | {rival.word: rival}, forest.under_head)
        analysis = Analysis.of(analyzer.as_written(text, key, joined), analyzer.has_stems)
        outcome = analysis.segments, analysis.root
        so_far = found.get(outcome, Alternative(analysis, 0.0, False, {}))
        found[outcome] = so_far._replace(
            probability=min(so_far.probability + share, 1.0), features=so_far.features or features
        )
    return sorted(found.values(), key=lambda one: (not one.chosen, -one.probability))[:n]


def _marking_forms(analyzer: Analyzer, rivals: list[Reading], chosen: Reading) -> list[Reading]:
    """An edge that was not chosen counts as inflection if it leaves the word its stem."""
    parents = analyzer.read(rival.steps[0].parent for rival in rivals if rival.steps)

    def marked(step: Step) -> Step:
        inflects = parents[step.parent].stem == chosen.stem
        return Step(
            step.word, step.parent, step.kind, step.affix, step.change, step.probability, inflects
        )

    return [
        Reading(one.word, one.segments, one.labels, (*map(marked, one.steps[:1]), *one.steps[1:]))
        for one in rivals
    ]


def _feature_scores(grammar: Grammar, weigher: Weigher, node: int, edge: int) -> dict[str, float]:
    """What each of the edge's features adds to its log-score, by name."""
    scores = weigher.scores.terms(node, edge)
    if (weights := grammar.weights) is not None:
        (values, numbers, _), _ = weigher.rows(*np.array([[node], [edge]], np.int32))
        for number, term in zip(numbers, (values * weights[numbers]).tolist(), strict=True):
            scores[f"weight: {grammar.layout.names[number]}"] = term
    return {name: value for name, value in scores.items() if value}
