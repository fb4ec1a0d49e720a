"""Which letters are other spellings of plain ones: ligatures, and marks that writers leave out."""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Mapping
from statistics import median

from ...lexicon.words import by_frequency

_TWO_ALPHABETS = {"sr", "sh", "bs", "hr", "cnr"}
_CYRILLIC = "абвгдђежзијклљмнњопрстћуфхцчџш"
_LATIN = "a b v g d đ e ž z i j k l lj m n nj o p r s t ć u f h c č dž š".split()
# Unicode does not decompose these, and the second of each is the first without its dots.
_DOTTED = {"ى": "ي"}
_LIGATURES = {"œ": "oe"}
_MIN_LENGTH, _FEWEST, _MOST, _N_RIVALS = 5, 12, 50, 30
_TWIN_SHARE = 0.7  # of the words with a mark have a twin without it, and fewer with other letters
# How common the twin must be beside its word. Any Latin text has some words typed in ASCII.
_TWIN_RATIO, _ASCII_TWIN_RATIO = 0.03, 0.3


def find_folds(lang: str, counts: Mapping[str, float]) -> dict[str, str]:
    ranked = by_frequency(counts)
    letters = Counter("".join(ranked))
    folds = _LIGATURES | _greek_accents(letters) | _second_alphabet(lang, ranked)
    plain = {letter: base for letter in letters if (base := _unmarked(letter)) is not None}
    holders: dict[str, list[str]] = defaultdict(list)
    for word in ranked:
        if len(word) >= _MIN_LENGTH and not word.isascii():
            # At a word's end a mark often tells two forms apart, and both are common.
            for letter in {*word[:-1], *(word[-1] * (word[-1] in _DOTTED))} & plain.keys():
                holders[letter].append(word)
    rivals = [letter for letter, _ in letters.most_common(_N_RIVALS)]
    rivals += sorted(plain.keys() - {*rivals}, key=letters.__getitem__)[-_N_RIVALS:]
    for letter in sorted(set(holders) - set(folds)):
        if _is_optional(letter, plain[letter], holders[letter][:_MOST], counts, rivals):
            folds[letter] = plain[letter]
    return folds


def _unmarked(letter: str) -> str | None:
    if unicodedata.combining(letter):
        return ""
    base, *marks = list(unicodedata.normalize("NFD", letter))
    return base if marks and all(map(unicodedata.combining, marks)) else _DOTTED.get(letter)


def _is_optional(
    letter: str, base: str, words: list[str], counts: Mapping[str, float], rivals: list[str]
) -> bool:
    """The list is full of twins without the mark, and not of twins with any other letter there."""

    def ratios(other: str) -> list[float]:
        return [counts.get(word.replace(letter, other), 0) / counts[word] for word in words]

    def share(other: str) -> float:
        return sum(ratio > 0 for ratio in ratios(other)) / len(words)

    least = _ASCII_TWIN_RATIO if base and base.isascii() else _TWIN_RATIO
    if len(words) < _FEWEST or share(base) < _TWIN_SHARE or median(ratios(base)) < least:
        return False
    others = [one for one in rivals if one not in (base, letter)]
    if not base.isascii():  # or the other marks are rivals too, as are the tones of Vietnamese
        others = [one for one in others if _unmarked(one) != base]
    return max(map(share, others), default=0) < _TWIN_SHARE * share(base)


def _greek_accents(letters: Counter[str]) -> dict[str, str]:
    """Greek in capitals has no accents, and case must not matter."""
    greek = [letter for letter in letters if "\u0370" <= letter <= "\u03ff"]
    if sum(letters[letter] for letter in greek) < letters.total() / 2:
        return {}
    marked = map(chr, [*range(0x0390, 0x03CF), *range(0x1F00, 0x1FFD)])
    return {one: base for one in marked if one.islower() and (base := _unmarked(one))}


def _second_alphabet(lang: str, words: list[str]) -> dict[str, str]:
    """Serbian Cyrillic is spelled in Latin letters, unless the list is in Cyrillic alone."""
    if lang not in _TWO_ALPHABETS or sum(w[0] in _CYRILLIC for w in words) > 0.9 * len(words):
        return {}
    return dict(zip(_CYRILLIC, _LATIN, strict=True))
