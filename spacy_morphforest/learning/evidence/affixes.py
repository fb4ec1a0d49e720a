"""Propose affixes and stem changes, and after training tell which affixes are words or pairs."""

from collections import Counter
from collections.abc import Container, Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...lexicon._graph import MAX_AFFIX_LENGTH, ChangeKind, Kind
from ...lexicon.arrays import TINY, Bools, Floats
from ...lexicon.inventory import Change, Inventory
from ...lexicon.lattice import Lattice
from ...lexicon.words import LOG_COUNTS
from ...scoring.grammar import Grammar
from ...scoring.scorers import Tables

_PROPOSING_WORDS = 40_000  # among rarer words, too many strings match by chance
_SURE_SUFFIXES, _LONGEST_ENDING = 150, 4  # the commonest show a base, if they have so few letters
SHORTEST_BASE = 4  # letters
_WORDS_PER_BASE = 3  # what a base counts for as the child of another
_MANY_COMPOUNDS = 0.18  # for each root
_CHANGING_LETTERS = 32  # the commonest, which a stem change may touch
_ALONE = 0.4  # of its tokens as an affix, for a word to stand alone often
_PARTICLE_SHARE = 4e-4  # of all tokens
_OUTER_SHARE = 0.12  # of a particle's parents, that have a prefix of their own
_INNER_SHARE = 0.4  # of a stack's probability, which its inner suffix must have
_STACK_FACTOR = 0.03


class Affixes(NamedTuple):
    """Each affix with the number of words that suggest it."""

    suffixes: Counter[str]
    prefixes: Counter[str]


def propose_affixes(ranked: Sequence[str], n_words: int) -> Affixes:
    """The affixes of the commonest words, with which `ranked` begins.

    Some suffixes never end a word, and some parents never are one, as `habl` of `hablar` is not. So
    suffixes are counted a second time, with such bases as both parents and children.
    """
    words = ranked[: min(n_words, _PROPOSING_WORDS)]
    known = set(ranked[: 2 * len(words)])
    suffixes, prefixes = extract_affixes(words, known)
    sure = dict(suffixes.most_common(_SURE_SUFFIXES))
    bases = [base for base in _find_bases(words, sure) if base not in known]
    suffixes, _ = extract_affixes([*words, *bases * _WORDS_PER_BASE], known.union(bases))
    return Affixes(suffixes, prefixes)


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


def _find_bases(words: Iterable[str], suffixes: Container[str]) -> list[str]:
    """The strings whose suffixes begin with different letters, as `habl` takes `-a` and `-o`."""
    first_letters, bases = dict[str, str](), []
    for word in words:
        for cut in range(max(SHORTEST_BASE, len(word) - _LONGEST_ENDING), len(word)):
            base = word[:cut]
            if word[cut:] in suffixes and first_letters.setdefault(base, word[cut]) != word[cut]:
                bases.append(base)
    return list(dict.fromkeys(bases))


def possible_changes(alphabet: Sequence[str], *, inside: bool) -> list[Change]:
    """Every way to repeat, delete or replace a common letter, from which the pilot chooses."""
    letters = [ord(letter) for letter in alphabet[:_CHANGING_LETTERS]]
    kinds = [ChangeKind.MODIFICATION] + [ChangeKind.ALTERNATION] * inside
    return [
        Change(),
        Change(ChangeKind.REPETITION),
        *(Change(ChangeKind.DELETION, old) for old in letters),
        *(Change(kind, a, b) for kind in kinds for a in letters for b in letters if a != b),
    ]


def has_many_compounds(tables: Tables) -> bool:
    """True of German, Danish and Finnish, but not of English."""
    return bool(tables.compound > _MANY_COMPOUNDS * tables.stop)


def free_affixes(grammar: Grammar, tables: Tables, lattice: Lattice, flow: Floats) -> Bools:
    """By affix: whether it is a word in its own right.

    A prefix is, if it often stands alone. In a language rich in compounds, so is a particle
    (`aufgeben`), a long prefix (`Bundesland`) and a long suffix that stands alone (`Rathaus`).
    Elsewhere those only shade their parent (`overheat`, `faithless`).
    """
    inventory, lexicon = grammar.inventory, grammar.lexicon
    counts = np.exp(LOG_COUNTS.take(lattice.level))
    counts[~lattice.known] = grammar.calibration.unseen_count
    tokens = flow * counts[lattice.child]
    bound = np.bincount(lattice.affix, tokens, inventory.n_affixes)
    entries = np.array([lexicon.words.index(text) for text in inventory.texts])
    alone = np.where(entries >= 0, np.exp(lexicon.log_counts[entries]), 0)
    stands_alone, lengths = alone > _ALONE * bound, inventory.lengths
    is_particle = alone > _PARTICLE_SHARE * lexicon.total()
    if not has_many_compounds(tables):
        return stands_alone & (lengths > 2) & ~is_particle & ~inventory.is_suffix
    if not lexicon.has_counts:
        is_particle = (entries >= 0) & (_share_on_prefixed(inventory, lattice, flow) > _OUTER_SHARE)
        stands_alone |= is_particle & ~inventory.is_suffix
    prefixes = stands_alone & (lengths > np.where(is_particle, 1, 2)) | (lengths > 3)
    return np.where(inventory.is_suffix, stands_alone & (lengths > 3), prefixes)


def _share_on_prefixed(inventory: Inventory, lattice: Lattice, flow: Floats) -> Floats:
    """By affix: how many of its parents have a prefix of their own.

    Without counts, this is what tells a particle: it stands outside others, as in `aufgegeben`.
    """
    size = len(lattice.nodes)
    prefixed = np.bincount(lattice.child, flow * (lattice.kind == Kind.PREFIX), size)
    shares = prefixed / (np.bincount(lattice.child, flow, size) + TINY)
    uses = np.bincount(lattice.affix, flow, inventory.n_affixes)
    return np.bincount(lattice.affix, flow * shares[lattice.parent], len(uses)) / (uses + 1)


def discount_stacks(grammar: Grammar, tables: Tables) -> Tables:
    """The tables in which a suffix is unlikely if it is two commoner ones, as `-ers` is.

    The ILP would keep it as a short cut past an unseen word, and to prune it would lose that word.
    """
    inventory = grammar.inventory
    shares = tables.affix * inventory.active[: inventory.n_affixes]
    is_vowel = grammar.lexicon.vowelness(inventory.first_letters) > 0
    parts = np.flatnonzero(inventory.is_suffix & (~inventory.is_letter | is_vowel))
    share_of = {inventory.texts[affix]: shares[affix] for affix in parts.tolist()}
    factors = np.ones((len(shares), 1), np.float32)
    for affix in parts[inventory.labelled[parts] == 0].tolist():
        text, own = inventory.texts[affix], shares[affix]
        halves = (
            (share_of.get(text[:at], 0), share_of.get(text[at:], 0)) for at in range(len(text))
        )
        if any(inner > _INNER_SHARE * own and outer > own for inner, outer in halves):
            factors[affix] = _STACK_FACTOR
    return replace(tables, order=tables.order * factors, paradigm=tables.paradigm * factors)
