"""The likeliest analyses of a word, with the features behind each."""

from typing import NamedTuple

import numpy as np

from ..forest._reading import Reading, Step
from ..lexicon.arrays import Ints
from ..lexicon.lattice import Lattice
from ..scoring.grammar import Grammar
from ..text.pieces import WORD
from .analysis import Analysis
from .analyzer import Analyzer
from .joining import join_pieces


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
    shares, node = grammar.probabilities(lattice), lattice.tops.item()
    edges = np.arange(lattice.first[node], lattice.first[node + 1])
    edges = edges[np.argsort(-shares[edges], kind="stable")]
    rivals = _marking_forms(
        analyzer, forest.read_under(lattice, shares, edges), readings[words[-1]]
    )
    scores = _feature_scores(grammar, lattice, edges)

    found = {(chosen.segments, chosen.root): Alternative(chosen, 0.0, True, {})}
    for rival, share, features in zip(rivals, shares[edges].tolist(), scores, strict=True):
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


def _feature_scores(grammar: Grammar, lattice: Lattice, edges: Ints) -> list[dict[str, float]]:
    """For each of the edges: what each of its features adds to its log-score, by name."""
    matrix, base = grammar.features(lattice)
    found: list[dict[str, float]] = [{} for _ in edges]
    for name, term in grammar.scorer.terms(grammar, lattice, base).items():
        for scores, value in zip(found, term[edges].tolist(), strict=True):
            scores[name] = value
    if grammar.model.has_param("W"):
        for column, term in matrix.terms(np.asarray(grammar.model.get_param("W"))):
            numbers = np.broadcast_to(column.number, len(base)).astype(int)
            for scores, edge in zip(found, edges.tolist(), strict=True):
                if term[edge]:
                    scores[f"weight: {column.name(numbers[edge])}"] = float(term[edge])
    return [{name: value for name, value in scores.items() if value} for scores in found]
