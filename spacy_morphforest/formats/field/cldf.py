"""CLDF's tables of examples, forms and entries. A tier is one of a table's languages."""

import csv
import re
from collections.abc import Iterator, Sequence

from ..lines import Line, line_error
from .interlinear import by_marks, pair_up
from .tiers import CutWord, Source, Tier, named, without_affixes, words_in

_TEXT_COLUMNS = ("primary_text", "form", "headword")
_DELIMITERS = ",\t;"


def recognises(head: Sequence[Line]) -> bool:
    names = {
        name.strip('" ')
        for _, line in head[:1]
        for name in re.split(f"[{_DELIMITERS}]", line.lower())
    }
    has_ids = "id" in names and bool(names & {"language_id", "parameter_id"})
    return ("primary_text" in names and len(names) > 1) or (
        has_ids and bool(names & {*_TEXT_COLUMNS})
    )


def texts(source: Source) -> Iterator[str]:
    return (without_affixes(_text(row)) for row in _chosen_rows(source))


def cut_words(source: Source) -> Iterator[CutWord]:
    for row in _chosen_rows(source):
        if analysed := row.get("analyzed_word"):
            # Its words are parted by tabs, which some tables spell as a backslash and a t.
            cut = by_marks(analysed.replace("\\t", " ").split())
            yield from pair_up(words_in(_text(row)), cut)


def _text(row: dict[str, str]) -> str:
    return next((row[name] for name in _TEXT_COLUMNS if name in row), "")


def _chosen_rows(source: Source) -> Iterator[dict[str, str]]:
    languages: dict[str, Tier] = {}
    for row in _rows(source):
        name = row.get("language_id", "")
        languages.setdefault(name, Tier(name, name)).add(_text(row))
    tiers = list(languages.values())
    if source.tier:
        tiers = named(source, tiers)
    elif len(languages.keys() - {""}) > 1:
        raise source.unclear({tier.name: tier.values for tier in tiers})
    chosen = [tier.name for tier in tiers]
    if tiers:
        source.report("a CLDF table", [f"the language {' '.join(chosen)}".strip()], tiers[0].values)
    return (row for row in _rows(source) if row.get("language_id", "") in chosen)


def _rows(source: Source) -> Iterator[dict[str, str]]:
    lines = (text for _, text in source.lines())
    header = next(lines).lstrip("\ufeff").lower()
    delimiter = max(_DELIMITERS, key=header.count)
    names = [name.strip() for name in next(csv.reader([header], delimiter=delimiter))]
    reader, number = csv.reader(lines, delimiter=delimiter, strict=True), 2
    try:
        for cells in reader:
            if any(cells) and len(cells) != len(names):
                raise csv.Error(f"this row has {len(cells)} cells, and the header {len(names)}")
            if any(cells):
                yield dict(zip(names, cells, strict=True))
            number = reader.line_num + 2
    except csv.Error as error:
        raise line_error(source.path, number, f"{error}. Check the row's quotes.") from None
