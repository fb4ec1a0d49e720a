import re

import pytest

from .conftest import ROOT

LAYERS = [
    *"cli viz pipeline api pinning evaluation learning formats".split(),
    *"lemmas analysis corrections forest scoring networks lexicon text".split(),
]
PACKAGE = ROOT / "spacy_morphforest"


@pytest.mark.parametrize("layer", LAYERS[6:])
def test_imports_point_down_in_python_and_in_cython(layer):
    sources = [
        path for path in (PACKAGE / layer).rglob("*") if path.suffix in (".py", ".pyx", ".pxd")
    ]
    imported = {
        name
        for path in sources
        for dots, name in re.findall(r"from (\.+)(\w+)\S* c?import", path.read_text("utf8"))
        if len(dots) == len(path.relative_to(PACKAGE).parts)
    }
    assert imported
    assert not imported & set(LAYERS[: LAYERS.index(layer)])


def test_no_package_has_more_than_fifteen_modules():
    for package in (path.parent for path in PACKAGE.rglob("__init__.py")):
        assert len([path for path in package.iterdir() if path.suffix in (".py", ".pyx")]) <= 15
