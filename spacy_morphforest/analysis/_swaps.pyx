"""Find the known word that an unseen one becomes by a swap of endings."""

from ..lexicon._kinds cimport MAX_AFFIX
from ..lexicon._strings cimport Strings, extend, key_of
from libc.stdint cimport uint64_t


def find_swapped(Strings words, dict swaps, Strings nodes, list unseen, int min_stem):
    """For each of the `unseen` nodes, a word's number or -1. Shorter endings are tried first."""
    return [swapped(words, swaps, nodes, node, min_stem) for node in unseen]


cdef int swapped(Strings words, dict swaps, Strings nodes, int node, int min_stem) except -2:
    cdef str word = nodes.text(node), ending
    cdef uint64_t stem, key
    cdef Py_UCS4 letter
    cdef int at, known
    for at in range(len(word), max(min_stem, len(word) - MAX_AFFIX) - 1, -1):
        stem = key_of(nodes.word(node), at)
        for ending in swaps.get(word[at:], ()):
            key = stem
            for letter in ending:
                key = extend(key, letter)
            if (known := words.find(key)) >= 0:
                return known
    return -1
