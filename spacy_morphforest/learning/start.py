"""The one way into training, for the Python API, the command line and `spacy train`."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from .._collector import collector_paused
from ..errors import MorphForestError
from ..formats.config import read_config
from .induction import Induction
from .inputs import File, Inputs
from .methods import method_for
from .pairs.judge import Judge
from .settings import split_options
from .tuning import Tuning


def start_training(
    lang: str,
    inputs: Mapping[str, Any],
    options: Mapping[str, Any],
    config: File | None = None,
    judge: Judge | None = None,
) -> Induction:
    """Check the options, read the inputs and prepare a forest. Arguments override the config."""
    stored = read_config(Path(config) if config else None)
    groups, settings = split_options(stored.options | dict(options))
    given = {name: v for name, v in inputs.items() if v is not None and v is not False}
    if unknown := set(stored.inputs) - set(Inputs.__annotations__):
        known = ", ".join(Inputs.__annotations__)
        raise MorphForestError(f"{config} has the unknown input {min(unknown)!r}. Try {known}.")
    with collector_paused():
        data = Inputs(**stored.inputs | given).load(
            lang, settings.min_length, settings.seed, Tuning()
        )
    if not (settings.contrastive or method_for(groups, Tuning()).learns_alone or data.labels):
        raise MorphForestError(
            "With contrastive and evidence both off, only labels can teach. Give --annotations."
        )
    if data.lemmas and not (settings.paradigms and groups.evidence):
        raise MorphForestError("Lemmas need stems. Leave paradigms and evidence on, or give none.")
    return Induction(data, groups, settings, judge=judge)
