"""A short name for all that a model's answers depend on."""

import hashlib
import json

import numpy as np

from ...analysis.analyzer import Analyzer
from .model import model_values
from .older import SWITCHES_OF_FORMAT_4

REVISION = 3
"""Raised whenever a release would answer otherwise from the same stored model."""


def fingerprint(analyzer: Analyzer) -> str:
    values = model_values(analyzer)
    values["about"] = bool(values["about"]["n_labelled_words"])  # the rest changes no answer
    # What a later format added does not count while it is off, so a stored model keeps its name.
    values["calibration"] = dict(values["calibration"].items() - SWITCHES_OF_FORMAT_4.items())
    if values.get("cut_model.clues") is None:
        values.pop("cut_model.clues", None)
    # A table that an earlier release made may differ a little from one that is made now.
    rows = analyzer.forest.table.array[: len(analyzer.grammar.lexicon.words)]
    values |= {f"table.{name}": rows[name] for name in rows.dtype.names or () if name != "parent"}
    digest = hashlib.sha256(b"%d" % REVISION)
    for name, value in sorted(values.items()):
        digest.update(name.encode())
        is_array = isinstance(value, np.ndarray)
        digest.update(value.tobytes() if is_array else json.dumps(value, sort_keys=True).encode())
    return digest.hexdigest()[:12]
