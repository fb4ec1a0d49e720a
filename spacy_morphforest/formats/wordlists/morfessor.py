"""Morfessor's lists, in which a count comes first on some lines and is left out on others."""

import re
from collections.abc import Sequence
from pathlib import Path

from ..lines import Line
from ..table import content_lines
from .entries import Entry, report_odd_lines

_LINE = re.compile(r"\s*(?:(\d+)\s+)?([^\s,;|]+|\S)\s*")


def recognises(head: Sequence[Line], path: str | Path) -> bool:
    rows = [_LINE.fullmatch(text) for _, text in content_lines(head)]
    counted = [bool(row[1]) for row in rows if row and not row[2].isdecimal()]
    # One bare word above counted lines is a title.
    is_mixed = any(counted) and not all(counted[len(counted) > 3 :])
    return is_mixed and len(counted) >= 0.8 * len(rows)


def read(lines: Sequence[Line], path: str | Path) -> list[Entry]:
    rows = [(line, _LINE.fullmatch(line[1])) for line in content_lines(lines)]
    odd = [line for line, row in rows if not row]
    report_odd_lines(odd, len(rows), "a word, or a count and a word", "Mend the lines.", path)
    return [(row[2], float(row[1] or 1)) for _, row in rows if row]
