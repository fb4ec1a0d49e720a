"""Propose the pairs of known words that may be related, such as `walk` and `walked`."""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from ...lexicon.arrays import Ints, pair_keys
from ...lexicon.words import Lexicon
from ._differences import Aligner
from ._frames import list_grams, nearest
from .ancestry import Ancestry
from .rules import Rules

_CHUNK = 20_000
_N_COMPARED = 25_000  # the commonest words, among which look-alikes are sought
_N_ALIKE, _FEWEST_ALIKE, _MOST_ALIKE = 250_000, 4, 25  # pairs in all, and for each word
_MOST_HOLDERS = 400  # of a sequence of letters that tells anything


class Pairs(NamedTuple):
    """Numbers of words. The first of a pair is the shorter, or if not, the commoner."""

    first: Ints
    second: Ints

    @classmethod
    def of(cls, ranks: Ints, ones: Ints, others: Ints) -> "Pairs":
        is_first = ranks[ones] < ranks[others]
        first, second = np.where(is_first, ones, others), np.where(is_first, others, ones)
        return cls(first.astype(np.int32), second.astype(np.int32))

    def take(self, chosen: Ints | slice) -> "Pairs":
        return Pairs(*(np.ascontiguousarray(words[chosen]) for words in self))

    def find(self, ones: Ints, others: Ints) -> Ints:
        """The number of each given pair, or -1. These pairs must be in their proposed order."""
        keys, wanted = np.append(pair_keys(*self), np.iinfo(np.int64).max), pair_keys(ones, others)
        places = np.searchsorted(keys, wanted)
        return np.where(keys[places] == wanted, places, -1)


def rank_words(lexicon: Lexicon) -> Ints:
    """A number for each word, which is lower for the first of any pair."""
    size = len(lexicon.words)
    return (lexicon.words.lengths() * 256 - lexicon.levels) * size + np.arange(size)


def propose_pairs(
    lexicon: Lexicon, ancestry: Ancestry, rules: list[Rules], lemmas: Ints | None = None
) -> Pairs:
    """Those that a common rule joins, those that affixes do, and those that merely look alike.

    The last kind may differ anywhere, as `sumulat` and `susulatan` do. A short list needs them,
    since it seldom has the forms in between.
    """
    ones, others = np.concatenate(
        [*(one.pairs() for one in rules), ancestry.relatives(), _look_alike(lexicon)], 1
    )
    if lemmas is not None:
        # A form that only the dictionary has can tell nothing new of a word that it lists.
        is_added = (lexicon.levels == 0) & (lemmas != np.arange(len(lemmas)))
        is_idle = (is_added[ones] | is_added[others]) & (lemmas[ones] >= 0) & (lemmas[others] >= 0)
        ones, others = ones[~is_idle], others[~is_idle]
    keys = np.sort(pair_keys(ones, others))
    keys = keys[np.diff(keys, prepend=-1) > 0]
    return Pairs.of(rank_words(lexicon), keys >> 32, keys & 0xFFFFFFFF)


def _look_alike(lexicon: Lexicon) -> Ints:
    """Two rows of words: each common word with its nearest by tf-idf of their letter sequences."""
    chosen = lexicon.by_count[: min(_N_COMPARED, lexicon.n_counted)]
    keys, owners = list_grams(lexicon.words, chosen)
    grams, numbers = np.unique(keys, return_inverse=True)
    matrix = sparse.csr_matrix(
        (np.ones(len(keys), bool), (owners, numbers)), (len(chosen), len(grams))
    )
    holders = np.bincount(matrix.indices, minlength=len(grams))
    weights = (np.log((len(chosen) + 1) / holders) ** 2).astype(np.float32)
    norms = np.sqrt(matrix @ weights + 1).astype(np.float32)
    telling = np.flatnonzero((holders > 1) & (holders <= _MOST_HOLDERS))
    by_word = matrix[:, telling]
    by_gram = by_word.tocsc()
    most = int(np.clip(_N_ALIKE // lexicon.n_counted, _FEWEST_ALIKE, _MOST_ALIKE))
    found = nearest(
        by_word.indptr,
        by_word.indices,
        by_gram.indptr,
        by_gram.indices,
        weights[telling],
        norms,
        most,
    )
    words, places = np.nonzero(found >= 0)
    return np.array([chosen[words], chosen[found[words, places]]])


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
    ancestry: Ancestry
    pairs: Pairs
    rules: RuleIds
    common_ancestors: Ints  # of each pair's words, in the forest of likeliest edges

    @classmethod
    def of(
        cls, lexicon: Lexicon, ancestry: Ancestry, pairs: Pairs, aligner: Aligner
    ) -> "Candidates":
        rules = np.zeros((len(RuleIds._fields), len(pairs.first)), np.int32)
        for start in range(0, len(pairs.first), _CHUNK):
            some = slice(start, start + _CHUNK)
            rules[:, some] = RuleIds.of(aligner.differences(*pairs.take(some)))
        return cls(lexicon, ancestry, pairs, RuleIds(*rules), ancestry.common_ancestors(*pairs))
