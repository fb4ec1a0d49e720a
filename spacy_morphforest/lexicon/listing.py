"""The lemmas that a whole dictionary gives the known words."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from ._strings import Strings
from .arrays import Bools, Ints

IN_SMALL_LETTERS, WITH_A_CAPITAL = range(2)
"""The rows of a `Listing`: German `macht` is a form of `machen`, and `Macht` is a noun."""
LONGEST_ENDING = 7
Endings = dict[str, list[tuple[int, str, int]]]
"""By a form's ending: how many its lemma drops, what it adds, and in what percent of cases."""
AS_KEY, CAPITALISED, FIRST_SPELLING = range(3)


@dataclass(frozen=True, eq=False)
class Listing:
    """Each array has a column for each known word. The key of every lemma is a known word too."""

    lemmas: Ints  # two rows: the number of the lemma's key, or -1
    ways: Ints  # two rows: how that lemma is written. FIRST_SPELLING + n is its nth spelling
    is_likelier_capital: Bools  # whether the word's stem follows the second row
    spellings: Strings  # of lemmas such as `Straße`, which are not their key with a capital
    others: Mapping[
        str, str
    ]  # the lemmas of shortened words by key (`qu'`), and of acronyms (`US`)
    endings: Sequence[Endings]  # for each row

    @cached_property
    def is_listed(self) -> Bools:
        return (self.lemmas[IN_SMALL_LETTERS] >= 0) | (self.lemmas[WITH_A_CAPITAL] >= 0)


def capitalised(key: str) -> str:
    return key[:1].title() + key[1:]
