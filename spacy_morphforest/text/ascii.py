"""How people type a word on a keyboard that lacks its letters."""

from .languages import base_language
from .normalize import unaccented

# Letters that Unicode does not take apart into a plain one and an accent.
_PLAIN = {"ł": "l", "ø": "o", "đ": "d", "ð": "d", "þ": "th", "æ": "ae", "œ": "oe", "ı": "i"}
_PLAIN |= {"ħ": "h", "ŋ": "n", "ŧ": "t", "ə": "e", "ɛ": "e", "ɔ": "o", "·": ""}
# A second way, which some languages have beside the plain letter.
_DIGRAPHS = {
    "de": {"ä": "ae", "ö": "oe", "ü": "ue"},
    "sv": {"ä": "ae", "ö": "oe", "å": "aa"},
    **dict.fromkeys(["da", "nb", "nn", "no"], {"å": "aa", "ø": "oe"}),
    **dict.fromkeys(["sh", "hr", "bs", "sr", "sl"], {"đ": "dj"}),
}


class PlainLetters(dict[int, str]):
    """A table for `str.translate`: `łódź` becomes `lodz`. Greek and Cyrillic lose their accents."""

    def __init__(self, dropped: str = "", **special: str) -> None:
        """The plain letters that are `dropped` become nothing."""
        super().__init__({ord(letter): typed for letter, typed in special.items()})
        self._dropped = dropped

    def __missing__(self, code: int) -> str:
        plain = unaccented(chr(code))
        typed = "".join(sign for sign in _PLAIN.get(plain, plain) if sign not in self._dropped)
        self[code] = typed
        return typed


def ways_of_typing(lang: str) -> list[PlainLetters]:
    """Danish `århus` is typed as `arhus`, and also as `aarhus`."""
    digraphs = _DIGRAPHS.get(base_language(lang))
    return [PlainLetters(), *([PlainLetters(**digraphs)] if digraphs else [])]
