import pytest

from spacy_morphforest.formats import writing as atomic


@pytest.fixture(params=["one step", "two steps"])
def folder(request, tmp_path, monkeypatch):
    if request.param == "two steps":
        monkeypatch.setattr(atomic, "_exchange", lambda a, b: False)
    (tmp_path / "model").mkdir()
    (tmp_path / "model" / "old").touch()
    return tmp_path / "model"


def names(folder):
    return sorted(path.name for path in folder.parent.rglob("*"))


def test_a_finished_folder_replaces_the_old_one(folder):
    with atomic.replace_folder(folder) as new:
        (new / "new").touch()
    assert names(folder) == ["model", "new"]


def test_ctrl_c_leaves_the_old_folder_and_nothing_else(folder):
    with pytest.raises(KeyboardInterrupt), atomic.replace_folder(folder) as new:
        (new / "new").touch()
        raise KeyboardInterrupt
    assert names(folder) == ["model", "old"]
