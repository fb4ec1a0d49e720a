"""Find the known word that an unseen one becomes when an ending or a beginning is swapped.

For each end of a word there is a `Side`. Its `olds` are the letters that can be swapped there.
`news` holds what may take their place, that of old i from `firsts[i]` to `firsts[i + 1]`. For each of
these, `strengths` has a row: how surely the two words are forms of one another if the swap leaves
two letters, three, four, or more. `shifts` has the factor on a key that is to end in each of them.
"""

cimport cython

from ..lexicon._graph cimport MAX_LENGTH, PREFIX, SUFFIX
from ..lexicon._strings cimport key_of, power

from collections import namedtuple

import numpy as np

from ..text._alignment import cut_of_form, describe_change, shared_end

cdef enum:
    FEWEST_LEFT = 2
    N_STRENGTHS = 4


@cython.final
cdef class Side:
    def __init__(self, dict swaps):
        self.olds, self.news = Strings(swaps), Strings(new for some in swaps.values() for new in some)
        self.firsts = np.cumsum([0, *map(len, swaps.values())]).tolist()
        percents = [row for some in swaps.values() for row in some.values()]
        self.strengths = np.array(percents, np.float32).reshape(-1, N_STRENGTHS) / 100
        self.shifts = [power(length) for length in self.news.lengths()]
        self.longest = max(map(len, swaps), default=-1)


@cython.final
cdef class Swaps:
    def __init__(self, lexicon, dict at_end, dict at_start):
        self.words, self.forks = lexicon.words, lexicon.forks
        self.ends, self.starts = Side(at_end), Side(at_start)

    def parent_of(self, Strings nodes, int node, float bar):
        """The string that the node's best swap leaves, or "" if none passes the bar."""
        cdef Found found = self.best(nodes.word(node), nodes.length(node), bar)
        return self.swapped(nodes.text(node), found) if found.added >= 0 else ""

    cdef str swapped(self, str word, Found found):
        """A known word, or a string that is one or two more swaps away from one."""
        if found.at_start:
            return self.starts.news.text(found.added) + word[found.dropped :]
        return word[: len(word) - found.dropped] + self.ends.news.text(found.added)

    cdef Found best(self, const uint32_t* word, int length, float bar, int further=2) noexcept:
        """A swap that reaches a known word at once beats any that needs `further` ones."""
        cdef Found found = Found(bar, 0, -1, False)
        self.try_ends(word, length, &found)
        self.try_starts(word, length, &found)
        if found.added < 0 and further:
            self.try_further(word, length, further, &found)
        return found

    cdef void try_ends(self, const uint32_t* word, int length, Found* found) noexcept:
        cdef int dropped, old, new
        cdef float strength
        cdef uint64_t kept
        cdef int fewest = length - self.forks.longest_start(word, length)  # or no word begins so
        for dropped in range(fewest, min(self.ends.longest, length - FEWEST_LEFT) + 1):
            old = self.ends.olds.find(key_of(word + length - dropped, dropped))
            if old < 0:
                continue
            kept = key_of(word, length - dropped)
            for new in range(self.ends.firsts[old], self.ends.firsts[old + 1]):
                strength = self.ends.strengths[new, column(length - dropped)]
                if strength > found.strength:
                    if self.words.find(kept * self.ends.shifts[new] + self.ends.news.key(new)) >= 0:
                        found[0] = Found(strength, dropped, new, False)

    cdef void try_starts(self, const uint32_t* word, int length, Found* found) noexcept:
        cdef int dropped, old, new
        cdef float strength
        cdef uint64_t kept, shift
        for dropped in range(min(self.starts.longest, length - FEWEST_LEFT) + 1):
            old = self.starts.olds.find(key_of(word, dropped))
            if old < 0:
                continue
            kept, shift = key_of(word + dropped, length - dropped), power(length - dropped)
            for new in range(self.starts.firsts[old], self.starts.firsts[old + 1]):
                strength = self.starts.strengths[new, column(length - dropped)]
                if strength > found.strength:
                    if self.words.find(self.starts.news.key(new) * shift + kept) >= 0:
                        found[0] = Found(strength, dropped, new, True)

    cdef void try_further(self, const uint32_t* word, int length, int further, Found* found) noexcept:
        """Swap each beginning for its strongest shorter one, and try again from there.

        The strings must get shorter, or the way might go round.
        """
        cdef uint32_t[MAX_LENGTH] letters
        cdef int dropped, old, new, at, added, size
        cdef float strength
        cdef Found rest
        for dropped in range(1, min(self.starts.longest, length - FEWEST_LEFT) + 1):
            old = self.starts.olds.find(key_of(word, dropped))
            new = strongest_shorter(self.starts, old, column(length - dropped)) if old >= 0 else -1
            if new < 0:
                continue
            strength, added = self.starts.strengths[new, column(length - dropped)], self.starts.news.length(new)
            if strength <= found.strength:
                continue
            size = added + length - dropped
            for at in range(size):
                letters[at] = self.starts.news.word(new)[at] if at < added else word[at - added + dropped]
            rest = self.best(letters, size, found.strength / strength, further - 1)
            if rest.added >= 0:
                found[0] = Found(strength * rest.strength, dropped, new, True)


cdef inline int strongest_shorter(Side side, int old, int column) noexcept:
    """Of the news that may take the place of an old one and have fewer letters, or -1."""
    cdef int new, best = -1
    for new in range(side.firsts[old], side.firsts[old + 1]):
        if side.news.length(new) < side.olds.length(old):
            if best < 0 or side.strengths[new, column] > side.strengths[best, column]:
                best = new
    return best


cdef inline int column(int left) noexcept:
    return min(left - FEWEST_LEFT, N_STRENGTHS - 1)


FormEdge = namedtuple("FormEdge", "kind cut affix change")
"""From `häuser` to `haus`: a suffix that is cut off at 4, so `-er` with the change `a>ä inside`.

Where the change does all the work, the affix has no name.
"""


def by_suffix(str word, cuts, str parent, affixes):
    """`cuts` are the word's so far, as bits. It gets a new one only before one of the `affixes`."""
    cut = cut_of_form(word, cuts, parent, affixes and affixes.suffixes)
    affix = f"-{word[cut:]}" if word[cut:] else ""
    return FormEdge(SUFFIX, cut, affix, describe_change(parent, word[:cut]))


def by_prefix(str word, cuts, str parent, affixes):
    """The same for a word that begins otherwise than its parent, as `memakai` does for `pakai`."""
    shared = shared_end(word, parent)
    own = len(word) - shared  # a Python integer, since it shifts the bits of one
    if not cuts >> own & 1 and cuts >> own & 2 and shared < len(parent):
        cut = own + 1
    elif affixes and shared == len(parent) and word[:own] in affixes.prefixes:
        cut = own
    else:
        cut = max((cuts % (2 << own)).bit_length() - 1, 0)
    if word[:cut] and parent.startswith(word[:cut]) and not word.endswith(parent):
        cut = 0  # both have this prefix, and differ after it
    affix = f"{word[:cut]}-" if cut else ""
    return FormEdge(PREFIX, cut, affix, describe_change(parent, word[cut:], True))
