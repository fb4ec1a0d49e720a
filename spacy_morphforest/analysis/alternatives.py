"""The likeliest analyses of a word, with the features behind each."""

from typing import NamedTuple

import numpy as np

from ..lexicon._strings import Strings
from ..lexicon.lattice import Lattice
from ..scoring.forest import Forest
from ..text.pieces import STEM
from .analysis import Analysis
from .analyzer import Analyzer
from .chart import PARENT, Chart


class Alternative(NamedTuple):
    """`features` gives what each feature adds to the log-score of the word's own edge."""

    analysis: Analysis
    probability: float
    chosen: bool
    features: dict[str, float]


def alternatives(analyzer: Analyzer, text: str, n: int) -> list[Alternative]:
    """The chosen analysis, then the likeliest others. Edges with one outcome are summed."""
    chosen = Analysis.of(analyzer.analyze([text])[0])
    key = analyzer.normalize(text)
    word, pieces = analyzer.splitter.split(key)
    stems = [stem for stem, role in pieces if role == STEM]
    if not stems:
        return [Alternative(chosen, 1.0, True, {})]
    readings = analyzer.words.read(stems)
    lattice, shares, choice = analyzer.words.decode(stems[-1:])
    node, chart = int(lattice.tops[0]), Chart(Strings())
    numbers = chart.add(lattice, choice, np.arange(len(lattice.nodes)))
    reader = analyzer.words.reader(analyzer.words.finish(chart))
    own = reader.read(int(numbers[node]))
    edges = np.arange(lattice.first[node], lattice.first[node + 1])
    scores = _feature_scores(analyzer.forest, lattice)

    found = {(chosen.segments, chosen.root): Alternative(chosen, 0.0, True, {})}
    for edge in edges[np.argsort(-shares[edges], kind="stable")].tolist():
        share = float(shares[edge])
        row = [
            *lattice.columns[:PARENT, edge].tolist(),
            *numbers[lattice.columns[PARENT:, edge]].tolist(),
        ]
        # Another edge than the chosen one is inflection if it leaves the word its stem.
        keeps_stem = row[PARENT] >= 0 and reader.read(row[PARENT])[4] == own[4]
        rounded = round(share, analyzer.forest.calibration.decimals)
        head = {stems[-1]: reader.read_as(int(numbers[node]), row, rounded, keeps_stem)}
        analyzer.words.settle(head, reader.lifted)
        joined = analyzer.join(word, pieces, readings | head)
        analysis = Analysis.of(analyzer.restore(text, key, joined))
        outcome = analysis.segments, analysis.root
        so_far = found.get(outcome, Alternative(analysis, 0.0, False, {}))
        features = {name(edge): float(value[edge]) for name, value in scores if value[edge]}
        found[outcome] = so_far._replace(
            probability=min(so_far.probability + share, 1.0), features=so_far.features or features
        )
    return sorted(found.values(), key=lambda one: (not one.chosen, -one.probability))[:n]


def _feature_scores(forest: Forest, lattice: Lattice) -> list:
    """For each column of features: how to name an edge's feature, and each edge's score."""
    matrix, base = forest.features(lattice)
    terms = forest.scorer.terms(forest, lattice, base)
    scores: list = [(lambda _, name=name: name, term) for name, term in terms.items()]
    if forest.model.has_param("W"):
        for column, term in matrix.terms(np.asarray(forest.model.get_param("W"))):
            index = np.broadcast_to(column.number, len(base)).astype(int)
            scores.append((lambda edge, c=column, i=index: f"weight: {c.name(i[edge])}", term))
    return scores
