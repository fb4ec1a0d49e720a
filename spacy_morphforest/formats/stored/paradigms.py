"""Store paradigms in few bytes. Words are in alphabetical order, so a form is near its head."""

import numpy as np

from ...lexicon._strings import Strings
from ...scoring.paradigms import Links, Paradigms
from .container import Values

PREFIX = "paradigms."
_PLAIN = ("kinds", "cuts", "masks", "percents")


def to_values(paradigms: Paradigms) -> Values:
    links, heads = paradigms.links, paradigms.heads
    values = {
        "others": np.frombuffer(paradigms.others.to_lines().encode(), np.uint8),
        "n_forms": paradigms.n_forms,
        "heads": _planes(np.diff(heads, prepend=0)),
        "inflecting": paradigms.inflecting,
        "swaps": paradigms.swaps,
        "nodes": _planes(np.diff(links.nodes, prepend=0)),
        "targets": _planes(np.where(links.targets < 0, 0, links.targets - heads[links.nodes])),
        **{name: getattr(links, name) for name in _PLAIN},
    }
    return {PREFIX + name: value for name, value in values.items()}


def from_values(values: Values) -> Paradigms:
    """Of arrays whose shapes are checked. Whether their numbers fit is not."""
    own = {name.removeprefix(PREFIX): v for name, v in values.items() if name.startswith(PREFIX)}
    heads, nodes = (np.cumsum(_numbers(own[name]), dtype=np.int32) for name in ("heads", "nodes"))
    targets = np.where(own["kinds"] == 0, -1, _numbers(own["targets"]) + heads[nodes])
    links = Links(nodes, targets, *(own[name].copy() for name in _PLAIN))
    others = Strings.from_lines(str(own["others"].data, "utf8"))
    return Paradigms(others, own["n_forms"], heads, links, own["inflecting"].copy(), own["swaps"])


def _planes(numbers: np.ndarray) -> np.ndarray:
    """Small numbers of either sign, as four rows of bytes of which three are mostly zero."""
    signed = numbers.astype("<i4")
    return (signed << 1 ^ signed >> 31).astype("<i4").view(np.uint8).reshape(-1, 4).T.copy()


def _numbers(planes: np.ndarray) -> np.ndarray:
    folded = np.ascontiguousarray(planes.T).view("<i4").ravel()
    return folded >> 1 ^ -(folded & 1)
