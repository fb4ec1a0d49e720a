"""Propose affixes and stem changes from the word list."""

from collections import Counter
from collections.abc import Container, Iterable, Sequence
from os.path import commonprefix

from ..lexicon._kinds import MAX_AFFIX_LENGTH, ChangeKind
from ..lexicon.inventory import Change
from .stacks import without_stacks

_CHANGING_LETTERS = 32
_SAMPLE, _SURE_SUFFIXES, _SURE_FORKS, _MIN_STEM = 40_000, 150, 12, 4
_WORDS_PER_STEM = 3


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


def extract_with_stems(
    ranked: Sequence[str], n_words: int
) -> tuple[Counter[str], Counter[str], list[str]]:
    """Suffixes, prefixes, and the stems of any paradigm that has no bare form.

    Some suffixes never end a word, and some stems never are one, so suffixes are counted a
    second time with stems as both parents and children.
    """
    # Among rarer words than these, too many strings match by chance.
    words = ranked[: min(n_words, _SAMPLE)]
    known = set(ranked[: 2 * len(words)])
    suffixes, prefixes = extract_affixes(words, known)
    forks = _count_forks(words).most_common(_SURE_FORKS)
    never_free = {ending for ending, n in forks if n > max(10 * suffixes[ending], len(words) / 50)}
    stems = _find_stems(words, never_free.union(dict(suffixes.most_common(_SURE_SUFFIXES))))
    children, parents = [*words, *(s for s in stems if s not in known)], known.union(stems)
    suffixes = extract_affixes(words, parents)[0]
    for suffix, count in extract_affixes(children[len(words) :], parents)[0].items():
        suffixes[suffix] += _WORDS_PER_STEM * count
    return (
        without_stacks(suffixes),
        without_stacks(prefixes, None),
        _find_stems(words, never_free),
    )


def _count_forks(words: Iterable[str]) -> Counter[str]:
    """Count the endings at which a word parts from the next in the alphabet."""
    ordered = sorted(words)
    endings: Counter[str] = Counter()
    for a, b in zip(ordered, ordered[1:], strict=False):
        if (cut := len(commonprefix([a, b]))) >= max(_MIN_STEM, len(a) - 4, len(b) - 4):
            endings.update(filter(None, (a[cut:], b[cut:])))
    return endings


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
