"""The export for Hunspell, as the real program reads it."""

import os
import shutil
import subprocess
from collections import defaultdict

import pytest

from spacy_morphforest import MorphForest, MorphForestError
from spacy_morphforest.formats.engines.hunspell.rules import NO_RULE, Analyses, Form, Rule

from ..cli.test_commands import run
from .cases import UNSEEN_FORMS

needs_hunspell = pytest.mark.skipif(not shutil.which("hunspell"), reason="needs hunspell")


def stems_by_hunspell(dictionary, words):
    command = ["hunspell", "-s", "-i", "utf-8", "-d", dictionary]
    options = {"encoding": "utf8", "env": os.environ | {"LC_ALL": "C.UTF-8"}}
    done = subprocess.run(command, input="\n".join(words), capture_output=True, **options)
    assert not done.stderr
    found = defaultdict(set)
    for word, *stems in map(str.split, filter(None, done.stdout.splitlines())):
        found[word].update(stems)
    return [found[word] for word in words]


@needs_hunspell
@pytest.mark.parametrize(("lang", "least"), [("de", 0.98), ("hi", 0.98), ("ar", 0.93)])
def test_known_words_get_their_stem_and_no_other(lang, least, small_model, tmp_path):
    forest = MorphForest.load(small_model(lang))
    run("export", small_model(lang), "--format", "hunspell", "--output", tmp_path / "out.dic")
    words = [word for word in forest.words() if not word.isascii() or word.isalpha()]
    pairs = [*zip(stems_by_hunspell(tmp_path / "out", words), forest.stem_many(words), strict=True)]
    assert sum(stem in found for found, stem in pairs) > 0.995 * len(words)
    assert sum(found == {stem} for found, stem in pairs) > least * len(words)


@needs_hunspell
@pytest.mark.parametrize(
    ("lang", "words"), [("tr", [*UNSEEN_FORMS, "IŞIKLAR"]), ("de", ["Straßen", "Bücher"])]
)
def test_unseen_words_and_any_spelling_get_theirs(lang, words, tmp_path, bundled):
    run("export", lang, "--format", "hunspell", "--limit", 30_000, "--output", tmp_path / lang)
    expected = [{stem} for stem in bundled[lang].stem_many(words)]
    assert stems_by_hunspell(tmp_path / lang, words) == expected


@needs_hunspell
def test_a_pinned_stem_is_kept_though_it_shares_no_letter(toy, tmp_path):
    word = toy.words(1)[0]
    toy.pin(word, stem="wyxq")
    toy.save(tmp_path / "pinned")
    run("export", tmp_path / "pinned", "--format", "hunspell", "--output", tmp_path / "out")
    assert stems_by_hunspell(tmp_path / "out", [word]) == [{"wyxq"}]


def test_a_rule_that_would_strip_a_whole_stem_is_seen_to_mistake_a_word():
    verbs = {f"{root}a": f"{root}mak" for root in ("yap", "bak", "kal", "sor")}
    analyses = Analyses(verbs | {"mak": "mak", "a": "a"})
    assert Form("mak", NO_RULE, Rule("mak", "a")) in analyses.mistakes


def test_two_files_need_a_name(toy_file):
    with pytest.raises(MorphForestError, match="--output"):
        run("export", toy_file, "--format", "hunspell")
