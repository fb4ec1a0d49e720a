"""Find the heads of the compounds that no edge splits, such as `ei` in German `rührei`.

So short a head is mostly a suffix or an accident. But a compound inflects as its head does:
`rühreier` goes with `eier`, while `bäckereien` has no `eien` beside it.
"""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from ...lexicon.arrays import Bools, Ints
from ...scoring.calibration import count_limit
from ...scoring.grammar import Grammar

_SHORTEST_HEAD, _SHORTEST_MODIFIER = 2, 4  # letters
_FEWEST_FORMS, _LETTERS_AND_FORMS = 3, 6  # of a head. A shorter one needs more forms
_RARER = 1.0  # nats, by which a head may be rarer than its compound
_AGREEING = 0.7  # the share of a compound's forms that must end in a form of its head


def find_heads(grammar: Grammar, stems: Ints, is_open: Bools, may_head: Bools) -> Ints:
    """Two rows of words: the stems of such compounds among those that are open, and their heads."""
    words, sizes = grammar.lexicon.words, np.bincount(stems, minlength=len(stems))
    members, starts = grammar.lexicon.by_group(stems), np.append(0, sizes.cumsum())
    suffixes = grammar.inventory.in_use.suffixes
    found, n_agreeing, n_tried = dict[int, int](), Counter[int](), Counter[int]()
    for stem, head, at in _splits(grammar, sizes, is_open, may_head):
        forms = words.take(members[starts[stem] : starts[stem + 1]])
        tails = words.find_all([form[at:] for form in forms])
        agrees = np.count_nonzero((tails >= 0) & (stems[tails] == head)) > _AGREEING * len(forms)
        if len(forms) > 1:
            n_tried[head] += 1
            n_agreeing[head] += bool(agrees)
        if agrees and (len(forms) > 1 or words[head] not in suffixes):
            found.setdefault(stem, head)
    # If most words with a suffix agree with it, as those in `-bar` do, that says nothing.
    pairs = [
        (stem, head)
        for stem, head in found.items()
        if words[head] not in suffixes or n_agreeing[head] < n_tried[head] / 2
    ]
    return np.array(pairs, np.int32).reshape(-1, 2).T.copy()


def _splits(
    grammar: Grammar, sizes: Ints, is_open: Bools, may_head: Bools
) -> Iterator[tuple[int, int, int]]:
    """Each stem with each word that may be its head, longest first, and where that begins."""
    lexicon, tuned, entries = grammar.lexicon, grammar.calibration, grammar.entries
    words, log_counts, prefixes = (
        lexicon.words,
        lexicon.log_counts,
        grammar.inventory.in_use.prefixes,
    )
    # The commonest words are articles and pronouns, which end many words and head none.
    is_content = log_counts < count_limit(lexicon, tuned.term_common, tuned)
    is_inflected = sizes >= np.maximum(_FEWEST_FORMS, _LETTERS_AND_FORMS - words.lengths())
    heads = set(words.take(np.flatnonzero(may_head & is_content & is_inflected)))
    for stem in np.flatnonzero(is_open & (sizes > 0)).tolist():
        text = words[stem]
        for at in range(_SHORTEST_MODIFIER - 1, len(text) - _SHORTEST_HEAD + 1):
            if text[at:] not in heads or text[:at] in prefixes:
                continue
            # The two parts may share a letter, as `tugg` and `gummi` do in Swedish `tuggummi`.
            is_shared = text[at - 1] == text[at] and text[: at + 1] in entries
            modifier = text[: at + is_shared]
            head, entry = words.index(text[at:]), entries.index(modifier)
            if entry < 0 or len(modifier) < _SHORTEST_MODIFIER:
                continue
            is_usual = grammar.usage.modifiers[entry] >= 1 or sizes[stem] > 1
            if is_usual and log_counts[head] > log_counts[stem] - _RARER:
                yield stem, head, at
