"""One string for each word, such as its stem, as fast as Python can ask for it."""

cimport cython


@cython.final
cdef class Lookup:
    """A known word's answer is in a table. Any other is worked out, and kept for a while.

    Two generations of answers are kept. When the new one is full, the old one is dropped.
    """

    cdef object known, work_out
    cdef dict new, old
    cdef Py_ssize_t size

    def __init__(self, known, work_out, Py_ssize_t size):
        """`known` are `Leads`. `work_out` takes a list of other words, and gives their answers."""
        self.known, self.work_out, self.size, self.new, self.old = known, work_out, size, {}, {}

    def __reduce__(self):
        return Lookup, (self.known, self.work_out, self.size)

    def one(self, word):
        answer = self.new.get(word)
        if answer is None:
            answer = self.known.get(word) or self.old.get(word) or self.work_out([word])[0]
            self.keep(word, answer)
        return answer

    def many(self, words):
        cdef list texts = list(words), answers = self.known.get_all(texts)
        cdef dict missing = {}
        cdef Py_ssize_t at
        for at in range(len(texts)):
            if answers[at] is None:
                answers[at] = self.new.get(texts[at]) or self.old.get(texts[at])
                if answers[at] is None:
                    missing[texts[at]] = None
        if not missing:
            return answers
        missing = dict(zip(missing, self.work_out(list(missing))))
        for word, answer in missing.items():
            self.keep(word, answer)
        return [missing[text] if answer is None else answer for text, answer in zip(texts, answers)]

    cdef inline int keep(self, word, answer) except -1:
        if len(self.new) >= self.size:
            self.new, self.old = {}, self.new
        self.new[word] = answer
        return 0
