"""A Hunspell dictionary: its words, with the forms that the `.aff` file beside it makes."""

import codecs
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import Any

from ...errors import MorphForestError, warn
from ..lines import Line, open_binary, read_lines
from .entries import Entry

_MAX_FORMS = 2_000_000  # the rules of some languages make billions
_MIN_FORMS_OF_WORD = 20
_FLAGGED = re.compile(r"[^\s/]+/[^\s/]+(\s|$)")


def declared_encoding(path: str | Path) -> str | None:
    """What the `SET` line of the affix file names. Hunspell's default is Latin-1."""
    if not (rules := _affix_file(path)):
        return None
    with open_binary(rules) as stream:
        data = stream.read()
    found = re.search(rb"(?:^|[\r\n]|\xbf)SET\s+(?:microsoft-)?([\w-]+?)(?:-2533)?\s", data)
    try:
        data.decode()
        with open_binary(path) as stream:
            stream.read().decode()
        return "utf-8"  # editors save as UTF-8 and leave the SET line as it was
    except UnicodeError:
        name = found[1].decode() if found else "latin-1"
    try:
        return codecs.lookup(name).name
    except LookupError:
        raise MorphForestError(f"{rules} is in the unknown {name}. Save it as UTF-8.") from None


def recognises(head: Sequence[Line], path: str | Path) -> bool:
    flagged = sum(bool(_FLAGGED.match(text)) for _, text in head)
    has_size = any(text.strip().isdecimal() for _, text in head[:3])
    is_named = ".dic" in map(str.lower, Path(path).suffixes)
    return (has_size and (is_named or 20 * flagged > len(head))) or (is_named and flagged > 0)


def read(lines: Sequence[Line], path: str | Path) -> Iterator[Entry]:
    rules = _affix_file(path)
    if not rules:
        warn(
            f"{path} is a Hunspell dictionary with no .aff file beside it. Its stems alone teach "
            "few affixes: put the .aff file in the same folder, under the same name."
        )
    size = next((i + 1 for i, (_, text) in enumerate(lines[:3]) if text.strip().isdecimal()), 0)
    # An indented line is a comment.
    entries = [line for line in lines[size:] if not line[1].startswith(("\t", " ", "#"))]
    aff, words = _parse(read_lines(rules, declared_encoding(path)) if rules else (), entries, path)
    limit, n_cut = max(_MAX_FORMS // max(len(words), 1), _MIN_FORMS_OF_WORD), 0
    for word in words:
        if not word.flags & {aff.FORBIDDENWORD, aff.ONLYINCOMPOUND}:
            forms = list(islice(_forms(word.stem, word.flags, aff), limit + 1))
            n_cut += len(forms) > limit
            yield from ((form, 1.0) for form in dict.fromkeys(forms[:limit]))
    if 20 * n_cut > len(words):
        warn(f"{path}: {n_cut:,} words have over {limit} forms, and only so many of each are read.")


def _affix_file(path: str | Path) -> Path | None:
    name = Path(path).name
    swapped = re.sub(r"\.dic\b", ".aff", name).replace(".DIC", ".AFF")
    return next(
        filter(Path.is_file, [Path(path).with_name(swapped)] if swapped != name else []), None
    )


class _Source:
    """Decoded lines, as spylls' readers take them."""

    def __init__(self, lines: Iterable[Line]) -> None:
        # Numbered from 2, or spylls would take a first word that is a number for the size.
        self._lines = ((n + 1, text.strip()) for n, text in lines if text.strip())

    def __iter__(self) -> Iterator[Line]:
        return self._lines

    def reset_encoding(self, encoding: str) -> None:
        """They are decoded already."""


def _parse(rules: Iterable[Line], entries: Iterable[Line], path: str | Path) -> tuple[Any, Any]:
    from spylls.hunspell.readers import read_aff, read_dic

    # Only these bear on the forms, and spylls fails on some of the others.
    needed = r"\s*(FLAG|AF|[SP]FX|NEEDAFFIX|PSEUDOROOT|FORBIDDENWORD|ONLYINCOMPOUND|CIRCUMFIX)\s"
    kept = [line for line in rules if re.match(needed, line[1])]
    bare = [(number, re.split(r"\t| \w\w:", text)[0]) for number, text in entries]
    try:
        aff, context = read_aff(_Source(kept))
        return aff, read_dic(_Source(bare), aff=aff, context=context).words
    except (ValueError, LookupError, TypeError, re.error) as error:
        raise MorphForestError(
            f"The .aff file beside {path} is damaged, or is another dictionary's ({error!r}). "
            "Copy both files again."
        ) from None


def _forms(stem: str, flags: set[str], aff: Any) -> Iterator[str]:
    """The stem, then its forms with one suffix, with a prefix, and with two suffixes."""
    bound = {aff.NEEDAFFIX, aff.ONLYINCOMPOUND, aff.FORBIDDENWORD, aff.CIRCUMFIX}
    once = list(_suffixed(stem, flags, aff))
    yield from [stem] * (not flags & bound)
    yield from (form for form, suffix in once if not suffix.flags & bound)
    for form, suffix in [(stem, None), *once]:
        more = suffix.flags if suffix else set()
        for prefix in _rules(aff.PFX, flags | more):
            both = more | prefix.flags
            crosses = suffix is None or (prefix.crossproduct and suffix.crossproduct)
            is_paired = (aff.CIRCUMFIX in more) == (aff.CIRCUMFIX in prefix.flags)
            is_free = aff.ONLYINCOMPOUND not in both and (suffix or aff.NEEDAFFIX not in both)
            fits = form.startswith(prefix.strip) and prefix.cond_regexp.search(form)
            if crosses and is_paired and is_free and fits:
                yield prefix.add + form[len(prefix.strip) :]
    for form, first in once:
        if aff.ONLYINCOMPOUND not in first.flags:
            twice = _suffixed(form, first.flags, aff)
            yield from (longer for longer, second in twice if not second.flags & bound)


def _suffixed(word: str, flags: set[str], aff: Any) -> Iterator[tuple[str, Any]]:
    for suffix in _rules(aff.SFX, flags):
        if word.endswith(suffix.strip) and suffix.cond_regexp.search(word):
            yield word[: len(word) - len(suffix.strip)] + suffix.add, suffix


def _rules(by_flag: dict[str, list[Any]], flags: set[str]) -> Iterator[Any]:
    return (rule for flag in sorted(flags) for rule in by_flag.get(flag, ()))
