"""An answer for each word, such as its stem, as fast as Python can ask for it."""

cimport cython

from .errors import checked_word, checked_words
from .jobs import collector_paused


@cython.final
cdef class Lookup:
    """A known word's answer may be in a table. Any other is worked out, and kept for a while.

    Two generations of `size` answers are kept. When the new one is full the old one is dropped,
    less what has been asked for since.
    """

    cdef object work_out, known
    cdef dict new, old
    cdef Py_ssize_t size

    def __init__(self, work_out, Py_ssize_t size, known=None):
        """`work_out` takes a list of words, and gives a list of their answers. `known` are `StringMap`."""
        self.work_out, self.size, self.known, self.new, self.old = work_out, size, known, {}, {}

    def __reduce__(self):
        return Lookup, (self.work_out, self.size, self.known)

    def one(self, word):
        answer = self.new.get(word)
        if answer is None:
            if self.known is None or (answer := self.known.get(word)) is None:
                if (answer := self.old.get(word)) is None:
                    answer = self.work_out([checked_word(word)])[0]
            self.keep(word, answer)
        return answer

    def many(self, words):
        cdef list texts = list(checked_words(words))
        cdef list answers = [None] * len(texts) if self.known is None else self.known.get_all(texts)
        cdef dict missing = {}
        cdef Py_ssize_t at
        for at in range(len(texts)):
            if answers[at] is None:
                answers[at] = self.kept(texts[at])
                if answers[at] is None:
                    missing[checked_word(texts[at])] = None
        if not missing:
            return answers
        with collector_paused():
            missing = dict(zip(missing, self.work_out(list(missing))))
        for word, answer in missing.items():
            self.keep(word, answer)
        return [missing[text] if answer is None else answer for text, answer in zip(texts, answers)]

    cdef inline kept(self, word):
        answer = self.new.get(word)
        if answer is None and (answer := self.old.get(word)) is not None:
            self.keep(word, answer)
        return answer

    cdef inline int keep(self, word, answer) except -1:
        if len(self.new) >= self.size:
            self.new, self.old = {}, self.new
        self.new[word] = answer
        return 0
