"""Spell out the edge from a form to a relative: its affix, and what else changes."""

from collections import namedtuple

from ..lexicon._kinds cimport PREFIX, SUFFIX

from ..text._alignment import cut_of_form, describe_change, shared_end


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
