import ast

import pytest

from .conftest import ROOT

LAYERS = [
    *"cli viz pipeline api evaluation learning formats".split(),
    *"lemmas analysis corrections forest scoring lexicon text".split(),
]
PACKAGE = ROOT / "spacy_morphforest"


@pytest.mark.parametrize("layer", LAYERS[4:])
def test_imports_point_down(layer):
    imported = {
        node.module.split(".")[0]
        for path in (PACKAGE / layer).rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text("utf8")))
        if isinstance(node, ast.ImportFrom) and node.level == len(path.relative_to(PACKAGE).parts)
    }
    assert not imported & set(LAYERS[: LAYERS.index(layer)])


def test_no_package_has_more_than_fifteen_modules():
    for package in (path.parent for path in PACKAGE.rglob("__init__.py")):
        assert len([path for path in package.iterdir() if path.suffix in (".py", ".pyx")]) <= 15
