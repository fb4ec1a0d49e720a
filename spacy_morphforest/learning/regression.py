"""Logistic regression on a sparse matrix."""

import numpy as np
from scipy import sparse

from ..lexicon.arrays import Floats, sigmoid


def fit_logistic(
    matrix: sparse.csr_array, answers: Floats, start: Floats, l2: float, n_steps: int
) -> Floats:
    """The weights of the columns, which pay for moving from `start`."""
    from scipy.optimize import minimize

    # With each column scaled by how much it is used, a few steps are enough.
    squares = np.bincount(matrix.indices, matrix.data**2, matrix.shape[1])
    used, offsets = np.flatnonzero(squares), (matrix @ start).astype(np.float32)
    scale, matrix = 1 / np.sqrt(squares[used] / 8 + l2), matrix[:, used].astype(np.float32)

    def objective(steps: Floats) -> tuple[float, Floats]:
        moved = steps * scale
        scores = offsets + matrix @ moved.astype(np.float32)
        loss = (np.logaddexp(0, scores) - answers * scores).sum(
            dtype=float
        ) + l2 / 2 * moved @ moved
        errors = (sigmoid(scores) - answers).astype(np.float32)
        return loss, scale * (errors @ matrix + l2 * moved)

    options = {"maxiter": n_steps, "maxcor": 5}
    weights = start.astype(float)
    weights[used] += (
        scale * minimize(objective, 0 * scale, jac=True, method="L-BFGS-B", options=options).x
    )
    return weights
