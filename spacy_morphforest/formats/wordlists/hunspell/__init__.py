"""A Hunspell dictionary: its words, with the forms that the `.aff` file beside it makes."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from ....errors import warn
from ...lines import Line
from ..entries import Entry
from .files import affix_file, parse, read_both
from .forms import list_forms

__all__ = ["affix_file", "read", "read_with_rules", "recognises"]

_FLAGGED = re.compile(r"[^\s/]+/[^\s/]+(\s|$)")


def recognises(head: Sequence[Line], path: str | Path) -> bool:
    flagged = sum(bool(_FLAGGED.match(text)) for _, text in head)
    has_size = any(text.strip().isdecimal() for _, text in head[:3])
    is_named = ".dic" in map(str.lower, Path(path).suffixes)
    return (has_size and (is_named or 20 * flagged > len(head))) or (is_named and flagged > 0)


def read(lines: Sequence[Line], path: str | Path) -> Iterator[Entry]:
    """The stems of a dictionary that has no `.aff` file."""
    warn(
        f"{path} is a Hunspell dictionary with no .aff file beside it. Its stems alone teach "
        "few affixes: put the .aff file in the same folder, under the same name."
    )
    return list_forms(*parse([], lines, path))


def read_with_rules(path: Path, rules: Path, encoding: str | None) -> Iterator[Entry]:
    """`walk/DSG` gives `walk`, `walks`, `walked` and `walking`."""
    return list_forms(*parse(*read_both(rules, path, encoding), path))
