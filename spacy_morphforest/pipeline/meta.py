"""Tell `nlp.analyze_pipes` what one instance assigns, where spaCy asks only its factory."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any
from weakref import WeakKeyDictionary, ref

from spacy.language import Language

# Kept apart from the component, so that pickling one does not take its pipeline along.
_PIPELINES: WeakKeyDictionary[Any, "ref[Language]"] = WeakKeyDictionary()


def belongs_to(pipe: Any, nlp: Language) -> None:
    _PIPELINES[pipe] = ref(nlp)


def declare(pipe: Any, name: str, assigns: Sequence[str]) -> None:
    nlp = _PIPELINES[pipe]() if pipe in _PIPELINES else None
    if nlp is not None and (name, pipe) in nlp.components:
        meta = nlp.get_factory_meta(nlp.get_pipe_meta(name).factory)
        nlp._pipe_meta[name] = replace(meta, assigns=[*meta.assigns, *assigns])
