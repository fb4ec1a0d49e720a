"""Unsupervised morphology: segments, roots and families, learnt from a word list.

Importing the package registers the token attributes, so that stored Docs can be read.
"""

from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ._installed import import_installed, is_compiled

if is_compiled(Path(__file__).parent):
    from .errors import MorphForestError, MorphForestWarning
    from .pipeline.attributes import register_attributes

    register_attributes()
    import_module("spacy_morphforest_registry")
else:
    import_installed(__name__)

if TYPE_CHECKING:
    from .api import MorphForest
    from .pipeline.attributes import to_json
    from .pipeline.saving import load_pipeline
    from .pipeline.training import read_examples
    from .text.tokens import count_words
    from .viz.render import render

__version__ = "0.5.0"
__all__ = [
    "MorphForest",
    "MorphForestError",
    "MorphForestWarning",
    "count_words",
    "load_pipeline",
    "read_examples",
    "render",
    "to_json",
]

# Reading stored Docs needs none of these, so they load on first use.
_LAZY = {
    "MorphForest": ".api",
    "count_words": ".text.tokens",
    "load_pipeline": ".pipeline.saving",
    "read_examples": ".pipeline.training",
    "render": ".viz.render",
    "to_json": ".pipeline.attributes",
}


def __getattr__(name: str) -> Any:
    if name not in _LAZY:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_LAZY[name], __name__), name)
