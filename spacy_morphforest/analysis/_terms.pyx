"""The terms under which to index a word, and with which to search for it.

`haustüren` has its root `haustür`, the roots `haus` and `tür` of its parts, its stem `haustür_`,
its first letters `haus__` and its first consonants `hstr___`. A closer relative thus matches on more
terms. The last two join what the forest has missed, such as the forms and spellings of a name. The
commoner a word is, the fewer terms it has, so that it weighs less.
"""

cimport cython
from cpython.dict cimport PyDict_GetItem
from cpython.ref cimport PyObject
from libc.stdint cimport uint8_t

from ..forest._table cimport Reading
from ..lexicon._graph cimport LEVELS_PER_NAT
from ..lexicon._strings cimport Strings

from ..scoring.calibration import count_limit
from ..text.normalize import PlainLetters, unaccented, ways_of_typing

# Search engines' tokenizers keep an underscore within a word.
AS_STEM, AS_START, AS_CONSONANTS = "_", "__", "___"

cdef enum:
    FEWEST_CONSONANTS = 3


@cython.final
cdef class TermFinder:
    cdef Strings words
    cdef const uint8_t[::1] levels
    cdef float common, frequent, rare  # log counts
    cdef int n_letters
    cdef bint by_heads
    cdef list ways_of_typing
    cdef object no_vowels
    cdef tuple prefixes
    cdef dict heads

    def __init__(self, grammar):
        lexicon, tuned = grammar.lexicon, grammar.calibration
        self.words, self.levels = lexicon.words, lexicon.levels
        self.common = count_limit(lexicon, tuned.term_common, tuned)
        self.frequent = count_limit(lexicon, tuned.term_frequent, tuned)
        self.rare = lexicon.log_count_of_share(tuned.term_rare) if tuned.term_rare else -1
        self.n_letters, self.by_heads = tuned.term_letters, tuned.term_heads
        self.ways_of_typing = ways_of_typing(grammar.spelling.lang)
        self.prefixes = tuple(filter(None, grammar.inventory.in_use.prefixes))
        found = grammar.paradigms.heads if grammar.paradigms else None
        self.heads = {} if found is None else dict(zip(*map(self.words.take, found)))
        letters = zip(lexicon.alphabet, lexicon.vowels[2:].tolist())
        vowels = "".join(letter for letter, vowelness in letters if vowelness > 0)
        self.no_vowels = PlainLetters(dropped=vowels.translate(PlainLetters()))

    def terms(self, Reading reading not None, read):
        """`read` gives the reading of any other key."""
        cdef float log_count = self.log_count(reading.word)
        cdef list terms = self.own_terms(reading, log_count, read)
        # The consonants of a rare word are those of its spelling in ASCII already.
        if self.rare >= 0 and terms and not (reading.word.isascii() or has_consonants(terms)):
            for way in self.ways_of_typing:
                if (spelling := reading.word.translate(way)) and spelling != reading.word:
                    self.meet(terms, spelling, read)
        return tuple(terms)

    cdef int meet(self, list terms, str spelling, read) except -1:
        """See to it that the terms of `việt` hold one of those of `viet`."""
        if spelling not in self.words and not spelling.startswith(self.prefixes):
            if spelling[: self.n_letters] + AS_START in terms:
                return 0  # their first letters meet, so there is no need to decode it
        cdef list theirs = self.own_terms(read(spelling), self.log_count(spelling), read)
        if theirs and not any([term in terms for term in theirs]):
            terms.append(theirs[len(theirs) - 1])
        return 0

    cdef list own_terms(self, Reading reading, float log_count, read):
        cdef str root = reading.root, stem = reading.stem
        cdef list terms = [root]
        cdef bint is_common = log_count > self.common
        cdef int n_roots = 0, first_root = 0, at
        for at in range(len(reading.labels) - 1, -1, -1):
            if <str>reading.labels[at] == "root":
                n_roots, first_root = n_roots + 1, at
        if not n_roots and not is_common:
            return [root, root + AS_STEM] if any([sign.isalnum() for sign in root]) else []
        if n_roots > 1 and (self.by_heads or not is_common):
            for part in self.parts(reading, read):
                if part not in terms:
                    terms.append(part)
        if self.heads and stem in self.heads and (head := read(self.heads[stem]).root) not in terms:
            terms.append(head)
        if is_common:
            return terms
        if log_count <= self.frequent:
            terms.append(stem + AS_STEM if stem in terms else stem)
        cdef str consonants, rest = "".join(reading.segments[first_root:])
        # An accent may come and go with the ending: Spanish `nación`, `naciones`.
        terms.append(unaccented(rest[: self.n_letters]) + AS_START)
        if log_count <= self.rare:
            consonants = self.first_consonants(rest)
            if len(consonants) >= FEWEST_CONSONANTS:
                terms.append(consonants[: self.n_letters] + AS_CONSONANTS)
        return terms

    cdef str first_consonants(self, str text):
        """In plain letters, and no more of them than a term needs: `hstr` of `haustüren`."""
        cdef str found = ""
        cdef Py_UCS4 letter
        cdef PyObject* plain
        for letter in text:
            plain = PyDict_GetItem(self.no_vowels, <long>letter)  # it fills itself, but slowly
            found += <str>plain if plain else <str>self.no_vowels[<long>letter]
            if len(found) >= max(self.n_letters, <int>FEWEST_CONSONANTS):
                break
        return found

    cdef list parts(self, Reading reading, read):
        """The root of each part of a compound, and that of each tail as it is read alone.

        So Danish `projektudvikling` meets `udvikling`, whatever root that has.
        """
        cdef tuple segments = reading.segments, labels = reading.labels
        cdef list found = []
        cdef int at
        for at in range(len(segments)):
            if labels[at] == "root":
                found.append(read(segments[at]).root if segments[at] in self.words else segments[at])
        for at in reading.part_starts() if self.by_heads else ():
            found.append(read("".join(segments[at:])).root)
        return found

    cdef float log_count(self, str word) except? -1:
        """An unseen word counts as the rarest."""
        cdef int number = self.words.find_text(word)
        return (self.levels[number] - 1) / <float>LEVELS_PER_NAT if number >= 0 else 0


cdef inline bint has_consonants(list terms) except -1:
    return (<str>terms[len(terms) - 1]).endswith(AS_CONSONANTS)
