"""Find the stored forest that a name stands for."""

import os
import re
from importlib.util import find_spec
from pathlib import Path

from ..errors import MorphForestError
from ..text.spelling import language_codes

_CODE = re.compile(r"[A-Za-z]{2,3}(-\w+)*|[a-z]{2}_[A-Z]{2}")
FILE_NAME = "model.forest"
BUNDLED = Path(__file__).parent.parent / "pretrained"


def bundled_languages() -> list[str]:
    return sorted(path.stem for path in BUNDLED.glob("*.forest"))


def home() -> Path:
    """The user's folder for downloaded models and their lists."""
    from platformdirs import user_data_path

    return Path(os.environ.get("MORPHFOREST_HOME") or user_data_path("morphforest")).expanduser()


def model_for(lang: str) -> Path | None:
    """The bundled or downloaded model of a language. `pt-PT` gets that of `pt` if it has none."""
    code = lang.lower().replace("_", "-")
    if code in bundled_languages():
        return BUNDLED / f"{code}.forest"
    found = {path.stem.lower(): path for one in (home(), BUNDLED) for path in one.glob("*.forest")}
    varieties = [name for name in sorted(found) if name.startswith(f"{code}-")]
    names = (code, *language_codes(lang), *varieties)
    return next((found[name] for name in names if name in found), None)


def find_model(source: str | Path) -> Path:
    """A saved forest, a pipeline's folder, a language's code or a pipeline's package."""
    path, is_code = Path(source), _CODE.fullmatch(str(source))
    if path.is_file():
        return path
    found = _in_folder(path, "*")
    if not found and isinstance(source, str):
        if is_code and (found := model_for(source)):
            return found
        spec = find_spec(source) if source.isidentifier() else None
        if spec and spec.origin and spec.submodule_search_locations:
            found = _in_folder(Path(spec.origin).parent, "*/*")
    if not found:
        raise MorphForestError(
            f"There is no model at {str(source)!r}. Name a trained pipeline's folder or package, "
            f"a saved forest, or a bundled language ({', '.join(bundled_languages())}). For "
            f"another language: morphforest download {source if is_code else 'LANG'}. "
            "From your own words: morphforest train WORDLIST --lang LANG --output DIR"
        )
    return found


def _in_folder(folder: Path, depth: str) -> Path | None:
    """Of several components, the one with the default name, or else the first."""
    found = sorted(folder.glob(f"{depth}/{FILE_NAME}")) if (folder / "meta.json").exists() else []
    return min(found, key=lambda path: path.parent.name != "morph_forest", default=None)
