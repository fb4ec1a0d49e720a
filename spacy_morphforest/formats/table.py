"""Read a table as a person or a spreadsheet laid it out, and write one that both can read."""

import csv
import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from pathlib import Path

from ..errors import MorphForestError
from .lines import MAX_LINE_LENGTH, Line, line_error, too_long

Row = tuple[int, list[str]]

_SAMPLE = 200
# `# 12` is the count of that sign, and `#REF!` a cell that a spreadsheet has lost.
_COMMENT = re.compile(r"#(?!\s*\d+$|[A-Z/0]+[!?]|N/A)|sep=.?$")
_HASHTAG = re.compile(r"#\S+[\t,;]\S")
_SPACES = re.compile("[ \t]+")
_GROUPED_NUMBER = re.compile(r"^\d+(?:,\d+)+(?= )|(?<= )\d+(?:,\d+)+$")
# Leading apostrophes count as part of it, so that taking one off restores any cell.
_FORMULA = re.compile(r"'*[=+\-@].", re.DOTALL)
_NEEDS_QUOTES = re.compile('["\t\r\n]')


def content_lines(lines: Iterable[Line], *, hashtags: bool = False) -> Iterator[Line]:
    """The lines that hold something, less comments and Excel's `sep=` line.

    With `hashtags`, a row whose first cell is like `#tag` is no comment.
    """
    for number, line in lines:
        bare = line.strip()
        is_comment = _COMMENT.match(bare) and not (hashtags and _HASHTAG.match(bare))
        if bare.strip(',;|"\t \xa0') and not is_comment:
            yield number, line


def read_rows(
    lines: Iterable[Line], path: str | Path, *, separators: str, hashtags: bool = False
) -> Iterator[Row]:
    """The rows of `split_rows`, with each cell as it was before we guarded it for a spreadsheet."""
    rows = split_rows(lines, path, separators=separators, hashtags=hashtags)
    return ((number, [*map(unguarded, cells)]) for number, cells in rows)


def split_rows(
    lines: Iterable[Line], path: str | Path, *, separators: str, hashtags: bool = False
) -> Iterator[Row]:
    """Numbered rows, cut at the first of `separators` that most lines hold, or else at spaces."""
    lines = content_lines(lines, hashtags=hashtags)
    head = list(islice(lines, _SAMPLE))
    if not head:
        raise MorphForestError(f"{path} is empty. It needs one word a line.")
    separator = _find_separator([line for _, line in head], separators)
    for number, line in chain(head, lines):
        if len(line) >= MAX_LINE_LENGTH:
            raise line_error(path, number, too_long(MAX_LINE_LENGTH))
        if separator is None:
            cells = _SPACES.split(line.strip())
            yield number, [*map(_unquote, cells)] if '"' in line else cells
            continue
        try:
            cells = split_cells(line, separator)
        except csv.Error as error:
            raise line_error(path, number, f"{error}. Check the line's quotes.") from None
        yield number, [cell.strip() for cell in cells]


def _find_separator(lines: list[str], separators: str) -> str | None:
    for separator in separators:
        bare = [_GROUPED_NUMBER.sub("", line.strip(" ")) for line in lines]
        if sum(separator in line for line in bare) > len(lines) / 2:
            return separator
    return None


def split_cells(line: str, separator: str) -> list[str]:
    if '"' not in line or line.count('"') % 2:
        return line.split(separator)
    return next(csv.reader([line], delimiter=separator, skipinitialspace=True))


def _unquote(cell: str) -> str:
    return cell[1:-1] if len(cell) > 2 and cell[0] == cell[-1] == '"' else cell


def tsv_row(cells: Iterable[str]) -> str:
    return "\t".join(map(_cell, cells))


def _cell(text: str) -> str:
    if _FORMULA.match(text):
        text = f"'{text}"
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def unguarded(text: str) -> str:
    """A cell as it was before `tsv_row` kept a spreadsheet from running it."""
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text
