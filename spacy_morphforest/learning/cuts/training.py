"""Train the cut model on the judge's answers, and then on a user's labels if there are any.

The judge compares each word with thousands of others, which an unseen word cannot wait for. So it
answers for the training words, and a table of the letters around each place learns from that.
"""

from collections.abc import Sequence

import numpy as np
from scipy import sparse

from ...lexicon._strings import Strings
from ...lexicon.arrays import Floats, log_odds, sigmoid
from ...networks.network import Features, Network
from ...scoring._cuts import N_BUCKETS, N_CLUES, Cuts, list_windows
from ...scoring.grammar import CutModel, Grammar
from ..labels import Labels
from ..regression import fit_logistic
from .morphs import Morphs
from .places import describe_places

_N_WORDS, _N_STEPS = 25_000, 20  # at most, which the judge is asked about; and of the fit
_LABEL_L2 = 0.3
_LABEL_SHIFT = -0.2  # labels calibrate the cuts, which then want a higher threshold
_STEPS_IN_ONE = 16  # to which a stored weight is rounded


def sample_words(words: Sequence[str]) -> list[str]:
    return list(words[:: len(words) // _N_WORDS + 1])


def features_of(grammar: Grammar, words: list[str], morphs: Morphs | None) -> Features:
    """What the judge reads of each place within the words."""
    return describe_places(
        grammar.lexicon, words, _clues(grammar, words), _by_morphs(words, morphs)
    )


def from_judge(
    grammar: Grammar, words: list[str], morphs: Morphs | None, judge: Network
) -> CutModel:
    answers = judge.probabilities(features_of(grammar, words, morphs))
    # The table blurs what it learns, so the answers are first moved away from the usual threshold.
    cuts = _with_parents(words, sigmoid(2 * log_odds(answers) + 1))
    blank = np.zeros(N_CLUES + N_BUCKETS)
    matrix = _inputs(grammar, list(cuts))
    return _model(fit_logistic(matrix, np.concatenate([*cuts.values()]), blank, 1, _N_STEPS))


def from_labels(grammar: Grammar, model: CutModel, labels: Labels) -> CutModel:
    """Learn how far to trust the model, and where the user cuts otherwise."""
    answers = [
        np.mean([at in cuts for cuts in right])
        for word, right in labels.items()
        for at in range(1, len(word))
    ]
    matrix, before = _inputs(grammar, list(labels)), np.concatenate([model.clues, model.windows])
    # The last weight scales all that the model knows, so that a few labels change it little.
    matrix = sparse.hstack([matrix, (matrix @ before)[:, None]], format="csr")
    *_, trust = found = fit_logistic(
        matrix, np.array(answers), np.append(0 * before, 1), _LABEL_L2, 300
    )
    found[0] += _LABEL_SHIFT
    return _model(found[:-1] + trust * before)


def _model(weights: Floats) -> CutModel:
    windows = np.round(weights[N_CLUES:] * _STEPS_IN_ONE) / _STEPS_IN_ONE
    return CutModel(windows.astype(np.float32), clues=weights[:N_CLUES].astype(np.float32))


def _clues(grammar: Grammar, words: list[str]) -> Floats:
    lattice = grammar.lattice(words)
    return Cuts(grammar, grammar.weigher(lattice.graph), None).clues_of(lattice.tops)


def _by_morphs(words: list[str], morphs: Morphs | None) -> Floats:
    sampled = _by_word(morphs.words, morphs.cuts, 0) if morphs else {}
    return np.concatenate([sampled.get(word, [-1] * len(word)) for word in words])


def _by_word(words: list[str], values: Floats, n_skipped: int) -> dict[str, Floats]:
    """The values of each word's places, of which the first `n_skipped` have none."""
    ends = np.cumsum([len(word) - n_skipped for word in words])
    return dict(zip(words, np.split(values, ends[:-1]), strict=True))


def _with_parents(words: list[str], answers: Floats) -> dict[str, Floats]:
    """The answers for each word, and for what is left as its likely affixes come off, since the
    decoder asks about those too. The longest segment is taken for the root.
    """
    found = _by_word(words, answers, 1)
    for word in words:
        cuts = found[word]
        places = [0, *(at for at, cut in enumerate(cuts.tolist(), 1) if cut > 0.5), len(word)]
        root = max(range(len(places) - 1), key=lambda n: places[n + 1] - places[n])  # noqa: B023
        spans = [(0, end) for end in places[root + 1 : -1]]
        for start, end in spans + [(start, places[root + 1]) for start in places[1 : root + 1]]:
            found.setdefault(word[start:end], cuts[start : end - 1])
    return found


def _inputs(grammar: Grammar, words: list[str]) -> sparse.csr_array:
    """A row for each place within the words: its clues, and a 1 for each of its windows."""
    letters, starts = Strings(words).arrays()
    buckets = np.delete(list_windows(letters, starts), starts[:-1], axis=0)
    clues = np.delete(_clues(grammar, words), starts[:-1], axis=1).T
    columns = np.hstack([np.broadcast_to(np.arange(N_CLUES), clues.shape), N_CLUES + buckets])
    values = np.hstack([clues, np.ones(buckets.shape, np.float32)])
    rows = np.arange(len(values) + 1) * values.shape[1]
    return sparse.csr_array(
        (values.ravel(), columns.ravel(), rows), (len(values), N_CLUES + N_BUCKETS)
    )
