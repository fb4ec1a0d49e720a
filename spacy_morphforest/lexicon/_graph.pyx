"""The candidate edges of some words and of their ancestors, as the compiled passes read them.

`nodes` numbers the strings, parents first. The edges of node v are `first[v]` up to `first[v + 1]`,
and the first of them is its stop. Each edge has a `kind`, a `cut`, the numbers of its `affix` and
stem `change`, a `parent` node, and for a compound the node of the `other` part.

A node's `entry` is its number among the strings that the grammar knows, or -1. Its `level` is the
log count of a known word, or 0. `letters` has the ids of all the nodes' letters, end to end.
"""

cimport cython
from cpython.buffer cimport PyBuffer_FillInfo
from libc.math cimport ceil
from libc.stdint cimport int64_t, uint8_t

from ._strings cimport extend, key_of, power

import numpy as np

MAX_AFFIX_LENGTH = MAX_AFFIX


class Kind:
    """A compound hangs under its right part, a left compound under its left part."""

    NAMES = ("stop", "suffix", "prefix", "compound", "compound")


class ChangeKind:
    """A modification replaces a stem's last letter, an alternation one further in."""


class Role:
    """What a known string may be: the parent in a stem change, or a part of a compound."""


Kind.STOP, Kind.SUFFIX, Kind.PREFIX = STOP, SUFFIX, PREFIX
Kind.COMPOUND, Kind.LEFT_COMPOUND = COMPOUND, LEFT_COMPOUND
ChangeKind.NONE, ChangeKind.REPETITION, ChangeKind.DELETION = NO_CHANGE, REPETITION, DELETION
ChangeKind.MODIFICATION, ChangeKind.ALTERNATION = MODIFICATION, ALTERNATION
Role.CHANGES, Role.HEAD, Role.MODIFIER = CHANGES, HEAD, MODIFIER


ALPHABET_SIZE = N_LETTERS
COUNT_LEVELS_PER_NAT = LEVELS_PER_NAT


@cython.final
cdef class Graph:
    def __init__(self, Strings entries not None, lexicon, float unseen_count):
        self.nodes, self.entries = Strings(), entries
        self.word_levels, self.letter_ids = lexicon.levels, lexicon.letter_table
        self.unseen_log_count = np.log(unseen_count)
        self.first.push_back(0)

    cdef int add_node(self, const uint32_t* word, int length, uint64_t key) except -1:
        """Add a string, whose edges are those that were added since the last one."""
        cdef int at, entry = self.entries.find(key)
        cdef uint32_t rarest = self.letter_ids.shape[0] - 1
        for at in range(length):
            self.letters.push_back(self.letter_ids[min(word[at], rarest)])
        self.last_letter.push_back(self.letters.back())
        self.entry.push_back(entry)
        self.level.push_back(self.word_levels[entry] if 0 <= entry < self.word_levels.shape[0] else 0)
        self.first.push_back(self.kind.size())
        return self.nodes.add(word, length, key)

    cdef void clear(self) noexcept:
        self.nodes.clear()
        self.first.resize(1)
        self.letters.clear()
        self.entry.clear()
        self.level.clear()
        self.last_letter.clear()
        self.kind.clear()
        self.cut.clear()
        self.affix.clear()
        self.change.clear()
        self.parent.clear()
        self.other.clear()

    def arrays(self):
        """Its vectors by name, as numpy arrays that share their memory. It must grow no more."""
        cdef size_t n_nodes = self.nodes.size, n_edges = self.kind.size()
        return {
            "letters": view(self, self.letters.data(), self.letters.size(), np.uint8),
            "first": view(self, self.first.data(), n_nodes + 1, np.int32),
            "entry": view(self, self.entry.data(), n_nodes, np.int32),
            "level": view(self, self.level.data(), n_nodes, np.uint8),
            "last_letter": view(self, self.last_letter.data(), n_nodes, np.uint8),
            "kind": view(self, self.kind.data(), n_edges, np.int32),
            "cut": view(self, self.cut.data(), n_edges, np.int32),
            "affix": view(self, self.affix.data(), n_edges, np.int32),
            "change": view(self, self.change.data(), n_edges, np.int32),
            "parent": view(self, self.parent.data(), n_edges, np.int32),
            "other": view(self, self.other.data(), n_edges, np.int32),
        }

    def junctions(self, const int32_t[::1] nodes, const int32_t[::1] edges):
        """The junction of each of these suffix edges, which belong to these nodes."""
        result = np.empty(edges.shape[0], np.int32)
        cdef int32_t[::1] out = result
        cdef Py_ssize_t at
        for at in range(edges.shape[0]):
            out[at] = self.junction(nodes[at], edges[at])
        return result


@cython.final
cdef class Memory:
    """Lends the memory of a vector to numpy, and keeps its owner alive meanwhile."""

    cdef object owner
    cdef const void* data
    cdef Py_ssize_t n_bytes

    def __getbuffer__(self, Py_buffer* buffer, int flags):
        PyBuffer_FillInfo(buffer, self, <void*>self.data, self.n_bytes, False, flags)


cdef object view(object owner, const void* data, size_t size, object dtype):
    cdef Memory memory = Memory()
    memory.owner, memory.data, memory.n_bytes = owner, data, size * np.dtype(dtype).itemsize
    return np.frombuffer(memory, dtype) if size else np.zeros(0, dtype)


cdef uint64_t[MAX_LENGTH + 2] POWERS
for _n_letters in range(MAX_LENGTH + 2):
    POWERS[_n_letters] = power(_n_letters)


@cython.final
cdef class GraphBuilder:
    """Lists every candidate edge of some words, of their parents, and so on down to the roots.

    `carried` gets a stop, `carri` with `-ed`, `carry` with `-ed` and the change `y>i`, and so on. A
    node's edges wait in `pending` until its parents are in the graph, so parents come first.

    `roles` says of each entry whether it may be a changed parent or a part of a compound. Strings
    are handled by their keys, since the key of any part of a word follows from those of its starts.
    """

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
        cdef int shortest = max(self.min_parent, <int>ceil(self.min_share * length))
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


def count_trigrams(const uint8_t[::1] letters, const int64_t[::1] starts,
                   const float[::1] weights):
    """A table by three letter ids in a row, where 0 is the start or the end of a string.

    `letters` has those of all strings end to end, and string v begins at `starts[v]`.
    """
    result = np.zeros((N_LETTERS, N_LETTERS, N_LETTERS))
    cdef double[:, :, ::1] out = result
    cdef int64_t v, i
    cdef int a, b
    for v in range(weights.shape[0]):
        if weights[v] > 0:
            a = b = 0
            for i in range(starts[v], starts[v + 1]):
                out[a, b, letters[i]] += weights[v]
                a, b = b, letters[i]
            out[a, b, 0] += weights[v]
    return result


def sum_trigrams(const uint8_t[::1] letters, const int64_t[::1] starts,
                 const float[:, :, ::1] table):
    """For each string, the sum of the table's values for its trigrams."""
    result = np.zeros(starts.shape[0] - 1)
    cdef double[::1] out = result
    cdef int64_t v
    for v in range(out.shape[0]):
        out[v] = sum_word(&letters[starts[v]], starts[v + 1] - starts[v], &table[0, 0, 0])
    return result
