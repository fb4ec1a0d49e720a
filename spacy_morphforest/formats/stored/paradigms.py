"""Store paradigms in few bytes. Words are in alphabetical order, so a form is near its head."""

import numpy as np

from ...lexicon._strings import Strings
from ...scoring.paradigms import Links, Paradigms
from ._packing import pack_strings, unpack_strings
from .container import Values
from .numbers import from_planes, from_steps, to_planes, to_steps

PREFIX = "paradigms."
_PLAIN = ("kinds", "cuts", "masks", "percents")


def to_values(paradigms: Paradigms) -> Values:
    links, heads = paradigms.links, paradigms.heads
    values = {
        "others": pack_strings(paradigms.others),
        "n_forms": paradigms.n_forms,
        "heads": to_steps(heads),
        "inflecting": paradigms.inflecting,
        "swaps": paradigms.swaps,
        "nodes": to_steps(links.nodes),
        "targets": to_planes(np.where(links.targets < 0, 0, links.targets - heads[links.nodes])),
        **{name: getattr(links, name) for name in _PLAIN},
    }
    return {PREFIX + name: value for name, value in values.items()}


def from_values(values: Values) -> Paradigms:
    """Of arrays whose shapes are checked. Whether their numbers fit is not."""
    own = {name.removeprefix(PREFIX): v for name, v in values.items() if name.startswith(PREFIX)}
    heads, nodes = from_steps(own["heads"]), from_steps(own["nodes"])
    targets = np.where(own["kinds"] == 0, -1, from_planes(own["targets"]) + heads[nodes])
    links = Links(nodes, targets, *(own[name].copy() for name in _PLAIN))
    others = unpack_strings(own["others"], Strings())
    return Paradigms(others, own["n_forms"], heads, links, own["inflecting"].copy(), own["swaps"])
