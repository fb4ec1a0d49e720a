"""A short name for all that a model's answers depend on."""

import hashlib
import json

import numpy as np

from ...analysis.analyzer import Analyzer
from .model import model_values

REVISION = 2
"""Raised whenever a release would answer otherwise from the same stored model."""


def fingerprint(analyzer: Analyzer) -> str:
    values = model_values(analyzer)
    values["options"]["threshold"] = (
        None if analyzer.threshold is None else 1.0 * analyzer.threshold
    )
    values["options"]["pins"] = sorted(analyzer.options.pins.items())
    values["about"] = bool(values["about"]["n_labelled_words"])  # the rest changes no answer
    digest = hashlib.sha256(b"%d" % REVISION)
    for name, value in sorted(values.items()):
        is_array = isinstance(value, np.ndarray)
        digest.update(name.encode() + (value.tobytes() if is_array else json.dumps(value).encode()))
    return digest.hexdigest()[:12]
