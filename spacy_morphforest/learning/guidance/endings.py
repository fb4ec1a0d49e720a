"""Learn from a dictionary how a word's ending changes in its lemma, for the words that it lacks."""

from collections import Counter, defaultdict

import numpy as np

from ...lexicon.arrays import Ints
from ...lexicon.listing import LONGEST_ENDING, Endings
from ...lexicon.words import Lexicon
from ...text._alignment import shared_start

_MOST_EXAMPLES, _FEWEST_EXAMPLES = 60_000, 3
_MOST_EDITS, _LEAST_SHARE = 4, 0.04  # of one ending
_NEWS = 0.25  # by which an edit's share must differ from that under a shorter ending


def learn_endings(lexicon: Lexicon, words: list[str], lemmas: Ints) -> Endings:
    """`lemmas` has each word's lemma, or -1. Only the words of the list are examples."""
    examples = np.flatnonzero((lemmas >= 0) & (lexicon.levels > 0))
    examples = examples[:: len(examples) // _MOST_EXAMPLES + 1]
    edits: dict[str, Counter[tuple[int, str]]] = defaultdict(Counter)
    for number, its_lemma in zip(examples.tolist(), lemmas[examples].tolist(), strict=True):
        word, lemma = words[number], words[its_lemma]
        if shared := shared_start(word, lemma):
            edit = len(word) - shared, lemma[shared:]
            for length in range(max(edit[0], 1), min(LONGEST_ENDING, len(word) - 1) + 1):
                edits[word[-length:]][edit] += 1

    kept: Endings = {}
    for ending in sorted(edits, key=lambda ending: (len(ending), ending)):
        if (total := edits[ending].total()) < _FEWEST_EXAMPLES:
            continue
        tails = (ending[at:] for at in range(1, len(ending)))
        shorter = next((kept[tail] for tail in tails if tail in kept), [])
        expected = {(dropped, added): percent / 100 for dropped, added, percent in shorter}
        shares = {
            edit: (edits[ending][edit] + expected.get(edit, 0)) / (total + 1)
            for edit in sorted({*edits[ending], *expected})
        }
        if any(abs(share - expected.get(edit, 0)) > _NEWS for edit, share in shares.items()):
            best = Counter(shares).most_common(_MOST_EDITS)
            kept[ending] = [(*edit, round(100 * n)) for edit, n in best if n > _LEAST_SHARE]
    return kept
