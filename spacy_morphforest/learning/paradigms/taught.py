"""Let a dictionary settle the pairs that it lists, and teach the judge about the others."""

import numpy as np
from scipy import sparse

from ...lexicon.arrays import Bools, Floats, Ints, Numbers, sigmoid
from ...lexicon.words import Lexicon
from ...networks.network import Network
from ..guidance.guide import Guide
from ..pairs.candidates import Pairs
from ..pairs.features import Describer
from ..regression import fit_logistic
from .clustering import Merges

_MOST_EXAMPLES, _N_STEPS = 60_000, 30
_L2 = 1.0
_SURE = 0.99
_TRUST_POWER = 4
_FIRST_BAND, _N_TURNS = 500, 4  # words, and turns of EM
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

    trust = np.concatenate([_trust(one, first, second) for one in describer.candidates.rules])
    weights[1:] *= np.where(weights[1:] < 0, trust, 1)

    bonuses, taught = np.zeros((2, len(first)), np.float32)
    bonuses[open_pairs] = matrix[len(examples) :, 1:] @ weights[1:]
    taught[open_pairs] = matrix[len(examples) :] @ weights
    pairs = describer.pairs.take(open_pairs)
    silence = _worth_of_silence(describer.lexicon, guide, pairs, taught[open_pairs])
    probabilities = np.where(first == second, _SURE, 1 - _SURE).astype(np.float32)
    probabilities[open_pairs] = sigmoid(taught[open_pairs] + silence)
    probabilities[_outnumbers(describer.lexicon, guide, describer.pairs)] *= 1 - guide.coverage
    return probabilities, bonuses


def _trust(rules: Ints, first: Ints, second: Ints) -> Floats:
    """By rule, from 0 to 1: how well its listed pairs speak for the others. A lemma of -1 is none.

    The Arabic dictionary leaves out the forms with `و`, which is `and`. So the few words that it
    has with and without that letter are strangers, and tell nothing of the rest.
    """
    has_both, has_one = (first >= 0) & (second >= 0), (first >= 0) | (second >= 0)
    usual = (has_both.sum() + 1) / (has_one.sum() + 1)
    shares = (np.bincount(rules, has_both) + usual) / (np.bincount(rules, has_one) + 1)
    return np.minimum(shares / usual, 1) ** _TRUST_POWER


def _outnumbers(lexicon: Lexicon, guide: Guide, pairs: Pairs) -> Bools:
    """By pair: whether an unlisted word is commoner than every form of the other's lemma.

    A full dictionary that has `miel` would not lack its commonest form, so `mieux` is none.
    """
    listed, highest = np.flatnonzero(guide.is_listed), np.zeros_like(lexicon.levels)
    np.maximum.at(highest, guide.lemmas[listed], lexicon.levels[listed])
    levels = np.where(guide.is_listed, highest[guide.lemmas], lexicon.levels)
    (has_first, has_second), (first, second) = (
        [one[w] for w in pairs] for one in (guide.is_listed, levels)
    )
    return np.where(has_first, ~has_second & (second > first), has_second & (first > second))


def _worth_of_silence(lexicon: Lexicon, guide: Guide, pairs: Pairs, scores: Floats) -> Floats:
    """For each pair, the log-odds against it that come from the dictionary's lack of its words.

    The French one has every form of a common word, but lacks `pas` and `jamais`, which have no
    others. The Icelandic one lacks many forms. So EM estimates, for each degree of commonness, how
    often it lacks a word that has other forms, and how often one that stands alone.
    """
    best = np.full(len(guide.lemmas), -np.inf)
    for words in pairs:
        np.maximum.at(best, words, scores)
    bands = np.log(lexicon.n_as_common[lexicon.levels] + _FIRST_BAND).astype(int)
    is_listed, is_counted = guide.is_listed, lexicon.levels > 0
    has_forms = np.bincount(guide.lemmas + 1)[guide.lemmas + 1] > 1

    def by_band(values: Numbers) -> Floats:
        return np.bincount(bands, values * is_counted) + 0.5

    listed_with, listed_alone = by_band(is_listed & has_forms), by_band(is_listed & ~has_forms)
    worth = np.zeros(bands.max() + 1)
    for _ in range(_N_TURNS):
        likely = sigmoid(best + worth[bands])
        lacked_with, lacked_alone = by_band(~is_listed * likely), by_band(~is_listed * (1 - likely))
        odds = (
            lacked_with / (lacked_with + listed_with) * (lacked_alone + listed_alone) / lacked_alone
        )
        worth = np.minimum(np.log(odds), 0)
    by_word = worth[bands] * ~is_listed
    return np.minimum(by_word[pairs.first], by_word[pairs.second])


def judge_merges(merges: Merges, judge: Network, bonuses: Floats) -> Floats:
    """The judge of merges doubts whatever looks like a derivation, so it needs the bonuses too."""
    return sigmoid(judge.scores(merges.features) + _BONUS_OF_MERGES * bonuses[merges.likeliest])
