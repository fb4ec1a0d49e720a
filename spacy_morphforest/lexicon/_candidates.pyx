"""List every candidate edge of some words, of their parents, and so on down to the roots.

A node's edges wait in `pending` until its parents are in the graph, so parents come first.
`carried` gets a stop, `carri` with `-ed`, `carry` with `-ed` and the change `y>i`, and so on.

`entries` are the strings that the grammar knows. For each, `roles` says whether it may be a changed
parent or a part of a compound, and for each word `levels` has its log count. Strings are handled by
their keys, since the key of any part of a word follows from those of the word's beginnings.
"""

cimport cython

from ._graph cimport MAX_LENGTH
from ._kinds cimport (
    CHANGES, COMPOUND, DELETION, HEAD, LEFT_COMPOUND, MAX_AFFIX, MODIFICATION,
    MODIFIER, NO_CHANGE, PREFIX, REPETITION, STOP, SUFFIX,
)
from ._strings cimport extend, key_of, power

import numpy as np

cdef uint64_t[MAX_LENGTH + 2] POWERS
for _n_letters in range(MAX_LENGTH + 2):
    POWERS[_n_letters] = power(_n_letters)


@cython.final
cdef class Walker:
    """Follows candidates depth first, so a parent always has a lower number than its child."""

    def __init__(self, Graph graph not None, roles, in_use, wanted, calibration, *, recursive,
                 inner_changes):
        self.graph, self.entries, self.roles, self.levels = graph, graph.entries, roles, graph.word_levels
        self.suffixes, self.prefixes, changes = in_use
        self.min_share, self.either_head = wanted.min_share, wanted.either_head
        self.extended, self.recursive = wanted.extended, recursive
        self.min_parent, self.min_part = calibration.min_parent, calibration.min_part
        self.reach, self.tight_compounds = calibration.reach, calibration.tight_compounds
        self.inner_changes = inner_changes
        self.changes_by_letter.resize(256)
        for index, (kind, old, new) in enumerate(changes):
            self.changes.push_back(Change(kind, old, new))
            if kind == DELETION:
                self.deletions.push_back(index)
            elif kind == REPETITION:
                self.repetition = index
            elif kind != NO_CHANGE:
                self.changes_by_letter[new % 256].push_back(index)

    def walk(self, Strings words):
        """Add the words to the graph, and return the node of each."""
        tops = np.empty(len(words), np.int32)
        cdef int32_t[::1] top = tops
        cdef int number
        for number in range(words.size):
            top[number] = self.add_word(words, number)
        return tops

    cdef int add_word(self, Strings words, int number) except -1:
        cdef int length = words.length(number)
        if not 0 < length <= MAX_LENGTH:
            raise ValueError(f"A word has 1 to {MAX_LENGTH} letters, not {length}.")
        self.top_key = words.key(number)
        return self.visit(words.word(number), length, self.top_key, True)

    cdef bint plays(self, uint64_t key, int role) noexcept:
        cdef int entry = self.entries.find(key)
        return entry >= 0 and self.roles[entry] & role

    cdef int visit(self, const uint32_t* word, int length, uint64_t key, bint expand) except -1:
        cdef int node = self.graph.nodes.find(key)
        # A walk that is not recursive lists a string again if it first met it as a parent.
        if node >= 0 and (self.recursive or not expand):
            return node
        cdef size_t i, first = self.pending.size()
        self.pending.push_back(Candidate(STOP, 0, 0, 0, -1, -1))
        if expand:
            self.split(word, length, key)
        cdef Candidate edge
        for i in range(first, self.pending.size()):
            edge = self.pending[i]
            self.graph.kind.push_back(edge.kind)
            self.graph.cut.push_back(edge.cut)
            self.graph.affix.push_back(edge.affix)
            self.graph.change.push_back(edge.change)
            self.graph.parent.push_back(edge.parent)
            self.graph.other.push_back(edge.other)
        self.pending.resize(first)
        return self.graph.add_node(word, length, key)

    cdef int split(self, const uint32_t* word, int length, uint64_t key) except -1:
        cdef uint64_t[MAX_LENGTH + 1] left
        cdef int[MAX_LENGTH] suffix  # after each cut, or -1
        cdef uint64_t right
        cdef int cut, affix, parent
        cdef int shortest = max(self.min_parent, <int>(self.min_share * length + 0.999))
        left[0] = 0
        for cut in range(length):
            left[cut + 1] = extend(left[cut], word[cut])
        for cut in range(1, length):
            right = key - left[cut] * POWERS[length - cut]
            suffix[cut] = self.suffixes.find(right) if length - cut <= MAX_AFFIX else -1
            self.entries.expect(left[cut])
            self.entries.expect(right)
            if suffix[cut] >= 0:
                self.graph.nodes.expect(left[cut])
        for cut in range(1, length):
            right, affix = key - left[cut] * POWERS[length - cut], suffix[cut]
            if affix >= 0 and cut >= shortest:
                parent = self.visit(word, cut, left[cut], self.recursive)
                self.pending.push_back(Candidate(SUFFIX, cut, 1 + affix, 0, parent, -1))
                if self.inner_changes or key == self.top_key:
                    self.change_stem(word, length, key, cut, left[cut], 1 + affix)
            affix = self.prefixes.find(left[cut]) if cut <= MAX_AFFIX else -1
            if affix >= 0 and length - cut >= shortest:
                parent = self.visit(word + cut, length - cut, right, self.recursive)
                affix += 1 + self.suffixes.size
                self.pending.push_back(Candidate(PREFIX, cut, affix, 0, parent, -1))
            if cut < self.min_part:
                continue
            if length - cut >= self.min_part and self.is_compound(left[cut], right):
                self.add_compound(word, length, cut, cut, left[cut], right)
            if self.tight_compounds and length - cut >= self.min_parent and self.plays(right, HEAD):
                if length - cut < self.min_part and self.plays(left[cut], MODIFIER):
                    self.add_compound(word, length, cut, cut, left[cut], right)
                if word[cut - 1] == word[cut] and self.plays(left[cut + 1], MODIFIER):
                    self.add_compound(word, length, cut, cut + 1, left[cut + 1], right)
        return 0

    cdef int add_compound(
        self, const uint32_t* word, int length, int cut, int n_left, uint64_t left, uint64_t right
    ) except -1:
        cdef int other = self.visit(word, n_left, left, self.recursive)
        cdef int parent = self.visit(word + cut, length - cut, right, self.recursive)
        self.pending.push_back(Candidate(COMPOUND, cut, 0, 0, parent, other))
        if self.either_head:
            self.pending.push_back(Candidate(LEFT_COMPOUND, cut, 0, 0, other, parent))
        return 0

    cdef bint is_compound(self, uint64_t left, uint64_t right) noexcept:
        if self.either_head:
            return self.plays(right, HEAD) and self.plays(left, HEAD)
        return self.plays(right, HEAD) or self.plays(left, MODIFIER)

    cdef int change_stem(
        self, const uint32_t* word, int length, uint64_t word_key, int cut, uint64_t stem, int affix
    ) except -1:
        """Add the edges whose parent is spelled a little unlike the stem."""
        cdef int index, at
        cdef Change change
        cdef uint64_t key
        for index in self.deletions:
            key = extend(stem, self.changes[index].old)
            if cut + 1 < length or self.may_precede(key, word_key):
                self.add_changed(word, cut, cut + 1, cut, key, affix, index)
        if self.repetition and cut > self.min_parent and word[cut - 1] == word[cut - 2]:
            # "really" is real and -ly, not real, a repeated l and -y.
            key = key_of(word + cut - 1, 2)
            if not (self.extended and cut + 1 == length and self.suffixes.find(key) >= 0):
                key = key_of(word, cut - 1)
                self.add_changed(word, cut, cut - 1, cut - 1, key, affix, self.repetition)
        for at in range(max(0, cut - self.reach), cut):
            for index in self.changes_by_letter[word[at] % 256]:
                change = self.changes[index]
                if change.new == word[at] and (change.kind == MODIFICATION) == (at == cut - 1):
                    key = stem + (<uint64_t>change.old - change.new) * POWERS[cut - 1 - at]
                    self.add_changed(word, cut, cut, at, key, affix, index)
        return 0

    cdef bint may_precede(self, uint64_t parent_key, uint64_t child_key) noexcept:
        """A parent as long as its child must be the commoner word, which rules out cycles."""
        if not self.extended:
            return False
        return self.level(parent_key) > self.level(child_key)

    cdef int level(self, uint64_t key) noexcept:
        cdef int entry = self.entries.find(key)
        return self.levels[entry] if 0 <= entry < self.levels.shape[0] else 0

    cdef int add_changed(
        self, const uint32_t* word, int cut, int length, int at, uint64_t key, int affix, int change
    ) except -1:
        cdef uint32_t[MAX_LENGTH] letters
        cdef int i, parent
        if self.plays(key, CHANGES):
            for i in range(length):
                letters[i] = word[i]
            letters[at] = self.changes[change].old
            parent = self.visit(letters, length, key, self.recursive)
            self.pending.push_back(Candidate(SUFFIX, cut, affix, change, parent, -1))
        return 0
