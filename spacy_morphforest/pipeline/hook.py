"""Notice the first use of an extension that is not registered yet.

This is the only place that reaches into spaCy. It wraps the two methods behind `token._.name`,
and takes each wrapper off again unless another library has since wrapped it in turn.
"""

from collections.abc import Callable, Collection
from typing import Any

from spacy.tokens.underscore import Underscore

Method = Callable[..., Any]

_wrapped: dict[str, tuple[Method, Method]] = {}
"""By the method's name: what we found there, and our wrapper around it."""


def watch(names: Collection[str], before_use: Callable[[], None]) -> None:
    """Call `before_use` whenever one of the `names` is about to be read or assigned."""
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
