"""Let a dictionary settle the pairs that it lists, and teach the judge about the others."""

import numpy as np
from scipy import sparse

from ...lexicon.arrays import Floats, sigmoid
from ...networks.network import Network
from ..guidance.guide import Guide
from ..pairs.features import Describer
from ..regression import fit_logistic
from .clustering import Merges

_MOST_EXAMPLES, _N_STEPS = 60_000, 30
_L2 = 1.0
_SURE = 0.99
_BONUS_OF_MERGES = 0.5  # as a share of that of their likeliest pair, which they have felt in part


def judge_pairs(describer: Describer, judge: Network, guide: Guide) -> tuple[Floats, Floats]:
    """For each candidate: how surely its words are forms of one another, and its bonus.

    Each rule gets a bonus from the pairs whose words are both listed. So if those under `-ler` are
    forms more often than the judge thinks, it also expects more of unlisted ones.
    """
    first, second = (guide.lemmas[words] for words in describer.pairs)
    is_settled = (first >= 0) & (second >= 0)
    examples, open_pairs = np.flatnonzero(is_settled), np.flatnonzero(~is_settled)
    examples = examples[:: len(examples) // _MOST_EXAMPLES + 1]
    asked = np.concatenate([examples, open_pairs])
    scores = np.concatenate([*map(judge.scores, describer.chunks(describer.pairs.take(asked)))])

    columns = [sparse.csr_array(scores[:, None])]
    for rules in describer.candidates.rules:
        cells = (rules[asked] > 0).astype(np.float32), rules[asked], np.arange(len(asked) + 1)
        columns.append(sparse.csr_array(cells, (len(asked), rules.max(initial=0) + 1)))
    matrix = sparse.hstack(columns, format="csr")
    weights = np.zeros(matrix.shape[1])
    weights[0] = 1
    if len(examples):
        answers = (first == second)[examples].astype(np.float32)
        weights = fit_logistic(matrix[: len(examples)], answers, weights, _L2, _N_STEPS)

    probabilities = np.where(first == second, _SURE, 1 - _SURE).astype(np.float32)
    probabilities[open_pairs] = sigmoid(matrix[len(examples) :] @ weights)
    bonuses = np.zeros(len(probabilities), np.float32)
    bonuses[open_pairs] = matrix[len(examples) :, 1:] @ weights[1:]
    return probabilities, bonuses


def judge_merges(merges: Merges, judge: Network, bonuses: Floats) -> Floats:
    """The judge of merges doubts whatever looks like a derivation, so it needs the bonuses too."""
    return sigmoid(judge.scores(merges.features) + _BONUS_OF_MERGES * bonuses[merges.likeliest])
