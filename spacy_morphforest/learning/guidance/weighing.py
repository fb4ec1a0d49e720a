"""Weigh a dictionary's entries against the word list's counts."""

from collections import defaultdict

import numpy as np

from ...lexicon.arrays import Bools, Ints
from ...lexicon.words import Lexicon
from ...text._alignment import shared_start

# The counts here are multiples of the rarest word's.
_UNSEEN = 0.3  # of all the forms of a lemma that the list lacks
_TELLING = 30.0  # of a lemma's forms, before the list has nearly all that are in use
_MOST_EXAMPLES = 50_000
_SHARE_OF_SMALL, _SHARE_OF_CAPITAL = 0.15, 0.6  # of a word's count, that a form must explain
_AMPLE = 0.5  # of the other forms of a lemma together, which one form seldom has
_FAR_COMMONER = 300


def fits_better_as_capital(lexicon: Lexicon, words: list[str], rows: Ints) -> Bools:
    """Where the two rows of lemmas disagree: whether the second better explains the word's count.

    A form is expected to be as common, beside the other forms of its lemma, as words with the same
    ending are. So German `dienst` is too common for a form of `dienen`, and is the noun.
    """
    counts = np.exp(lexicon.log_counts, dtype=float)
    is_open = (rows >= 0).all(axis=0) & (rows[0] != rows[1])
    sure = np.flatnonzero((rows >= 0).any(axis=0) & ~is_open & (lexicon.levels > 0))
    lemmas = rows.max(axis=0)[sure]
    totals = np.bincount(lemmas, counts[sure], len(words))

    def rule(word: int, lemma: int) -> tuple[str, str]:
        shared = shared_start(words[word], words[lemma])
        return words[word][shared:], words[lemma][shared:]

    others, gaps = totals[lemmas] - counts[sure], defaultdict(list)
    telling = np.flatnonzero(others > _TELLING)[:: len(sure) // _MOST_EXAMPLES + 1]
    columns = sure[telling], lemmas[telling], np.log(counts[sure[telling]] / others[telling])
    for word, lemma, gap in zip(*(column.tolist() for column in columns), strict=True):
        gaps[rule(word, lemma)].append(gap)
    usual = {one: sum(some) / (len(some) + 1) for one, some in gaps.items()}

    def share(word: int, lemma: int) -> float:
        return (totals[lemma] + _UNSEEN) * np.exp(usual.get(rule(word, lemma), 0)) / counts[word]

    found = np.zeros(len(words), bool)
    for word in np.flatnonzero(is_open).tolist():
        small, capital = rows[:, word].tolist()
        # A word that is its own lemma may need no other form, so it has what the other leaves.
        if capital == word:
            is_ample = counts[word] > _AMPLE * totals[small]  # `habe` is not, beside `haben`
            found[word] = is_ample and share(word, small) < _SHARE_OF_SMALL
        elif small == word:
            found[word] = share(word, capital) > max(_SHARE_OF_CAPITAL, share(word, small))
        else:
            found[word] = share(word, capital) > share(word, small)
    return found


def is_unsupported(lexicon: Lexicon, words: list[str], lemmas: Ints) -> Bools:
    """By word: whether it is far commoner than all the other forms of its lemma together.

    That marks a slip in a large dictionary, such as the lemma `playe` for `playing`. A lemma with
    which the form begins counts, even if it is taken for a form of another, as `meeting` is.
    """
    counts = np.exp(lexicon.log_counts, dtype=float) * (lexicon.levels > 0)
    listed = np.flatnonzero(lemmas >= 0)
    others = np.bincount(lemmas[listed], counts[listed], len(words))[lemmas] - counts
    found = counts > _FAR_COMMONER * (others + 1)
    found &= (lemmas >= 0) & (lemmas != np.arange(len(words)))
    for word in np.flatnonzero(found).tolist():
        if words[word].startswith(words[lemmas[word]]):
            found[word] = counts[word] > _FAR_COMMONER * counts[lemmas[word]]
    return found
