"""Find the stored forest that a name stands for."""

import os
from importlib.util import find_spec
from pathlib import Path

from ..errors import MorphForestError
from .language_names import code_of, codes_of

FILE_NAME = "model.forest"
BUNDLED = Path(__file__).parent.parent / "pretrained"


def bundled_languages() -> list[str]:
    return sorted(path.stem for path in BUNDLED.glob("*.forest"))


def home() -> Path:
    """The user's folder for downloaded models and their lists."""
    from platformdirs import user_data_path

    if chosen := os.environ.get("MORPHFOREST_HOME"):
        return Path(chosen).expanduser()
    # On Windows, release 0.4 named the folder twice.
    doubled = user_data_path("morphforest")
    return doubled if doubled.is_dir() else user_data_path("morphforest", appauthor=False)


def model_for(language: str) -> Path | None:
    """The bundled or downloaded model of a language, by its code, its locale or its name.

    `pt-PT` gets that of `pt` if it has none. `blt` gets `blt-Latn`, since it has no list itself.
    """
    if language in bundled_languages():
        return BUNDLED / f"{language}.forest"
    from .public_lists import catalogue

    found = {path.stem.lower(): path for one in (home(), BUNDLED) for path in one.glob("*.forest")}
    codes = codes_of(language)
    if codes and catalogue().keys().isdisjoint(codes):
        codes += [name for name in sorted(found) for code in codes if name.startswith(f"{code}-")]
    return next((found[code] for code in codes if code in found), None)


def find_model(source: str | Path) -> Path:
    """A saved forest, a pipeline's folder or package, or a language."""
    path = Path(source)
    if path.is_file():
        return path
    found = _in_folder(path, "*")
    if not found and isinstance(source, str):
        # A package may be named like a language, as `sami` is, but does not displace a code.
        ways = (model_for, _in_package) if len(source) <= 3 else (_in_package, model_for)
        found = next(filter(None, (way(source) for way in ways)), None)
    if not found:
        raise MorphForestError(
            f"There is no model at {str(source)!r}. Name a trained pipeline's folder or package, "
            f"a saved forest, or a bundled language ({', '.join(bundled_languages())}). "
            + how_to_get(str(source))
        )
    return found


def how_to_get(language: str) -> str:
    """The commands that make a model. `download` is named only where it would work."""
    from .public_lists import code_to_download

    train = f"morphforest train WORDLIST --lang {code_of(language) or 'LANG'} --output DIR"
    try:
        download = f"To get one, run: morphforest download {code_to_download(language)}"
    except MorphForestError:
        download = "To see what can be downloaded, run: morphforest languages --all"
    return f"{download}\nOr train one on your own words: {train}"


def _in_package(name: str) -> Path | None:
    spec = find_spec(name) if name.isidentifier() else None
    if spec and spec.origin and spec.submodule_search_locations:
        return _in_folder(Path(spec.origin).parent, "*/*")
    return None


def _in_folder(folder: Path, depth: str) -> Path | None:
    """Of several components, the one with the default name, or else the first."""
    found = sorted(folder.glob(f"{depth}/{FILE_NAME}")) if (folder / "meta.json").exists() else []
    return min(found, key=lambda path: path.parent.name != "morph_forest", default=None)
