"""Propose affixes and stem changes from the word list."""

from collections import Counter
from collections.abc import Container, Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from ...lexicon._graph import MAX_AFFIX_LENGTH, ChangeKind
from ...lexicon.inventory import Change
from ...text._alignment import shared_start
from ..tuning import Tuning
from .stacks import without_stacks


class Affixes(NamedTuple):
    """Each affix with the number of words that suggest it."""

    suffixes: Counter[str]
    prefixes: Counter[str]


def propose_affixes(
    ranked: Sequence[str], n_words: int, tuning: Tuning
) -> tuple[Affixes, list[str]]:
    """The affixes, and the bases of any paradigm that has no bare form, as `habl` of `hablar`.

    Some suffixes never end a word, and some parents never are one. So suffixes are counted a second
    time, with bases as both parents and children. `ranked` has the commonest words first.
    """
    words = ranked[: min(n_words, tuning.proposing_words)]
    known = set(ranked[: 2 * len(words)])
    suffixes, prefixes = extract_affixes(words, known)
    forks = _count_forks(words, tuning).most_common(tuning.sure_forks)
    never_on_words = [end for end, n in forks if n > max(10 * suffixes[end], len(words) / 50)]

    sure = {*never_on_words, *dict(suffixes.most_common(tuning.sure_suffixes))}
    bases = [base for base in _find_bases(words, sure, tuning) if base not in known]
    parents = known.union(bases)
    suffixes, _ = extract_affixes(words, parents)
    inner_suffixes, _ = extract_affixes(bases, parents)
    for suffix, count in inner_suffixes.items():
        suffixes[suffix] += tuning.words_per_base * count
    affixes = Affixes(without_stacks(suffixes, tuning.stack_parts), without_stacks(prefixes))
    return affixes, _find_bases(words, never_on_words, tuning)


def extract_affixes(words: Iterable[str], known: Container[str]) -> Affixes:
    """The affixes that lead from a known word to one of `words`, as `-s` does from `cat`."""
    found = Affixes(Counter(), Counter())
    for word in words:
        for n in range(1, min(MAX_AFFIX_LENGTH - 1, len(word) // 2, len(word) - 3) + 1):
            if word[:-n] in known:
                found.suffixes[word[-n:]] += 1
            if word[n:] in known:
                found.prefixes[word[:n]] += 1
    return found


def _find_bases(words: Iterable[str], suffixes: Container[str], tuning: Tuning) -> list[str]:
    """The strings whose suffixes begin with different letters, as `habl` takes `-a` and `-o`."""
    first_letters, bases = dict[str, str](), []
    for word in words:
        for cut in range(max(tuning.shortest_base, len(word) - tuning.longest_fork), len(word)):
            base = word[:cut]
            if word[cut:] in suffixes and first_letters.setdefault(base, word[cut]) != word[cut]:
                bases.append(base)
    return list(dict.fromkeys(bases))


def _count_forks(words: Iterable[str], tuning: Tuning) -> Counter[str]:
    """The endings at which a word parts from the next in the alphabet: `habla`, `hablo`."""
    endings: list[str] = []
    for first, second in pairwise(sorted(words)):
        cut = shared_start(first, second)
        if cut >= max(tuning.shortest_base, max(len(first), len(second)) - tuning.longest_fork):
            endings += first[cut:], second[cut:]
    return Counter(filter(None, endings))


def possible_changes(alphabet: Sequence[str], tuning: Tuning, *, inside: bool) -> list[Change]:
    """Every way to repeat, delete or replace a common letter, from which the pilot chooses."""
    letters = [ord(letter) for letter in alphabet[: tuning.changing_letters]]
    kinds = [ChangeKind.MODIFICATION] + [ChangeKind.ALTERNATION] * inside
    return [
        Change(),
        Change(ChangeKind.REPETITION),
        *(Change(ChangeKind.DELETION, old) for old in letters),
        *(Change(kind, a, b) for kind in kinds for a in letters for b in letters if a != b),
    ]
