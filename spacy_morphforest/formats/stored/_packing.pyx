"""Store strings that are in order by how each differs from the last.

Each string ends in a control character, which says how many of its last letters the next one
lacks. A line feed says all of them, so plain lines are read alike.
"""

from libc.stdint cimport int32_t, uint8_t, uint32_t
from libcpp.vector cimport vector

from ...lexicon._strings cimport Strings, key_of
from cpython.unicode cimport PyUnicode_4BYTE_KIND, PyUnicode_FromKindAndData

import numpy as np

cdef enum:
    ALL = 10
    FIRST_LETTER = 32
    LONGEST = 64
    MOST_LETTERS = 1 << 27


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
    text = PyUnicode_FromKindAndData(PyUnicode_4BYTE_KIND, out.data(), out.size())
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
        elif 0 < code < FIRST_LETTER and length > 0 and strings.table.letters.size() < MOST_LETTERS:
            strings.add(letters, length, key_of(letters, length))
            length = 0 if code == ALL else max(length - <int>(code - 1 - (code > ALL)), 0)
        else:
            raise ValueError("a word is empty or too long")
    return strings


def find_parts(Strings strings not None, nodes, starts, ends):
    """For each of the `nodes`, the number of the string that it spells from start to end, or -1."""
    cdef const int32_t[::1] node = nodes.astype(np.int32)
    cdef const int32_t[::1] start = starts.astype(np.int32), end = ends.astype(np.int32)
    found = np.full(node.shape[0], -1, np.int32)
    cdef int32_t[::1] out = found
    cdef int i
    for i in range(node.shape[0]):
        if 0 <= start[i] < end[i] <= strings.length(node[i]):
            out[i] = strings.find(key_of(strings.word(node[i]) + start[i], end[i] - start[i]))
    return found
