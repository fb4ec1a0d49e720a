"""A word list in columns: words alone, or with counts and ranks in any order."""

import logging
import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path

from ...errors import MorphForestError
from ..lines import Line, line_error
from ..table import Row, content_lines, split_rows
from .counts import Entry, is_number, parse_counts, report_odd_lines

logger = logging.getLogger("spacy_morphforest")

_SAMPLE = 1000
_PREAMBLE = 5  # rows that a title and a header may take
WORD_HEADER = re.compile(r"(word|token|term|form|type|lemma)s?( ?(form|list))?", re.IGNORECASE)
COUNT_HEADER = re.compile(r"count|freq|occur", re.IGNORECASE)
_HEADING = re.compile(r"(?!(n/?a|nan|inf|infinity|null|none)$)[^\W\d].*", re.IGNORECASE)
_ADVICE = "Name the columns with --columns, as in --columns word,count or --columns _,word,count."


def has_counts(head: Sequence[Line]) -> bool:
    """Whether most lines hold one word and a number, or a few cells with a number among them."""
    rows = [re.split(r"[\t;|,]+" if re.search(r"[\t;|,]\S", text) else " +", text.strip())
            for _, text in content_lines(head)]  # fmt: skip
    numbers = [[is_number(cell.strip('" ')) for cell in row if cell] for row in rows]
    return sum(any(row) and row.count(False) in (1, 2) for row in numbers) > len(rows) / 2


def read(lines: Sequence[Line], path: str | Path, columns: str | None) -> list[Entry]:
    rows = [(n, _rejoin_digits(cells)) for n, cells in split_rows(lines, path, separators="\t;|,")]
    word, count = _named_columns(columns) if columns else _find_columns(rows, path)
    width = Counter(_width(cells) for _, cells in rows[:_SAMPLE]).most_common(1)[0][0]
    if max(word, count or 0) >= width:
        raise MorphForestError(f"--columns {columns} names more columns than {path} has.")
    rows = _drop_preamble(rows, word, count, width, path)

    entries, odd = [], []
    for line, cells in rows:
        fits = _width(cells) == width or (len(cells) > max(word, count or 0) and width > 2)
        if fits and (count is None or is_number(cells[count])):
            entries.append((line, cells))
        else:
            odd.append((line, " ".join(cells)))
    shape = "one word" if count is None else "a word and its count"
    report_odd_lines(odd, len(rows), shape, _ADVICE, path)
    counts = [1.0] * len(entries)
    if count is not None:
        numbers = [line for line, _ in entries]
        counts = parse_counts([cells[count] for _, cells in entries], numbers, path)
    if len(counts) > 3 and counts[-1] == sum(counts[:-1]) > len(counts):
        logger.info("%s, line %d: read as a total", path, entries.pop()[0])
        counts.pop()
    return [(cells[word], value) for (_, cells), value in zip(entries, counts, strict=True)]


def _width(cells: list[str]) -> int:
    return len(cells) if cells[-1] else max((i + 1 for i, c in enumerate(cells) if c), default=0)


def _rejoin_digits(cells: list[str]) -> list[str]:
    """`the 1 234` and `the,1,234` hold one count, which its own separator cut apart."""
    if len(cells) > 2 and re.fullmatch(r"\D+ [1-9]\d{0,2}( \d{3})+", " ".join(cells)):
        return [cells[0], "".join(cells[1:])] if cells[1].isdecimal() else cells
    return cells


def _named_columns(columns: str) -> tuple[int, int | None]:
    names = [name.strip() for name in columns.split(",")]
    if names.count("word") != 1 or names.count("count") > 1 or set(names) - {"word", "count", "_"}:
        raise MorphForestError(f"--columns {columns} is not understood. {_ADVICE}")
    return names.index("word"), names.index("count") if "count" in names else None


def _find_columns(rows: list[Row], path: str | Path) -> tuple[int, int | None]:
    sample = rows[:_SAMPLE]
    width = Counter(_width(cells) for _, cells in reversed(sample)).most_common(1)[0][0]
    sample = [(line, cells[:width]) for line, cells in sample if _width(cells) == width]
    texts: list[int] = []
    numbers, ranks, ids = [], [], []
    table = list(zip(*(cells for _, cells in sample), strict=True))
    for index, column in enumerate(table):
        values = [cell for cell in column if is_number(cell)]
        if values and len(values) >= len(column) / 2:
            numbers.append(index)
            if len(values) > 2 and _counts_up(values):
                ranks.append(index)
            elif not texts and len(numbers) == 1 and len(values) > 2 and _rises(values):
                ids.append(index)
        elif any(column) and column not in table[:index]:
            texts.append(index)
    line, first = sample[0]
    if len(texts) > 1:
        texts = [index for index in texts if WORD_HEADER.fullmatch(first[index])] or texts
    if len(numbers) > 1:
        named = [index for index in numbers if COUNT_HEADER.search(first[index])]
        numbers = named[:1] or [index for index in numbers if index not in ranks + ids]
    elif ranks and not COUNT_HEADER.search(first[ranks[0]]):
        raise line_error(path, line, f"column {ranks[0] + 1} may hold ranks or counts. {_ADVICE}")
    if len(texts) != 1 or len(numbers) > 1:
        problem = "cannot tell which column holds the words and which the counts."
        raise line_error(path, line, f"{problem} {_ADVICE} For running text, use --text.")
    return texts[0], numbers[0] if numbers else None


def _counts_up(values: list[str]) -> bool:
    return any(values == [str(n + i) for i in range(len(values))] for n in (0, 1))


def _rises(values: list[str]) -> bool:
    """As ids do, which may skip numbers."""
    try:
        return all(float(a) < float(b) for a, b in pairwise(values))
    except ValueError:
        return False


def _drop_preamble(
    rows: list[Row], word: int, count: int | None, width: int, path: str | Path
) -> list[Row]:
    start = 0
    for index, (_, cells) in enumerate(rows[:_PREAMBLE]):
        text = " ".join(filter(None, cells))
        if _width(cells) != width or (width == 1 and " " in text):
            # A title, if it has several words or a header follows.
            start += index == start and " " in text and not any(map(is_number, cells))
        elif count is not None and _HEADING.fullmatch(cells[count]):
            start = index + 1
        else:
            # "word" is a word too, but then it seldom comes first.
            if count is None and WORD_HEADER.fullmatch(cells[word]):
                start = index + 1
            break
    for line, cells in rows[:start]:
        logger.info("%s, line %d: read as a heading: %s", path, line, " ".join(cells)[:60])
    return rows[start:]
