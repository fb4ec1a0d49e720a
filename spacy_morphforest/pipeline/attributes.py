"""The token attributes, all read from one stored record for each token.

A record is plain data under the key that spaCy gives a token's extensions, so it survives
DocBin, `Doc.from_docs` and `Span.as_doc`. Tokens of the same text share one.
"""

from collections.abc import Iterable, Sequence
from functools import partial
from typing import Any

from spacy.tokens import Doc, Token

from ..errors import MorphForestError

FORMAT_VERSION = 1
SLOT = "morph_forest"
VERSION, OWNER, TEXT, SEGMENTS, LABELS, ROOT, FAMILY, STEPS = range(8)
ATTRIBUTES = {
    "segments": SEGMENTS,
    "segment_labels": LABELS,
    "root": ROOT,
    "family": FAMILY,
    "derivation": STEPS,
}


def register_attributes(owner: str | None = None) -> None:
    """Register `token._.root` and the rest, or `token._.<owner>_root` for one instance's."""
    for attribute in ATTRIBUTES:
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
        if not _is_ours(name):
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


def to_json(doc: Doc, underscore: Iterable[str] = tuple(ATTRIBUTES)) -> dict[str, Any]:
    """`doc.to_json(underscore=...)`, which by itself leaves out attributes that have a getter."""
    names, kept = list(underscore), stored(doc)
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
        return _present(attribute, record[ATTRIBUTES[attribute]])
    if owner or (record is None and ("._.", SLOT, 0, None) not in data):
        return "" if attribute == "root" else None  # Matcher cannot compare with None
    # The token was merged or split after the component ran.
    unanalysed = {"segments": (token.text,), "segment_labels": ("other",), "root": token.lower_}
    return unanalysed.get(attribute, ())


def _present(attribute: str, value: Sequence[Any]) -> Any:
    """Serialising swaps lists and tuples, so the types are made anew."""
    if attribute == "derivation":
        from ..analysis.analysis import as_edges

        return as_edges(value)
    return value if attribute == "root" else tuple(value)


def _set(attribute: str, token: Token, value: Any) -> None:
    stored(token.doc)["._.", f"{SLOT}={attribute}", token.idx, None] = (token.text, value)
