"""What long jobs need: a progress bar, one thread, and a pause of Python's garbage collector."""

import gc
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any, TypeVar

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


@contextmanager
def one_thread() -> Iterator[None]:
    """For products of small matrices, on which BLAS's threads spin while other programs run."""
    with _thread_pools("scipy.linalg" in sys.modules).limit(limits=1, user_api="blas"):
        yield


@cache
def _thread_pools(has_scipy: bool) -> Any:
    """Those that are loaded now. scipy brings a BLAS of its own."""
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController()
