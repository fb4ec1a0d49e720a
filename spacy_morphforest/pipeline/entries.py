"""Where a Doc keeps its records, and which of them is a token's.

A Doc has one entry: the format version, the component's name, the bits in its last offset, and
the records of its token types in order. The entry is plain data under the key that spaCy gives an
extension of the first token, so it survives DocBin, and `Doc.from_docs` and `Span.as_doc` move it
along with the text.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

from spacy.tokens import Doc, Token

from ..errors import MorphForestError
from ._records import find_record, read_record

FORMAT_VERSION = 2
SLOT = "morph_forest"
_VERSION, _OWNER, _BITS = range(3)
FIRST_KEY = ("._.", SLOT, 0, None)

Entry = Sequence[Any]
Spans = dict[str, tuple[list[int], list[int]]]
"""By slot: where its entries start, and the last offset that each or an earlier one may hold."""
_spans: "WeakKeyDictionary[Doc, tuple[tuple[int, int], Spans]]" = WeakKeyDictionary()


class Values(NamedTuple):
    segments: Sequence[str]
    segment_labels: Sequence[str]
    root: str
    family: Sequence[str]
    derivation: Sequence[Sequence[Any]]
    word_stem: str | None  # None where the model knows no stems
    search_terms: Sequence[str]


def stored(doc: Doc) -> dict[Any, Any]:
    """The Doc's user data, whose keys are not only the strings that spaCy's types say."""
    return doc.user_data


def head_of(doc: Doc, owner: str) -> tuple[int, str, int]:
    """What comes before the records in an entry."""
    return FORMAT_VERSION, str(owner), doc[-1].idx.bit_length() if len(doc) else 0


def put_entry(doc: Doc, entry: Entry) -> None:
    """The first instance to annotate a Doc takes the plain attributes. Others keep apart."""
    data, slot = stored(doc), SLOT
    if data:
        if any(first[_OWNER] != entry[_OWNER] for _, first in _entries(doc, SLOT, 0)[:1]):
            slot = f"{SLOT}/{entry[_OWNER]}"
        for start in _spans_in(doc).get(slot, [()])[0]:
            data.pop(("._.", slot, start, None), None)
        del _spans[doc]
    if len(doc):
        data[FIRST_KEY if slot == SLOT else ("._.", slot, 0, None)] = entry


def values_of(token: Token, owner: str | None = None) -> Values | None:
    """Those from the first instance, or from `owner`. None if that has not run."""
    doc, at, text = token.doc, token.idx, token.text
    entries = _entries(doc, SLOT, at)
    if owner:
        own = [one for one in entries if one[1][_OWNER] == owner]
        entries = _entries(doc, f"{SLOT}/{owner}", at) or own
    for start, entry in entries:
        if entry[_VERSION] == FORMAT_VERSION:
            if at <= start + reach(entry) and (record := find_record(entry, text)):
                return _read(text, record)
        elif entry[_VERSION] == 1:  # an entry for each token, with neither stem nor terms
            _, _, its_text, segments, labels, root, family, steps = entry
            if (start, its_text) == (at, text):
                return Values(segments, labels, root, family, steps, "", (root,))
        else:
            raise MorphForestError(
                f"This Doc has annotations of format version {entry[_VERSION]}, which is newer "
                "than this release reads. Upgrade spacy-morphforest."
            )
    if not entries:
        return None
    # It is punctuation, or was merged or split after the component ran.
    small = text.lower()
    terms = (small,) * any(map(str.isalnum, small))
    return Values((text,), ("other",), small, (), (), small, terms)


@lru_cache(maxsize=10_000)
def _read(text: str, record: str) -> Values:
    try:
        return Values(*read_record(text, record))
    except ValueError:
        raise MorphForestError(f"The Doc's annotation of {text!r} is damaged.") from None


def _entries(doc: Doc, slot: str, at: int) -> list[tuple[int, Entry]]:
    """With their starts: the last entry to start before this offset, and any that may hold it.

    A span's Doc keeps the whole entry, so once such Docs are joined, their entries overlap.
    """
    data = stored(doc)
    if len(data) == 1 and (only := data.get(("._.", slot, 0, None))):
        return [(0, only)]
    starts, lasts = _spans_in(doc).get(slot, ([], []))
    end = bisect_right(starts, at)
    chosen = starts[min(bisect_left(lasts, at), max(end - 1, 0)) : end][::-1]
    return [(start, entry) for start in chosen if (entry := data.get(("._.", slot, start, None)))]


def _spans_in(doc: Doc) -> Spans:
    """Kept while the Doc lives, since other extensions may have a key for each token."""
    data = stored(doc)
    state, spans = _spans.get(doc, (None, {}))
    if state != (id(data), len(data)):
        found: dict[str, list[tuple[int, int]]] = {}
        for key, entry in data.items():
            if type(key) is tuple and len(key) == 4 and str(key[1]).partition("/")[0] == SLOT:
                found.setdefault(key[1], []).append((key[2], key[2] + reach(entry)))
        spans = {}
        for slot, pairs in found.items():
            starts, lasts = zip(*sorted(pairs), strict=True)
            spans[slot] = list(starts), list(accumulate(lasts, max))
        _spans[doc] = (id(data), len(data)), spans
    return spans


def reach(entry: Entry) -> int:
    """A bound on its last offset. The offset itself compresses worse in a DocBin."""
    return (1 << min(entry[_BITS], 62)) - 1 if entry[_VERSION] == FORMAT_VERSION else 0
