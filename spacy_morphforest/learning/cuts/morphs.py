"""Evidence about morphs and their order, which needs no parent to be a word.

It helps most in short lists, and in languages whose stems never stand alone.
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ...lexicon._strings import Strings
from ...lexicon.arrays import TINY, Floats
from ...text.pieces import MAX_WORD_LENGTH
from ..evidence.affixes import Affixes
from ._sampler import Sampler

_AMPLE_WORDS = 40_000  # in a list that needs no morphs
_FEW_WORDS = 3000
_N_WORDS, _N_SWEEPS = 15_000, 24
_N_CHAINS, _MOST_EFFORT = 3, 4  # a short list gets up to so many times the chains
_AFFIX_STRENGTH, _STEM_STRENGTH, _DISCOUNT = 50, 100_000, 0.2  # of the Pitman-Yor caches
_AFFIX_LETTERS, _SHORTEST_STEM = 3, 3  # on average, and at least
_FEWEST_USES = 4  # of an affix, for it to be proposed
_FIRST_POWER = 0.55  # the inverse temperature of the first sweep, which rises to 1
_SHORT_STEM = 9e-4  # the factor on a stem that is shorter than it should be


@dataclass(frozen=True)
class Morphs:
    words: list[str]
    cuts: Floats  # by letter of the words: the probability of a cut before it
    affixes: Affixes  # with their expected uses


def is_sparse(counts: Mapping[str, float]) -> bool:
    """Whether a list is very short, or short and from little text, with many words seen once.

    In any other list a missing parent is telling, and sampling is not worth its time.
    """
    least = min(counts.values())
    n_rarest = sum(count == least for count in counts.values())
    return len(counts) < max(_FEW_WORDS, min(_AMPLE_WORDS, 5 * n_rarest))


def find_morphs(words: Sequence[str], seed: int) -> Morphs:
    """Average over the later sweeps of several chains, since each settles in its own way."""
    chosen = list(words[:: len(words) // _N_WORDS + 1] if len(words) > 2 * _N_WORDS else words)
    strings = Strings(chosen)
    letters, _ = strings.arrays()
    shares = (np.bincount(letters) / len(letters))[letters]
    caches = (_AFFIX_STRENGTH, _DISCOUNT), (_STEM_STRENGTH, _DISCOUNT)
    sampler = Sampler(strings, shares, _lengths(len(letters) / len(chosen)), *caches)
    cuts = np.zeros(len(letters), np.float32)
    uses = np.zeros((3, len(sampler.strings)), np.float32)
    rng, settled = np.random.default_rng(seed), _N_SWEEPS // 2
    n_chains = _N_CHAINS * min(max(_N_WORDS // len(chosen), 1), _MOST_EFFORT)
    for _ in range(n_chains):
        sampler.restart(rng.integers(1 << 62))
        for sweep in range(_N_SWEEPS):
            power = float(np.interp(sweep, (0, settled // 2), (_FIRST_POWER, 1)))
            sampler.sweep(rng.permutation(len(chosen)).astype(np.int32), power)
            if sweep >= settled:
                sampler.record(cuts, uses)
    n_samples = n_chains * (_N_SWEEPS - settled)

    def common(side: Floats) -> Counter[str]:
        kept = np.flatnonzero(side >= n_samples * _FEWEST_USES)
        scale = len(words) / len(chosen) / n_samples
        return Counter({sampler.strings[m]: round(side.item(m) * scale) for m in kept.tolist()})

    as_prefix, _, as_suffix = uses
    return Morphs(chosen, cuts / n_samples, Affixes(common(as_suffix), common(as_prefix)))


def _lengths(mean_word: float) -> list[list[float]]:
    """P(length) for a prefix, a stem and a suffix."""
    from scipy.special import gammaln  # slow to import, and a long list has no need of it

    lengths = np.arange(MAX_WORD_LENGTH + 1)
    affix = (1 - 1 / _AFFIX_LETTERS) ** (lengths - 1.0) / _AFFIX_LETTERS
    mean = max(mean_word - 1, 1)  # Poisson, of the letters after the first
    stem = np.exp((lengths - 1) * np.log(mean) - mean - gammaln(lengths)) + TINY
    stem[:_SHORTEST_STEM] *= _SHORT_STEM
    return [affix.tolist(), stem.tolist(), affix.tolist()]
