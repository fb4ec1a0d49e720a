"""Read what is said in subtitles: SubRip, WebVTT, YouTube's SBV and SubStation Alpha (ASS)."""

import html
import re
from collections.abc import Iterable, Iterator, Sequence

from ..lines import Line

_TIME = r"(?:\d+:)?\d{1,2}:\d\d[.,:]\d+"
_TIMING = re.compile(rf"\s*{_TIME}(?:\s*-+>\s*|,){_TIME}")
_SECTION = re.compile(r"\[(Script Info|V4\+? Styles|Events)\]", re.IGNORECASE)
_DRAWING = re.compile(r"\{[^{}]*\\p[1-9][^{}]*\}.*?(?=\{[^{}]*\\p0|$)")
_READING = re.compile(r"<rt>.*?</rt>")
_TAG = re.compile(r"</?[A-Za-z\d][^<>]*>|\{[^{}]*\}")
_BREAK = re.compile(r"\\[Nnh]|<br\s*/?>")
_N_FIELDS = 10  # of an event, unless its section says otherwise


def recognises(head: Sequence[Line]) -> bool:
    texts = [text.strip() for _, text in head if text.strip()]
    if texts and (texts[0].startswith("WEBVTT") or _SECTION.match(texts[0])):
        return True
    return any(map(_TIMING.match, texts[:2]))


def speech(head: Sequence[Line], lines: Iterable[Line]) -> Iterator[str]:
    """Each line that is said, without its number, times, tags and styles."""
    texts = (text for _, text in lines)
    is_ass = any(_SECTION.match(text.strip()) for _, text in head)
    for said in _events(texts) if is_ass else _cues(texts):
        bare = _TAG.sub("", _BREAK.sub(" ", _READING.sub("", _DRAWING.sub("", said))))
        if words := html.unescape(bare).split():
            yield " ".join(words)


def _cues(texts: Iterable[str]) -> Iterator[str]:
    """The lines from each timing to the next empty line. Notes and styles have no timing."""
    is_in_cue = False
    for text in texts:
        if _TIMING.match(text) or not text:
            is_in_cue = bool(text)
        elif is_in_cue and not text.strip().isdecimal():
            yield text


def _events(texts: Iterable[str]) -> Iterator[str]:
    """The last field of each line of dialogue, which may hold commas itself."""
    n_fields = _N_FIELDS
    for text in texts:
        kind, _, fields = text.strip().partition(":")
        if kind == "Format" and fields.lower().endswith("text"):
            n_fields = fields.count(",") + 1
        elif kind == "Dialogue":
            yield fields.split(",", n_fields - 1)[-1]
