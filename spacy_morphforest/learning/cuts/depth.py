"""Cut more boldly in a language whose roots seldom stand alone.

There no known parent vouches for a word's inner cuts, so they get too little probability, and the
long words of Georgian or Russian would keep half their affixes.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...forest._decoder import Decoder
from ...lexicon._kinds import Kind
from ...lexicon._strings import Strings
from ...scoring.grammar import Grammar
from ..tuning import Tuning

_SAMPLE = 2000


def with_depth(grammar: Grammar, words: Sequence[str], tuning: Tuning) -> Grammar:
    """The grammar with the bonuses for cuts that its training words call for."""
    depth = np.interp(_share_on_bases(grammar, words), tuning.base_shares, (0, 1))
    depth *= 1 - tuning.depth_of_morphs * grammar.calibration.morph_mix
    bonuses = {"cut_bonus": tuning.deepest_cut_bonus, "long_root": tuning.deepest_long_root}
    scaled = {name: round(float(depth * most), 3) for name, most in bonuses.items()}
    return replace(grammar, calibration=replace(grammar.calibration, **scaled))  # type: ignore[arg-type]


def _share_on_bases(grammar: Grammar, words: Sequence[str]) -> float:
    """Of the words, those that leave no word when their affixes are off."""
    sample = words[:: len(words) // _SAMPLE + 1]
    chart = Decoder(grammar, grammar.threshold).propose(Strings(sample))
    tops = np.arange(len(sample))
    while (climbs := np.isin(chart.edges["kind"][tops], (Kind.SUFFIX, Kind.PREFIX))).any():
        tops[climbs] = chart.edges["parent"][tops[climbs]]
    return float(np.mean(grammar.lexicon.words.indices(chart.nodes)[tops] < 0))
