"""Read the dictionaries that guide training: simplemma's, and any source of lemmas."""

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import accumulate, chain
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple

from ...corrections.lessons import Lesson
from ...errors import MorphForestError
from ..lemmas import Taught, read_taught
from . import simplemma

Sources = Taught | Sequence[Taught]
"""Whatever gives lemmas, or "simplemma", or a list of these in which a later one wins."""
OWN_TERMS = "as its owner gives them"


class Dictionary(NamedTuple):
    """Forms with their lemmas, as they are spelled. The user's `own` outrank the `packaged`."""

    packaged: Mapping[str, str]
    own: Lesson
    about: dict[str, Any]

    def as_word_list(self) -> dict[str, float]:
        """Its forms, for a language with no list. A shorter form counts as commoner."""
        forms = [form for form in chain(self.packaged, self.own) if " " not in form]
        sizes = sorted(Counter(map(len, forms)).items())
        n_as_short = dict(zip(dict(sizes), accumulate(n for _, n in sizes), strict=True))
        return {form: len(forms) / n_as_short[len(form)] for form in forms}


def read_dictionary(
    given: Sources, lang: str, encoding: str | None = None, columns: str | None = None
) -> Dictionary:
    packaged: Mapping[str, str] = {}
    own, sources, terms = Lesson({}), [], []
    for source in _each(given):
        if isinstance(source, str) and source == simplemma.NAME:
            code = simplemma.checked_code(lang)
            packaged = simplemma.read(code)
            own = Lesson(
                {form: own[form] for form in own if form not in packaged}, own.tokens.items()
            )
            sources.append(simplemma.name_of(code))
            terms.append(simplemma.terms_of(code))
            continue
        try:
            own = own.followed_by(read_taught(source, encoding, columns))
        except MorphForestError as error:
            raise MorphForestError(f"The dictionary cannot be used. {error}") from None
        sources.append(
            Path(source).name if isinstance(source, str | PathLike) else "given in memory"
        )
        terms.append(f"{sources[-1]}: {OWN_TERMS}")
    size = len(packaged) + sum(form not in packaged for form in own)
    return Dictionary(packaged, own, {"sources": sources, "size": size, "terms": "; ".join(terms)})


def _each(given: Any) -> list[Any]:
    """A list is one source if it holds pairs, such as `("went", "go")`."""
    if not isinstance(given, list | tuple) or not given:
        return [given]
    first = given[0]
    is_pair = isinstance(first, list | tuple) and all(isinstance(one, str) for one in first)
    return [given] if is_pair else list(given)
