"""Unsupervised morphology: segments, roots and families, learnt from a word list.

Importing the package registers the token attributes, so that stored Docs can be read.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .errors import MorphForestError, MorphForestWarning
from .pipeline import registry as _registry  # noqa: F401

if TYPE_CHECKING:
    from .api import MorphForest
    from .pipeline.gold import read_examples
    from .text.tokens import count_words
    from .viz.render import render

__version__ = "0.1.0"
__all__ = [
    "MorphForest",
    "MorphForestError",
    "MorphForestWarning",
    "count_words",
    "read_examples",
    "render",
]

# spaCy imports this package for every pipeline, so the rest loads on first use.
_LAZY = {
    "MorphForest": ".api",
    "count_words": ".text.tokens",
    "read_examples": ".pipeline.gold",
    "render": ".viz.render",
}


def __getattr__(name: str) -> Any:
    if name not in _LAZY:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_LAZY[name], __name__), name)
