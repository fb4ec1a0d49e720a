"""Run the examples: those in examples/, in the docs and in docstrings."""

import doctest
import re
import shlex
import shutil
from importlib import import_module

import numpy as np
import pytest
import spacy

from spacy_morphforest import MorphForest, count_words

from .cli.test_commands import run
from .conftest import ROOT, python

EXAMPLES = ROOT / "examples"
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text("utf8"), re.DOTALL)


@pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, "pycon")], ids=lambda p: p.name)
def test_python_in_the_docs_prints_what_it_shows(page, wordlist, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copy(wordlist, "words.txt")
    test = doctest.DocTestParser().get_doctest(
        "\n".join(blocks(page, "pycon")), {}, page.name, None, 0
    )
    assert doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(test).failed == 0


@pytest.mark.parametrize("block", [block for page in PAGES for block in blocks(page, "console")])
def test_commands_in_the_docs_print_what_they_show(block):
    command, shown = block.removeprefix("$ ").split("\n", 1)
    source, _, command = command.rpartition(" | ")
    stdin = " ".join(shlex.split(source)[1:]) + "\n" if source else None
    assert run(*shlex.split(command)[1:], stdin=stdin) == shown


@pytest.mark.parametrize("module", ["api", "pipeline.component", "text.tokens"])
def test_docstrings(module):
    result = doctest.testmod(import_module(f"spacy_morphforest.{module}"))
    assert result.attempted
    assert not result.failed


def test_search():
    ours, snowball = python(EXAMPLES / "search.py").stdout.splitlines()
    assert "Fahrradversicherung" in ours
    assert "nothing found" in snowball


def test_from_text(language, tmp_path):
    (tmp_path / "text").write_text(" ".join(language[0]))
    word, (segments, root) = max(language[1].items(), key=lambda item: len(item[1][0]))
    shown = python(EXAMPLES / "from_text.py", "text", "qaa", word, cwd=tmp_path).stdout.split()
    assert shown[:3] == [word, "-".join(segments), root]


def test_with_vectors(language, wordlist, tmp_path):
    nlp = spacy.blank("en")
    nlp.add_pipe("sentencizer")
    for word in language[0]:
        nlp.vocab.set_vector(word, np.ones(4))
    nlp.to_disk(tmp_path / "old")
    python(EXAMPLES / "with_vectors.py", tmp_path / "old", tmp_path / "new", wordlist)
    new = spacy.load(tmp_path / "new")
    assert new.pipe_names == ["sentencizer", "morph_forest"]
    assert new.get_pipe("morph_forest").forest.info()["vectors"]


def test_two_dask_workers_give_the_result_of_one_process(language, tmp_path):
    words = list(language[0])
    parts = [[" ".join(words[i : i + 9]) for i in range(n, len(words), 9)] for n in (0, 4)]
    for number, lines in enumerate(parts):
        (tmp_path / f"part-{number}.txt").write_text("\n".join(lines))
    python(EXAMPLES / "on_dask.py", tmp_path / "part-*.txt", "xx", tmp_path / "out")
    alone = MorphForest.train(count_words(parts[0] + parts[1]), lang="xx")
    assert list(MorphForest.load(tmp_path / "out" / "xx.forest").edges()) == list(alone.edges())
    for number, lines in enumerate(parts):
        tagged = (tmp_path / "out" / f"roots-{number}.txt").read_text().splitlines()
        assert tagged == [" ".join(map(alone.root, line.split())) for line in lines]
