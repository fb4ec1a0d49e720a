"""The judge: two small networks that all languages share, one for pairs and one for groups.

They are fitted on gold, as nothing else in training is, by `python -m benchmarks.judge`.
"""

from pathlib import Path
from typing import NamedTuple

from ...lexicon.network import Network, load_networks, save_networks

SHIPPED = Path(__file__).with_name("judge.npz")


class Judge(NamedTuple):
    """Each network gives the probability that some words are forms of one lemma."""

    of_pairs: Network
    of_groups: Network

    @classmethod
    def load(cls, path: Path = SHIPPED) -> "Judge":
        return cls(**load_networks(path))

    def save(self, path: Path) -> None:
        save_networks(self._asdict(), path)
