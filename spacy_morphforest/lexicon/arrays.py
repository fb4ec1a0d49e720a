"""Names for array types, and sums over the runs of a flat array."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Ints: TypeAlias = NDArray[np.integer[Any]]
Floats: TypeAlias = NDArray[np.floating[Any]]
Bools: TypeAlias = NDArray[np.bool_]
Numbers: TypeAlias = Ints | Floats | Bools  # whatever can be added up
TINY = 1e-30  # keeps a logarithm or a quotient finite


def owners(starts: Ints) -> Ints:
    """For each item, the number of its run. `starts` ends with the number of items."""
    return np.repeat(np.arange(len(starts) - 1, dtype=np.int32), np.diff(starts))


def spread(starts: Ints, runs: Ints) -> tuple[Ints, Ints]:
    """The items of the given runs, end to end, and where each run now starts."""
    sizes = starts[runs + 1] - starts[runs]
    new_starts = np.concatenate([[0], np.cumsum(sizes)])
    items = np.arange(new_starts[-1]) + np.repeat(starts[runs] - new_starts[:-1], sizes)
    return items, new_starts


def softmax(scores: Floats, starts: Ints) -> tuple[Floats, Floats]:
    """Each item's share of its run, and each run's log-sum-exp. No run is empty."""
    sizes = np.diff(starts)
    peak = np.maximum.reduceat(scores, starts[:-1])
    shares = np.exp(scores - np.repeat(peak, sizes))
    totals = np.add.reduceat(shares, starts[:-1])
    shares /= np.repeat(totals, sizes)
    return shares, peak + np.log(totals)


def best_in_runs(scores: Floats, starts: Ints) -> Ints:
    """For each run, its first item with the highest score. No run is empty."""
    peaks = np.repeat(np.maximum.reduceat(scores, starts[:-1]), np.diff(starts))
    winners = np.flatnonzero(scores == peaks)
    return winners[np.searchsorted(winners, starts[:-1])]


def sigmoid(x: Floats) -> Floats:
    return (1 + np.tanh(x / 2)) / 2


def log_odds(probabilities: Floats) -> Floats:
    """The inverse of `sigmoid`, kept between -6 and 6."""
    clipped = np.clip(probabilities, 0.0025, 0.9975)
    return np.log(clipped / (1 - clipped))


def places_in_runs(keys: Ints) -> Ints:
    """For sorted keys, how many equal ones stand before each."""
    return np.arange(len(keys)) - np.searchsorted(keys, keys)


def pair_keys(ones: Ints, others: Ints) -> Ints:
    """One number for each two, whichever comes first. It sorts by the lower of them."""
    return np.minimum(ones, others).astype(np.int64) << 32 | np.maximum(ones, others)
