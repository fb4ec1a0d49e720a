"""Compile the loops that numpy cannot express. All other metadata is in pyproject.toml."""

import os
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext


class BuildInCloneToo(build_ext):
    """Python started in a clone imports the clone, so that needs the compiled modules as well."""

    def run(self) -> None:
        super().run()
        self.copy_extensions_to_source()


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
    cmdclass={"build_ext": BuildInCloneToo},
    options={"build_ext": {"parallel": os.cpu_count()}},
)
