"""Progress bars on standard error, silent when that is no terminal."""

import sys
from collections.abc import Iterable
from typing import TypeVar

Item = TypeVar("Item")


def track(items: Iterable[Item], label: str, unit: str, total: int | None = None) -> Iterable[Item]:
    if not (sys.stderr and sys.stderr.isatty()) and "ipykernel" not in sys.modules:
        return items
    from tqdm import tqdm

    return tqdm(items, desc=label, unit=f" {unit}", total=total, leave=False, delay=0.5)
