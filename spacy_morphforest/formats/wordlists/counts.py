"""What all word lists share: entries, stray lines, and counts in any style of digits."""

import math
import re
import unicodedata
from collections.abc import Sequence
from pathlib import Path

from ...errors import warn
from ..lines import Line, line_error

Entry = tuple[str, float]
"""A word as spelled, and its count."""
_NUMBER = re.compile(r"[-+]?[.,]?\d[\d.,]*(?:[eE][-+]?\d+)?%?")
_PADDING = re.compile(r"(?<=\d)[\s'’_٬](?=\d{3}|%)|^'")
_GROUPED = r"[-+]?[1-9]\d{{0,2}}(?:\{0}\d{{2,3}})*\{0}\d{{3}}"
_PLAIN = r"[-+]?\d*(?:\{0}\d*)?(?:[eE][-+]?\d+)?"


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


def is_number(cell: str) -> bool:
    return cell.isdecimal() or bool(_NUMBER.fullmatch(_tidy(cell)))


def parse_counts(cells: Sequence[str], lines: Sequence[int], path: str | Path) -> list[float]:
    """The whole column decides whether `1,234` is a thousand or a fraction."""
    tidy = [cell if cell.isdecimal() else _tidy(cell) for cell in cells]
    marked = [(cell.rstrip("%"), line) for cell, line in zip(tidy, lines, strict=True)]
    marked = [(cell, line) for cell, line in marked if "," in cell or "." in cell]
    misfits = {
        point: next(((cell, line) for cell, line in marked if not _fits(cell, point)), None)
        for point in ".,"
    }
    points = [point for point, misfit in misfits.items() if misfit is None]
    if not points:
        cell, line = max((misfit for misfit in misfits.values() if misfit), key=lambda m: m[1])
        problem = f"the count {cell!r} does not fit the others. Write all counts as plain digits."
        raise line_error(path, line, problem)
    point = points[0]
    if len(points) == 2 and marked:
        point = _settle_point(tidy, marked, path)
    group = "," if point == "." else "."
    counts = [float(cell.rstrip("%").replace(group, "").replace(point, ".")) for cell in tidy]
    for count, cell, line in zip(counts, cells, lines, strict=True):
        if count < 0 or not math.isfinite(count):
            problem = f"{cell!r} is no count. Use counts or frequencies, not their logarithms."
            raise line_error(path, line, problem)
    return counts


def _settle_point(cells: list[str], marked: list[tuple[str, int]], path: str | Path) -> str:
    """Every marked number reads both ways, as 1.234 does."""
    cell, line = marked[0]
    mark, other = (".", ",") if "." in cell else (",", ".")
    plain = [cell for cell in cells if cell.isdecimal()]
    if any(len(cell) > 3 for cell in plain) and mark == ".":
        problem = f"{cell!r} may be a thousand or a fraction. Write all counts as plain digits."
        raise line_error(path, line, problem)
    # Fractions would not all have three decimals beside whole numbers that have none. With no
    # whole numbers, both readings give the same proportions.
    return other if plain else mark


def _fits(cell: str, point: str) -> bool:
    grouped = _GROUPED.format("," if point == "." else ".") + rf"(?:\{point}\d*)?"
    return bool(re.fullmatch(f"{_PLAIN.format(point)}|{grouped}", cell))


def _tidy(cell: str) -> str:
    cell = unicodedata.normalize("NFKC", cell).replace("−", "-").replace("٫", ".")
    return _PADDING.sub("", cell)
