"""Compile the loops that numpy cannot express. All other metadata is in pyproject.toml."""

import os
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

# One module holds Cython's own support code, which would otherwise be compiled into each.
SHARED = "spacy_morphforest._cython_support"
# Fused multiplication rounds otherwise, and a model should answer alike on every processor.
# Python's own flags ask for debug symbols and -O3, which double the time and gain no speed.
FLAGS = [] if sys.platform == "win32" else ["-std=c++14", "-ffp-contract=off", "-O2", "-g0"]

sources = {
    ".".join(path.with_suffix("").parts): path.as_posix()
    for path in sorted(Path("spacy_morphforest").rglob("*.pyx"))
}
extensions = [
    Extension(name, [source], language="c++", extra_compile_args=FLAGS)
    for name, source in sources.items()
]
extensions.append(Extension(SHARED, ["build/_cython_support.c"], extra_compile_args=FLAGS[1:]))
directives = {
    "language_level": 3,
    "boundscheck": False,
    "wraparound": False,
    "cdivision": True,
    "initializedcheck": False,
}
setup(
    ext_modules=cythonize(
        extensions,
        compiler_directives=directives,
        build_dir="build",
        shared_utility_qualified_name=SHARED,
    ),
    options={"build_ext": {"parallel": os.cpu_count()}},
)
