"""Learn a model's spelling rules from its word list."""

from collections.abc import Mapping
from dataclasses import replace

from ..text.spelling import Spelling

_TWO_ALPHABETS = {"sr", "sh", "bs", "hr", "cnr"}
_CYRILLIC = "абвгдђежзијклљмнњопрстћуфхцчџш"
_LATIN = "a b v g d đ e ž z i j k l lj m n nj o p r s t ć u f h c č dž š".split()


def learn_spelling(lang: str, entries: Mapping[str, float]) -> Spelling:
    spelling = Spelling.of(lang)
    return replace(spelling, folds={**spelling.folds, **_second_alphabet(spelling.lang, entries)})


def _second_alphabet(lang: str, entries: Mapping[str, float]) -> dict[str, str]:
    """Serbian Cyrillic is spelled in Latin letters, unless the list is in Cyrillic alone."""
    if lang not in _TWO_ALPHABETS:
        return {}
    n_cyrillic = sum(entry[:1].lower() in _CYRILLIC for entry in entries)
    return {} if n_cyrillic > 0.9 * len(entries) else dict(zip(_CYRILLIC, _LATIN, strict=True))
