"""All that the forest says of one word.

These are compiled classes, not named tuples, because a corpus makes millions of them. They hold
no arrays, and never change.
"""

cimport cython


@cython.final
@cython.no_gc
cdef class Step:
    """One edge, spelled out: from `carried` to `carry` by the suffix `ed`, with the change `y>i`.

    For a compound, `affix` is the other part. A step `inflects` if the word is a form of its parent.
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
