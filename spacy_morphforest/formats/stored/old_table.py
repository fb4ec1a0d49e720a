"""Format 2 stored the decoder's edge for each word, and worked out the rest whenever it was read.

Those edges are what a table grows from, so no word is decoded again.
"""

import numpy as np

from ...forest._chart import NO_NODE, RESPELLED, Chart, Source, Stage
from ...forest._growing import TableBuilder
from ...forest._table import ROW, Table
from ...lexicon._graph import Kind
from ...lexicon._strings import Strings
from ...lexicon.arrays import Ints
from ...scoring.grammar import Grammar
from ...text.pieces import MAX_WORD_LENGTH
from ._packing import find_rests, unpack_strings
from .checks import count_strings, need, need_array
from .container import Values, from_steps

_PREFIX = "lookup."
_KIND, _INFLECTS, _FREE, _STARTS_FAMILY = 7, 8, 16, 32
_TOP_IS_STORED = 255


def table_of(values: Values, nodes: Strings, grammar: Grammar, under_head: bool) -> Table | None:
    """`nodes` are the grammar's entries, and get the table's other strings added."""
    if "lookup.kinds" not in values:
        return None
    own = {name.removeprefix(_PREFIX): v for name, v in values.items() if name.startswith(_PREFIX)}
    _check_types(own, len(nodes), len(grammar.inventory.changes))
    chart = _chart(own, unpack_strings(own["others"], nodes))
    n_words = len(grammar.lexicon.words)
    tops = _tops(own, chart, n_words)
    # The other strings wait, in case a known compound passes through them by another edge.
    is_needed = _with_ancestors(chart.edges[: len(nodes)], np.arange(n_words), tops)
    spare = np.flatnonzero(~is_needed)
    chart.edges["stage"][spare] = Stage.UNSET
    builder = TableBuilder(grammar, chart, _Compounds(), None, under_head)
    for word in range(n_words):
        builder.grow(word)
    chart.edges["stage"][spare] = Stage.DECIDED
    return builder.grow_all()


class _Compounds(Source):
    """Format 2 had no edge for `footballer` on the way from `footballers` to `football`.

    Such a string is a compound of its child's first part and a shorter head.
    """

    def fill(self, chart: Chart, node: int, child: int, head: int) -> int:
        chart.edges[node] = chart.edges[child]
        edge = chart.edges[node]
        if head == NO_NODE:
            edge["kind"] = Kind.STOP
        else:
            edge["parent"], edge["cut"] = head, len(chart.nodes[node]) - len(chart.nodes[head])
        return 0


def _tops(own: Values, chart: Chart, n_words: int) -> Ints:
    """For each compound, the node that is left without its head's affixes. Mark their edges too."""
    edges, nodes = chart.edges[: len(chart.nodes)], chart.nodes
    compounds = np.flatnonzero((edges["kind"] >= Kind.COMPOUND) | edges["is_free"])
    cuts, kinds = np.zeros((2, len(nodes)), np.int32)
    cuts[compounds], kinds[compounds] = np.maximum(nodes.lengths()[compounds] - own["drops"], 0), 1
    tops = _parts(nodes, kinds, cuts, np.ones(len(nodes), bool))
    tops[compounds[own["drops"] == _TOP_IS_STORED]] = from_steps(own["tops"])
    need(tops.min() >= NO_NODE and tops.max() < len(nodes), "tops")
    edges["inflects"][compounds] = compounds >= n_words
    edges["starts_family"][compounds] |= tops[compounds] == compounds
    return tops


def _with_ancestors(edges: np.ndarray, nodes: Ints, tops: Ints) -> np.ndarray:
    above = [edges["parent"].copy(), edges["other"].copy(), tops]
    is_met = np.zeros(len(edges) + 1, bool)
    is_met[NO_NODE] = True
    while len(nodes):
        is_met[nodes] = True
        nodes = np.concatenate([one.take(nodes) for one in above])
        nodes = np.unique(nodes[~is_met[nodes]])
    return is_met[:-1]


def _chart(own: Values, nodes: Strings) -> Chart:
    chart, flags, lengths = Chart(nodes), own["kinds"], nodes.lengths()
    edges, kinds = chart.edges[: len(nodes)], flags & _KIND
    inner = np.flatnonzero(kinds != Kind.STOP)
    cuts, changes = np.zeros((2, len(nodes)), np.int32)
    cuts[inner] = np.where(kinds[inner] == Kind.SUFFIX, lengths[inner] - own["cuts"], own["cuts"])
    changes[inner] = own["changes"]
    need(kinds.max() <= Kind.LEFT_COMPOUND and ((cuts >= 0) & (cuts <= lengths)).all(), "cuts")
    need((kinds[changes != 0] <= Kind.PREFIX).all(), "changes")
    has_parent_first = (kinds == Kind.SUFFIX) | (kinds == Kind.LEFT_COMPOUND)
    parents = _parts(nodes, kinds, cuts, has_parent_first)
    parents[changes != 0] = from_steps(own["parents"])
    others = _parts(nodes, kinds * (kinds >= Kind.COMPOUND), cuts, ~has_parent_first)
    for needed in (parents[inner], others[kinds >= Kind.COMPOUND]):
        need(needed.min(initial=0) >= 0 and needed.max(initial=0) < len(nodes), "parents")
    need(not (flags & _FREE)[(cuts == 0) | (cuts == lengths)].any(), "kinds")
    edges["kind"], edges["cut"], edges["change"] = kinds, cuts, changes
    edges["parent"], edges["other"], edges["stage"] = parents, others, Stage.DECIDED
    edges["permille"][inner] = own["percents"] * np.uint16(10) + own["tenths"]
    edges["cuts"][changes == RESPELLED] = own["masks"]
    edges["inflects"], edges["is_free"] = flags & _INFLECTS, flags & _FREE
    edges["starts_family"] = flags & _STARTS_FAMILY
    return chart


def _parts(nodes: Strings, kinds: Ints, cuts: Ints, is_first: np.ndarray) -> Ints:
    """The node that each word spells before its cut, or else after it."""
    rows = np.zeros(len(nodes), ROW)
    rows["kind"], rows["affix_start"] = kinds, cuts * is_first
    rows["affix_end"] = np.where(is_first, nodes.lengths(), cuts)
    return find_rests(nodes, rows)


def _check_types(own: Values, n_entries: int, n_changes: int) -> None:
    need_array(own, "kinds", "u1", (n_entries + count_strings(own, "others"),), 0, 127)
    shape = need_array(own, "cuts", "u1", (None,), 0, MAX_WORD_LENGTH)
    need_array(own, "changes", "i2", shape, RESPELLED, n_changes - 1)
    need_array(own, "percents", "u1", shape, 0, 100)
    need_array(own, "tenths", "u1", shape, 0, 9)
    need_array(own, "masks", "u8", (None,), 0, 2**64)
    need_array(own, "drops", "u1", (None,), 0, 255)
    for name in ("parents", "tops"):
        need_array(own, name, "u1", (4, None), 0, 255)
