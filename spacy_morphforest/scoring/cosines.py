"""All that a forest keeps of word vectors: the cosines of each word with its likely relatives."""

from dataclasses import dataclass

from ..lexicon.arrays import Floats, Ints


@dataclass(frozen=True)
class Cosines:
    pairs: Ints  # their keys in order, which _cosines.pyx describes
    hundredths: Ints
    chance: Floats  # the share of random pairs of words in each bin
