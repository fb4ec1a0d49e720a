"""The candidate edges of some words and of their ancestors, as the compiled passes read them.

`nodes` numbers the strings, parents first. The edges of node v are `first[v]` up to `first[v + 1]`,
and the first of them is its stop. Each edge has a `kind`, a `cut`, the numbers of its `affix` and
stem `change`, a `parent` node, and for a compound the node of the `other` part.

A node's `entry` is its number among the strings that the grammar knows, or -1. Its `level` is the
log count of a known word, or 0. `letters` has the ids of all the nodes' letters, end to end.
"""

cimport cython
from cpython.buffer cimport PyBuffer_FillInfo

import numpy as np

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
