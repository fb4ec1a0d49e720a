"""The two places that reach into spaCy, each to keep a released program working."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from typing import Any

from spacy.language import Language
from spacy.tokens.underscore import Underscore

from .entries import SLOT

Method = Callable[..., Any]

_wrapped: dict[str, tuple[Method, Method]] = {}
"""By the method's name: what we found there, and our wrapper around it."""


def watch(names: Collection[str], before_use: Callable[[], None]) -> None:
    """Call `before_use` whenever one of the `names` is about to be read or assigned.

    It wraps the two methods behind `token._.name`. `stop_watching` takes each wrapper off again,
    unless another library has since wrapped it in turn.
    """
    for method in ("__getattr__", "__setattr__"):
        if method not in _wrapped:
            found = getattr(Underscore, method)
            wrapper = _wrap(found, names, before_use)
            _wrapped[method] = found, wrapper
            setattr(Underscore, method, wrapper)


def stop_watching() -> None:
    for method, (found, wrapper) in list(_wrapped.items()):
        if getattr(Underscore, method) is wrapper:
            setattr(Underscore, method, found)
            del _wrapped[method]


def _wrap(method: Method, names: Collection[str], before_use: Callable[[], None]) -> Method:
    def wrapper(self: Underscore, name: str, *value: Any) -> Any:
        if name in names:
            before_use()
        return method(self, name, *value)

    return wrapper


class OwnMeta:
    """Tells `nlp.analyze_pipes` what one instance assigns, where spaCy asks only its factory.

    `add_pipe` gives a new component the meta that its factory has just after making it. So the
    factory lends the instance its own for that moment, and the shared one returns once it is named.
    """

    def __init__(self, nlp: Language) -> None:
        self._language, self._shared = type(nlp), Language.get_factory_meta(SLOT)
        self._own = replace(self._shared)
        self._language.set_factory_meta(SLOT, self._own)

    def __reduce__(self) -> tuple[type, tuple[()]]:
        """A pickled pipeline carries its metas itself."""
        return type(None), ()

    def declare(self, assigns: Sequence[str]) -> None:
        self._own.assigns = [*self._shared.assigns, *assigns]
        if self._language.get_factory_meta(SLOT) is self._own:
            self._language.set_factory_meta(SLOT, self._shared)
