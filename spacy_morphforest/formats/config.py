"""Read the component's part of a spaCy config."""

from configparser import Error as ParserError
from pathlib import Path
from typing import Any, NamedTuple

from ..errors import MorphForestError
from .lines import hold_lines

FACTORY = "morph_forest"


class ComponentConfig(NamedTuple):
    lang: str | None
    component: dict[str, Any]  # the factory's arguments, less the model
    inputs: dict[str, Any]  # the files of [initialize]
    options: dict[str, Any]  # feature groups and settings


def read_config(path: str | Path | None) -> ComponentConfig:
    if path is None:
        return ComponentConfig(None, {}, {}, {})
    from thinc.api import Config

    text = "\n".join(line for _, line in hold_lines(path))
    try:
        config = Config().from_str(text)
    except (ValueError, ParserError) as error:
        reason = " ".join(str(error).split())
        raise MorphForestError(f"{path} is no valid config: {reason}") from None
    blocks = config.get("components", {})
    name = next((name for name in blocks if blocks[name].get("factory") == FACTORY), None)
    if name is None:
        raise MorphForestError(
            f"{path} has no {FACTORY} component. Start from configs/default.cfg."
        )
    component = {key: value for key, value in blocks[name].items() if key != "factory"}
    model = component.pop("model", {})
    groups = {key: on for key, on in model.items() if not key.startswith("@") and on is not None}
    inputs = dict(config.get("initialize", {}).get("components", {}).get(name, {}))
    inputs.pop("stepwise", None)
    options = groups | (inputs.pop("settings", None) or {})
    lang = component.pop("lang", None) or config.get("nlp", {}).get("lang")
    return ComponentConfig(lang, component, inputs, options)
