"""List the possible lemmas of some forms, and describe each.

A candidate is the form itself, a form of its paradigm, the lemma of a taught relative, the form less
some of its affixes, or what a taught edit makes of the form or of its stem.
The letters of all candidates lie end to end in
`letters`, candidate c from `starts[c]` to `starts[c + 1]`, and those of form f are the candidates from
`firsts[f]` to `firsts[f + 1]`.

Each candidate has `numbers`, such as its count, and `traits`, such as its last three letters. A trait
is hashed to a bucket, and means nothing until the taught pairs have shown how often it is right.
After its own traits come the edits that would lead to it from the commonest forms of the paradigm.

The known words of the paradigm whose stem is node n are `mates[mate_starts[n]:mate_starts[n + 1]]`,
from the commonest down, and `stem_of[w]` is the node of the stem of word w.
"""

cimport cython
from libc.math cimport log1p, sqrt
from libc.stdint cimport int32_t, uint32_t, uint64_t
from libcpp.vector cimport vector

from ..forest._table cimport Reading, Segments, before, place
from ..lexicon._graph cimport MAX_LENGTH
from ..lexicon._strings cimport Strings, as_text, extend, key_of, scatter

import numpy as np

cdef enum:
    MOST_MATES = 10
    MOST_VOTERS = 6
    MOST_EDITED = 9  # candidates from the edits of one string
    MOST_SPANS = 14
    MOST_PROBES = 16  # forms that a candidate would have as a lemma, which are looked for
    TRAITS = 29
    NUMBERS = 20
    BITS = 19

N_BUCKETS, N_TRAITS = 1 << BITS, TRAITS
# Both are in the order of `Candidates.compare`.
NUMBER_NAMES = (
    "is known", "is in the paradigm", "is the form", "is the stem", "form is known", "parts at a cut",
    "log count", "count beside the commonest form", "count beside the form", "log forms of the stem",
    "letters dropped", "letters added", "letters in common", "starts otherwise",
    "share of its expected forms known", "log expected forms known", "log expected forms in the paradigm",
    "is taught for the stem", "is a taught lemma", "log forms of its own stem",
)
TRAIT_NAMES = (
    "edit", "edit and kinship", "edit of the start",
    "edit after one letter", "edit after two letters", "edit after four letters",
    "last letter and kinship", "last two letters and identity",
    "last two letters and kinship", "last three letters",
    "last five letters", "both endings",
    "first two letters",
    "standing and count", "standing and fit",
    "edit from the stem",
    "edit from the commonest form",
    "itself", "itself and the stem", "last two letters and fit",
    "edit and capitals", "standing and place", "identity and rarity",
    "edit and rarity", "ending of the form and capitals",
    "edit and ending of the stem",
    "edit and tag", "standing and tag", "last two letters and tag",
)

cdef struct Text:
    const uint32_t* letters
    int length

cdef struct Match:
    int ours  # where the longest shared run begins in each string
    int theirs
    int length

cdef Text NOTHING = Text(NULL, 0)


@cython.final
cdef class Edits:
    """Replacements at one end of a word. Those of `olds[i]` are `news[firsts[i]:firsts[i + 1]]`."""

    cdef Strings olds, news
    cdef vector[int] firsts
    cdef vector[float] weights
    cdef int longest

    def __init__(self, dict counts):
        """`counts` has, for some old letters, a Counter of the new ones."""
        ranked = [news.most_common() for news in counts.values()]
        self.olds, self.news = Strings(counts), Strings(new for some in ranked for new, _ in some)
        self.weights = [sqrt(count) for some in ranked for _, count in some]
        self.firsts = np.cumsum([0, *map(len, ranked)]).tolist()
        self.longest = max(map(len, counts), default=-1)

    cdef inline int find(self, const uint32_t* letters, int length) noexcept:
        return self.olds.find(key_of(letters, length))

    cdef inline Text new(self, int number) noexcept:
        return Text(self.news.word(number), self.news.length(number))


@cython.final
cdef class Candidates:
    cdef Strings words, nodes
    cdef const float[::1] log_counts
    cdef const int32_t[::1] stem_of, mates, mate_starts
    cdef Edits of_ends, of_starts, of_stems, to_forms, relatives
    cdef Strings endings
    cdef vector[uint32_t] letters
    cdef vector[int32_t] starts, firsts
    cdef vector[uint64_t] keys

    def __init__(self, paradigms, edits):
        """`paradigms` and `edits` are the named tuples of guessing.py."""
        self.words, self.nodes, self.log_counts, self.stem_of, self.mates, self.mate_starts = paradigms
        self.of_ends, self.of_starts = Edits(edits.of_ends), Edits(edits.of_starts)
        self.of_stems, self.to_forms = Edits(edits.of_stems), Edits(edits.to_forms)
        self.relatives, self.endings = Edits(edits.relatives), Strings(edits.endings)

    def text(self, int candidate):
        """A candidate of the latest `describe`."""
        return as_text(self.candidate(candidate).letters, self.candidate(candidate).length)

    def describe(self, list readings, const int32_t[:, ::1] contexts):
        """Where each form's candidates begin, and a row of numbers and of traits for each candidate.

        Each form has its reading, and a row of `contexts` as guessing.py makes them.
        """
        cdef int form, candidate
        cdef Strings forms = Strings([one.word for one in readings]), stems = Strings([one.stem for one in readings])
        cdef vector[Segments] segments = [segments_of(one) for one in readings]
        self.letters.clear()
        self.keys.clear()
        self.starts.assign(1, 0)
        self.firsts.assign(1, 0)
        for form in range(forms.size):
            self.propose(text_of(forms, form), text_of(stems, form), segments[form].starts, segments[form].roots)
            self.firsts.push_back(self.keys.size())
        numbers = np.empty((self.keys.size(), NUMBERS), np.float32)
        traits = np.zeros((self.keys.size(), TRAITS + MOST_VOTERS), np.int32)
        cdef float[:, ::1] number_rows = numbers
        cdef int32_t[:, ::1] trait_rows = traits
        for form in range(forms.size):
            for candidate in range(self.firsts[form], self.firsts[form + 1]):
                self.compare(text_of(forms, form), text_of(stems, form), segments[form].starts, &contexts[form, 0], candidate,
                             &number_rows[candidate, 0], &trait_rows[candidate, 0])
        return np.array(self.firsts), numbers, traits

    cdef inline Text candidate(self, int number) noexcept:
        return Text(&self.letters[self.starts[number]], self.starts[number + 1] - self.starts[number])

    cdef void propose(self, Text form, Text stem, uint64_t cuts, uint64_t roots) noexcept:
        cdef int node = self.nodes.find(key(stem)), at
        self.add(NOTHING, form, NOTHING, False)
        self.add(NOTHING, stem, NOTHING, False)
        if node >= 0:
            for at in range(self.mate_starts[node], min(self.mate_starts[node + 1], self.mate_starts[node] + MOST_MATES)):
                self.add(NOTHING, text_of(self.words, self.mates[at]), NOTHING, False)
        if (node := self.relatives.olds.find(key(stem))) >= 0:
            for at in range(self.relatives.firsts[node], self.relatives.firsts[node + 1]):
                self.add(NOTHING, self.relatives.new(at), NOTHING, False)
        self.edit_end(NOTHING, form, self.of_ends, MOST_EDITED)
        self.edit_end(NOTHING, stem, self.of_stems, MOST_EDITED // 2)
        self.edit_start(form)
        self.strip(form, cuts, roots)

    cdef void edit_end(self, Text start, Text word, Edits edits, int most) noexcept:
        """The longest endings first. Past `most`, only edits that give a known word count."""
        cdef int dropped, old, new, n_added = 0
        for dropped in range(min(edits.longest, word.length - 1), -1, -1):
            old = edits.find(word.letters + word.length - dropped, dropped)
            if old >= 0:
                for new in range(edits.firsts[old], min(edits.firsts[old + 1], edits.firsts[old] + 12)):
                    n_added += self.add(start, Text(word.letters, word.length - dropped), edits.new(new),
                                        n_added >= most or new >= edits.firsts[old] + 3)

    cdef void edit_start(self, Text form) noexcept:
        cdef Edits edits = self.of_starts
        cdef int dropped, old, new
        cdef Text rest
        for dropped in range(min(edits.longest, form.length - 2), -1, -1):
            old, rest = edits.find(form.letters, dropped), Text(form.letters + dropped, form.length - dropped)
            if old >= 0:
                for new in range(edits.firsts[old], min(edits.firsts[old + 1], edits.firsts[old] + 3)):
                    self.add(edits.new(new), rest, NOTHING, new > edits.firsts[old] or not dropped)
                    if dropped:
                        self.edit_end(edits.new(new), rest, self.of_ends, 2 * (new == edits.firsts[old]))

    cdef void strip(self, Text form, uint64_t cuts, uint64_t roots) noexcept:
        """The form from one cut to another around a root, bare or with a usual ending of lemmas."""
        cdef int start, end, ending, n_added = 0
        for start in range(form.length if self.of_starts.olds.size else 1):
            if roots & before(start) or not cuts & place(start):
                continue
            for end in range(start + 2, form.length + 1):
                if roots & before(end) and (end == form.length or cuts & place(end)):
                    for ending in range(self.endings.size):
                        n_added += self.add(NOTHING, Text(form.letters + start, end - start),
                                            text_of(self.endings, ending), ending > 1 or n_added >= MOST_SPANS)

    cdef bint add(self, Text start, Text middle, Text end, bint if_known) noexcept:
        """Add the three as one candidate, unless the form has it already."""
        cdef uint64_t whole = continued(continued(key(start), middle), end)
        cdef int at
        if not 0 < start.length + middle.length + end.length <= MAX_LENGTH:
            return False
        for at in range(self.firsts.back(), <int>self.keys.size()):
            if self.keys[at] == whole:
                return False
        if if_known and self.words.find(whole) < 0:
            return False
        self.letters.insert(self.letters.end(), start.letters, start.letters + start.length)
        self.letters.insert(self.letters.end(), middle.letters, middle.letters + middle.length)
        self.letters.insert(self.letters.end(), end.letters, end.letters + end.length)
        self.starts.push_back(self.letters.size())
        self.keys.push_back(whole)
        return True

    cdef void compare(self, Text form, Text stem, uint64_t cuts, const int32_t* context, int number,
                      float* numbers, int32_t* traits) noexcept:
        cdef Text lemma = self.candidate(number)
        cdef int word = self.words.find(self.keys[number]), own = self.words.find(key(form))
        cdef int node = self.nodes.find(key(stem)), n_mates = 0, at
        cdef bint is_known = word >= 0, is_mate = is_known and self.stem_of[word] == node
        cdef bint is_form = key(form) == self.keys[number], is_stem = key(stem) == self.keys[number]
        cdef float count = self.log_counts[word] if is_known else -1, peak = -1
        cdef Text mate, commonest = form
        if node >= 0 and self.mate_starts[node + 1] > self.mate_starts[node]:
            n_mates = self.mate_starts[node + 1] - self.mate_starts[node]
            commonest = text_of(self.words, self.mates[self.mate_starts[node]])
            peak = self.log_counts[self.mates[self.mate_starts[node]]]
        cdef Match shared = longest_match(form, lemma)
        cdef int end = shared.ours + shared.length
        cdef bint is_at_cut = end == form.length or cuts & place(end)
        cdef float[3] support
        self.probe(lemma, node, support)
        numbers[:] = [
            is_known, is_mate, is_form, is_stem, own >= 0, is_at_cut, min(count, 9) / 3,
            (count - peak) / 3, (count - (self.log_counts[own] if own >= 0 else -1)) / 3,
            log1p(n_mates), (form.length - shared.length) / 3.0, (lemma.length - shared.length) / 3.0,
            min(shared.length, 8) / 3.0, shared.ours + shared.theirs > 0, support[0], support[1], support[2],
            self.is_taught(self.relatives.olds.find(key(stem)), self.keys[number]),
            self.relatives.news.find(self.keys[number]) >= 0, log1p(self.n_forms(word)),
        ]
        cdef uint64_t at_start = pair(key_of(form.letters, shared.ours), key_of(lemma.letters, shared.theirs))
        cdef uint64_t at_end = end_edit(form, lemma, shared), edit = whole_edit(form, lemma, shared)
        cdef uint64_t standing = is_known + 2 * is_mate + 4 * is_form + 8 * is_stem
        cdef int closeness = <int>max(min(peak - count + 1, 5), 0), fit = <int>(4 * support[0])
        cdef int shape = context[0], place_in_line = context[1], tag = context[2], rarity = context[3]
        cdef uint64_t[TRAITS] keys
        keys[:] = [
            edit, pair(edit, is_known + is_mate), pair(at_start, is_known + is_mate),
            pair(at_end, last(form, end, 1)), pair(at_end, last(form, end, 2)), pair(at_end, last(form, end, 4)),
            pair(last(lemma, lemma.length, 1), is_known + is_mate), pair(last(lemma, lemma.length, 2), is_form),
            pair(last(lemma, lemma.length, 2), is_known + is_mate), last(lemma, lemma.length, 3),
            last(lemma, lemma.length, 5), pair(last(form, form.length, 2), last(lemma, lemma.length, 2)),
            pair(key_of(lemma.letters, min(lemma.length, 2)), shared.ours + shared.theirs > 0),
            pair(standing, closeness), pair(pair(standing, fit), is_at_cut),
            end_edit(stem, lemma, longest_match(stem, lemma)),
            end_edit(commonest, lemma, longest_match(commonest, lemma)),
            self.keys[number], pair(key(stem), self.keys[number]), pair(last(lemma, lemma.length, 2), fit),
            pair(edit, shape), pair(pair(standing, shape), place_in_line), pair(pair(is_form, shape), rarity),
            pair(edit, rarity // 3), pair(pair(last(form, form.length, 3), is_form), shape),
            pair(pair(edit, is_known), last(stem, stem.length, 2)),
            pair(edit, tag), pair(standing, tag), pair(last(lemma, lemma.length, 2), tag),
        ]
        for at in range(TRAITS):
            traits[at] = bucket(keys[at], at)
        for at in range(min(n_mates, <int>MOST_VOTERS)):
            mate = text_of(self.words, self.mates[self.mate_starts[node] + at])
            traits[TRAITS + at] = bucket(whole_edit(mate, lemma, longest_match(mate, lemma)), 0)

    cdef bint is_taught(self, int stem, uint64_t lemma) noexcept:
        """Whether a taught form with this stem has this lemma."""
        cdef int at
        if stem < 0:
            return False
        for at in range(self.relatives.firsts[stem], self.relatives.firsts[stem + 1]):
            if self.relatives.news.key(at) == lemma:
                return True
        return False

    cdef inline int n_forms(self, int word) noexcept:
        """How many known words share the stem of this one."""
        return self.mate_starts[self.stem_of[word] + 1] - self.mate_starts[self.stem_of[word]] if word >= 0 else 0

    cdef void probe(self, Text lemma, int node, float* support) noexcept:
        """Of the forms that the taught pairs would give this lemma: the share that are known words,
        how many those are, and how many of them are in the form's own paradigm.
        """
        cdef Edits edits = self.to_forms
        cdef float tried = 0, found = 0, own = 0
        cdef int dropped, old, new, word
        cdef uint64_t kept
        for dropped in range(min(edits.longest, lemma.length - 2), -1, -1):
            old = edits.find(lemma.letters + lemma.length - dropped, dropped)
            if old >= 0:
                kept = key_of(lemma.letters, lemma.length - dropped)
                for new in range(edits.firsts[old], min(edits.firsts[old + 1], edits.firsts[old] + MOST_PROBES)):
                    word = self.words.find(continued(kept, edits.new(new)))
                    tried += edits.weights[new]
                    if word >= 0:
                        found += edits.weights[new]
                        own += edits.weights[new] * (self.stem_of[word] == node)
        support[0], support[1], support[2] = found / (tried + 1), log1p(found) / 2, log1p(own) / 2


cdef Segments segments_of(Reading reading) except *:
    cdef Segments found = Segments(0, 0, 0)
    cdef int at = 0
    for segment, label in zip(reading.segments, reading.labels):
        found.starts |= place(at)
        found.roots |= place(at) * <bint>(label == "root")
        at += len(segment)
    return found


cdef inline Text text_of(Strings strings, int number) noexcept:
    return Text(strings.word(number), strings.length(number))


cdef inline uint64_t continued(uint64_t so_far, Text text) noexcept:
    cdef int at
    for at in range(text.length):
        so_far = extend(so_far, text.letters[at])
    return so_far


cdef inline uint64_t key(Text text) noexcept:
    return continued(0, text)


cdef inline uint64_t pair(uint64_t first, uint64_t second) noexcept:
    return (first ^ first >> 31) * 0xD6E8FEB86659FD93ULL + second + 1


cdef inline uint64_t last(Text text, int end, int n) noexcept:
    """The key of the `n` letters before `end`."""
    return key_of(text.letters + max(end - n, 0), min(n, end))


cdef inline uint64_t end_edit(Text word, Text lemma, Match shared) noexcept:
    cdef int ours = shared.ours + shared.length, theirs = shared.theirs + shared.length
    return pair(key_of(word.letters + ours, word.length - ours), key_of(lemma.letters + theirs, lemma.length - theirs))


cdef inline uint64_t whole_edit(Text word, Text lemma, Match shared) noexcept:
    cdef uint64_t at_start = pair(key_of(word.letters, shared.ours), key_of(lemma.letters, shared.theirs))
    return pair(at_start, end_edit(word, lemma, shared))


cdef inline int bucket(uint64_t trait, int kind) noexcept:
    return scatter(pair(trait, kind)) & ((1 << BITS) - 1)


cdef Match longest_match(Text a, Text b) noexcept:
    """Three shared first letters are enough, as they are for `edits.py`."""
    cdef Match best = Match(0, 0, 0)
    cdef int i, j, n
    for i in range(a.length):
        for j in range(b.length):
            n = 0
            while i + n < a.length and j + n < b.length and a.letters[i + n] == b.letters[j + n]:
                n += 1
            if n > best.length:
                best = Match(i, j, n)
            if best.length >= 3 and best.ours == best.theirs == 0:
                return best
    return best
