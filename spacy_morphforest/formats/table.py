"""Split the lines of a file into cells, as a person or a spreadsheet laid them out."""

import csv
import re
from collections.abc import Iterator
from itertools import chain, islice
from pathlib import Path

from ..errors import MorphForestError
from .lines import line_error, read_lines

Row = tuple[int, list[str]]

_SAMPLE = 200
_GROUPED_NUMBER = re.compile(r"^\d+(?:,\d+)+(?= )|(?<= )\d+(?:,\d+)+$")


def content_lines(path: str | Path, encoding: str | None) -> Iterator[tuple[int, str]]:
    """The lines that hold something, less comments and Excel's `sep=` line."""
    for number, line in read_lines(path, encoding):
        bare = line.strip()
        if bare.strip(',;|"\t \xa0') and not re.match(r"#(\s|#|$)(?!\s*\d+$)|sep=.?$", bare):
            yield number, line


def read_rows(path: str | Path, encoding: str | None, *, separators: str) -> Iterator[Row]:
    """Numbered rows, cut at the first of `separators` that most lines hold, or else at spaces."""
    lines = content_lines(path, encoding)
    head = list(islice(lines, _SAMPLE))
    if not head:
        raise MorphForestError(f"{path} is empty. It needs one word a line.")
    separator = _find_separator([line for _, line in head], separators)
    for number, line in chain(head, lines):
        if separator is None:
            yield number, [_unquote(cell) for cell in re.split("[ \t]+", line.strip())]
            continue
        try:
            cells = _split(line, separator)
        except csv.Error as error:
            raise line_error(path, number, f"{error}. Check the line's quotes.") from None
        yield number, [cell.strip() for cell in cells]


def _find_separator(lines: list[str], separators: str) -> str | None:
    for separator in separators:
        bare = [_GROUPED_NUMBER.sub("", line.strip(" ")) for line in lines]
        if 2 * sum(separator in line for line in bare) > len(lines):
            return separator
    return None


def _split(line: str, separator: str) -> list[str]:
    if '"' not in line or line.count('"') % 2:
        return line.split(separator)
    return next(csv.reader([line], delimiter=separator, skipinitialspace=True))


def _unquote(cell: str) -> str:
    return cell[1:-1] if len(cell) > 2 and cell[0] == cell[-1] == '"' else cell
