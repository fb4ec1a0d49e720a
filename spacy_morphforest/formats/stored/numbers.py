"""Store numbers that lie near one another in few bytes."""

import numpy as np


def to_planes(numbers: np.ndarray) -> np.ndarray:
    """Small numbers of either sign, as four rows of bytes of which three are mostly zero."""
    signed = numbers.astype("<i4")
    return (signed << 1 ^ signed >> 31).astype("<i4").view(np.uint8).reshape(-1, 4).T.copy()


def from_planes(planes: np.ndarray) -> np.ndarray:
    folded = np.ascontiguousarray(planes.T).view("<i4").ravel()
    return folded >> 1 ^ -(folded & 1)


def to_steps(numbers: np.ndarray) -> np.ndarray:
    """Each number by its distance from the last."""
    return to_planes(np.diff(numbers, prepend=0))


def from_steps(planes: np.ndarray) -> np.ndarray:
    return np.cumsum(from_planes(planes), dtype=np.int32)
