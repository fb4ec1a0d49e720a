"""Spell all that is known of a token's text as one short string, and read it back.

A record is the text, a null, a letter for each segment unless the steps tell them, and then items,
each of which a code begins. An item says how a string differs from a base, so that records of
different words look alike and a DocBin compresses them well. Stored Docs hold this format.

The record of `painters` is, in order:

- the text and a null;
- two steps, each a STEP code with the length of its affix and its probability. Their words and
  parents follow from the text, so they take no item;
- STEM, with an item that says "the text less one letter";
- USUAL_TERMS, since its terms follow from its root and its stem;
- an item for each word of its family, such as "the root, and then `ing`".

A code is a control character or a capital, neither of which a key holds.
"""

cimport cython
from libc.math cimport lrint
from libc.stdint cimport uint32_t
from libcpp.vector cimport vector

from ..forest._table cimport Reading, Step
from ..lexicon._strings cimport as_text
from ..text._alignment cimport letter_at, same_from

from ..text.normalize import unaccented

cdef enum:
    # Codes that begin an item. Its own letters follow.
    BASE = 1  # the base itself. BASE + n is the base without its last n letters.
    MOST_DROPPED = 7
    LITERAL = 9  # nothing of the base
    EARLIER = 65  # `A`. EARLIER + n repeats item n of the same list.
    N_EARLIER = 26
    # Codes among an item's letters.
    INNER = 10  # the base. INNER + 1 is the base without its last letter.
    ESCAPE = 27  # the next character is a letter, though it looks like a code
    # Codes that begin a field.
    STEP = 12  # up to 20: by kind, and by inflection
    WORD = 21  # of a step, if it is not the last parent
    PARENT = 22  # and the stem change, if the parent is not what the affix leaves
    AFFIX = 23  # if the word does not spell it
    ROOT = 24  # if it is not the last parent
    STEM = 25  # if it is not the root
    NO_STEM = 26
    TERMS = 28  # after the terms, in any of these ways, comes the family
    END_OF_TERMS = 29
    USUAL_TERMS = 30
    FEWER_TERMS = 31
    FIRST_LETTER = 32
    N_HEAD = 3  # the plain values before the records of an entry
    UNKNOWN = 2  # in place of 0 or 1, whether a step inflects, where the model knows no stems

cdef tuple LABELS = ("root", "suffix", "prefix", "link", "other")
cdef tuple KINDS = ("suffix", "prefix", "compound"), INFLECTIONS = (False, True, None)
cdef dict LABEL_NUMBERS = {label: number for number, label in enumerate(LABELS)}
# An irregular step is written as a suffix with no letters and no change, which no other step is.
cdef dict KIND_NUMBERS = {kind: number for number, kind in enumerate(KINDS)} | {"irregular": 0}

ctypedef vector[uint32_t] Letters


cdef str record_key(str text):
    """What the record of a text begins with, and that of no other."""
    if "\0" in text or "\1" in text:
        text = text.replace("\1", "\1\1").replace("\0", "\1\2")
    return text + "\0"


def find_record(entry, str text):
    """The record of a text among those of an entry, or "" if it has none."""
    cdef str key = record_key(text)
    cdef Py_ssize_t middle, low = N_HEAD, high = len(entry)
    while low < high:
        middle = (low + high) // 2
        if <str?>entry[middle] < key:
            low = middle + 1
        else:
            high = middle
    return entry[low] if low < len(entry) and (<str>entry[low]).startswith(key) else ""


def write_families(list roots, list families):
    """The end of a record, which all the words of a root share."""
    cdef Letters out
    cdef list written = []
    cdef tuple family
    cdef Py_ssize_t i
    for root, family in zip(roots, families):
        out.clear()
        for i in range(len(family)):
            write_item(out, family[i], root, family, min(i, <int>N_EARLIER))
        written.append(as_text(out.data(), out.size()))
    return written


def write_records(list texts, list readings, list terms, list families, bint has_stems):
    cdef Letters out
    cdef list records = []
    cdef Py_ssize_t i
    for i in range(len(texts)):
        if has_stems and not terms[i] and is_punctuation(texts[i], readings[i]):
            records.append("")
        else:
            out.clear()
            write(out, texts[i], readings[i], terms[i], has_stems)
            records.append(as_text(out.data(), out.size()) + <str>families[i])
    return records


cdef bint is_punctuation(str text, Reading reading) except -1:
    """Whether it reads as any token without a record does, and so needs none."""
    return reading.labels == ("other",) and reading.root == text.lower()


cdef int write(Letters& out, str text, Reading reading, tuple terms, bint has_stems) except -1:
    cdef tuple segments = reading.segments, labels = reading.labels
    cdef str root = reading.root, stem = reading.stem, small = text.lower(), base = small
    cdef Step step
    cdef Py_UCS4 letter
    cdef int i, length, implied = 0
    for letter in record_key(text):
        out.push_back(letter)
    # The first root is as long as the others leave it, so its length is not given.
    if not is_plain(segments, labels, reading.steps):
        if labels[0] != "root" and "root" in labels:
            implied = labels.index("root")
        for i in range(len(segments)):
            length = 0 if i == implied else len(segments[i])
            out.push_back(FIRST_LETTER + <int>LABEL_NUMBERS[labels[i]] + 5 * length)
    for step in reading.steps:
        write_step(out, step, base, step.inflects if has_stems else UNKNOWN)
        base = step.parent
    if root != base:
        out.push_back(ROOT)
        write_item(out, root, base, (), 0)
    if not has_stems:
        out.push_back(NO_STEM)
    elif stem != root:
        out.push_back(STEM)
        write_item(out, stem, small, (), 0)
    cdef tuple usual = usual_terms(small, root, stem if has_stems else root)
    if terms == usual:
        out.push_back(USUAL_TERMS)
    elif terms == usual[::2]:
        out.push_back(FEWER_TERMS)
    else:
        out.push_back(TERMS)
        for i in range(len(terms)):
            write_item(out, terms[i], "", usual, len(usual))
        out.push_back(END_OF_TERMS)
    return 0


cdef int write_step(Letters& out, Step step, str base, int inflection) except -1:
    cdef str rest = without(step.word, step.kind, len(step.affix))
    cdef int permille = lrint(1000 * step.probability)
    if step.word != base:
        out.push_back(WORD)
        write_item(out, step.word, base, (), 0)
    out.push_back(STEP + 3 * <int>KIND_NUMBERS[step.kind] + inflection)
    out.push_back(len(step.affix))
    out.push_back(128 + permille if permille % 10 else permille // 10)
    if not (step.word.endswith(step.affix) if step.kind == "suffix" else step.word.startswith(step.affix)):
        out.push_back(AFFIX)
        write_item(out, step.affix, "", (), 0)
    if step.change or step.parent != rest:
        out.push_back(PARENT)
        write_item(out, step.parent, rest, (), 0)
        write_item(out, step.change, "", (), 0)
    return 0


cdef bint is_plain(tuple segments, tuple labels, tuple steps) except -1:
    """Whether it is a root and then the affix of each step, so that the steps tell its cuts."""
    cdef Py_ssize_t i, n = len(steps)
    if len(segments) != n + 1 or labels[0] != "root":
        return False
    for i in range(n):
        if labels[n - i] != "suffix" or len(segments[n - i]) != len((<Step>steps[i]).affix):
            return False
    return True


cdef tuple usual_terms(str small, str root, str stem):
    return root, stem + "_" if stem == root else stem, unaccented(small[:4]) + "__"


cdef inline str without(str word, str kind, int n):
    return word[: max(len(word) - n, 0)] if kind == "suffix" else word[n:]


cdef int write_item(Letters& out, str item, str base, tuple earlier, int n_earlier) except -1:
    cdef int i, at, code = LITERAL, done = same_from(item, 0, base, 0), size = len(base)
    cdef str other
    if done and size - done <= MOST_DROPPED and (done > 2 or done == size):
        code = BASE + size - done
    else:
        done = 0
    for i in range(n_earlier):
        other = earlier[i]
        if done < len(other) <= len(item) and same_from(item, 0, other, 0) == len(other):
            code, done = EARLIER + i, len(other)
    out.push_back(code)
    for i in range(2 if code == LITERAL and size > 2 else 0):
        if (at := item.find(base[: size - i])) > 0:
            write_letters(out, item, 0, at)
            out.push_back(INNER + i)
            done = at + size - i
            break
    return write_letters(out, item, done, len(item))


cdef inline bint is_code(uint32_t letter) noexcept:
    return letter < FIRST_LETTER or EARLIER <= letter < EARLIER + N_EARLIER


cdef inline int write_letters(Letters& out, str item, int start, int end) except -1:
    cdef int at
    cdef uint32_t letter
    for at in range(start, end):
        letter = letter_at(item, at)
        if is_code(letter):
            out.push_back(ESCAPE)
        out.push_back(letter)
    return 0


@cython.final
cdef class Cursor:
    """Past the end it reads nulls, so a damaged record raises or ends, and is never overrun."""

    cdef str record
    cdef int at

    cdef uint32_t peek(self) except? 0:
        return <uint32_t>self.record[self.at] if self.at < len(self.record) else 0

    cdef uint32_t take(self) except? 0:
        cdef uint32_t letter = self.peek()
        self.at += 1
        return letter

    cdef bint skip(self, uint32_t code) except -1:
        cdef bint is_next = self.peek() == code
        self.at += is_next
        return is_next

    cdef str item(self, str base, list earlier):
        cdef uint32_t code = self.take(), letter
        cdef Letters out
        if BASE <= code <= BASE + MOST_DROPPED:
            copy_letters(out, base, len(base) - <int>(code - BASE))
        elif earlier is not None and EARLIER <= code < EARLIER + len(earlier):
            copy_letters(out, earlier[code - EARLIER], len(earlier[code - EARLIER]))
        elif code != LITERAL:
            raise ValueError("a damaged record")
        while True:
            letter = self.peek()
            if letter == ESCAPE:
                self.at += 1
                out.push_back(self.take())
            elif letter == INNER or letter == INNER + 1:
                copy_letters(out, base, len(base) - <int>(self.take() - INNER))
            elif is_code(letter):
                return as_text(out.data(), out.size())
            else:
                out.push_back(self.take())


cdef inline int copy_letters(Letters& out, str text, int length) except -1:
    cdef int at
    for at in range(length):
        out.push_back(letter_at(text, at))
    return 0


def read_record(str text, str record):
    """Segments, labels, root, family, steps, stem and search terms."""
    cdef Cursor cursor = Cursor()
    cdef list labels = [], lengths = [], segments = [], steps = [], terms = [], family = []
    cdef int code, length, at = 0
    cursor.record, cursor.at = record, len(record_key(text))
    while cursor.peek() >= FIRST_LETTER:
        code = cursor.take() - FIRST_LETTER
        labels.append(LABELS[code % 5])
        lengths.append(code // 5)
    root, stem = read_steps(cursor, text.lower(), steps)
    if not labels:
        labels = ["root"] + ["suffix"] * len(steps)
        lengths = [0] + [len(step[3]) for step in reversed(steps)]
    for length in lengths:
        length = length or len(text) - sum(lengths)
        segments.append(text[at : at + length])
        at += length
    usual = list(usual_terms(text.lower(), root, root if stem is None else stem))
    if cursor.skip(TERMS):
        while not cursor.skip(END_OF_TERMS):
            terms.append(cursor.item("", usual))
    else:
        terms = usual if cursor.take() == USUAL_TERMS else usual[::2]
    while cursor.at < len(record):
        family.append(cursor.item(root, family))
    return tuple(segments), tuple(labels), root, tuple(family), tuple(steps), stem, tuple(terms)


def read_keys(str text, str record):
    """The root and the stem alone."""
    cdef Cursor cursor = Cursor.__new__(Cursor)
    cursor.record, cursor.at = record, len(record_key(text))
    while cursor.peek() >= FIRST_LETTER:
        cursor.at += 1
    return read_steps(cursor, text.lower(), None)


cdef tuple read_steps(Cursor cursor, str small, list steps):
    """Return the root and the stem, and add each step on the way to `steps` unless that is None."""
    cdef str word, kind, affix, change, base = small
    cdef int code, length, stored
    while STEP <= cursor.peek() <= WORD:
        word = cursor.item(base, None) if cursor.skip(WORD) else base
        code, length = (cursor.take() - STEP) % 9, cursor.take()
        kind, stored = KINDS[code // 3], cursor.take()
        affix = cursor.item("", None) if cursor.skip(AFFIX) else None
        base, change = without(word, kind, length), ""
        if cursor.skip(PARENT):
            base, change = cursor.item(base, None), cursor.item("", None)
        if steps is not None:
            if affix is None:
                affix = word[max(len(word) - length, 0) :] if kind == "suffix" else word[:length]
            if kind == "suffix" and not (affix or change) and base != word:
                kind = "irregular"
            probability = <double>(stored - 128 if stored >= 128 else 10 * stored) / 1000
            steps.append((word, base, kind, affix, change, probability, INFLECTIONS[code % 3]))
    root = cursor.item(base, None) if cursor.skip(ROOT) else base
    return root, None if cursor.skip(NO_STEM) else cursor.item(small, None) if cursor.skip(STEM) else root
