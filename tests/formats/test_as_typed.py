"""Files as people write and gather them are read, or refused with the cause."""

import zipfile

import pytest

from spacy_morphforest import MorphForestError, MorphForestWarning
from spacy_morphforest.formats.engines.stop_words import read_stop_words
from spacy_morphforest.formats.gold import read_gold
from spacy_morphforest.formats.lemmas import read_taught
from spacy_morphforest.formats.text import read_text
from spacy_morphforest.learning.inputs import key_labels
from spacy_morphforest.text.normalize import Normalizer


@pytest.fixture
def file(tmp_path):
    def file(content, name="file"):
        (tmp_path / name).write_text(content, "utf8")
        return tmp_path / name

    return file


def test_a_folder_of_texts_is_one_corpus(file, tmp_path):
    (tmp_path / "more").mkdir()
    file("one two\n", "a.txt")
    file("1\tthree\tthree\tNUM" + "\t_" * 6 + "\n", "more/b.conllu")
    file("hidden", ".notes")
    (tmp_path / "c.wav").write_bytes(b"RIFF\xff\xfe\0\0\x80")
    with pytest.warns(MorphForestWarning, match="Passed over 1 files.*c.wav"):
        assert list(read_text(tmp_path)) == ["one two", "three"]
    (tmp_path / "d.txt").write_bytes("café".encode("latin-1"))
    with pytest.raises(MorphForestError, match="d.txt.*--encoding"), pytest.warns():
        list(read_text(tmp_path))


@pytest.mark.parametrize(
    ("name", "entry", "content"),
    [
        ("a.docx", "[Content_Types].xml", ""),
        ("a", "word/document.xml", ""),
        ("a", "mimetype", "application/vnd.oasis.opendocument.text"),
        ("a", "mimetype", "application/epub+zip"),
    ],
)
def test_a_document_is_to_be_saved_as_text(name, entry, content, tmp_path):
    with zipfile.ZipFile(tmp_path / name, "w") as archive:
        archive.writestr(entry, content)
    with pytest.raises(MorphForestError, match="Save it as plain text"):
        list(read_text(tmp_path / name))


@pytest.mark.parametrize(
    "content",
    [
        "boxes\tbox-es\ncats\tcat-s\nthe\tthe\n",
        "boxes\tbox=es\ncats\tcat·s\nthe\tthe\n",
        "box-es\ncat-s\nthe\n",
        "word\tsegments\tnotes\nboxes\tbox es\tplural, regular\ncats\tcat s\t\nthe\tthe\tsure?\n",
        "boxes,box-es,plural\ncats,cat s,checked by me\nthe,the,\n",
        "boxes\tcrates\tbox es\ncats\tpets\tcat s\nthe\t\tthe\n",
        "boxes.\tbox es\n“cats\tcat s\nthe\tthe\n",
    ],
)
def test_labels_are_read_with_signs_at_their_cuts_or_with_notes(content, file):
    found = read_gold(file(content), "en").segments
    assert found == {"boxes": [("box", "es")], "cats": [("cat", "s")], "the": [("the",)]}


def test_a_slip_in_a_label_is_still_named_beside_notes(file):
    with pytest.raises(MorphForestError, match="line 2"):
        read_gold(file("cats\tcat s\tfine\nboxes\tbox ez\tboxes\n"), "en")


def test_labels_lose_their_punctuation_and_the_rest_get_one_warning():
    labels = ["box es.", '"cat s"', "‘dog s’", "“walk ed,", "12", "3 4", "?"]
    answers = {label.replace(" ", ""): [label.split()] for label in labels}
    with pytest.warns(MorphForestWarning, match="3 of the labelled") as caught:
        found = key_labels([answers], Normalizer.of("en"))
    assert found == {"boxes": [[3]], "cats": [[3]], "dogs": [[3]], "walked": [[4]]}
    assert len(caught) == 1


def test_a_doubt_or_a_choice_is_no_lemma(file):
    pairs = file("cats\tcat\nwent\t?\nsaw\tsee, saw\nlay\tlie/lay\nran\trun?\n?\t?\n")
    with pytest.warns(MorphForestWarning, match="Skipped 4 pairs.*'went'"):
        assert read_taught(pairs, None) == {"cats": "cat", "?": "?"}


def test_lemmas_in_the_first_column_must_be_named(file):
    rows = "cat cats; walk walked; talk talking; box boxes; city cities; tall taller; the the"
    pairs = file(rows.replace("; ", "\n").replace(" ", "\t"))
    with pytest.raises(MorphForestError, match="lemmas seem to come first.*--columns"):
        read_taught(pairs, None)
    assert read_taught(pairs, None, "lemma,form")["cities"] == "city"


@pytest.mark.parametrize(
    "content",
    [
        "ja\nlea\n# a comment\nleat",
        "ja lea | a comment\nleat",
        "ja, lea, leat",
        "ja;lea;leat",
        '"ja"\n"lea"\n"leat"',
        "['ja', 'lea', 'leat']",
        '["j\\u0061", "lea", "leat"]',
        '{"se": ["ja", "lea", "leat"]}',
    ],
)
def test_a_stop_list_is_read_in_any_usual_shape(content, file):
    assert read_stop_words(file(content), None) == ["ja", "lea", "leat"]


@pytest.mark.parametrize("content", ["", "# nothing", '{"a": ["x"], "b": ["y"]}', '["ja", '])
def test_any_other_stop_list_is_refused(content, file):
    with pytest.raises(MorphForestError):
        read_stop_words(file(content), None)
