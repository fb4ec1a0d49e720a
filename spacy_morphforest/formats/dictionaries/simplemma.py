"""The dictionaries of the simplemma package, which is imported only when one is read."""

from collections.abc import Mapping
from functools import cache
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path

from ...errors import MorphForestError
from ...text.languages import base_language

NAME = "simplemma"
NON_COMMERCIAL = {"la", "grc"}
_UNHELPFUL = {"tl"}  # it has `susulat` and `sumusulat` as lemmas, so the forms of a verb fall apart
_TERMS = "those of its sources, among them ODbL 1.0, CC BY-SA and CC BY 4.0, which NOTICE lists"
_CODES = {"sh": "hbs", "bs": "hbs", "hr": "hbs", "sr": "hbs", "fil": "tl", "no": "nb"}


def checked_code(lang: str) -> str:
    if not codes():
        raise MorphForestError("simplemma is not installed. Run: pip install simplemma")
    if not (code := code_of(lang)):
        raise MorphForestError(
            f"simplemma has no dictionary for {lang!r}, only for {', '.join(sorted(codes()))}. "
            "Give a file of forms and lemmas as the dictionary, or train without one."
        )
    return code


def guides(lang: str) -> bool:
    """Whether a bundled or downloaded model of the language is trained with its dictionary."""
    return code_of(lang) not in (None, *NON_COMMERCIAL, *_UNHELPFUL)


def name_of(code: str) -> str:
    return f"{NAME} {version(NAME)} ({code})"


def terms_of(code: str) -> str:
    return f"{NAME}: {'for non-commercial use only' if code in NON_COMMERCIAL else _TERMS}"


def code_of(lang: str) -> str | None:
    """simplemma's code for a language, as `hbs` is for `sh`. None if it has no dictionary."""
    code = _CODES.get(base_language(lang), base_language(lang))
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
