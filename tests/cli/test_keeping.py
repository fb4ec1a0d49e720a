"""No command loses what a person wrote or gave."""

import json
import os
import shutil
import subprocess
import sys

import pytest
import spacy

from spacy_morphforest import MorphForest, MorphForestError
from spacy_morphforest.cli import train as train_command

from ..conftest import ROOT, python
from .test_commands import SETTINGS, run


@pytest.mark.parametrize(
    ("command", "file"),
    [
        ("suggest MODEL -n {n} --output out", "out"),
        ("export MODEL --limit {n} --output out", "out"),
        ("export MODEL --format html --limit {n} --output out", "out"),
        ("export MODEL --format synonyms --limit {n} --output out", "out.index.json"),
        ("export MODEL --format hunspell --limit {n} --output out", "out.dic"),
        ("vocabulary en TEXT --output out", "out"),
        ("stem en TEXT --text --output out", "out"),
        ("tree en faith --limit {n} --output out", "out"),
        (f"convert {ROOT}/assets/sample-en out --lang en", "out"),
    ],
)
def test_an_output_is_replaced_unless_it_was_edited(command, file, toy_file, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    command = command.replace("MODEL", str(toy_file)).replace("TEXT", str(ROOT / "LICENSE"))
    first, second = (command.format(n=n).split() for n in (5, 90))
    run(*second)
    run(*first)
    with (tmp_path / file).open("ab") as stream:
        stream.write(b"mine")
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    with pytest.raises(MorphForestError, match=f"{file} exists.*--force"):
        run(*second)
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before
    run(*second, "--force")
    assert not (tmp_path / file).read_bytes().endswith(b"mine")


def test_a_model_that_was_changed_in_its_folder_is_kept(wordlist, toy, tmp_path):
    train = ["train", wordlist, "--lang", "xx", "--output", tmp_path, *SETTINGS]
    run(*train)
    nlp = spacy.load(tmp_path)
    nlp.get_pipe("morph_forest").forest.pin(toy.words()[-1], stem=toy.words()[0])
    nlp.to_disk(tmp_path)
    with pytest.raises(MorphForestError, match="pins.*--force"):
        run(*train)
    run(*train, "--force")
    with (tmp_path / "config.cfg").open("a") as config:
        config.write("# mine")
    with pytest.raises(MorphForestError, match="--force"):
        run(*train)


@pytest.fixture
def train(wordlist, tmp_path):
    def train(name, *more, words=wordlist):
        return run("train", words, "--lang", "xx", "--output", tmp_path / name, *SETTINGS, *more)

    return train


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_train_replaces_only_what_it_wrote_there(train, toy, tmp_path):
    (tmp_path / "pairs").write_text("".join(f"{w}\t{toy.stem(w)}\n" for w in toy.words(9)))
    for name in "first", "newer":
        train(name)
    run("teach", tmp_path / "first", tmp_path / "pairs", "-o", tmp_path / "taught")
    shutil.copytree(tmp_path / "first", tmp_path / "copied")
    spacy.load(tmp_path / "first").to_disk(tmp_path / "saved")
    model = tmp_path / "newer" / "morph_forest" / "model.forest"
    model.write_bytes(model.read_bytes().replace(b"\n\0\0\0", b"\n\0\0\1", 1))
    before = contents(tmp_path)
    for name in "taught", "copied", "saved", "newer":
        with pytest.raises(MorphForestError, match="--force"):
            train(name)
    assert contents(tmp_path) == before
    train("first", "--set", "alpha=0.01")
    train("taught", "--lemmas", tmp_path / "pairs")
    train("copied", "--force")


def test_a_lesson_may_be_taught_again_or_added_to_but_is_never_lost(toy_file, toy, tmp_path):
    for name, word in zip("ab", toy.words(2), strict=True):
        (tmp_path / name).write_text(f"{word}\t{word}\n")
    for _ in range(2):
        run("teach", toy_file, tmp_path / "a", "-o", tmp_path / "out")
    with pytest.raises(MorphForestError, match="holds the lemmas of a"):
        run("teach", toy_file, tmp_path / "b", "-o", tmp_path / "out")
    run("teach", tmp_path / "out", tmp_path / "b", "-o", tmp_path / "out")
    assert MorphForest.load(tmp_path / "out").info()["n_taught_lemmas"] == 2
    with pytest.raises(MorphForestError, match="holds the lemmas of a"):
        run("teach", toy_file, tmp_path / "b", "-o", tmp_path / "out")


def test_no_file_of_the_users_is_deleted(train, wordlist, tmp_path, monkeypatch):
    (tmp_path / "in").mkdir()
    words = shutil.copy(wordlist, tmp_path / "in")
    with pytest.raises(MorphForestError, match="--force"):
        train("in", words=words)
    save = train_command.save_pipeline

    def save_late(*arguments):
        (tmp_path / "in" / "notes").write_text("mine")
        save(*arguments)

    monkeypatch.setattr(train_command, "save_pipeline", save_late)
    train("in", "--force", words=words)
    train("in", words=words)
    assert {"words.txt", "notes"} < {path.name for path in (tmp_path / "in").iterdir()}
    assert spacy.load(tmp_path / "in")("a")[0]._.root == "a"


@pytest.mark.parametrize("name", ["vocab", "tokenizer"])
def test_not_even_force_puts_the_model_in_place_of_its_input(name, train, wordlist, tmp_path):
    words = shutil.copy(wordlist, tmp_path / name)
    with pytest.raises(MorphForestError, match="which is yours"):
        train(".", "--force", words=words)
    assert contents(tmp_path) == {words: wordlist.read_bytes()}


def test_litter_blocks_nothing_and_our_own_is_cleared(train, tmp_path):
    for folder in "out", ".out.0123abcd.partial":
        (tmp_path / folder).mkdir()
        (tmp_path / folder / ".DS_Store").write_text("finder")
    train("out")
    train("out")
    assert [path.name for path in tmp_path.iterdir()] == ["out"]


@pytest.mark.skipif(os.name != "posix", reason="needs /dev/stdout")
@pytest.mark.parametrize("more", [[], ["--force"]])
def test_standard_output_is_appended_to(more, toy_file, tmp_path):
    (tmp_path / "log").write_text("earlier\n")
    command = ["-m", "spacy_morphforest", "suggest", toy_file, "-n", "3", "-o", "/dev/stdout"]
    with (tmp_path / "log").open("a") as log:
        subprocess.run([sys.executable, *command, *more], stdout=log, check=True)
    lines = (tmp_path / "log").read_text().splitlines()
    assert (lines[0], len(lines)) == ("earlier", 4)


def test_all_files_of_a_repeated_option_are_read_and_a_later_label_wins(language, tmp_path):
    words = sorted(language[0], key=len, reverse=True)
    one, two, three = words[:3]
    files = {
        "--text": [" ".join(words[::2]), " ".join(words[1::2])],
        "--annotations": [f"{one}\t{one}\n{two}\t{two}\n", f"{two}\t{two[:2]} {two[2:]}\n"],
        "--extra-words": ["zzyx\n", "zzyw\n"],
        "--lemmas": [f"{one}\t{one}\n", f"{three}\t{three}\n"],
    }
    arguments = []
    for option, contents in files.items():
        for number, content in enumerate(contents):
            (tmp_path / f"{option[2:]}{number}").write_text(content)
            arguments += [option, tmp_path / f"{option[2:]}{number}"]
    run("train", *arguments, "--lang", "xx", "--output", tmp_path / "model", *SETTINGS)
    forest = MorphForest.load(tmp_path / "model")
    assert set(forest.words()) >= set(words)
    assert (forest.segment(one), forest.segment(two)) == ((one,), (two[:2], two[2:]))
    assert forest.info()["n_taught_lemmas"] == forest.info()["n_extra_words"] == 2


@pytest.mark.parametrize(
    "command",
    [
        "train --lang en --lang de -o out",
        "train --lang en -o a --output b",
        "train --lang en -o out --set alpha=1 --set alpha=2",
        "segment en --tier a --tier=b",
    ],
)
def test_an_option_that_cannot_repeat_says_so(command):
    with pytest.raises(MorphForestError, match="Give it once"):
        run(*command.split())


def test_the_same_value_twice_loses_nothing():
    assert run("stem", "en", "--encoding", "utf8", "--encoding", "utf8", stdin="cats\n")


def test_what_suggest_writes_teach_reads_back(tmp_path):
    words = ["+1", "#tag", "-ing", "@home", "=x", 'a"b', "cats"]
    (tmp_path / "pairs").write_text(run("stem", "en", stdin="\n".join(words)))
    assert "Took 7 pairs" in run("teach", "en", tmp_path / "pairs", "-o", tmp_path / "taught")
    assert MorphForest.load(tmp_path / "taught").lemma_many(words) == [*words[:-1], "cat"]

    scores = json.loads(
        run("evaluate", tmp_path / "taught", tmp_path / "pairs", "--task", "lemmas", "--json")
    )
    assert scores["lemma_acc"] == 1
    table = run("evaluate", tmp_path / "taught", tmp_path / "pairs", "--task", "lemmas")
    rows = {line.split()[0]: line for line in table.splitlines()}
    assert "of the stems" in rows["lemma_f"]
    assert "of the lemmas" in rows["lemma_acc"]


@pytest.mark.parametrize("style", ["tsv", "morfessor"])
def test_what_segment_writes_is_read_back_as_labels(style, tmp_path):
    words = "painters\nunhappiness\nthe\nwell-meaning\n"
    (tmp_path / "labels").write_text(run("segment", "en", "--format", style, stdin=words))
    assert json.loads(run("evaluate", "en", tmp_path / "labels", "--json"))["boundary_f"] == 1


def test_pairs_of_another_language_are_refused(bundled, toy_file, tmp_path):
    words = bundled["de"].words(3000)[::30]
    (tmp_path / "pairs").write_text("".join(f"{word}\t{word}\n" for word in words))
    with pytest.raises(MorphForestError, match="another language.*--force"):
        run("teach", "en", tmp_path / "pairs", "-o", tmp_path / "taught")
    assert "Took" in run(
        "teach", toy_file, tmp_path / "pairs", "-o", tmp_path / "taught", "--force"
    )


def test_a_long_run_of_signs_is_not_taken_apart_one_by_one():
    output = run("segment", "en", "--text", stdin=f"So cats{'!' * 20_000} walked\n")
    assert [row.split("\t")[0] for row in output.splitlines()] == [
        "So",
        "cats",
        "!" * 20_000,
        "walked",
    ]


def test_spacy_train_with_lemmas_gives_a_pipeline_that_lemmatizes(wordlist, toy, tmp_path):
    words = toy.words(60)
    (tmp_path / "pairs").write_text("".join(f"{w}\t{toy.stem(w)}\n" for w in words))
    paths = ["--paths.wordlist", wordlist, "--paths.lemmas", tmp_path / "pairs", "--nlp.lang", "xx"]
    python("-m", "spacy", "train", ROOT / "configs" / "default.cfg", "-o", tmp_path, *paths)
    doc = spacy.load(tmp_path / "model-last")(" ".join(words))
    assert [token.lemma_ for token in doc] == toy.stem_many(words)
