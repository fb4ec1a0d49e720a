import json
import sys

import pytest
from wordfreq import top_n_list

from benchmarks import compounds
from benchmarks.scoreboard.tasks import Answer, Language

from ..conftest import ROOT, SHARED, needs_shared, python


@needs_shared
def test_the_scores_are_those_of_the_reference_scorers(monkeypatch):
    monkeypatch.syspath_prepend(SHARED)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    import score
    import stemming

    language, folder = Language(SHARED, "en"), SHARED / "data" / "en"
    answers = {
        word: Answer(
            [*filter(None, [word[:5], word[5:]])], word[:5], word[:4], word[:6], [word[:3], word]
        )
        for word in language.words()
    }
    ours = language.scores(answers)
    rows = [(w, " ".join(a.segments), a.root_segments, a.root) for w, a in answers.items()]
    theirs = score.score(folder, rows)
    lemmas = stemming.lemma_scores(folder, lambda words: [answers[w].stem for w in words])
    search = stemming.search_score(
        SHARED / "search" / "en-xquad", lambda words: [answers[w].terms for w in words]
    )
    expected = {
        "boundary_f": theirs["segments"]["f"],
        "root_acc": theirs["roots"],
        "family_f": theirs["families"]["f"],
        "lemma_f": lemmas["f"],
        "lemma_running_f": lemmas["running_f"],
        "lemma_crowded": lemmas["crowded"],
        "lemma_largest": lemmas["largest"],
        "ndcg/en-xquad": search["ndcg"],
    }
    assert {name: ours[name] for name in expected} == pytest.approx(expected, abs=1e-4)


@needs_shared
@pytest.mark.parametrize("lang", ["de", "es"])
def test_so_are_those_of_common_words_and_derivations(lang, monkeypatch):
    monkeypatch.syspath_prepend(SHARED)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    import running

    def keys(words):
        return [word[:5] for word in words]

    language, words = Language(SHARED, lang), top_n_list(lang, 20_000)
    common = list(language.treebank.common_words)
    theirs = running.common_scores(SHARED / "treebanks" / lang, keys)
    ours = language.treebank.scores(dict(zip(common, keys(common), strict=True)))
    assert [*ours.values()] == pytest.approx([theirs["f"], theirs["strangers"]])
    theirs = running.derivation_scores(SHARED / "derivations" / f"{lang}.tsv.gz", keys, words)
    ours = language.derivations.scores(dict(zip(words, keys(words), strict=True)))
    assert [*ours.values()] == pytest.approx([*theirs.values()])


@needs_shared
def test_so_are_those_of_compounds(monkeypatch):
    monkeypatch.syspath_prepend(SHARED)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    import running

    def split(word):
        return [word[:5], word[5:]] if len(word) > 8 else [word]

    theirs = running.compound_scores(running.compounds(SHARED / "treebanks" / "fi"), split)
    ours = compounds.head_scores(compounds.nouns_of(SHARED, "fi"), split)
    assert [*ours.values()] == pytest.approx([*theirs.values()])
    danish = SHARED / "compounds" / "da.tsv.gz"
    assert compounds.heads_found(danish, split) == pytest.approx(running.heads_found(danish, split))


def test_a_run_is_kept_and_compared(language, wordlist, tmp_path):
    folder, truth = tmp_path / "data" / "qaa", language[1]
    folder.mkdir(parents=True)
    (folder / "words.txt").write_text(wordlist.read_text())
    (folder / "segments.tsv").write_text("".join(f"{w}\t{' '.join(truth[w][0])}\n" for w in truth))

    def board(*options):
        command = "-m", "benchmarks.scoreboard", tmp_path, "--results", tmp_path / "results"
        return python(*command, "--workers=1", *options, cwd=ROOT).stdout

    assert "| cuts | morphforest | Morfessor |" in board("--name=first")
    run = json.loads((tmp_path / "results" / "scoreboard" / "runs" / "first.json").read_text())
    assert run["morphforest"]["qaa"]["scores"]["boundary_f"] > 0.9
    assert "cuts qaa, lost" in board("--against=first", "--set=threshold=1")
    models = {path: path.stat().st_mtime_ns for path in tmp_path.rglob("*.forest")}
    assert "lost" not in board("--against=first")
    assert {path: path.stat().st_mtime_ns for path in tmp_path.rglob("*.forest")} == models
