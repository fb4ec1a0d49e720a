"""Find the stored forest that a name stands for."""

import re
from importlib.util import find_spec
from pathlib import Path

from ..errors import MorphForestError
from ..text.languages import language_codes

_CODE = re.compile(r"[A-Za-z]{2,3}(-\w+)*|[a-z]{2}_[A-Z]{2}")
FILE_NAME = "model.forest"
BUNDLED = Path(__file__).parent.parent / "pretrained"


def bundled_languages() -> list[str]:
    return sorted(path.stem for path in BUNDLED.glob("*.forest"))


def bundled_model(lang: str) -> Path | None:
    codes = [code for code in language_codes(lang) if code in bundled_languages()]
    return BUNDLED / f"{codes[0]}.forest" if codes else None


def find_model(source: str | Path) -> Path:
    """A saved forest, a pipeline's folder, a bundled language or a pipeline's package."""
    path = Path(source)
    if path.is_file():
        return path
    found = _in_folder(path, "*")
    if not found and isinstance(source, str):
        if _CODE.fullmatch(source) and (bundled := bundled_model(source)):
            return bundled
        spec = find_spec(source) if source.isidentifier() else None
        if spec and spec.origin and spec.submodule_search_locations:
            found = _in_folder(Path(spec.origin).parent, "*/*")
    if not found:
        raise MorphForestError(
            f"There is no model at {str(source)!r}. Name a trained pipeline's folder or package, "
            f"a saved forest, or a bundled language ({', '.join(bundled_languages())}). "
            "To make one: morphforest train --lang LANG --output DIR"
        )
    return found


def _in_folder(folder: Path, depth: str) -> Path | None:
    """Of several components, the one with the default name, or else the first."""
    found = sorted(folder.glob(f"{depth}/{FILE_NAME}")) if (folder / "meta.json").exists() else []
    return min(found, key=lambda path: path.parent.name != "morph_forest", default=None)
