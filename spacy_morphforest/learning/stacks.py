"""Let a word be cut inside a suffix that is two others in a row."""

from dataclasses import replace

import numpy as np

from ..scoring.evidence import Tables
from ..scoring.forest import Forest

_DISCOUNT = 0.02
_INNER_SHARE = 0.3  # an inner suffix may be this much rarer than a stack that holds it


def discount_stacks(forest: Forest, tables: Tables) -> Tables:
    """Make stacks a last resort. Pruning them in training would lose the words that need them."""
    inventory = forest.inventory
    shares = tables.affix * inventory.active[: inventory.n_affixes]
    is_vowel = forest.lexicon.vowelness(inventory.first_letters) > 0
    # A lone consonant is part of too many suffixes by chance.
    parts = np.flatnonzero(inventory.is_suffix & (~inventory.is_letter | is_vowel))
    share_of = {inventory.texts[affix]: shares[affix] for affix in parts.tolist()}
    factors = np.ones((len(shares), 1), np.float32)
    for affix in parts[inventory.labelled[parts] == 0].tolist():
        text, share = inventory.texts[affix], shares[affix]
        if any(
            share_of.get(text[:cut], 0) > _INNER_SHARE * share
            and share_of.get(text[cut:], 0) > share
            for cut in range(1, len(text))
        ):
            factors[affix] = _DISCOUNT
    return replace(tables, order=tables.order * factors, paradigm=tables.paradigm * factors)
