"""Store the table in few bytes. What follows from a word's edge is not stored at all.

That is a parent which the word spells when its affix is off, and segments which are the parent's
with the affix added. The nodes are numbered anew, with the grammar's entries first, so that the two
share their strings.
"""

import numpy as np

from ...forest._chart import NO_NODE, SUPPLETED
from ...forest._table import ROW, Table
from ...lexicon._graph import Kind
from ...lexicon._strings import Strings
from ...lexicon.arrays import Ints
from ...scoring.grammar import Grammar
from ...text.pieces import MAX_WORD_LENGTH
from ._packing import find_rests, inherit_segments, pack_strings, unpack_strings
from .checks import count_strings, need, need_array
from .container import Values, from_steps, to_steps

PREFIX = "table."
# One byte holds a node's kind, and above it these flags.
_KIND, _INFLECTS, _OWN_SEGMENTS, _OWN_PARENT = 7, 8, 16, 32
_SEGMENT_BYTES = ROW["segments"].itemsize


def to_values(table: Table, entries: Strings) -> Values:
    others = np.flatnonzero(entries.indices(table.nodes) < 0).tolist()
    nodes = entries.joined(Strings(sorted(map(table.nodes.__getitem__, others))))
    rows = table.array[table.nodes.indices(nodes)]
    rows["parent"] = np.append(nodes.indices(table.nodes), NO_NODE)[rows["parent"]]
    has_edge = rows["parent"] != NO_NODE
    has_own_parent = has_edge & (find_rests(nodes, rows) != rows["parent"])
    has_own_segments = inherit_segments(nodes, rows, np.ones(len(rows), np.uint8))
    flags = _INFLECTS * rows["inflects"] + _OWN_SEGMENTS * has_own_segments
    edges = rows[has_edge]
    segments = np.ascontiguousarray(rows["segments"][has_own_segments])
    values = {
        "others": pack_strings(nodes, len(entries)),
        "kinds": (rows["kind"] + flags + _OWN_PARENT * has_own_parent).astype(np.uint8),
        "affix_lengths": edges["affix_end"] - edges["affix_start"],
        "margins": _margins(edges, nodes.lengths()[has_edge]).astype(np.uint8),
        "changes": np.ascontiguousarray(edges["change"]),
        "percents": (edges["permille"] // 10).astype(np.uint8),
        "tenths": (edges["permille"] % 10).astype(np.uint8),
        "parents": to_steps(rows["parent"][has_own_parent]),
        "segments": segments.view(np.uint8).reshape(-1, _SEGMENT_BYTES).T.copy(),
    }
    return {PREFIX + name: value for name, value in values.items()}


def from_values(values: Values, nodes: Strings, grammar: Grammar) -> Table:
    """`nodes` are the grammar's entries, and get the table's other strings added."""
    own = {name.removeprefix(PREFIX): v for name, v in values.items() if name.startswith(PREFIX)}
    _check(own, len(nodes), len(grammar.inventory.changes))
    unpack_strings(own["others"], nodes)
    flags, rows = own["kinds"], np.zeros(len(nodes), ROW)
    rows["kind"], rows["inflects"] = flags & _KIND, flags & _INFLECTS > 0
    need(rows["kind"].max() <= Kind.LEFT_COMPOUND, "table.kinds")
    edges = np.flatnonzero(rows["kind"] != Kind.STOP)
    from_end = nodes.lengths()[edges] - own["margins"] - own["affix_lengths"]
    need(from_end.min(initial=0) >= 0, "table.margins")
    starts = np.where(rows["kind"][edges] == Kind.SUFFIX, from_end, own["margins"])
    rows["affix_start"][edges], rows["affix_end"][edges] = starts, starts + own["affix_lengths"]
    rows["change"][edges] = own["changes"]
    rows["permille"][edges] = own["percents"] * np.uint16(10) + own["tenths"]

    parents = find_rests(nodes, rows)
    parents[flags & _OWN_PARENT > 0] = from_steps(own["parents"])
    need(((parents >= 0) == (rows["kind"] != Kind.STOP)).all(), "table.parents")
    need(parents.min() >= NO_NODE and parents.max() < len(nodes), "table.parents")
    need(not rows["inflects"][parents == NO_NODE].any(), "table.kinds")
    rows["parent"], has_own_segments = parents, flags & _OWN_SEGMENTS > 0
    segments = np.ascontiguousarray(own["segments"].T).view(ROW["segments"]).ravel()
    rows["segments"][has_own_segments] = segments
    inherit_segments(nodes, rows, has_own_segments.view(np.uint8))
    return Table(nodes, rows, grammar.inventory.change_names)


def _margins(edges: np.ndarray, lengths: Ints) -> Ints:
    """The letters between each affix and its own end of the word, which are nearly always none."""
    return np.where(
        edges["kind"] == Kind.SUFFIX, lengths - edges["affix_end"], edges["affix_start"]
    )


def _check(own: Values, n_entries: int, n_changes: int) -> None:
    need_array(own, "kinds", "u1", (n_entries + count_strings(own, "others"),), 0, 63)
    shape = need_array(own, "affix_lengths", "u1", (None,), 0, MAX_WORD_LENGTH)
    need_array(own, "margins", "u1", shape, 0, MAX_WORD_LENGTH)
    need_array(own, "changes", "i2", shape, SUPPLETED, n_changes - 1)
    need_array(own, "percents", "u1", shape, 0, 100)
    need_array(own, "tenths", "u1", shape, 0, 9)
    need_array(own, "parents", "u1", (4, None), 0, 255)
    need_array(own, "segments", "u1", (_SEGMENT_BYTES, None), 0, 255)
