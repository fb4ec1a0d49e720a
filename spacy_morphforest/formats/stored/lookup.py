"""Store the look-up in few bytes: a parent that a word spells as it stands is not stored at all.

The nodes are numbered anew, with the model's entries first, so that all share one table.
"""

import numpy as np

from ...analysis._reader import Edges
from ...analysis.chart import CHANGE, CUT, FREE, KIND, LINKED, NAMED, OTHER, PARENT
from ...analysis.lookup import Lookup, compounds
from ...lexicon._kinds import Kind
from ...lexicon._strings import Strings
from ...lexicon.arrays import Ints
from ...scoring.forest import Forest
from ._packing import find_parts, pack_strings
from .checks import need
from .container import Values
from .numbers import from_steps, to_steps

PREFIX = "lookup."
_MARKS_AT = 3  # a node's kind and marks share a byte
_LONGEST_CHAIN = 32  # of edges between words of one length; reading follows them by recursion


def to_values(lookup: Lookup, entries: Strings) -> Values:
    old = lookup.edges.nodes
    others = np.flatnonzero(entries.indices(old) < 0).tolist()
    nodes = entries.joined(Strings(sorted(map(old.__getitem__, others))))
    order, numbers = old.indices(nodes), nodes.indices(old)
    rows, masks, permille, marks = (array[..., order] for array in lookup.edges.arrays)
    kinds, changes, lengths = rows[KIND], rows[CHANGE], nodes.lengths()
    has_edge = kinds != Kind.STOP

    joined = numbers[compounds(lookup.edges)]
    joined, tops = np.sort(joined), numbers[lookup.tops][np.argsort(joined)]
    drops = np.maximum(lengths[joined] - lengths[tops], 0)
    is_odd = _starts_of(nodes, joined, drops) != tops
    values = {
        "others": pack_strings(nodes, len(entries)),
        "kinds": (kinds | marks << _MARKS_AT).astype(np.uint8),
        "cuts": _from_end(kinds, rows[CUT], lengths)[has_edge].astype(np.uint8),
        "changes": changes[has_edge].astype(np.int16),
        "percents": (permille[has_edge] // 10).astype(np.uint8),
        "tenths": (permille[has_edge] % 10).astype(np.uint8),
        "parents": to_steps(numbers[rows[PARENT, has_edge & (changes != 0)]]),
        "masks": masks[has_edge & (changes == LINKED)],
        "drops": np.where(is_odd, 255, drops).astype(np.uint8),
        "tops": to_steps(tops[is_odd]),
    }
    return {PREFIX + name: value for name, value in values.items()}


def from_values(values: Values, nodes: Strings, forest: Forest) -> Lookup:
    """Of arrays whose types are checked. `nodes` are the entries and then the others."""
    own = {name.removeprefix(PREFIX): v for name, v in values.items() if name.startswith(PREFIX)}
    need(len(own["kinds"]) == len(nodes), "lookup.kinds")
    lengths, marks = nodes.lengths().astype(np.int32), own["kinds"] >> _MARKS_AT
    rows = np.zeros((6, len(nodes)), np.int32)
    kinds, cuts, _, changes, _, _ = rows
    kinds[:] = own["kinds"] % (1 << _MARKS_AT)
    inner = np.flatnonzero(kinds != Kind.STOP)
    cuts[inner] = _from_end(kinds[inner], own["cuts"], lengths[inner])
    changes[inner] = own["changes"]
    permille, masks = np.zeros(len(nodes), np.uint16), np.zeros(len(nodes), np.uint64)
    permille[inner] = own["percents"] * np.uint16(10) + own["tenths"]
    masks[changes == LINKED] = own["masks"]

    rows[PARENT:] = -1
    plain, both = inner[changes[inner] == 0], np.flatnonzero(kinds >= Kind.COMPOUND)
    is_left = (kinds == Kind.SUFFIX) | (kinds == Kind.LEFT_COMPOUND)
    for row, at, left in ((PARENT, plain, is_left[plain]), (OTHER, both, ~is_left[both])):
        starts, ends = np.where(left, 0, cuts[at]), np.where(left, cuts[at], lengths[at])
        rows[row, at] = find_parts(nodes, at, starts, ends)
    rows[PARENT, changes != 0] = from_steps(own["parents"])

    edges = Edges(nodes, rows, masks, permille, marks)
    tops = _starts_of(nodes, compounds(edges), own["drops"])
    tops[own["drops"] == 255] = from_steps(own["tops"])
    _check(Lookup(edges, tops), forest, inner, lengths)
    return Lookup(edges, tops)


def _from_end(kinds: Ints, cuts: Ints, lengths: Ints) -> Ints:
    """A suffix's cut is counted from the word's end, where it varies least. Its own inverse."""
    return np.where(kinds == Kind.SUFFIX, lengths - cuts, cuts)


def _starts_of(nodes: Strings, chosen: Ints, drops: Ints) -> Ints:
    need(len(chosen) == len(drops), "lookup.drops")
    return find_parts(nodes, chosen, np.zeros_like(chosen), nodes.lengths()[chosen] - drops)


def _check(lookup: Lookup, forest: Forest, inner: Ints, lengths: Ints) -> None:
    """Each edge must fit its word, and lead to a root in few steps."""
    (kinds, cuts, _, changes, parents, others), _, _, marks = lookup.edges.arrays
    size, nodes = len(kinds), lookup.edges.nodes
    need(kinds.max() <= Kind.LEFT_COMPOUND, "lookup.kinds")
    need(changes.max() < len(forest.inventory.changes), "lookup.changes")
    changed = np.flatnonzero(changes)
    is_suffix, cut = kinds[changed] == Kind.SUFFIX, cuts[changed]
    need((is_suffix | (kinds[changed] == Kind.PREFIX) & (changes[changed] == LINKED)).all(), "kind")
    need(((cut >= is_suffix) & (cut < lengths[changed] + is_suffix)).all(), "lookup.cuts")
    for numbers in (parents[inner], others[kinds >= Kind.COMPOUND], lookup.tops):
        need(numbers.min(initial=0) >= 0 and numbers.max(initial=0) < size, "lookup.parents")
    need((lengths[parents[changed]] <= lengths[changed]).all(), "lookup.parents")
    need(not (marks[kinds == Kind.STOP] & FREE).any(), "lookup.kinds")
    # Other edges lead to shorter words, so only these could go round or go on for long.
    level = inner[lengths[parents[inner]] == lengths[inner]]
    for _ in range(_LONGEST_CHAIN):
        above = parents[parents[level]]
        level = parents[level][(above >= 0) & (lengths[above] == lengths[level])]
    need(not len(level), "lookup.parents")
    named = np.flatnonzero(marks & NAMED).astype(np.int32)
    if len(named):
        bases = Strings()
        bases.adopt(nodes, named)
        need(forest.paradigms and forest.paradigms.others.indices(bases).min() >= 0, "lookup.kinds")
