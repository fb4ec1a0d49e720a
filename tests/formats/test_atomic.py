import os
import stat
import subprocess
import sys

import pytest

from spacy_morphforest.formats.writing import clear_partials, write_file, write_files, writing


def names(folder):
    return sorted(path.name for path in folder.rglob("*"))


def test_ctrl_c_leaves_the_old_file_and_nothing_else(tmp_path):
    (tmp_path / "out").write_text("old")
    with pytest.raises(KeyboardInterrupt), writing(tmp_path / "out") as stream:
        stream.write(b"new")
        raise KeyboardInterrupt
    assert (names(tmp_path), (tmp_path / "out").read_text()) == (["out"], "old")


def test_no_file_is_replaced_unless_all_can_be_written(tmp_path):
    (tmp_path / "old").write_text("old")
    with pytest.raises(OSError):
        write_files({tmp_path / "old": b"new", tmp_path / "old" / "inside": b"new"})
    assert (names(tmp_path), (tmp_path / "old").read_text()) == (["old"], "old")


@pytest.mark.skipif(os.name != "posix", reason="needs modes")
@pytest.mark.parametrize("mode", [0o600, 0o664])
def test_a_file_keeps_its_mode(mode, tmp_path):
    (tmp_path / "out").touch()
    (tmp_path / "out").chmod(mode)
    write_file(tmp_path / "out", b"new")
    assert stat.S_IMODE((tmp_path / "out").stat().st_mode) == mode


@pytest.mark.skipif(os.name != "posix", reason="asks whether a process is alive")
def test_only_what_a_dead_run_left_is_cleared(tmp_path):
    with subprocess.Popen([sys.executable, "-c", ""]) as dead:
        pass
    kept = [f".out.{os.getpid()}-0123abcd.partial", ".other.0123abcd.partial", ".out.mine.partial"]
    for name in *kept, f".out.{dead.pid}-0123abcd.partial":
        (tmp_path / name).touch()
    (tmp_path / ".out.0123abcd.partial" / "vocab").mkdir(parents=True)
    clear_partials([tmp_path / "out"])
    assert names(tmp_path) == sorted(kept)
