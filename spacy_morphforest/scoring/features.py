"""The names of an edge's features, in the order of the model's weights.

_weighing.pyx gives their values.
"""

from itertools import accumulate, product
from typing import NamedTuple

from ..lexicon.words import ALPHABET_SIZE
from ._weighing import LONGEST_ROOT
from .scorer import Knowledge, Scorer

_COUNTS = ["parent unseen", "parent known", "parent's count"]
_COMPOUNDS = ["compound", "head's count", "modifier's count"]


class Layout(NamedTuple):
    """`offsets` has the number of each group's first weight, or -1 if the group is off."""

    names: list[str]
    offsets: dict[str, int]

    @property
    def width(self) -> int:
        return max(len(self.names), 1)


def lay_out(grammar: Knowledge, scorer: Scorer) -> Layout:
    """Stored weights are in this order, so a new group goes last."""
    on, inventory = grammar.groups, grammar.inventory
    groups = [
        ("scorer", scorer.first_features(on)),
        ("affixes", [f"affix {name}" for name in inventory.names] * on.affixes),
        ("changes", inventory.change_names * on.changes),
        ("counts", _COUNTS * on.counts),
        ("siblings", [f"siblings with {name}" for name in inventory.names] * on.siblings),
        ("compounds", _COMPOUNDS * on.compounds),
        ("scorer", scorer.last_features(on)),
        ("letters", _letters(grammar.lexicon.alphabet) if on.letters else []),
    ]
    starts = accumulate((len(names) for _, names in groups), initial=0)
    offsets = {group: -1 for group, _ in groups}
    offsets |= {group: at for (group, names), at in zip(groups, starts, strict=False) if names}
    return Layout([name for _, names in groups for name in names], offsets)


def _letters(alphabet: str) -> list[str]:
    pairs = [a + b for a, b in product(f"#?{alphabet}".ljust(ALPHABET_SIZE), repeat=2)]
    return [
        *(f"root {where} {pair}" for where in ("begins", "ends") for pair in pairs),
        *(f"root of {length} letters" for length in range(LONGEST_ROOT + 1)),
    ]
