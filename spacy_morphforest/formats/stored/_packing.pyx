"""The loops that make a stored model small.

Strings that are in order are stored by how each differs from the last. Each string ends in a
control character, which says how many of its last letters the next one lacks. A line feed says all
of them, so plain lines are read alike.

`rows` are those of a `Table`, one for each of the `nodes`.
"""

from libc.stdint cimport int32_t, uint32_t, uint64_t, uint8_t
from libcpp.vector cimport vector

from ...forest._table cimport Row, Segments, first_letters, joined, prefixes, suffixes, whole
from ...lexicon._graph cimport NO_NODE, PREFIX, STOP, SUFFIX
from ...lexicon._strings cimport Strings, as_text, extend, key_of

import numpy as np

cdef enum:
    ALL = 10
    FIRST_LETTER = 32
    LONGEST = 64
    MOST_LETTERS = 1 << 27
    DEEPEST = 250  # steps from a word to its root


def pack_strings(Strings strings not None, int start=0):
    cdef vector[uint32_t] out
    cdef int i, at, same = 0, length, code
    for i in range(start, strings.size):
        length = strings.length(i)
        for at in range(same, length):
            if strings.word(i)[at] < FIRST_LETTER:
                raise ValueError(f"{strings[i]!r} holds a control character.")
            out.push_back(strings.word(i)[at])
        same = 0
        while (
            i + 1 < strings.size
            and same < min(length, strings.length(i + 1))
            and strings.word(i)[same] == strings.word(i + 1)[same]
        ):
            same += 1
        code = 1 + length - same + (1 + length - same >= ALL)
        if not same or code >= FIRST_LETTER:
            code, same = ALL, 0
        out.push_back(code)
    text = as_text(out.data(), out.size())
    return np.frombuffer(text.encode(), np.uint8)


def unpack_strings(packed, Strings strings not None):
    """Add them to `strings`, and return that."""
    cdef uint32_t[LONGEST] letters
    cdef int length = 0
    cdef Py_UCS4 letter
    cdef uint32_t code
    cdef str text = str(packed.data, "utf8")
    for letter in text:
        code = letter
        if code >= FIRST_LETTER and length < LONGEST:
            letters[length] = code
            length += 1
        elif 0 < code < FIRST_LETTER and length > 0 and strings.store.letters.size() < MOST_LETTERS:
            strings.add(letters, length, key_of(letters, length))
            length = 0 if code == ALL else max(length - <int>(code - 1 - (code > ALL)), 0)
        else:
            raise ValueError("a word is empty or too long")
    return strings


def find_rests(Strings nodes not None, const Row[::1] rows):
    """For each row with an edge, the node that its word spells without its affix, or NO_NODE."""
    found = np.full(nodes.size, NO_NODE, np.int32)
    cdef int32_t[::1] out = found
    cdef uint64_t key
    cdef int node, at
    for node in range(nodes.size):
        if rows[node].kind != STOP:
            key = 0
            for at in range(nodes.length(node)):
                if not rows[node].affix_start <= at < rows[node].affix_end:
                    key = extend(key, nodes.word(node)[at])
            out[node] = nodes.find(key)
    return found


def inherit_segments(Strings nodes not None, Row[::1] rows, const uint8_t[::1] has_own):
    """Give each row that does not have its own segments those of its parent and its affix.

    Return, for each row, whether its segments now differ from those. A cycle raises ValueError.
    """
    result = np.zeros(nodes.size, bool)
    cdef uint8_t[::1] differs = result.view(np.uint8), depths = np.zeros(nodes.size, np.uint8)
    cdef vector[int] path
    cdef Segments usual
    cdef Row* row
    cdef int first, node
    for first in range(nodes.size):
        node = first
        while node != NO_NODE and not depths[node] and path.size() <= DEEPEST:
            path.push_back(node)
            node = rows[node].parent
        while not path.empty():
            node, row = path.back(), &rows[path.back()]
            depths[node] = 1 if row.parent == NO_NODE else depths[row.parent] + 1
            if path.size() + depths[node] > DEEPEST:
                raise ValueError("a word has too many ancestors")
            usual = whole()
            if row.parent != NO_NODE:
                usual = with_affix(rows[row.parent].segments, row, nodes.length(node))
            if not has_own[node]:
                row.segments = usual
            differs[node] = (usual.starts ^ row.segments.starts | usual.roots ^ row.segments.roots
                             | usual.prefixes ^ row.segments.prefixes) != 0
            path.pop_back()
    return result


cdef inline Segments with_affix(Segments parent, const Row* row, int length) noexcept:
    if row.kind == SUFFIX and row.affix_start < length:
        return joined(parent, row.affix_start, suffixes(0))
    if row.kind == PREFIX:
        return joined(prefixes(0), row.affix_end, parent)
    return first_letters(parent, length)
