"""The pairs of words that may be related, and what is known of them before any is judged."""

from typing import NamedTuple

import numpy as np

from ...lexicon.arrays import Ints
from ...lexicon.words import Lexicon
from ._differences import Aligner
from .kinship import Kinship
from .proposing import Pairs

_CHUNK = 20_000


class RuleIds(NamedTuple):
    """For each pair, the numbers of the rules by which its words differ. 0 is no difference.

    `haus` and `häuser` differ by `a`/`ä` inside and by `-er` at the end, which is `whole` together.
    """

    start: Ints
    inner: Ints
    end: Ints
    whole: Ints

    @classmethod
    def of(cls, found: np.ndarray) -> "RuleIds":
        """From the aligner's differences."""
        start, end = (found[side]["outer_rule"] for side in ("start", "end"))
        return cls(start, found["inner_rule"], end, found["whole_rule"])


class Candidates(NamedTuple):
    lexicon: Lexicon
    kinship: Kinship
    pairs: Pairs
    rules: RuleIds
    meeting_points: Ints  # of each pair's words, in the forest of likeliest edges

    @classmethod
    def of(cls, lexicon: Lexicon, kinship: Kinship, pairs: Pairs, aligner: Aligner) -> "Candidates":
        rules = np.zeros((len(RuleIds._fields), len(pairs.first)), np.int32)
        for start in range(0, len(pairs.first), _CHUNK):
            some = slice(start, start + _CHUNK)
            rules[:, some] = RuleIds.of(aligner.differences(*pairs.take(some)))
        return cls(lexicon, kinship, pairs, RuleIds(*rules), kinship.meeting_points(*pairs))
