"""What long jobs need: a progress bar, and a pause of Python's garbage collector."""

import gc
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import TypeVar

Item = TypeVar("Item")


def track(items: Iterable[Item], label: str, unit: str, total: int | None = None) -> Iterable[Item]:
    """The items, with a bar on standard error if that is a terminal or a notebook."""
    if not (sys.stderr and sys.stderr.isatty()) and "ipykernel" not in sys.modules:
        return items
    from tqdm import tqdm

    return tqdm(items, desc=label, unit=f" {unit}", total=total, leave=False, delay=1)


@contextmanager
def collector_paused() -> Iterator[None]:
    """For work that makes many containers and no cycle. Collecting would walk all that is kept."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()
