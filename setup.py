"""Compile the loops that numpy cannot express. All other metadata is in pyproject.toml."""

import os
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

extensions = [
    Extension(".".join(path.with_suffix("").parts), [str(path)], language="c++")
    for path in sorted(Path("spacy_morphforest").rglob("*.pyx"))
]
directives = {
    "language_level": 3,
    "boundscheck": False,
    "wraparound": False,
    "cdivision": True,
    "initializedcheck": False,
}
setup(
    ext_modules=cythonize(extensions, compiler_directives=directives, build_dir="build"),
    options={"build_ext": {"parallel": os.cpu_count()}},
)
