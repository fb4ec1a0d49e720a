"""Propose affixes and stem changes from the word list."""

from collections import Counter
from collections.abc import Iterable, Sequence

from ..lexicon._kinds import ChangeKind
from ..lexicon._strings import Strings
from ..lexicon.inventory import Change
from ..text._alignment import shared_start
from ._endings import extract_affixes, find_stems
from .stacks import without_stacks

_CHANGING_LETTERS = 32
_SAMPLE, _SURE_SUFFIXES, _SURE_FORKS, _MIN_STEM = 40_000, 150, 12, 4
_REACH = 4  # letters in the ending that shows a stem
_WORDS_PER_STEM = 3


def extract_with_stems(
    ranked: Sequence[str], n_words: int
) -> tuple[Counter[str], Counter[str], list[str]]:
    """Suffixes, prefixes, and the stems of any paradigm that has no bare form.

    Some suffixes never end a word, and some stems never are one, so suffixes are counted a
    second time with stems as both parents and children.
    """
    # Among rarer words than these, too many strings match by chance.
    common = ranked[: min(n_words, _SAMPLE)]
    words, known = Strings(common), Strings(ranked[: 2 * len(common)])
    suffixes, prefixes = extract_affixes(words, known)
    forks = _count_forks(common).most_common(_SURE_FORKS)
    never_free = [ending for ending, n in forks if n > max(10 * suffixes[ending], len(words) / 50)]
    sure = Strings([*never_free, *dict(suffixes.most_common(_SURE_SUFFIXES))])
    bound = Strings(s for s in find_stems(words, sure, _MIN_STEM, _REACH) if s not in known)
    parents = known.joined(bound)
    suffixes = extract_affixes(words, parents)[0]
    for suffix, count in extract_affixes(bound, parents)[0].items():
        suffixes[suffix] += _WORDS_PER_STEM * count
    return (
        without_stacks(suffixes),
        without_stacks(prefixes, None),
        find_stems(words, Strings(never_free), _MIN_STEM, _REACH),
    )


def _count_forks(words: Iterable[str]) -> Counter[str]:
    """Count the endings at which a word parts from the next in the alphabet."""
    ordered = sorted(words)
    endings: Counter[str] = Counter()
    for a, b in zip(ordered, ordered[1:], strict=False):
        if (cut := shared_start(a, b)) >= max(_MIN_STEM, len(a) - _REACH, len(b) - _REACH):
            endings.update(filter(None, (a[cut:], b[cut:])))
    return endings


def possible_changes(alphabet: Sequence[str], *, inside: bool) -> list[Change]:
    letters = [ord(letter) for letter in alphabet[:_CHANGING_LETTERS]]
    kinds = [ChangeKind.MODIFICATION] + [ChangeKind.ALTERNATION] * inside
    return [
        Change(),
        Change(ChangeKind.REPETITION),
        *(Change(ChangeKind.DELETION, old) for old in letters),
        *(Change(kind, a, b) for kind in kinds for a in letters for b in letters if a != b),
    ]
