"""A Hunspell dictionary: its words, with the forms that the `.aff` file beside it makes."""

import codecs
import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

from ...errors import MorphForestError, warn
from ..lines import MAX_CHARACTERS, MAX_LINES, Line, hold_lines, line_error, open_binary, too_large
from .counts import Entry
from .hunspell_forms import list_forms

_FLAGGED = re.compile(r"[^\s/]+/[^\s/]+(\s|$)")
# Only these bear on the forms, and spylls fails on some of the others.
_NEEDED = re.compile(
    r"\s*(FLAG|AF|[SP]FX|NEEDAFFIX|PSEUDOROOT|FORBIDDENWORD|ONLYINCOMPOUND|CIRCUMFIX)\s"
)
_DECLARED = re.compile(rb"(?:^|[\r\n]|\xbf)SET\s+(?:microsoft-)?([\w-]+?)(?:-2533)?\s")
# The groups are flags: those that name a rule, that follow a slash, or that a setting gives.
_FLAGS_OF_RULES = re.compile(rb"^\s*[A-Z]+\s+(\S+)|/(\S+)")
_FLAGS_OF_WORDS = re.compile(rb"(?<!\\)/(\S+)")
_PRIVATE_USE = 0xE000


def recognises(head: Sequence[Line], path: str | Path) -> bool:
    flagged = sum(bool(_FLAGGED.match(text)) for _, text in head)
    has_size = any(text.strip().isdecimal() for _, text in head[:3])
    is_named = ".dic" in map(str.lower, Path(path).suffixes)
    return (has_size and (is_named or flagged > len(head) / 20)) or (is_named and flagged > 0)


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


def affix_file(path: str | Path) -> Path | None:
    """`hu.aff` for `hu.dic`, if there is such a file."""
    name = Path(path).name
    rules = Path(path).parent / re.sub(r"\.dic\b", ".aff", name).replace(".DIC", ".AFF")
    return rules if rules.name != name and rules.is_file() else None


def read_both(rules: Path, words: Path, encoding: str | None) -> tuple[list[Line], list[Line]]:
    """The lines of the `.aff` file and of the `.dic` file, which share one encoding."""
    rule_bytes, word_bytes = _read_bytes(rules), _read_bytes(words)
    # Editors save as UTF-8, and leave the SET line as it was.
    is_utf8 = _is_utf8(rule_bytes) and _is_utf8(word_bytes)
    encoding = encoding or ("utf-8" if is_utf8 else _declared_encoding(rule_bytes, rules))
    is_wide = b"\0" in rule_bytes + word_bytes
    if not is_utf8 and not is_wide and re.fullmatch("utf[-_]?8", encoding.lower()):
        return (
            list(_with_byte_flags(rule_bytes, _FLAGS_OF_RULES, rules, only=_NEEDED)),
            list(_with_byte_flags(word_bytes, _FLAGS_OF_WORDS, words)),
        )
    return hold_lines(rules, encoding), hold_lines(words, encoding)


def _read_bytes(path: Path) -> bytes:
    with open_binary(path) as stream:
        data = stream.read(MAX_CHARACTERS + 1)
    if len(data) > MAX_CHARACTERS or max(data.count(b"\n"), data.count(b"\r")) > MAX_LINES:
        raise too_large(path)
    return data


def parse(rules: Iterable[Line], lines: Sequence[Line], path: str | Path) -> tuple[Any, list[Any]]:
    """spylls' `Aff`, and its `Word` for each entry."""
    from spylls.hunspell.readers import read_aff, read_dic

    lines = [line for line in lines if line[1].strip()]
    start = next((i + 1 for i, (_, text) in enumerate(lines[:3]) if text.strip().isdecimal()), 0)
    entries = [
        (number, re.split(r"\t| \w\w:", text)[0])
        for number, text in lines[start:]
        if not text.startswith(("\t", " ", "#"))  # an indented line is a comment
    ]
    try:
        aff, context = read_aff(_Source(line for line in rules if _NEEDED.match(line[1])))
        return aff, read_dic(_Source(entries), aff=aff, context=context).words
    except (ValueError, LookupError, TypeError, re.error) as error:
        raise MorphForestError(
            f"The .aff file beside {path} is damaged, or is another dictionary's ({error!r}). "
            "Copy both files again."
        ) from None


def _is_utf8(data: bytes) -> bool:
    try:
        data.decode()
    except UnicodeError:
        return False
    return True


def _declared_encoding(rule_bytes: bytes, rules: Path) -> str:
    """What the `SET` line names. Hunspell's default is Latin-1."""
    found = _DECLARED.search(rule_bytes)
    name = found[1].decode() if found else "latin-1"
    try:
        return codecs.lookup(name).name
    except LookupError:
        raise MorphForestError(
            f"{rules} is in the unknown {name}. Save it as UTF-8, or give --encoding."
        ) from None


def _with_byte_flags(
    data: bytes, flags: re.Pattern[bytes], path: Path, only: re.Pattern[str] | None = None
) -> Iterator[Line]:
    """The lines of a file whose words are UTF-8 and whose flags are single bytes, as in Hungarian.

    Each such byte becomes a private character, which no parser takes for a space.
    """

    def respell(found: re.Match[bytes]) -> bytes:
        text = "".join(chr(byte + _PRIVATE_USE * (byte > 127)) for byte in found[0])
        return text.encode()

    for number, line in enumerate(data.removeprefix(codecs.BOM_UTF8).splitlines(), 1):
        if only is None or only.match(line.decode("latin-1")):
            try:
                yield number, flags.sub(respell, line.partition(b" #")[0]).decode()
            except UnicodeError:
                advice = "this is not the UTF-8 that is declared. Name its code with --encoding."
                raise line_error(path, number, advice) from None


class _Source:
    """Decoded lines, as spylls' readers take them."""

    def __init__(self, lines: Iterable[Line]) -> None:
        # Numbered from 2, or spylls would take a first word that is a number for the size.
        self._lines = ((n + 1, text.strip()) for n, text in lines if text.strip())

    def __iter__(self) -> Iterator[Line]:
        return self._lines

    def reset_encoding(self, encoding: str) -> None:
        """They are decoded already."""
