"""Tell `nlp.analyze_pipes` what one instance assigns, where spaCy asks only its factory.

`add_pipe` gives a new component the meta that its factory has just after making it. So the factory
lends the instance a meta of its own for that moment, and the shared one returns once it is named.
"""

from collections.abc import Sequence
from dataclasses import replace

from spacy.language import Language

from ..formats.config import FACTORY


class OwnMeta:
    def __init__(self, nlp: Language) -> None:
        self._language, self._shared = type(nlp), Language.get_factory_meta(FACTORY)
        self._own = replace(self._shared)
        self._language.set_factory_meta(FACTORY, self._own)

    def __reduce__(self) -> tuple[type, tuple[()]]:
        """A pickled pipeline carries its metas itself."""
        return type(None), ()

    def declare(self, assigns: Sequence[str]) -> None:
        self._own.assigns = [*self._shared.assigns, *assigns]
        if self._language.get_factory_meta(FACTORY) is self._own:
            self._language.set_factory_meta(FACTORY, self._shared)
