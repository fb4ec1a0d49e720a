"""The affixes and stem changes that a forest may use."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import compress
from typing import NamedTuple

import numpy as np

from ._graph import ChangeKind
from ._strings import Strings
from .arrays import Bools, Floats, Ints


class Change(NamedTuple):
    kind: int = ChangeKind.NONE
    old: int = 0  # code point in the parent
    new: int = 0  # code point in the child

    def __str__(self) -> str:
        old, new = chr(self.old), chr(self.new)
        return ("", "repeat", f"delete {old}", f"{old}>{new}", f"{old}>{new} inside")[self.kind]


class InUse(NamedTuple):
    """What is not pruned. A blank stands in the place of each of the others."""

    suffixes: Strings
    prefixes: Strings
    changes: list[Change]


@dataclass(frozen=True)
class Inventory:
    """Affix 0 is none, then come suffixes, then prefixes. Change 0 is none.

    Pruning only clears `active`, so numbers keep their meaning. It runs over the affixes and
    then the changes, since both pay in the ILP.
    """

    suffixes: list[str]
    prefixes: list[str]
    changes: list[Change]
    active: Bools
    labelled: Floats  # by affix: its count in labels or among morphs, which saves it from pruning

    @classmethod
    def of(cls, suffixes: list[str], prefixes: list[str], changes: list[Change]) -> "Inventory":
        size = 1 + len(suffixes) + len(prefixes)
        return cls(suffixes, prefixes, changes, np.ones(size + len(changes), bool), np.zeros(size))

    @property
    def n_affixes(self) -> int:
        return 1 + len(self.suffixes) + len(self.prefixes)

    @property
    def n_active(self) -> int:
        """Affixes and stem changes still in use."""
        return int(self.active.sum()) - 2

    def prune(self, kept: Bools) -> "Inventory":
        active = self.active & kept
        active[[0, self.n_affixes]] = True
        return replace(self, active=active)

    @cached_property
    def texts(self) -> list[str]:
        return ["", *self.suffixes, *self.prefixes]

    @cached_property
    def names(self) -> list[str]:
        return ["", *(f"-{a}" for a in self.suffixes), *(f"{a}-" for a in self.prefixes)]

    @cached_property
    def change_names(self) -> list[str]:
        return [str(change) for change in self.changes]

    @cached_property
    def names_in_use(self) -> set[str]:
        """Of the affixes and stem changes that are not pruned, as `-s` and `y>i`, and of none."""
        return {"", *compress([*self.names, *self.change_names], self.active)}

    @cached_property
    def change_kinds(self) -> Ints:
        return np.array([change.kind for change in self.changes])

    @cached_property
    def change_letters(self) -> Ints:
        """Two rows of code points: the old letters, and the new."""
        return np.array(self.changes).T[1:]

    @cached_property
    def first_letters(self) -> Ints:
        return np.array([0, *(ord(text[0]) for text in self.texts[1:])])

    @cached_property
    def lengths(self) -> Ints:
        return np.array([len(text) for text in self.texts])

    @cached_property
    def is_suffix(self) -> Bools:
        return np.array([False] + [True] * len(self.suffixes) + [False] * len(self.prefixes))

    @cached_property
    def is_letter(self) -> Bools:
        """Which affixes are suffixes of one letter."""
        return self.is_suffix & (self.lengths == 1)

    @cached_property
    def branches(self) -> Ints:
        """The letter with which each affix leaves its parent, negative for a prefix."""
        letters = [0, *(ord(a[0]) for a in self.suffixes), *(-ord(a[-1]) for a in self.prefixes)]
        return np.array(letters, np.int32)

    @cached_property
    def in_use(self) -> InUse:
        texts = [text if on else "" for text, on in zip(self.texts, self.active, strict=False)]
        pairs = zip(self.changes, self.active[self.n_affixes :], strict=True)
        split = 1 + len(self.suffixes)
        changes = [change if on else Change() for change, on in pairs]
        return InUse(Strings(texts[1:split]), Strings(texts[split:]), changes)
