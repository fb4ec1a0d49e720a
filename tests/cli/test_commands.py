import csv
import io
import json

import pytest
import spacy
from typer.testing import CliRunner

from spacy_morphforest import MorphForestError
from spacy_morphforest.cli.main import app

from ..conftest import QUICK, ROOT

SETTINGS = [f"--set={key}={value}" for key, value in QUICK.items()]


def run(*arguments, stdin=None):
    result = CliRunner().invoke(app, [*map(str, arguments)], stdin, catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return result.stdout


@pytest.mark.parametrize("command", [c.callback.__name__ for c in app.registered_commands])
def test_each_help_has_an_example(command):
    assert f"Example: morphforest {command}" in run(command, "--help")


def test_segment_prints_word_segments_and_root():
    assert (
        run("segment", "en", stdin="Painters\r\n\r\nthe\n")
        == "Painters\tPaint er s\tpaint\nthe\tthe\tthe\n"
    )


@pytest.mark.parametrize("marker", ["￭", "@@"])
@pytest.mark.parametrize("end", ["", "\n", "\r\n\r\n"])
def test_taking_the_markers_out_restores_a_text(marker, end, tmp_path):
    text = f"\ufeff  The PAINTERS\u00a0walked,\r\n\n\tcafe\u0301s @ well-known\x0c 1990s\rend {end}"
    (tmp_path / "text").write_bytes(text.encode())
    arguments = ["segment", "en", str(tmp_path / "text"), "--text", "--format", "marked"]
    output = CliRunner().invoke(app, [*arguments, "--marker", marker]).stdout_bytes.decode()
    assert output.replace(marker, "") == text
    assert "The PAINT|ER|S\u00a0walk|ed," in output.replace(marker, "|")


def test_a_marker_that_the_text_holds_is_refused():
    with pytest.raises(MorphForestError, match="line 2.*another --marker"):
        run("segment", "en", "--text", "--format", "marked", "--marker", "|", stdin="a\nb|c\n")


def test_stem_prints_word_and_stem():
    assert run("stem", "en", stdin="Painters 12\nthe 9\n") == "Painters\tpainter\nthe\tthe\n"


def test_segment_writes_each_format():
    def output(style):
        return run("segment", "en", "--text", "--format", style, stdin="Birds ran. Dogs|\n")

    assert output("morfessor").splitlines()[0] == "1 Bird + s"
    assert json.loads(output("jsonl").splitlines()[0])["derivation"][0]["parent"] == "bird"
    first, second, rest = output("conllu").split("\n\n")
    rows = [line.split("\t") for line in first.splitlines()]
    assert (rows[0], rest) == (["# text = Birds ran."], "")
    assert rows[1] == [
        "1",
        "Birds",
        *"_______",
        "Segments=Bird+s|SegmentLabels=root+suffix|Root=bird|Stem=bird",
    ]
    assert rows[2][9].endswith("SpaceAfter=No")
    assert "%7C" in second


def test_train_serves_a_language_that_spacy_lacks(wordlist, toy, tmp_path):
    output = run("train", wordlist, "--lang", "qaa", "--output", tmp_path / "model", *SETTINGS)
    assert "ILP optimal, gap 0.00%" in output
    nlp = spacy.load(tmp_path / "model")
    word = toy.words()[-1]
    assert (nlp.lang, nlp(word)[0]._.segments) == ("xx", toy.segment(word))


def test_train_replaces_a_foreign_folder_only_when_told(wordlist, tmp_path):
    (tmp_path / "notes").write_text("mine")
    arguments = ["train", wordlist, "--lang", "xx", "--output", tmp_path, *SETTINGS]
    with pytest.raises(MorphForestError, match="--force"):
        run(*arguments)
    assert (tmp_path / "notes").exists()
    run(*arguments, "--force")
    assert (tmp_path / "notes").read_text() == "mine"
    assert "Saved" in run(*arguments)


def test_tree_explain_and_info(toy_file):
    assert "faithless  " in run("tree", "en", "faith")
    assert (
        run("explain", "en", "painter")
        .splitlines()[0]
        .endswith("[paint -er; root paint]  <- chosen")
    )
    assert "-lak" in run("info", toy_file)
    assert json.loads(run("info", toy_file, "--json"))["source"] == "the word list"


def test_evaluate_prints_each_task():
    scores = json.loads(run("evaluate", "en", ROOT / "assets" / "sample-en", "--json"))
    assert {"boundary_f", "root_acc", "family_f"} <= set(scores)


def test_the_edge_table_is_a_forest(toy_file, toy):
    header, *rows = (line.split("\t") for line in run("export", toy_file).splitlines())
    parents = {row[0]: row[1] for row in rows}
    assert header[:2] == ["word", "parent"]
    assert len(parents) == len(rows)
    assert set(parents) >= {*toy.words(), *parents.values()}


def test_families_are_exported_for_search_engines(toy_file, toy):
    root, family = next((root, words) for root, words in toy.families() if len(words) > 2)

    def lines(style):
        return run("export", toy_file, "--format", style).splitlines()

    assert ", ".join(family) in lines("synonyms")
    assert f"{', '.join(family)} => {root}" in lines("stemmer-override")
    assert f"{family[-1]}\t{root}" in lines("stemdict")


@pytest.mark.parametrize(
    "content",
    [
        "walked 12\ncats 3\n",
        "12 walked\ncats\n",
        "word,count\nwalked,12\ncats,3\n",
        '["walked", "cats"]',
    ],
)
def test_segment_takes_the_words_of_a_list_alone(content, tmp_path):
    (tmp_path / "list").write_text(content)
    assert run("segment", "en", tmp_path / "list") == "walked\twalk ed\twalk\ncats\tcat s\tcat\n"


def test_a_csv_reader_and_a_spreadsheet_take_each_cell_as_text():
    output = run("segment", "en", stdin="\"quoted\n=1+1\n'=1\n-\nthe\n")
    rows = list(csv.reader(io.StringIO(output), delimiter="\t"))
    assert [row[0] for row in rows] == ['"quoted', "'=1+1", "''=1", "-", "the"]
    assert {len(row) for row in rows} == {3}


def test_a_threshold_that_is_set_beside_labels_is_obeyed(wordlist, language, tmp_path):
    labels = list(language[1].items())[:20]
    (tmp_path / "labels").write_text("".join(f"{w}\t{' '.join(s)}\n" for w, (s, _) in labels))
    options = ["--annotations", tmp_path / "labels", "--set", "threshold=0.5", *SETTINGS]
    run("train", wordlist, "--lang", "xx", "--output", tmp_path / "model", *options)
    assert spacy.load(tmp_path / "model").get_pipe("morph_forest").forest.threshold == 0.5


def test_evaluate_scores_stems_on_a_treebank(tmp_path):
    rows = [("cats", "cat"), ("walked", "walk"), ("worker", "work")]
    lines = [f"1\t{form}\t{lemma}\tVERB" + "\t_" * 6 + "\n\n" for form, lemma in rows]
    (tmp_path / "en.conllu").write_text("".join(lines))
    scores = json.loads(run("evaluate", "en", tmp_path / "en.conllu", "--json"))
    assert (scores["lemma_p"], scores["lemma_r"]) == pytest.approx((1, 5 / 6))
