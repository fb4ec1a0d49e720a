"""A cache of bounded size that fills itself a batch at a time."""

import gc
from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import Generic, TypeVar

Key = TypeVar("Key", bound=Hashable)
Value = TypeVar("Value")


class BatchCache(Generic[Key, Value]):
    """Keeps two generations of `size` entries, and drops what the newer one did not ask for."""

    def __init__(self, size: int) -> None:
        self._size = size
        self._new: dict[Key, Value] = {}
        self._old: dict[Key, Value] = {}

    def __len__(self) -> int:
        return len(self._new) + len(self._old)

    def __reduce__(self) -> tuple[type, tuple[int]]:
        return BatchCache, (self._size,)

    def fetch(
        self, keys: Iterable[Key], compute: Callable[[list[Key]], Iterable[Value]]
    ) -> Mapping[Key, Value]:
        """A mapping that holds all of `keys`, and maybe more."""
        new, old = self._new, self._old
        if wanted := set(keys).difference(new):
            new.update({key: old[key] for key in wanted if key in old})
            if missing := [key for key in wanted if key not in old]:
                with collector_paused():
                    new.update(zip(missing, compute(missing), strict=True))
            if len(new) > self._size:
                self._new, self._old = {}, new
        return new


class collector_paused:
    """For work that makes many containers and no cycle. Collecting would walk all that is kept."""

    def __enter__(self) -> None:
        self._was_on = gc.isenabled()
        gc.disable()

    def __exit__(self, *error: object) -> None:
        if self._was_on:
            gc.enable()
