"""Keep a pipeline's tokenizer from cutting words at the signs that are their letters."""

import re
from typing import Any

from spacy.language import Language
from spacy.tokenizer import Tokenizer

from ..text.spelling import Spelling
from ..text.tokens import sign_class

_LETTER = r"(?:[^\W\d_]|[\u0300-\u036f])"


def keep_words_whole(nlp: Language, spelling: Spelling) -> None:
    """Only patterns are changed, since those are what spaCy saves."""
    tokenizer: Any = nlp.tokenizer
    if not spelling.signs or not isinstance(tokenizer, Tokenizer):
        return
    sign, first, last = map(sign_class, (spelling.signs, spelling.first_signs, spelling.last_signs))
    word = rf"^(?=.*{sign}){first}*{_LETTER}(?:{sign}*{_LETTER})*{last}*$"
    changes = {
        "token_match": (f"{word}|(?:{{}})", "match"),
        "prefix_search": (f"(?!{first}+{_LETTER})(?:{{}})", "search"),
        "suffix_search": (f"(?:{{}})(?<!{_LETTER}{last})(?<!{_LETTER}{last}{last})", "search"),
    }
    for name, (template, method) in changes.items():
        old = getattr(getattr(getattr(tokenizer, name), "__self__", None), "pattern", "(?!)")
        before, _, after = template.rpartition("{}")
        flags, old = re.match(r"(\(\?[a-z]+\))?(.*)", old, re.DOTALL).groups("")  # type: ignore[union-attr]
        setattr(tokenizer, name, getattr(re.compile(flags + before + old + after), method))
