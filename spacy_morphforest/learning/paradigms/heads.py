"""Find the heads of the compounds that no edge splits, such as `ei` in German `rührei`.

So short a head is mostly a suffix or an accident. But a compound inflects as its head does:
`rühreier` goes with `eier`, while `bäckereien` has no `eien` beside it.
"""

import numpy as np

from ...lexicon.arrays import Bools, Ints
from ...scoring.calibration import count_limit
from ...scoring.grammar import Grammar

_SHORTEST_HEAD, _SHORTEST_MODIFIER = 2, 4
_AGREEING = 0.7  # the share of a compound's forms that must end in a form of its head


def find_heads(grammar: Grammar, stems: Ints, is_compound: Bools) -> Ints:
    """Two rows of words: the stems of such compounds, and the longest head of each."""
    lexicon, tuned = grammar.lexicon, grammar.calibration
    words, entries, log_counts = lexicon.words, grammar.entries, lexicon.log_counts
    sizes = np.bincount(stems, minlength=len(stems))
    # The commonest words are articles and pronouns, which end many words and head none.
    may_head = (sizes > 1) & (log_counts < count_limit(lexicon, tuned.term_common, tuned))
    members, starts = lexicon.by_group(stems), np.append(0, sizes.cumsum())

    def is_head(stem: int, text: str, at: int) -> bool:
        head = words.index(text[at:])
        if head < 0 or not may_head[head] or log_counts[head] <= log_counts[stem]:
            return False
        if text[:at] not in entries and text[: at + 1] not in entries:  # `tugg`, `gummi`
            return False
        tails = words.find_all(
            [form[at:] for form in words.take(members[starts[stem] : starts[stem + 1]])]
        )
        return bool(np.mean((tails >= 0) & (stems[tails] == head)) > _AGREEING)

    found = []
    for stem in np.flatnonzero((sizes > 1) & ~is_compound[: len(stems)]).tolist():
        text = words[stem]
        places = range(_SHORTEST_MODIFIER - 1, len(text) - _SHORTEST_HEAD + 1)
        if at := next((at for at in places if is_head(stem, text, at)), 0):
            found.append((stem, words.index(text[at:])))
    return np.array(found, np.int32).reshape(-1, 2).T.copy()
