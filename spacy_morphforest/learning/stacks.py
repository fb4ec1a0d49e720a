"""Affixes that are two others in a row: the ILP would keep them as short cuts past unseen words."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from ..scoring.evidence import Tables
from ..scoring.forest import Forest

_SURE_PARTS = 16  # the commonest suffixes; in Turkish, stacks of rarer ones find the only cut
_DISCOUNT = 0.02
_INNER_SHARE = 0.3  # an inner suffix may be this much rarer than a stack that holds it


def is_stack(text: str, weight: float, parts: Mapping[str, float], inner_share: float = 1) -> bool:
    """Whether it spells two of `parts` that outweigh it."""
    return any(
        parts.get(text[:cut], 0) > inner_share * weight and parts.get(text[cut:], 0) > weight
        for cut in range(1, len(text))
    )


def without_stacks(counts: Counter[str], n_parts: int | None = _SURE_PARTS) -> Counter[str]:
    """For proposing affixes. One letter is part of too many by chance."""
    parts = {affix: count for affix, count in counts.most_common(n_parts) if len(affix) > 1}
    return Counter({a: count for a, count in counts.items() if not is_stack(a, count, parts)})


def discount_stacks(forest: Forest, tables: Tables) -> Tables:
    """Make those left a last resort. Pruning them would lose the words that need them."""
    inventory = forest.inventory
    shares = tables.affix * inventory.active[: inventory.n_affixes]
    is_vowel = forest.lexicon.vowelness(inventory.first_letters) > 0
    parts = np.flatnonzero(inventory.is_suffix & (~inventory.is_letter | is_vowel))
    share_of = {inventory.texts[affix]: shares[affix] for affix in parts.tolist()}
    factors = np.ones((len(shares), 1), np.float32)
    for affix in parts[inventory.labelled[parts] == 0].tolist():
        if is_stack(inventory.texts[affix], shares[affix], share_of, _INNER_SHARE):
            factors[affix] = _DISCOUNT
    return replace(tables, order=tables.order * factors, paradigm=tables.paradigm * factors)
