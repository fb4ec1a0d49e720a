"""Store paradigms in few bytes. Words are in alphabetical order, so a form is near its stem."""

import numpy as np

from ...forest._chart import IRREGULAR
from ...forest._table import Table
from ...forest.forest import stems_of
from ...lexicon._graph import Kind
from ...lexicon._strings import Strings
from ...lexicon.arrays import Ints
from ...scoring.paradigms import FormEdges, Paradigms
from ...text.pieces import MAX_WORD_LENGTH
from ._packing import pack_strings, unpack_strings
from .checks import count_strings, fits, need, need_array
from .container import Values, from_planes, from_steps, to_planes, to_steps

PREFIX = "paradigms."
_PLAIN = ("kinds", "cuts", "inner_cuts", "percents")


def to_values(paradigms: Paradigms) -> Values:
    edges, stems = paradigms.edges, paradigms.stems
    values = {
        "others": pack_strings(paradigms.others),
        "n_forms": paradigms.n_forms,
        "stems": to_steps(stems),
        "inflecting": paradigms.inflecting,
        **{name: getattr(paradigms, name) for name in ("end_swaps", "start_swaps", "listed")},
        "sureness": paradigms.percents,
        "children": to_steps(edges.children),
        "parents": to_planes(np.where(edges.parents < 0, 0, edges.parents - stems[edges.children])),
        **{name: getattr(edges, name) for name in _PLAIN},
    }
    if paradigms.heads is not None:
        values["compound_heads"] = paradigms.heads
    return {PREFIX + name: value for name, value in values.items()}


def less_table(paradigms: Paradigms, table: Table, n_words: int) -> Values:
    """The stems and their probabilities, by how they differ from the table's. Few do."""
    stems, percents = _by_table(table, n_words, len(paradigms.stems))
    return {
        f"{PREFIX}stems": None,
        f"{PREFIX}stem_offsets": to_planes(paradigms.stems - stems),
        f"{PREFIX}sureness": None if paradigms.percents is None else paradigms.percents - percents,
    }


def plus_table(values: Values, table: Table, n_words: int) -> Values:
    """The values that `less_table` took the place of."""
    offsets, sureness = from_planes(values[f"{PREFIX}stem_offsets"]), values[f"{PREFIX}sureness"]
    stems, percents = _by_table(table, n_words, len(offsets))
    return {
        f"{PREFIX}stems": to_steps(stems + offsets),
        f"{PREFIX}sureness": None if sureness is None else sureness + percents,
    }


def _by_table(table: Table, n_words: int, n_members: int) -> tuple[Ints, Ints]:
    """For each member, its stem if that is a known word, and the probability of its inflection."""
    stems, percents = np.arange(n_members, dtype=np.int32), np.full(n_members, 100, np.uint8)
    found, rows = stems_of(table)[:n_words], table.array[:n_words]
    stems[:n_words] = np.where(found < n_words, found, stems[:n_words])
    percents[:n_words] = np.where(rows["inflects"], rows["permille"] // 10, 100)
    return stems, percents


def from_values(values: Values, words: Strings, n_affixes: int) -> Paradigms:
    own = {name.removeprefix(PREFIX): v for name, v in values.items() if name.startswith(PREFIX)}
    _check_types(own, len(words), n_affixes)
    stems, children = from_steps(own["stems"]), from_steps(own["children"])
    need(0 <= stems.min() <= stems.max() < len(stems), "paradigms.stems")
    need(((children >= 0) & (children < own["n_forms"])).all(), "paradigms.children")
    is_stop = own["kinds"] == Kind.STOP
    parents = np.where(is_stop, -1, from_planes(own["parents"]) + stems[children])
    need((is_stop | ((parents >= 0) & (parents < len(stems)))).all(), "paradigms.parents")
    others = unpack_strings(own["others"], Strings())
    lengths = np.concatenate([words.lengths(), others.lengths()])[children]
    is_suffix = own["kinds"] == Kind.SUFFIX
    fit = (own["cuts"] >= is_suffix) & (own["cuts"] < lengths + is_suffix)
    need((is_stop | (own["kinds"] == IRREGULAR) | fit).all(), "paradigms.cuts")
    edges = FormEdges(children, parents, *(own[name].copy() for name in _PLAIN))
    swaps = own["end_swaps"], own["start_swaps"]
    percents = None if own["sureness"] is None else own["sureness"].copy()
    return Paradigms(
        others,
        own["n_forms"],
        stems,
        edges,
        own["inflecting"].copy(),
        *swaps,
        percents,
        own["listed"],
        own["compound_heads"].copy() if "compound_heads" in own else None,
    )


def _check_types(own: Values, n_words: int, n_affixes: int) -> None:
    n_members = n_words + count_strings(own, "others")
    need_array(own, "stems", "u1", (4, n_members), 0, 255)
    need(fits(own["n_forms"], int) and n_words <= own["n_forms"] <= n_members, "n_forms")
    need_array(own, "inflecting", "f4", (n_affixes,), 0, 1)
    need(fits(own["listed"], list[str] | None), "listed")
    if "compound_heads" in own:
        need_array(own, "compound_heads", "i4", (2, None), 0, n_words - 1)
    if own["sureness"] is not None:
        need_array(own, "sureness", "u1", (n_members,), 0, 100)
    for swaps in own["end_swaps"], own["start_swaps"]:
        need(all(isinstance(new, str) for news in swaps.values() for new in news), "swaps")
        rows = np.array([row for news in swaps.values() for row in news.values()])
        need(
            not len(rows) or (rows.shape[1:] == (4,) and 0 <= rows.min() <= rows.max() <= 100),
            "swaps",
        )
    (n_edges,) = need_array(own, "kinds", "u1", (None,), Kind.STOP, IRREGULAR)
    need(not np.isin(own["kinds"], [Kind.COMPOUND, Kind.LEFT_COMPOUND]).any(), "kinds")
    need(n_edges <= own["n_forms"], "kinds")
    for name in ("children", "parents"):
        need_array(own, name, "u1", (4, n_edges), 0, 255)
    need_array(own, "cuts", "u1", (n_edges,), 0, MAX_WORD_LENGTH)
    need_array(own, "percents", "u1", (n_edges,), 0, 100)
    need_array(own, "inner_cuts", "u8", (n_edges,), 0, 2**64)
