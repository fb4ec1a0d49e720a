"""Propose affixes and stem changes from the word list."""

from collections import Counter
from collections.abc import Container, Iterable, Sequence

from ..forest.edges import MAX_AFFIX_LENGTH, Change, ChangeKind

_CHANGING_LETTERS = 32
_SAMPLE, _SURE_SUFFIXES, _MIN_STEM = 40_000, 150, 4


def extract_affixes(
    words: Iterable[str], known: Container[str]
) -> tuple[Counter[str], Counter[str]]:
    """Count the suffixes and prefixes that lead from a known word to one of `words`."""
    suffixes: Counter[str] = Counter()
    prefixes: Counter[str] = Counter()
    for word in words:
        size = len(word)
        longest = min(MAX_AFFIX_LENGTH - 1, size // 2, size - 3)
        for n in range(1, longest + 1):
            if word[:-n] in known:
                suffixes[word[-n:]] += 1
            if word[n:] in known:
                prefixes[word[:n]] += 1
    return suffixes, prefixes


def extract_with_stems(ranked: Sequence[str], n_words: int) -> tuple[Counter[str], Counter[str]]:
    """Count suffixes a second time, with bound stems as both parents and children.

    Some suffixes never end a word, and some stems never are one.
    """
    # Among rarer words than these, too many strings match by chance.
    words = ranked[: min(n_words, _SAMPLE)]
    known = set(ranked[: 2 * len(words)])
    suffixes, prefixes = extract_affixes(words, known)
    stems = _find_stems(words, dict(suffixes.most_common(_SURE_SUFFIXES)))
    bound = [stem for stem in stems if stem not in known]
    return extract_affixes([*words, *bound], known.union(stems))[0], prefixes


def _find_stems(words: Iterable[str], suffixes: Container[str]) -> list[str]:
    """Strings that take suffixes with different first letters, whether or not they are words."""
    branches: dict[str, str] = {}
    stems: dict[str, None] = {}
    for word in words:
        for cut in range(max(_MIN_STEM, len(word) - 4), len(word)):
            if word[cut:] in suffixes and branches.setdefault(word[:cut], word[cut]) != word[cut]:
                stems[word[:cut]] = None
    return list(stems)


def possible_changes(alphabet: Sequence[str], *, inside: bool) -> list[Change]:
    letters = [ord(letter) for letter in alphabet[:_CHANGING_LETTERS]]
    kinds = [ChangeKind.MODIFICATION] + [ChangeKind.ALTERNATION] * inside
    return [
        Change(),
        Change(ChangeKind.REPETITION),
        *(Change(ChangeKind.DELETION, old) for old in letters),
        *(Change(kind, a, b) for kind in kinds for a in letters for b in letters if a != b),
    ]
