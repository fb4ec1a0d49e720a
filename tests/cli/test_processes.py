"""What only a real process shows: exit codes, pipes, locales, signals and `spacy project`."""

import os
import shutil
import subprocess
import sys

import pytest

from spacy_morphforest import MorphForest

from ..conftest import ROOT, python
from .test_commands import SETTINGS

COMMAND = ("-m", "spacy_morphforest")


@pytest.mark.parametrize(
    "arguments",
    [("segment", "nowhere"), ("train", "--lang", "qq", "--output", "out"), ("tree", "--bad")],
)
def test_a_mistake_shows_no_traceback(arguments, tmp_path):
    done = python(*COMMAND, *arguments, check=False, cwd=tmp_path)
    assert done.returncode != 0
    assert "Error: " in done.stderr
    assert "Traceback" not in done.stderr
    assert not list(tmp_path.iterdir())


def test_a_word_is_answered_at_once_and_a_closed_pipe_ends_quietly():
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    locale = os.environ | {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    command = [sys.executable, *COMMAND, "segment", "tr"]
    with subprocess.Popen(command, env=locale, bufsize=0, **pipes) as process:
        process.stdin.write("IŞIK\n".encode())
        assert process.stdout.readline().decode() == "IŞIK\tIŞIK\tışık\n"
        process.stdout.close()
        process.stdin.write(b"evler\n")
        process.stdin.close()
        assert process.stderr.read() == b""


def test_a_kill_while_saving_leaves_the_earlier_model(wordlist, tmp_path):
    arguments = ["train", wordlist, "--lang", "xx", "--output", tmp_path / "model", *SETTINGS]
    python(*COMMAND, *arguments)
    code = """import os
from spacy_morphforest.cli.main import main
os.fsync = lambda file: os._exit(9)
main()"""
    assert python("-c", code, *arguments, "--set=seed=1", check=False).returncode == 9
    assert MorphForest.load(tmp_path / "model").info()["settings"]["seed"] == 0


def test_the_project_trains_evaluates_packages_and_cleans(wordlist, toy, tmp_path):
    for name in ("configs", "assets"):
        shutil.copytree(ROOT / name, tmp_path / name, ignore=shutil.ignore_patterns("public"))
    shutil.copy(ROOT / "project.yml", tmp_path)
    shutil.copy(wordlist, tmp_path / "my words.txt")

    def project(*arguments):
        return python("-m", "spacy", "project", "run", *arguments, cwd=tmp_path).stdout

    assert "-lak" in project("train", ".", "--vars.lang", "tr", "--vars.wordlist", "my words.txt")
    assert "boundary_f" in project("evaluate")
    project("package")
    (package,) = (tmp_path / "packages").iterdir()
    assert list(package.glob("dist/*.tar.gz"))
    word = toy.words()[-1]
    code = f"""import tr_morphforest, spacy_morphforest
print(tr_morphforest.load()({word!r})[0]._.root)
print(spacy_morphforest.MorphForest.load("tr_morphforest").root({word!r}))"""
    assert python("-c", code, cwd=package).stdout.split() == [toy.root(word)] * 2
    project("clean")
    assert not (tmp_path / "training" / "model-last").exists()


def test_the_project_runs_where_quotes_reach_the_program(wordlist, toy, tmp_path):
    shutil.copytree(ROOT / "configs", tmp_path / "configs")
    shutil.copy(ROOT / "project.yml", tmp_path)
    shutil.copy(wordlist, tmp_path / "k'iche' words.txt")
    code = """import sys, weasel.util.commands
weasel.util.commands.is_windows = True
from spacy.cli import setup_cli
setup_cli()"""
    command = "-c", code, "project", "run"
    python(*command, "fit", ".", "--vars.wordlist", "k'iche' words.txt", cwd=tmp_path)
    assert MorphForest.load(tmp_path / "training" / "model-last").words() == toy.words()
    python(*command, "clean", cwd=tmp_path)
    assert not (tmp_path / "training").exists()
