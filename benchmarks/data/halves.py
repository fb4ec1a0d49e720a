"""Choose among labelled words by a hash, so that anyone who has the files makes the same choice."""

import hashlib
from collections.abc import Iterable


def _digest(key: str) -> bytes:
    return hashlib.sha256(f"forest/{key}".encode()).digest()


def in_development_half(key: str) -> bool:
    return _digest(key)[0] % 2 == 0


def sample(keys: Iterable[str], size: int) -> list[str]:
    return sorted(keys, key=_digest)[:size]
