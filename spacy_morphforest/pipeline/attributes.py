"""The token attributes, all read from one stored record for each token.

A record is plain data under the key that spaCy gives a token's extensions, so it survives
DocBin, `Doc.from_docs` and `Span.as_doc`. Tokens of the same text share one.
"""

from collections.abc import Iterable, Sequence
from functools import partial
from typing import Any

from spacy.tokens import Doc, Token
from spacy.tokens.underscore import Underscore

from ..errors import NO_STEMS, MorphForestError

FORMAT_VERSION = 2
SLOT = "morph_forest"
VERSION, OWNER, TEXT, SEGMENTS, LABELS, ROOT, FAMILY, STEPS, STEM = range(
    9
)  # version 1 has no stem
ATTRIBUTES = {
    "segments": SEGMENTS,
    "segment_labels": LABELS,
    "root": ROOT,
    "family": FAMILY,
    "derivation": STEPS,
    "word_stem": STEM,
}
_KEYS = {"root", "word_stem"}
# A program written for an earlier release may register this name itself, at any time before its
# first Doc. So it is taken only when a Doc is annotated or asked for it, and only if still free.
_LATE = "word_stem"
_SPACY_GETATTR = Underscore.__getattr__


def register_attributes(owner: str | None = None) -> None:
    """Register `token._.root` and the rest, or `token._.<owner>_root` for one instance's."""
    for attribute in ATTRIBUTES:
        if owner or attribute != _LATE:
            _register(attribute, owner)
    if not Token.has_extension(_LATE):
        Underscore.__getattr__ = _get_or_register  # type: ignore[method-assign]


def register_late() -> None:
    Underscore.__getattr__ = _SPACY_GETATTR  # type: ignore[method-assign]
    _register(_LATE, None)
    if not _is_ours(_LATE):
        _register(_LATE, SLOT)


def _get_or_register(self: Underscore, name: str) -> Any:
    if name == _LATE:
        register_late()
    return _SPACY_GETATTR(self, name)


def _register(attribute: str, owner: str | None) -> None:
    name = f"{owner}_{attribute}" if owner else attribute
    if not Token.has_extension(name):
        setter = None if owner else partial(_set, attribute)
        Token.set_extension(name, getter=partial(_get, attribute, owner), setter=setter)


def claim_attributes(owner: str) -> None:
    """Make sure that the attributes are ours before a component comes to rely on them."""
    register_attributes()
    if owner != SLOT:
        register_attributes(owner)
    for name in ATTRIBUTES:
        if name != _LATE and not _is_ours(name):
            raise MorphForestError(
                f"Other code has registered token._.{name}, which this component fills. "
                f"Rename that, or call Token.remove_extension({name!r}) first."
            )


def stored(doc: Doc) -> dict[Any, Any]:
    """The Doc's user data, whose keys are not only the strings that spaCy's types say."""
    return doc.user_data


def slot_for(doc: Doc, owner: str) -> str:
    """The first instance to annotate a Doc takes the plain attributes. Others keep apart."""
    first = stored(doc).get(("._.", SLOT, 0, None))
    return SLOT if first is None or first[OWNER] == owner else f"{SLOT}/{owner}"


def to_json(doc: Doc, underscore: Iterable[str] | None = None) -> dict[str, Any]:
    """`doc.to_json(underscore=...)`, which by itself leaves out attributes that have a getter."""
    register_late()
    kept = stored(doc)
    has_stems = any(kept.get(("._.", SLOT, 0, None), ())[STEM:])
    names = list(underscore or (name for name in ATTRIBUTES if has_stems or name != _LATE))
    ours = [name for name in names if Token.has_extension(name) and _is_ours(name)]
    values: Any = {("._.", name, t.idx, None): t._.get(name) for name in ours for t in doc}
    doc.user_data = kept | values
    try:
        return doc.to_json(underscore=[name for name in names if len(doc) or name not in ours])
    finally:
        doc.user_data = kept


def _is_ours(name: str) -> bool:
    return getattr(Token.get_extension(name)[2], "func", None) is _get


def _get(attribute: str, owner: str | None, token: Token) -> Any:
    data, at = stored(token.doc), token.idx
    assigned = data.get(("._.", f"{SLOT}={attribute}", at, None))
    if owner is None and assigned and assigned[0] == token.text:
        return tuple(assigned[1]) if isinstance(assigned[1], list) else assigned[1]
    record = data.get(("._.", f"{SLOT}/{owner}", at, None)) if owner else None
    record = record or data.get(("._.", SLOT, at, None))
    if record and record[VERSION] > FORMAT_VERSION:
        raise MorphForestError(
            f"This Doc has annotations of format version {record[VERSION]}, which is newer than "
            "this release reads. Upgrade spacy-morphforest."
        )
    if record and record[TEXT] == token.text and owner in (None, record[OWNER]):
        if attribute == "word_stem" and record[VERSION] == 1:
            return ""
        if attribute == "word_stem" and record[STEM] is None:
            raise MorphForestError(NO_STEMS)
        return _present(attribute, record[ATTRIBUTES[attribute]])
    if owner or (record is None and ("._.", SLOT, 0, None) not in data):
        return "" if attribute in _KEYS else None  # Matcher cannot compare with None
    # The token was merged or split after the component ran.
    unanalysed = {
        "segments": (token.text,),
        "segment_labels": ("other",),
    }
    return token.lower_ if attribute in _KEYS else unanalysed.get(attribute, ())


def _present(attribute: str, value: Sequence[Any]) -> Any:
    """Serialising swaps lists and tuples, so the types are made anew."""
    if attribute == "derivation":
        from ..analysis.analysis import as_edges

        return as_edges(value)
    return value if attribute in _KEYS else tuple(value)


def _set(attribute: str, token: Token, value: Any) -> None:
    stored(token.doc)["._.", f"{SLOT}={attribute}", token.idx, None] = (token.text, value)
