"""The settings of training, which a user may change."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, fields
from difflib import get_close_matches
from typing import Any

import numpy as np

from ..errors import MorphForestError
from ..scoring.model import FeatureGroups


@dataclass(frozen=True)
class Settings:
    """The defaults are those of configs/default.cfg."""

    n_words: int = 50_000
    lexicon_size: int = 300_000
    n_parts: int | None = None
    min_length: int = 1
    n_suffixes: int = 900
    n_prefixes: int = 150
    max_rounds: int = 5
    contrastive: bool = True
    sample: int = 1500
    l2: float = 50.0
    learn_rate: float = 0.03
    max_steps: int = 40
    ilp: bool = True
    alpha: float = 0.0014
    beta: float = 0.0
    time_limit: float = 30.0
    cut_model: bool = True
    morphs: bool = True
    paradigms: bool = True
    threshold: float | None = 0.33
    seed: int = 0

    def __post_init__(self) -> None:
        at_least_one = (
            "n_words",
            "lexicon_size",
            "n_parts",
            "min_length",
            "max_rounds",
            "sample",
            "max_steps",
        )
        for field in fields(self):
            value, least = getattr(self, field.name), int(field.name in at_least_one)
            if value is not None and not value >= least:
                raise MorphForestError(f"{field.name} is {value}, but must be at least {least}.")
            if value == math.inf and field.name != "time_limit":
                raise MorphForestError(f"{field.name} is {value}, but must be finite.")
        if self.time_limit < 0.001:  # OR-Tools would take it for no limit
            raise MorphForestError(
                f"time_limit is {self.time_limit}, but must be at least 0.001 seconds. "
                "To leave the ILP out, set ilp to false."
            )
        if self.threshold is not None and self.threshold > 1:
            raise MorphForestError(f"threshold is {self.threshold}, but must be from 0 to 1.")


def split_options(options: Mapping[str, Any]) -> tuple[FeatureGroups, Settings]:
    """Sort a user's values into feature groups and settings, naming any that is wrong."""
    types: dict[str, Any] = FeatureGroups.__annotations__ | Settings.__annotations__
    options = {name: v.item() if isinstance(v, np.generic) else v for name, v in options.items()}
    for name, value in options.items():
        if name not in types:
            known = get_close_matches(name, types, n=1) or list(types)
            raise MorphForestError(f"There is no setting {name!r}. Try {', '.join(known)}.")
        wanted = types[name]
        fits = isinstance(value, wanted) or (isinstance(value, int) and issubclass(float, wanted))
        if not fits or (isinstance(value, bool) and wanted is not bool):
            kind = {bool: "true or false", int: "a whole number", int | None: "a whole number"}.get(
                wanted, "a number"
            )
            raise MorphForestError(f"{name} is {value!r}, but must be {kind}.")
    groups = {name: v for name, v in options.items() if name in FeatureGroups.__annotations__}
    settings = {name: value for name, value in options.items() if name not in groups}
    return FeatureGroups(**groups), Settings(**settings)
