"""The judge of pairs: one small network that all languages share.

It is the only part of a model that has seen gold. `python -m benchmarks.judge` fits it again.
"""

import json
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ...lexicon.arrays import Floats
from ...scoring.cut_model import sigmoid

SHIPPED = Path(__file__).with_name("judge.json")


class Judge(NamedTuple):
    hidden: Floats  # features x units
    hidden_bias: Floats
    output: Floats
    output_bias: Floats

    @classmethod
    def load(cls, path: Path = SHIPPED) -> "Judge":
        stored = json.loads(path.read_bytes())
        return cls(*(np.array(stored[name], np.float32) for name in cls._fields))

    def odds(self, features: Floats) -> Floats:
        """For each pair, the probability that its words are forms of one lemma."""
        units = np.maximum(features @ self.hidden + self.hidden_bias, 0)
        return sigmoid(units @ self.output + self.output_bias)
