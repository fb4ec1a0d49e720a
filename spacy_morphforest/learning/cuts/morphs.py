"""Evidence about morphs and their order, which needs no parent to be a word.

It helps most in short lists, and in languages whose stems never stand alone.
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ...lexicon._strings import Strings
from ...lexicon.arrays import Floats
from ...text.pieces import MAX_WORD_LENGTH
from ..evidence.affixes import Affixes
from ..settings import Tuning
from ._sampler import Sampler


@dataclass(frozen=True)
class Morphs:
    words: list[str]
    cuts: Floats  # by letter of the words: the probability of a cut before it
    affixes: Affixes  # with their expected uses


def is_sparse(counts: Mapping[str, float], tuning: Tuning) -> bool:
    """Whether a list is short and from little text, so that many words have the lowest count.

    In any other list a missing parent is telling, and sampling is not worth its time.
    """
    least = min(counts.values())
    n_rarest = sum(count == least for count in counts.values())
    return len(counts) < min(tuning.ample_words, 5 * n_rarest)


def find_morphs(words: Sequence[str], seed: int, tuning: Tuning) -> Morphs:
    """Average over the later sweeps of several chains, since each settles in its own way."""
    chosen = list(
        words[:: len(words) // tuning.morph_words + 1]
        if len(words) > 2 * tuning.morph_words
        else words
    )
    strings = Strings(chosen)
    letters, _ = strings.arrays()
    shares = (np.bincount(letters) / len(letters))[letters]
    sampler = Sampler(
        strings,
        shares,
        _lengths(len(letters) / len(chosen), tuning),
        tuning.affix_cache,
        tuning.stem_cache,
    )
    cuts = np.zeros(len(letters), np.float32)
    uses = np.zeros((3, len(sampler.strings)), np.float32)
    rng, settled = np.random.default_rng(seed), tuning.morph_sweeps // 2
    n_chains = tuning.morph_chains * min(
        max(tuning.morph_words // len(chosen), 1), tuning.morph_effort
    )
    for _ in range(n_chains):
        sampler.restart(rng.integers(1 << 62))
        for sweep in range(tuning.morph_sweeps):
            power = float(np.interp(sweep, (0, settled // 2), (tuning.first_sweep_power, 1)))
            sampler.sweep(rng.permutation(len(chosen)).astype(np.int32), power)
            if sweep >= settled:
                sampler.record(cuts, uses)
    n_samples = n_chains * (tuning.morph_sweeps - settled)

    def common(side: Floats) -> Counter[str]:
        kept = np.flatnonzero(
            side
            >= n_samples * max(tuning.fewest_morph_uses, tuning.least_morph_share * len(chosen))
        )
        scale = len(words) / len(chosen) / n_samples
        return Counter({sampler.strings[m]: round(side.item(m) * scale) for m in kept.tolist()})

    as_prefix, _, as_suffix = uses
    return Morphs(chosen, cuts / n_samples, Affixes(common(as_suffix), common(as_prefix)))


def _lengths(mean_word: float, tuning: Tuning) -> list[list[float]]:
    """P(length) for a prefix, a stem and a suffix."""
    from scipy.special import gammaln  # slow to import, and a long list has no need of it

    lengths = np.arange(MAX_WORD_LENGTH + 1)
    affix = (1 - 1 / tuning.affix_letters) ** (lengths - 1.0) / tuning.affix_letters
    mean = max(tuning.stem_share * mean_word - 1, 1)  # Poisson, of the letters after the first
    stem = np.exp((lengths - 1) * np.log(mean) - mean - gammaln(lengths)) + 1e-12
    stem[: tuning.shortest_morph_stem] *= 1e-3
    return [affix.tolist(), stem.tolist(), affix.tolist()]
