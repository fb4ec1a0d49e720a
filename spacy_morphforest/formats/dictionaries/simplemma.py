"""The dictionaries of the simplemma package, which is imported only when one is read."""

from collections.abc import Mapping
from functools import cache
from importlib.util import find_spec
from pathlib import Path

NAME = "simplemma"
NON_COMMERCIAL = {"la", "grc"}
_CODES = {"sh": "hbs", "bs": "hbs", "hr": "hbs", "sr": "hbs", "fil": "tl", "no": "nb"}


def code_of(lang: str) -> str | None:
    """simplemma's code for a language, as `hbs` is for `sh`. None if it has no dictionary."""
    code = _CODES.get(lang, lang)
    return code if code in codes() else None


@cache
def codes() -> frozenset[str]:
    spec = find_spec(NAME)
    folders = spec.submodule_search_locations or [] if spec else []
    return frozenset(path.stem for folder in folders for path in Path(folder).rglob("*.plzma"))


def read(code: str) -> Mapping[str, str]:
    """Each form's lemma, both as they are spelled: `Häuser` has `Haus`."""
    from simplemma.strategies import DefaultDictionaryFactory

    return DefaultDictionaryFactory(cache_max_size=0).get_dictionary(code)
