"""Affixes that are two others in a row: the ILP would keep them as short cuts past unseen words."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from ...scoring.grammar import Grammar
from ...scoring.scorers import Tables
from ..tuning import Tuning


def is_stack(text: str, weight: float, parts: Mapping[str, float], inner_share: float = 1) -> bool:
    """Whether it spells two of `parts` that outweigh it, as `-ers` spells `-er` and `-s`."""
    return any(
        parts.get(text[:cut], 0) > inner_share * weight and parts.get(text[cut:], 0) > weight
        for cut in range(1, len(text))
    )


def without_stacks(counts: Counter[str], n_parts: int | None = None) -> Counter[str]:
    """The affixes, less those that spell two of the `n_parts` commonest.

    An affix of one letter counts as no part, since too many hold it by chance.
    """
    parts = {affix: count for affix, count in counts.most_common(n_parts) if len(affix) > 1}
    return Counter({a: count for a, count in counts.items() if not is_stack(a, count, parts)})


def discount_stacks(grammar: Grammar, tables: Tables, tuning: Tuning) -> Tables:
    """The tables with each stack as a last resort. To prune it would lose the words in need."""
    inventory = grammar.inventory
    shares = tables.affix * inventory.active[: inventory.n_affixes]
    is_vowel = grammar.lexicon.vowelness(inventory.first_letters) > 0
    parts = np.flatnonzero(inventory.is_suffix & (~inventory.is_letter | is_vowel))
    share_of = {inventory.texts[affix]: shares[affix] for affix in parts.tolist()}
    factors = np.ones((len(shares), 1), np.float32)
    for affix in parts[inventory.labelled[parts] == 0].tolist():
        if is_stack(inventory.texts[affix], shares[affix], share_of, tuning.stack_inner_share):
            factors[affix] = tuning.stack_discount
    return replace(tables, order=tables.order * factors, paradigm=tables.paradigm * factors)
