"""Python started in a clone imports the clone. If uncompiled, use the installed copy."""

import sys
from importlib.machinery import EXTENSION_SUFFIXES, PathFinder
from importlib.util import module_from_spec
from pathlib import Path


def is_compiled(package: Path) -> bool:
    return any(any(package.glob(f"*/_strings{suffix}")) for suffix in EXTENSION_SUFFIXES)


def import_installed(name: str) -> None:
    """Put the first compiled copy on `sys.path` in the place of the package being imported."""
    for folder in sys.path:
        spec = PathFinder.find_spec(name, [folder])
        if spec and spec.origin and spec.loader and is_compiled(Path(spec.origin).parent):
            del sys.modules[__name__]
            sys.modules[name] = module_from_spec(spec)
            spec.loader.exec_module(sys.modules[name])
            return
    raise ImportError(
        f"{Path(__file__).parent} is not compiled, and no installed copy is. "
        "In the clone, run: pip install ."
    )
