"""Write rows that a CSV reader and a spreadsheet both take as text."""

import re
from collections.abc import Iterable

# Leading apostrophes count as part of it, so that taking one off restores any cell.
_FORMULA = re.compile(r"'*[=+\-@].", re.DOTALL)
_NEEDS_QUOTES = re.compile('["\t\r\n]')


def tsv_row(cells: Iterable[str]) -> str:
    return "\t".join(map(_cell, cells))


def _cell(text: str) -> str:
    if _FORMULA.match(text):
        text = f"'{text}"
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def unguarded(text: str) -> str:
    """A cell as it was before `tsv_row` kept a spreadsheet from running it."""
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text
