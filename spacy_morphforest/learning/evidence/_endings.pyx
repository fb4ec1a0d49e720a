"""Count the ways in which words end and begin, to propose affixes.

The arguments are `Strings`, and parts of their words are looked up by key, with no string made.
"""

from libc.stdint cimport uint64_t

from ...lexicon._kinds cimport MAX_AFFIX
from ...lexicon._strings cimport Strings, key_of

from collections import Counter


def extract_affixes(Strings words not None, Strings known not None):
    """Count the suffixes and prefixes that lead from a known word to one of `words`."""
    cdef list suffixes = [], prefixes = []
    cdef int w, n, size
    cdef str word
    for w in range(words.size):
        word, size = words.text(w), words.length(w)
        for n in range(1, min(MAX_AFFIX - 1, size // 2, size - 3) + 1):
            if known.find(key_of(words.word(w), size - n)) >= 0:
                suffixes.append(word[size - n :])
            if known.find(key_of(words.word(w) + n, size - n)) >= 0:
                prefixes.append(word[:n])
    return Counter(suffixes), Counter(prefixes)


def find_bases(Strings words not None, Strings suffixes not None, int shortest, int reach):
    """Strings that take suffixes with different first letters, whether or not they are words."""
    cdef dict branches = {}, bases = {}
    cdef int w, cut, size
    cdef uint64_t base
    for w in range(words.size):
        size = words.length(w)
        for cut in range(max(shortest, size - reach), size):
            if suffixes.find(key_of(words.word(w) + cut, size - cut)) >= 0:
                base = key_of(words.word(w), cut)
                if branches.setdefault(base, words.word(w)[cut]) != words.word(w)[cut]:
                    bases.setdefault(base, (w, cut))
    return [words.text(w)[:cut] for w, cut in bases.values()]
