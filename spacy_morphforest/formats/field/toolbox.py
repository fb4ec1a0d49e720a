"""Toolbox's interlinear texts and MDF dictionaries. A tier is a marker, such as `\\tx`."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from ..lines import Line
from .interlinear import line_up, without_notes
from .tiers import (
    SAMPLE,
    CutWord,
    Source,
    Tier,
    named,
    spell_the_same,
    transcriptions,
    without_affixes,
    words_in,
)

_FIELD = re.compile(r"\\([\w@.-]+)(?:[ \t]|$)(.*)")
_N_SURVEYED = 20_000  # fields
_REACH = 3  # fields, from a line of words down to its morphemes
_N_COMPARED = 40
# The fields in which MDF has forms of the language: headwords, variants, paradigms and examples.
_MDF_FORMS = re.compile(r"lx|lc|se|va|a|xv|pdv|sg|pl|rd|[1-4][sdpei]")
_MDF_FONT = re.compile(r"\|f\w\{([^}]*)\}|\bf[vnrs]:")


class Field(NamedTuple):
    marker: str
    lines: list[str]  # a long value goes on in lines with no marker

    @property
    def value(self) -> str:
        return " ".join(self.lines).strip()


class Layout(NamedTuple):
    """The markers of the language's words, and for those that are cut, of their morphemes."""

    words: list[str]
    morphemes: dict[str, str]
    is_dictionary: bool


def recognises(head: Sequence[Line]) -> bool:
    lines = [text for _, text in head if text.strip()]
    n_fields = sum(bool(_FIELD.fullmatch(line)) for line in lines)
    return n_fields > max(len(lines) / 5, 1) and bool(_FIELD.fullmatch(lines[0]))


def texts(source: Source) -> Iterator[str]:
    layout = _layout(source)
    for field in _fields(source):
        if field.marker in layout.words:
            text = without_notes(field.value)
            yield without_affixes(_MDF_FONT.sub(r"\1", text)) if layout.is_dictionary else text


def cut_words(source: Source) -> Iterator[CutWord]:
    """A wrapped sentence has its markers several times, or lines with none."""
    layout, above = _layout(source), None
    for field in _fields(source):
        if field.marker in layout.morphemes:
            yield from (CutWord(word, []) for word in words_in(above.value if above else ""))
            above = field
        elif above and field.marker == layout.morphemes[above.marker]:
            yield from line_up(above.value, field.value)
            above = None


def _fields(source: Source) -> Iterator[Field]:
    field = None
    for _, line in source.lines():
        line = line.lstrip("\ufeff").rstrip("\r\n\x1a")
        if found := _FIELD.fullmatch(line):
            yield from [field] if field else ()
            field = Field(found[1], [found[2]])
        elif field and line.strip():
            field.lines.append(line)
    yield from [field] if field else ()


def _layout(source: Source) -> Layout:
    fields = [one for one in islice(_fields(source), _N_SURVEYED) if not one.marker.startswith("_")]
    tiers = {field.marker: Tier(field.marker, field.marker) for field in fields}
    for field in fields:
        tiers[field.marker].add(field.value)
    morphemes = _morpheme_tiers(fields, tiers)
    headword = _headword(fields, tiers, has_morphemes=bool(morphemes))
    if source.tier:
        words = [tier.name for tier in named(source, list(tiers.values()))]
    elif headword:
        forms = filter(_MDF_FORMS.fullmatch, tiers if headword == "lx" else ())
        words = list(
            dict.fromkeys([headword, *forms, *_examples(fields, tiers, headword), *morphemes])
        )
    else:
        words = [*morphemes] or [tier.name for tier in transcriptions(source, list(tiers.values()))]
    morphemes = {above: below for above, below in morphemes.items() if {above, below} & {*words}}
    names = [
        f"\\{name}" + f" (cut in \\{morphemes.get(name)})" * (name in morphemes) for name in words
    ]
    source.report(
        f"a Toolbox {'dictionary' if headword else 'text'}", names, tiers[words[0]].values
    )
    return Layout(words, morphemes, bool(headword))


def _morpheme_tiers(fields: Sequence[Field], tiers: dict[str, Tier]) -> dict[str, str]:
    """For a marker of words, the nearest one below that spells them again with more cuts."""
    samples = defaultdict[tuple[str, str], list[tuple[str, str]]](list)
    for reach in range(1, _REACH + 1):
        for upper, lower in zip(fields, fields[reach:], strict=False):
            if len(found := samples[upper.marker, lower.marker]) < _N_COMPARED:
                found.append((upper.value, lower.value))
    morphemes = dict[str, str]()
    for (above, below), pairs in samples.items():
        is_open = not {above, below} & {*morphemes, *morphemes.values()}
        is_usual = len(pairs) >= min(len(tiers[below].values), _N_COMPARED) / 3
        is_finer = is_open and is_usual and tiers[below].is_more_cut_than(tiers[above])
        if is_finer and tiers[below].is_prose and spell_the_same(pairs):
            morphemes[above] = below
    return morphemes


def _headword(fields: Sequence[Field], tiers: dict[str, Tier], has_morphemes: bool) -> str:
    """A dictionary's records begin with a word, and a text's with a number or a sentence."""
    if fields and fields[0].marker == "lx" or ("lx" in tiers and not has_morphemes):
        return "lx"
    if has_morphemes or not fields:
        return ""
    first = tiers[fields[0].marker]
    is_short = len(first.words) < 1.5 * len(first.values)
    return first.name if is_short and len(first.values) > 3 and first.is_prose else ""


def _examples(fields: Sequence[Field], tiers: dict[str, Tier], headword: str) -> list[str]:
    """The markers of sentences that mostly hold their entry's headword."""
    holds, word = defaultdict[str, list[bool]](list), ""
    for field in fields:
        if field.marker == headword:
            word = field.value.lower().strip("-=")
        elif len(word) > 2 and len(holds[field.marker]) < SAMPLE:
            holds[field.marker].append(word in field.value.lower() and len(field.value.split()) > 1)
    return [
        marker
        for marker, some in holds.items()
        if len(some) > 3
        and sum(some) > len(some) / 2
        and tiers[marker].is_prose
        and not tiers[marker].is_translation
    ]
