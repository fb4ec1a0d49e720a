"""The lemmas that a user has taught, and those that were guessed from them for the known words."""

from collections.abc import Mapping
from dataclasses import dataclass

from ..lexicon._strings import Strings
from ..lexicon.arrays import Bools, Ints


@dataclass(frozen=True, eq=False)
class Lessons:
    """`pairs` has the lemma of each taught form, both as the user spelled them.

    Known word w has the lemma `keys[numbers[w]]`. The keys are the known words, and then the lemmas
    that are not among them.
    """

    pairs: Mapping[str, str]
    keys: Strings
    numbers: Ints
    is_sure: Bools  # by known word: enough so to change what may be a name
