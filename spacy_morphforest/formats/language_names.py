"""Turn whatever a person calls a language into its code: `ces_Latn`, `cs_CZ.UTF-8`, `Czech`."""

import re
from contextlib import suppress
from functools import cache
from pathlib import Path

from ..errors import MorphForestError
from ..text.languages import base_language, language_codes

CATALOGUE = Path(__file__).with_name("unilex.tsv")
_ENCODING = r"\.(?:[\w-]*\d[\w-]*|(?i:euc)[\w-]+|GBK|SJIS)"
_TAG = re.compile(rf"([A-Za-z]{{2,3}}(?:[-_][A-Za-z0-9]+)*)(?:{_ENCODING})?(?:@\w+)?")


def code_of(said: str) -> str | None:
    """The language's tag, such as `pt-BR` for `pt_BR.UTF-8`. None if it is no tag and no name.

    A few names look like tags. So `Gor`, spelled as `morphforest languages --all` prints it, is the
    language of that name, and `gor` is the code of Gorontalo.
    """
    said = " ".join(said.split())
    tag = _TAG.fullmatch(said)
    if tag and said.islower() and len(said) <= 3:
        return said
    named = _codes_by_name().get(said.casefold())
    if named and (not tag or said == language_name(named) or not _is_valid(tag[1])):
        return named
    if tag and _is_valid(tag[1]):
        return _tidy(tag[1])
    from langcodes import Language, find

    with suppress(LookupError):
        # `find` takes any text that begins with a name, such as the path `german-model`.
        found: Language = find(said)
        if not _begins_with_a_name(said, found):
            return str(found)
    return _tidy(tag[1]) if tag else None


def checked_language(said: str) -> str:
    """The code of a language to train for."""
    if not (code := code_of(said)):
        raise MorphForestError(f"{said!r} is no language code. Use one such as en, tr or xx.")
    return code


def codes_of(said: str) -> list[str]:
    """The codes under which to look for it, best first and in small letters.

    For `aze_Cyrl_AZ` they are that tag, `az-cyrl-az`, `az-cyrl` and `az`.
    """
    if not (code := code_of(said)):
        return []
    _, *subtags = code.lower().split("-")
    tags = ("-".join([base_language(code), *subtags[:n]]) for n in range(len(subtags), 0, -1))
    return [*dict.fromkeys([code.lower(), *tags, *language_codes(code)])]


def language_name(code: str) -> str:
    """`Swahili` for `sw`, and `Romansh (puter)` for `rm-puter`. An unknown code is its own name."""
    from langcodes import Language

    if not _is_valid(code):
        return code
    language = Language.get(code, normalize=False)
    name, variety = language.display_name(), language.variants or language.extensions
    return f"{name} ({code.rpartition('-')[2]})" if variety else name


@cache
def _codes_by_name() -> dict[str, str]:
    codes = (line.partition("\t")[0] for line in CATALOGUE.read_text("utf8").splitlines()[1:])
    return {language_name(code).casefold(): code for code in codes}


def _begins_with_a_name(said: str, found: object) -> bool:
    """Whether it names the same language without its last word."""
    from langcodes import find

    with suppress(LookupError):
        return find(re.sub(r"[\W_]*[^\W_]+\W*$", "", said)) == found
    return False


def _is_valid(tag: str) -> bool:
    from langcodes import tag_is_valid

    return tag_is_valid(tag)


def _tidy(tag: str) -> str:
    language, *subtags = re.split("[-_]", tag.lower())
    cases = {2: str.upper, 4: str.title} if "u" not in subtags else {}
    return "-".join([language, *(cases.get(len(one), str)(one) for one in subtags)])
