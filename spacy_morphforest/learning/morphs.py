"""Evidence about morphs and their order, which needs no parent to be a word.

It counts for more, the fewer words have a known parent: in short lists, and in languages whose
stems never stand alone.
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.special import gammaln

from ..lexicon._strings import Strings
from ..lexicon.arrays import Floats
from ..text.pieces import MAX_WORD_LENGTH
from ._sampler import Sampler

_N_WORDS, _N_CHAINS, _N_SWEEPS = 15_000, 3, 24
_EFFORT = 4  # a short list gets up to so many times the chains
_AFFIX_CACHE, _STEM_CACHE = (50.0, 0.2), (1e5, 0.5)  # strength and discount
_AFFIX_LENGTH, _STEM_SHARE, _MIN_STEM = 3.5, 0.85, 3  # mean letters; of a word's letters; letters
_FIRST_POWER = 0.6
_MIN_USES, _MIN_SHARE = 4, 0.002  # for an affix to be proposed
_SURE_AFFIXES = 20
# The weight at each of these shares of words that have a known parent.
_WEIGHTS, _PARENT_SHARES = (0.95, 0.62, 0.62, 0.0), (0.03, 0.15, 0.35, 0.6)
_AMPLE = (25_000, 50_000)  # known words: the weight falls to nothing between these
_RAREST_SHARES = (0.1, 0.3)  # of words with the lowest count: the weight rises between these


@dataclass(frozen=True)
class Morphs:
    weight: float  # its share in the probability of a cut
    words: list[str]
    cuts: Floats  # by letter of the words: the probability of a cut before it
    suffixes: Counter[str]  # expected uses
    prefixes: Counter[str]


def weigh_morphs(
    words: Sequence[str],
    counts: Mapping[str, float],
    suffixes: Counter[str],
    prefixes: Counter[str],
) -> float:
    """By the share of words that one of the commonest affixes leads to from a known word.

    Where the list is long, or few of its words have the lowest count, a missing parent is telling,
    and the forest is better alone.
    """
    least = min(counts.values())
    rarest = sum(counts.get(word, least) == least for word in words) / len(words)
    sample = words[:: len(words) // 5000 + 1]
    ends, starts = (dict(found.most_common(_SURE_AFFIXES)) for found in (suffixes, prefixes))
    n_hung = sum(
        any(
            (word[-n:] in ends and word[:-n] in counts)
            or (word[:n] in starts and word[n:] in counts)
            for n in range(1, len(word) - _MIN_STEM + 1)
        )
        for word in sample
    )
    weight = np.interp(n_hung / len(sample), _PARENT_SHARES, _WEIGHTS)
    weight *= np.interp(len(counts), _AMPLE, (1, 0))
    return round(float(weight * np.interp(rarest, _RAREST_SHARES, (0, 1))), 2)


def find_morphs(words: Sequence[str], weight: float, seed: int) -> Morphs:
    """Average over the later sweeps of several chains, since each settles in its own way."""
    chosen = list(words[:: len(words) // _N_WORDS + 1] if len(words) > 2 * _N_WORDS else words)
    strings = Strings(chosen)
    letters, _ = strings.arrays()
    odds = (np.bincount(letters) / len(letters))[letters]
    sampler = Sampler(
        strings, odds, _lengths(len(letters) / len(chosen)), _AFFIX_CACHE, _STEM_CACHE
    )
    cuts = np.zeros(len(letters), np.float32)
    uses = np.zeros((3, len(sampler.strings)), np.float32)
    rng, settled = np.random.default_rng(seed), _N_SWEEPS // 2
    n_chains = _N_CHAINS * min(max(_N_WORDS // len(chosen), 1), _EFFORT)
    for _ in range(n_chains):
        sampler.restart(rng.integers(1 << 62))
        for sweep in range(_N_SWEEPS):
            power = float(np.interp(sweep, (0, settled // 2), (_FIRST_POWER, 1)))
            sampler.sweep(rng.permutation(len(chosen)).astype(np.int32), power)
            if sweep >= settled:
                sampler.record(cuts, uses)
    n_samples = n_chains * (_N_SWEEPS - settled)

    def common(side: Floats) -> Counter[str]:
        kept = np.flatnonzero(side >= n_samples * max(_MIN_USES, _MIN_SHARE * len(chosen)))
        scale = len(words) / len(chosen) / n_samples
        return Counter({sampler.strings[m]: round(side.item(m) * scale) for m in kept.tolist()})

    return Morphs(weight, chosen, cuts / n_samples, common(uses[2]), common(uses[0]))


def _lengths(mean_word: float) -> list[list[float]]:
    """P(length) for a prefix, a stem and a suffix."""
    lengths = np.arange(MAX_WORD_LENGTH + 1)
    affix = (1 - 1 / _AFFIX_LENGTH) ** (lengths - 1.0) / _AFFIX_LENGTH
    mean = max(_STEM_SHARE * mean_word - 1, 1)  # Poisson, of the letters after the first
    stem = np.exp((lengths - 1) * np.log(mean) - mean - gammaln(lengths)) + 1e-12
    stem[:_MIN_STEM] *= 1e-3
    return [affix.tolist(), stem.tolist(), affix.tolist()]
