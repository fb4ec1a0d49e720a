"""The judge: small networks that all languages share.

They are fitted on gold, as nothing else in training is, by `python -m scripts.judge`.
"""

from pathlib import Path
from typing import NamedTuple

from .network import Network, load_networks, save_networks

SHIPPED = Path(__file__).with_name("judge.npz")
RANKER = Path(__file__).with_name("ranker.npz")
"""Two more networks: one ranks the possible lemmas of a word, and one chooses their capitals."""


class Judge(NamedTuple):
    """Each network gives a probability."""

    of_pairs: Network  # that two words are forms of one lemma, as `walk` and `walked` are
    of_merges: Network  # that two clusters of words are
    of_derivations: Network  # that a stem comes from a word, as `walker` does from `walk`
    of_lemmas: Network  # the same for two words that a dictionary lists
    of_cuts: Network  # that a word is cut at a place, as in `walk|er`

    @classmethod
    def load(cls, path: Path = SHIPPED) -> "Judge":
        networks = load_networks(path)
        return cls(*(networks[name] for name in cls._fields))

    def save(self, path: Path) -> None:
        save_networks(self._asdict(), path)
