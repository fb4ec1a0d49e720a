"""Judge which stem comes from which, and attach each to one parent or let it start a family."""

import numpy as np

from ...forest._chart import NO_NODE
from ...lexicon.arrays import Floats, Ints, log_odds, sigmoid
from ...networks.judge import Judge
from ..evidence.similarity import WordVectors
from ..guidance.guide import Guide
from ..pairs.ancestry import Ancestry
from ..pairs.candidates import Pairs
from .attaching import Attachments
from .derivations import Derivations

_N_BINS, _FEWEST_IN_A_BIN = 12, 50  # of cosines


def judge_derivations(derivations: Derivations, judge: Judge, guide: Guide | None) -> Floats:
    """A probability for each.

    Two words that a dictionary lists are also shown to a network that sees their paradigms. It was
    fitted on fewer lists, so it has only half the say.
    """
    if not guide:
        return judge.of_derivations.of_chunks(derivations.chunks())
    networks = judge.of_derivations, judge.of_lemmas
    scores = [[one.scores(features) for one in networks] for features in derivations.chunks()]
    by_spelling, by_lemmas = np.concatenate(scores, axis=1)
    has_parent, has_child = (guide.is_listed[words] for words in derivations.pairs)
    found = sigmoid(np.where(has_parent & has_child, (by_spelling + by_lemmas) / 2, by_spelling))
    # The fuller the dictionary, the less likely a word that it lacks is the base of one it has.
    return found * np.where(has_child & ~has_parent, 1 - guide.coverage, 1)


def weigh_cosines(probabilities: Floats, pairs: Pairs, vectors: WordVectors) -> Floats:
    """The probabilities, once the judge also knows how alike the two words' vectors are.

    What a cosine is worth differs between sets of vectors, so it is learnt from these: it is how
    much commoner that cosine is among the likely derivations than among the others.
    """
    both = enumerate(zip(pairs.first.tolist(), pairs.second.tolist(), strict=True))
    found = {at: (vectors[a], vectors[b]) for at, (a, b) in both if a in vectors and b in vectors}
    if len(found) < _N_BINS * _FEWEST_IN_A_BIN:
        return probabilities
    cosines = np.array([a @ b / np.sqrt((a @ a) * (b @ b)) for a, b in found.values()])
    bins = np.searchsorted(np.quantile(cosines, np.arange(1, _N_BINS) / _N_BINS), cosines)
    own, weighed = probabilities[[*found]], probabilities.copy()
    likely, unlikely = (np.bincount(bins, one, _N_BINS) + 1 for one in (own, 1 - own))
    worth = np.log(likely / likely.sum() * unlikely.sum() / unlikely)
    weighed[[*found]] = sigmoid(log_odds(own) + worth[bins])
    return weighed


def between_lemmas(
    attached: Attachments, ancestry: Ancestry, pairs: Pairs, stems: Ints
) -> tuple[Pairs, Ints]:
    """The pairs with a listed parent's lemma in place of its form: `Wohnung` comes from `wohnen`.

    Then for each word the stem that its likeliest edges reach, so that it needs no new one.
    """
    parents = np.where(attached.is_listed[pairs.first], stems[pairs.first], pairs.first)
    likeliest = ancestry.parent[: len(stems)]
    direct = np.where(stems.take(likeliest, mode="clip") == likeliest, likeliest, NO_NODE)
    reached = np.where(attached.is_listed, direct, attached.parent_stems(stems))
    return Pairs(parents.astype(np.int32), pairs.second), reached
