"""Read segments, root, derivation and stem off the edges of a chart."""

cimport cython
from libc.stdint cimport int32_t, uint8_t, uint16_t, uint64_t

from ..lexicon._kinds cimport COMPOUND, LEFT_COMPOUND, STOP, SUFFIX
from ..lexicon._strings cimport Strings, key_of_text

from ..text._alignment import describe_change, shared_end
from . import chart

cdef int LINKED = chart.LINKED
cdef int INFLECTS = chart.INFLECTS, FREE = chart.FREE, ROOT = chart.ROOT, NAMED = chart.NAMED
cdef tuple A_ROOT = ("root",), A_PREFIX = ("prefix",), A_SUFFIX = ("suffix",), A_LINK = ("link",)


@cython.final
cdef class Edges:
    """A finished `Chart`. `arrays` are its edges, cuts, probabilities in thousandths, and marks."""

    cdef readonly Strings nodes
    cdef readonly tuple arrays
    cdef const int32_t[:, :] rows
    cdef const uint64_t[::1] cuts
    cdef const uint16_t[::1] permille
    cdef const uint8_t[::1] marks

    def __init__(self, nodes, *arrays):
        self.nodes, self.arrays = nodes, arrays
        self.rows, self.cuts, self.permille, self.marks = arrays

    def __reduce__(self):
        return Edges, (self.nodes, *self.arrays)


@cython.final
cdef class Reader:
    """With `under_head`, a compound joins its head's family; otherwise it starts its own.

    A string that is among the `known` edges, if there are any, is read there.
    """

    cdef Edges own, known
    cdef object forest, no
    cdef bint under_head
    cdef list changes
    cdef dict done
    cdef readonly set lifted  # roots that are no node, so their own edge is unknown

    def __init__(self, forest, Edges own not None, Edges known, bint under_head):
        self.forest, self.own, self.known, self.under_head = forest, own, known, under_head
        self.changes = forest.inventory.change_names
        self.no = None if forest.paradigms is None else False  # None: the model knows no stems
        self.done, self.lifted = {}, set()

    def read(self, int node):
        return self.reading(self.own, node)

    def read_words(self, list words):
        cdef dict readings = {}
        cdef uint64_t key
        cdef int node
        for word in words:
            key = key_of_text(word)
            if self.known is not None and (node := self.known.nodes.find(key)) >= 0:
                readings[word] = self.reading(self.known, node)
            elif (node := self.own.nodes.find(key)) >= 0:
                readings[word] = self.reading(self.own, node)
            else:
                raise KeyError(word)
        return readings

    def read_as(self, int node, edge, double probability, bint inflects):
        """The reading of a node under any one of its edges."""
        kind, cut, affix, change, parent, other = edge
        marks = INFLECTS * inflects | FREE * bool(self.forest.free[affix])
        return self.follow(self.own, node, kind, cut, change, parent, other, marks, probability)

    cdef tuple reading(self, Edges edges, int node):
        cdef int place = -1
        if self.known is not None and edges is not self.known:
            place = self.known.nodes.find(edges.nodes.key(node))
        if place >= 0:
            edges, node = self.known, place
        cdef object number = ~node if edges is self.known else node
        cdef tuple reading = self.done.get(number)
        if reading is not None:
            return reading
        cdef int marks = edges.marks[node]
        reading = self.follow(
            edges, node, edges.rows[0, node], edges.rows[1, node], edges.rows[3, node],
            edges.rows[4, node], edges.rows[5, node], marks, edges.permille[node] / 1000.0,
        )
        if marks & NAMED:
            head = self.forest.paradigms.head_of_base(self.forest.lexicon.words, edges.nodes[node])
            reading = reading[0], reading[1], reading[2], reading[3], head
        elif marks & ROOT:
            word = edges.nodes.text(node)
            reading = reading[0], reading[1], word, (), word
        self.done[number] = reading
        return reading

    cdef tuple follow(
        self, Edges edges, int node, int kind, int cut, int change, int parent, int other,
        int marks, double probability,
    ):
        cdef str word = edges.nodes.text(node)
        if kind == STOP:
            return (word,), A_ROOT, word, (), word
        cdef tuple segments, labels, steps, more, more_labels, step
        segments, labels, root, steps, stem = self.reading(edges, parent)
        cdef str base = edges.nodes.text(parent), left = word[:cut], right = word[cut:]
        inflects = self.no
        if marks & INFLECTS and self.no is not None:
            inflects = True
        else:
            stem = word
        if change == LINKED:
            if kind == SUFFIX:
                more = respell(segments, left)
                segments = more + split(word, edges.cuts[node], cut, len(word))
                labels = with_root(labels[: len(more)]) + A_SUFFIX * (len(segments) - len(more))
                step = word, base, "suffix", right, describe_change(base, left), probability, inflects
            else:
                more = respell_end(segments, right, base)
                segments = split(word, edges.cuts[node], 0, cut) + more
                labels = with_root(labels[len(labels) - len(more) :])
                labels = A_PREFIX * (len(segments) - len(more)) + labels
                name = describe_change(base, right, True)
                step = word, base, "prefix", left, name, probability, inflects
            return segments, labels, root, (step,) + steps, stem
        if kind == SUFFIX:
            if change:
                segments = respell(segments, left)
                labels = labels[: len(segments)]
            segments += (right,)
            if not marks & FREE:
                step = word, base, "suffix", right, self.changes[change], probability, inflects
                return segments, labels + A_SUFFIX, root, (step,) + steps, stem
            root, steps = word, ()
            if self.under_head:
                root, steps = right, ((word, right, "compound", left, "", probability, self.no),)
                self.lifted.add(right)
            return segments, as_modifier(labels) + A_ROOT, root, steps, word
        if kind == LEFT_COMPOUND:
            more, more_labels = self.reading(edges, other)[:2]
            step = word, base, "compound", right, "", probability, self.no
            root, steps = (root, (step,) + steps) if self.under_head else (word, ())
            return segments + more, as_modifier(labels) + more_labels, root, steps, word

        if kind == COMPOUND:
            more, more_labels = self.reading(edges, other)[:2]
            more_labels = as_modifier(more_labels)
        elif marks & FREE:
            more, more_labels = (left,), A_ROOT
        else:
            step = word, base, "prefix", left, "", probability, inflects
            return (left,) + segments, A_PREFIX + labels, root, (step,) + steps, stem
        if forms := self.lift_inflection(word, left, steps):
            root = stem = forms[len(forms) - 1][1]
            steps = forms
        elif self.under_head:
            steps = ((word, base, "compound", left, "", probability, self.no),) + steps
        else:
            root, steps = self.lift(word, left, steps)
        return more + segments, more_labels + labels, root, steps, stem

    cdef tuple lift_inflection(self, str word, str modifier, tuple steps):
        """An unseen compound is a form of the compound with its head's stem."""
        cdef list lifted = []
        if steps and steps[0][6] and word not in self.forest.lexicon.words:
            for child, parent, kind, affix, change, probability, inflects in steps:
                if not inflects or kind != "suffix":
                    break
                top = modifier + parent
                lifted.append((modifier + child, top, kind, affix, change, probability, True))
        if lifted:
            self.lifted.add(top)
        return tuple(lifted)

    cdef tuple lift(self, str word, str modifier, tuple steps):
        """Take the affixes of a compound's head off the compound: `footballer` to `football`.

        A prefix comes out of the middle only if that leaves a stem that is known, bare or
        with one of the commonest suffixes.
        """
        cdef list lifted = []
        cdef str kept = modifier, top = word
        for child, parent, kind, affix, change, probability, _ in steps:
            if kind == "prefix" and not self.is_attested(kept + parent):
                if not child.startswith(affix + parent[:1]):
                    break
                kept += affix
                continue
            lifted.append((top, kept + parent, kind, affix, change, probability, self.no))
            top = kept + parent
        if len(top) >= len(word):  # only a shorter root is sure to make no cycle
            return word, ()
        self.lifted.add(top)
        return top, tuple(lifted)

    cdef bint is_attested(self, str stem) except -1:
        forest = self.forest
        for ending in ["", *forest.inventory.suffixes[: forest.calibration.lift_endings]]:
            if stem + ending in forest.entries:
                return True
        return False


cdef tuple split(str word, uint64_t cuts, int start, int end):
    cdef list pieces = []
    cdef int at
    for at in range(start + 1, end + 1):
        if at == end or cuts >> at & 1:
            pieces.append(word[start:at])
            start = at
    return tuple(pieces)


cdef tuple respell(tuple segments, str stem):
    """Cut a changed stem where its parent is cut."""
    cdef list pieces = []
    cdef int i, at = 0, end
    for i in range(len(segments) - 1):
        end = at + len(segments[i])
        if end >= len(stem):
            break
        pieces.append(stem[at:end])
        at = end
    pieces.append(stem[at:])
    return tuple(pieces)


cdef tuple respell_end(tuple segments, str stem, str parent):
    """The same for a stem that begins otherwise: the cuts hold only in the end that both share."""
    cdef list pieces = []
    cdef int i, start, end = len(stem), limit = end - shared_end(stem, parent)
    for i in range(len(segments) - 1, 0, -1):
        start = end - len(segments[i])
        if start <= limit:
            break
        pieces.append(stem[start:end])
        end = start
    pieces.append(stem[:end])
    return tuple(reversed(pieces))


cdef tuple with_root(tuple labels):
    """A change may have taken off what was the parent's root."""
    if "root" in labels:
        return labels
    return labels[: len(labels) - 1] + A_ROOT if labels[0] == "prefix" else A_ROOT + labels[1:]


cdef tuple as_modifier(tuple labels):
    """An ending between two parts of a compound links them."""
    cdef int last = len(labels) - 1
    return labels[:last] + A_LINK if labels[last] == "suffix" else labels
