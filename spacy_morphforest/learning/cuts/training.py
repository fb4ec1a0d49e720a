"""Train the cut model: on the forest's own cuts, on sampled morphs, and on a user's labels."""

from dataclasses import replace

import numpy as np
from scipy import sparse

from ...forest._decoder import Decoder
from ...lexicon._strings import Strings
from ...lexicon.arrays import Bools, Floats, Ints, owners, sigmoid
from ...scoring._cuts import N_BUCKETS, N_OPINIONS, Cuts, list_windows
from ...scoring.cut_model import CutModel
from ...scoring.grammar import Grammar
from ..labels import Labels
from ..tuning import Tuning
from .morphs import Morphs

_SURE_CUT = 0.5


def from_forest(grammar: Grammar, words: list[str], tuning: Tuning) -> CutModel:
    """Learn from the rarest words, which are most like the unseen ones that need the help."""
    words = words[-tuning.cut_words :]
    chart = Decoder(grammar, tuning.cut_threshold).propose(Strings(words))
    cuts = chart.edges["cuts"][: len(words)]
    matrix, inner, starts = _windows(words)
    word = owners(starts)
    place = (np.arange(len(word)) - starts[word]).astype(np.uint64)
    is_cut = (cuts[word] >> place & np.uint64(1)).astype(np.float32)
    weights = _fit(
        matrix, is_cut[inner], grammar.calibration.cut_prior, tuning.cut_l2, tuning.cut_steps
    )
    return CutModel(np.round(weights * 32) / 32)


def from_morphs(grammar: Grammar, model: CutModel, morphs: Morphs, tuning: Tuning) -> CutModel:
    """Carry the cuts of the sampled words over to any word, by the letters around them."""
    words, cuts = _with_parents(morphs)
    matrix, inner, _ = _windows(words)
    weights = _fit(
        matrix, cuts[inner], grammar.calibration.cut_prior, tuning.morph_l2, tuning.morph_steps
    )
    return replace(model, morph_windows=np.round(weights * 8) / 8)


def from_labels(grammar: Grammar, model: CutModel, labels: Labels, tuning: Tuning) -> CutModel:
    """Learn how far to trust the forest and the letters, and where the user cuts otherwise."""
    from scipy.optimize import minimize

    words = list(labels)
    lattice = grammar.lattice(words)
    opinions = Cuts(grammar, grammar.weigher(lattice.graph), model).opinions_of(lattice.tops)
    windows, inner, starts = _windows(words)
    is_cut = np.zeros(len(inner))
    for word, start in zip(words, starts.tolist(), strict=False):
        for cuts in labels[word]:
            is_cut[[start + cut for cut in cuts]] += 1 / len(labels[word])
    used = np.unique(windows.indices)
    matrix = sparse.hstack([opinions, windows[:, used]], format="csr")
    # A handful of labels should leave the unsupervised model nearly as it is.
    start = np.concatenate([[-1.0, 0.6, 0.3, 0.8], np.zeros(matrix.shape[1] - 4)])

    def objective(weights: Floats) -> tuple[float, Floats]:
        scores, moved = matrix @ weights, weights - start
        loss = (np.logaddexp(0, scores) - is_cut[inner] * scores).sum()
        gradient = (sigmoid(scores) - is_cut[inner]) @ matrix
        return loss + tuning.label_l2 / 2 * moved @ moved, gradient + tuning.label_l2 * moved

    weights = minimize(objective, start, jac=True, method="L-BFGS-B").x.astype(np.float32)
    weights[0] += tuning.label_shift
    label_windows = np.zeros(N_BUCKETS, np.float32)
    label_windows[used] = weights[N_OPINIONS:]
    return replace(model, label_windows=label_windows, label_opinions=weights[:N_OPINIONS])


def _with_parents(morphs: Morphs) -> tuple[list[str], Floats]:
    """The words, and what is left as their sure affixes come off, since the decoder asks."""
    found: dict[str, Floats] = {}
    starts = np.cumsum([0, *map(len, morphs.words)]).tolist()
    for word, at in zip(morphs.words, starts, strict=False):
        found[word] = morphs.cuts[at : at + len(word)]
    for word in morphs.words:
        cuts = found[word]
        places = [0, *(np.flatnonzero(cuts[1:] > _SURE_CUT) + 1).tolist(), len(word)]
        stem = int(np.diff(places).argmax())
        spans = [(0, end) for end in places[stem + 1 : -1]]
        for start, end in spans + [(start, places[stem + 1]) for start in places[1 : stem + 1]]:
            found.setdefault(word[start:end], cuts[start:end])
    return list(found), np.concatenate(list(found.values()))


def _windows(words: list[str]) -> tuple[sparse.csr_matrix, Bools, Ints]:
    """A row for each letter but the first of its word; which letters those are; word starts."""
    code_points, starts = Strings(words).arrays()
    inner = np.ones(len(code_points), bool)
    inner[starts[:-1]] = False
    buckets = list_windows(code_points, starts)[inner]
    rows = np.arange(len(buckets) + 1) * buckets.shape[1]
    values = np.ones(buckets.size, np.float32)
    return (
        sparse.csr_matrix((values, buckets.ravel(), rows), (len(buckets), N_BUCKETS)),
        inner,
        starts,
    )


def _fit(
    matrix: sparse.csr_matrix, targets: Floats, prior: float, l2: float, n_steps: int
) -> Floats:
    """Logistic regression with momentum. Scaling each step by its window's count needs few."""
    weights, velocity = np.zeros((2, N_BUCKETS), np.float32)
    curvature = 1.2 * (np.ones_like(targets) @ matrix) + 2 * l2
    for _ in range(n_steps):
        errors = sigmoid(matrix @ (weights + 0.85 * velocity) + prior) - targets
        velocity = 0.85 * velocity - (errors @ matrix + l2 * weights) / curvature
        weights += velocity
    return weights
