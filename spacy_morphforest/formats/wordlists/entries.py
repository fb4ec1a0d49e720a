"""What all dialects of word list share."""

from collections.abc import Sequence
from pathlib import Path

from ...errors import warn
from ..lines import Line, line_error

Entry = tuple[str, float]
"""A word as spelled, and its count."""


def report_odd_lines(
    odd: Sequence[Line], n_lines: int, shape: str, advice: str, path: str | Path
) -> None:
    """A few stray lines are the junk of a raw list. More mean that the layout was misread."""
    if not odd:
        return
    number, text = odd[0]
    problem = f"{text.strip()[:60]!r} is not {shape}"
    if len(odd) > max(1, n_lines // 10):
        raise line_error(path, number, f"{problem}, nor are {len(odd) - 1} more rows. {advice}")
    warn(f"{path}, line {number}: {problem}. Set aside {len(odd)} such row(s); mend to use them.")
