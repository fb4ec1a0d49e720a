"""The token attributes, which are all read from the records that a Doc stores."""

from collections.abc import Iterable, Sequence
from functools import partial
from threading import Lock
from typing import Any

from spacy.tokens import Doc, Token

from ..errors import NO_STEMS, MorphForestError
from . import hook
from ._types import Getter
from .entries import SLOT, Values, stored, values_of

ATTRIBUTES = Values._fields
_KEYS = {"root", "word_stem"}
# A program written for an earlier release may register these names itself, at any time before its
# first Doc. So they are taken only when a Doc is annotated or one is used, and if still free.
_LATE = ("word_stem", "search_terms")
_registering = Lock()


def register_attributes(owner: str | None = None) -> None:
    """Register `token._.root` and the rest, or `token._.<owner>_root` for one instance's."""
    for attribute in ATTRIBUTES:
        if owner or attribute not in _LATE:
            _register(attribute, owner)
    if not all(map(Token.has_extension, _LATE)):
        hook.watch(_LATE, register_late)


def register_late() -> None:
    """The watch ends last, so another thread finds either the names or the watch."""
    with _registering:
        for attribute in _LATE:
            if not _is_ours(attribute):  # if it is taken, ours gets a longer name
                _register(attribute, SLOT if Token.has_extension(attribute) else None)
        hook.stop_watching()


def _register(attribute: str, owner: str | None) -> None:
    name = f"{owner}_{attribute}" if owner else attribute
    if not Token.has_extension(name):
        setter = None if owner else partial(_set, attribute)
        getter = partial(_get, attribute, owner)
        # A derivation is made of dicts, which a caller may change, so none is handed out twice.
        is_kept = not owner and attribute != "derivation"
        Token.set_extension(
            name, getter=Getter(attribute, getter) if is_kept else getter, setter=setter
        )


def claim_attributes(owner: str) -> None:
    """Make sure that the attributes are ours before a component comes to rely on them."""
    register_attributes()
    if owner != SLOT:
        register_attributes(owner)
    for name in ATTRIBUTES:
        if name not in _LATE and not _is_ours(name):
            raise MorphForestError(
                f"Other code has registered token._.{name}, which this component fills. "
                f"Rename that, or call Token.remove_extension({name!r}) first."
            )


def to_json(doc: Doc, underscore: Iterable[str] | None = None) -> dict[str, Any]:
    """`doc.to_json(underscore=...)`, which by itself leaves out attributes that have a getter."""
    register_late()
    kept = stored(doc)
    has_stems = len(doc) and getattr(values_of(doc[0]), "word_stem", None)
    names = list(underscore or (name for name in ATTRIBUTES if has_stems or name not in _LATE))
    ours = [name for name in names if _is_ours(name)]
    values: Any = {("._.", name, t.idx, None): t._.get(name) for name in ours for t in doc}
    doc.user_data = kept | values
    try:
        return doc.to_json(underscore=[name for name in names if len(doc) or name not in ours])
    finally:
        doc.user_data = kept


def _is_ours(name: str) -> bool:
    _, _, getter, _ = Token.get_extension(name) or (None,) * 4
    return isinstance(getter, Getter) or getattr(getter, "func", None) is _get


def _get(attribute: str, owner: str | None, token: Token) -> Any:
    data = stored(token.doc)
    assigned = data.get(("._.", f"{SLOT}={attribute}", token.idx, None))
    if owner is None and assigned and assigned[0] == token.text:
        return tuple(assigned[1]) if isinstance(assigned[1], list) else assigned[1]
    values = values_of(token, owner)
    if values is None:
        return "" if attribute in _KEYS else None  # Matcher cannot compare with None
    if (value := getattr(values, attribute)) is None:
        raise MorphForestError(NO_STEMS)
    return _present(attribute, value)


def _present(attribute: str, value: Sequence[Any]) -> Any:
    """Serialising swaps lists and tuples, so the types are made anew."""
    if attribute == "derivation":
        from ..analysis.analysis import as_edges

        return as_edges(value)
    return value if attribute in _KEYS else tuple(value)


def _set(attribute: str, token: Token, value: Any) -> None:
    stored(token.doc)["._.", f"{SLOT}={attribute}", token.idx, None] = (token.text, value)
