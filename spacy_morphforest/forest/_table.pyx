"""The forest itself: a row for each word, with its segments and its one edge.

`nodes` numbers the strings: the known words first, then every other string that is an ancestor of
one. `rows[n]` belongs to string n. The row of `carried` has the segments `carri ed`, the parent
`carry`, the affix from letter 5 to 7, the stem change `y>i`, and says that the edge inflects. A
root has NO_NODE for its parent. A row is final: reading follows parents, and decides nothing.

Unseen words get a small table of their own, which lies on top of the known words' table. Its
nodes are numbered on from those `below`, so a parent may be in either.
"""

cimport cython
from libc.stdint cimport uint64_t

from ..lexicon._graph cimport NO_NODE, PREFIX
from ..lexicon._strings cimport key_of
from ._table cimport before, place

import numpy as np

from ..lexicon._graph import Kind
from ..text._alignment import describe_change


@cython.final
@cython.no_gc
cdef class Step:
    """One edge, spelled out: from `carried` to `carry` by the suffix `ed`, with the change `y>i`.

    For a compound, `affix` is the other part. An irregular step has neither affix nor change.
    A step `inflects` if the word is a form of its parent.
    This and `Reading` are compiled, since a corpus makes millions of them.
    """

    def __init__(self, str word, str parent, str kind, str affix, str change="",
                 double probability=1.0, bint inflects=False):
        self.word, self.parent, self.kind, self.affix = word, parent, kind, affix
        self.change, self.probability, self.inflects = change, probability, inflects

    def between(self, str word, str parent):
        """The same step between other strings, such as `well-meaning` and `well-mean`."""
        return Step(word, parent, self.kind, self.affix, self.change, self.probability, self.inflects)

    def fields(self):
        return (self.word, self.parent, self.kind, self.affix, self.change, self.probability,
                self.inflects)

    def __eq__(self, other):
        return isinstance(other, Step) and self.fields() == other.fields()

    def __repr__(self):
        return f"Step{self.fields()}"


@cython.final
@cython.no_gc
cdef class Reading:
    """A word's segments with their labels, and its steps up the forest.

    The root is where the steps end, and the stem is where they stop inflecting. So `painters` has
    the stem `painter` and the root `paint`.
    """

    def __init__(self, str word, tuple segments, tuple labels, tuple steps=()):
        self.segments, self.labels = segments, labels
        self.follow(word, steps)

    cdef int follow(self, str word, tuple steps) except -1:
        cdef Step step
        cdef bint is_form = True
        self.word = self.root = self.stem = word
        self.steps = steps
        for step in steps:
            self.root = step.parent
            is_form = is_form and step.inflects
            if is_form:
                self.stem = step.parent
        return 0

    cpdef list part_starts(self):
        """The numbers of the segments with which a compound's later parts begin."""
        cdef list starts = []
        cdef bint has_root = False
        cdef int at
        for at in range(len(self.labels)):
            if has_root and self.labels[at] in ("root", "prefix") and self.labels[at - 1] != "prefix":
                starts.append(at)
            has_root = has_root or self.labels[at] == "root"
        return starts

    def parts(self):
        """`Kinder` and `bücher` for `Kinderbücher`. Each keeps its affixes, and any link after it."""
        bounds = [0, *self.part_starts(), len(self.segments)]
        spans = zip(bounds, bounds[1:]) if self.segments else ()
        return tuple(["".join(self.segments[start:end]) for start, end in spans])

    def fields(self):
        return self.word, self.segments, self.labels, self.steps

    def __eq__(self, other):
        return isinstance(other, Reading) and self.fields() == other.fields()

    def __repr__(self):
        return f"Reading{self.fields()}"


ROW = np.dtype(
    [
        ("segments", [("starts", "u8"), ("roots", "u8"), ("prefixes", "u8")]),
        ("parent", "i4"),
        ("change", "i2"),
        ("permille", "u2"),  # the edge's probability, in thousandths
        ("kind", "u1"),
        ("affix_start", "u1"),
        ("affix_end", "u1"),
        ("inflects", "u1"),
    ],
    align=True,
)
cdef tuple KIND_NAMES = Kind.NAMES


@cython.final
cdef class Table:
    def __init__(self, Strings nodes not None, rows, list change_names, Table below=None):
        self.nodes, self.rows, self.change_names, self.below = nodes, rows, change_names, below
        self.first = len(below.nodes) if below is not None else 0

    def __reduce__(self):
        return Table, (self.nodes, self.array, self.change_names, self.below)

    @property
    def array(self):
        """The rows, as a numpy array with the fields of `ROW`."""
        return self.rows.base[: self.nodes.size]

    def built_on(self, Strings pieces not None):
        """For each node, whether some of its segments spell one of the pieces, or do with one
        letter more. `unkindly` is built on `kind`, `kin` and `unkind`. A root must be among them.
        """
        result = np.zeros(self.nodes.size, bool)
        cdef uint8_t[::1] out = result.view(np.uint8)
        cdef int node, start, end, length
        cdef Segments segments
        for node in range(self.nodes.size):
            segments, length = self.rows[node].segments, self.nodes.length(node)
            for start in range(length):
                if not segments.starts & place(start) or not segments.roots >> start:
                    continue
                for end in range(start + 1, length + 1):
                    if end < length and not segments.starts & place(end):
                        continue
                    if segments.roots & before(end) & ~before(start) and (
                        pieces.find(key_of(self.nodes.word(node) + start, end - start)) >= 0
                        or pieces.find(key_of(self.nodes.word(node) + start, end - start - 1)) >= 0
                    ):
                        out[node] = True
        return result

    cdef str stem(self, int node):
        while self.row(node).inflects:
            node = self.row(node).parent
        return self.text(node)

    cdef Reading reading(self, int node, dict paths):
        cdef Segments found = self.row(node).segments
        cdef str word = self.text(node)
        cdef list segments = [], labels = []
        cdef int start = 0, end, length = len(word)
        for end in range(1, length + 1):
            if end == length or found.starts & place(end):
                segments.append(word[start:end])
                labels.append(label(found, place(start), place(end) if end < length else 0))
                start = end
        cdef Reading reading = Reading.__new__(Reading)
        reading.segments, reading.labels = tuple(segments), tuple(labels)
        reading.follow(word, self.path(node, word, paths))
        return reading

    cdef tuple path(self, int node, str word, dict paths):
        """The steps from a node to its root. `paths` keeps those of parents, for their siblings."""
        cdef const Row* row = self.row(node)
        if row.parent == NO_NODE:
            return ()
        cdef str parent = self.text(row.parent)
        above = paths.get(parent)
        if above is None:
            above = paths[parent] = self.path(row.parent, parent, paths)
        return (self.step(row, word, parent),) + <tuple>above

    cdef Step step(self, const Row* row, str word, str parent):
        cdef Step step = Step.__new__(Step)
        step.word, step.parent, step.kind = word, parent, KIND_NAMES[row.kind]
        step.affix = word[row.affix_start : row.affix_end]
        step.probability, step.inflects = row.permille / 1000.0, row.inflects
        if row.change == SUPPLETED:
            step.kind, step.change = "irregular", ""
        elif row.change == RESPELLED:
            rest = word[: row.affix_start] + word[row.affix_end :]
            step.change = describe_change(parent, rest, row.kind == PREFIX and not row.affix_start)
        else:
            step.change = self.change_names[row.change]
        return step


cdef inline str label(Segments word, uint64_t start, uint64_t next_start):
    if word.roots & start:
        return "root"
    if word.prefixes & start:
        return "prefix"
    return "link" if (word.roots | word.prefixes) & next_start else "suffix"
