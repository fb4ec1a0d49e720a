"""Give each known word that a dictionary lists its one paradigm."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from ...lexicon._strings import Strings
from ...lexicon.arrays import Bools, Floats, Ints
from ...lexicon.listing import AS_KEY, CAPITALISED, FIRST_SPELLING, Listing, capitalised
from ...lexicon.words import Lexicon
from .endings import learn_endings
from .entries import Entries
from .weighing import fits_better_as_capital, is_unsupported

_N_COMMON = 3000
_MOST_SPELLINGS = 100  # of one key


class Guide(NamedTuple):
    """By known word. A word is *listed* if the dictionary gives its lemma, or has it as one."""

    lemmas: Ints  # the key of its likelier lemma, or -1
    n_forms: Floats  # that the dictionary has of that lemma
    has_capital: Bools  # that lemma has, as a name or a German noun does
    coverage: float  # the share of the commonest words that are listed
    listing: Listing

    @property
    def is_listed(self) -> Bools:
        return self.lemmas >= 0

    @classmethod
    def of(cls, entries: Entries, lexicon: Lexicon) -> "Guide":
        words = list(lexicon.words)
        spelled = [[*map(found.get, words)] for found in (entries.small, entries.capital)]
        keys = [[entries.key_of(one) if one else "" for one in row] for row in spelled]
        rows = np.array([lexicon.words.find_all(row) for row in keys], np.int32)
        _list_the_lemmas(rows, spelled)
        is_capital = (rows[1] >= 0) & ((rows[0] < 0) | fits_better_as_capital(lexicon, words, rows))
        lemmas = np.where(is_capital, rows[1], rows[0])
        for word in np.flatnonzero(is_unsupported(lexicon, words, lemmas)).tolist():
            if words[word] not in entries.own:  # the user's own entries always hold
                lemmas[word], rows[:, word], is_capital[word] = -1, -1, False
                spelled[0][word] = spelled[1][word] = None
        chosen = [both[row] or "" for row, *both in zip(is_capital.tolist(), *spelled, strict=True)]
        ways, spellings = _ways(words, rows, spelled)
        return cls(
            lemmas,
            np.array([entries.n_forms.get(one, 0) for one in chosen], np.float32),
            np.array([one[:1].isupper() for one in chosen]),
            float(np.mean(lemmas[lexicon.by_count[: min(_N_COMMON, lexicon.n_counted)]] >= 0)),
            Listing(
                rows,
                ways,
                is_capital,
                spellings,
                entries.shortened | entries.acronyms,
                [learn_endings(lexicon, words, row) for row in rows],
            ),
        )


def _list_the_lemmas(rows: Ints, spelled: list[list[str | None]]) -> None:
    """A lemma is a form of itself, unless the dictionary gives it another, as it does `saw`."""
    for row, word in np.argwhere(rows >= 0)[rows.max(axis=0)[rows[rows >= 0]] < 0].tolist():
        key, lemma = rows[row, word], spelled[row][word] or ""
        own = int(lemma[0].isupper())
        rows[own, key], spelled[own][key] = key, lemma


def _ways(words: list[str], rows: Ints, spelled: list[list[str | None]]) -> tuple[Ints, Strings]:
    """How each lemma is written, and the spellings that their keys do not tell."""
    unusual: dict[int, list[str]] = defaultdict(list)
    ways = np.zeros(rows.shape, np.uint8)

    def way_of(key: int, lemma: str) -> int:
        if lemma == words[key]:
            return AS_KEY
        if lemma == capitalised(words[key]):
            return CAPITALISED
        if lemma not in unusual[key]:
            unusual[key].append(lemma)
        return FIRST_SPELLING + min(unusual[key].index(lemma), _MOST_SPELLINGS)

    for row, keys, lemmas in zip(ways, rows.tolist(), spelled, strict=True):
        row[:] = [
            way_of(key, lemma or "") if key >= 0 else 0
            for key, lemma in zip(keys, lemmas, strict=True)
        ]
    return ways, Strings(lemma for key in sorted(unusual) for lemma in unusual[key])
