"""Folders of text, and subtitles."""

import pytest

from spacy_morphforest import MorphForestWarning
from spacy_morphforest.formats.text import read_text

SUBTITLES = {
    "srt": "1\n00:00:01,000 --> 00:00:02,500\n{\\an8}<i>Hello</i> there,\n"
    '<font color="#ff0000">my friend.</font>\n\n2\n00:00:03,000 --> 00:00:04,000\nGo &amp; see\n',
    "vtt": "WEBVTT Kind: captions\n\nSTYLE\n::cue { color: lime }\n\nNOTE by an editor\n\nintro\n"
    "00:01.000 --> 00:02.500 align:start\n<v Roger>Hello <00:01.500><c.loud>there,</c>\n"
    "my friend.\n\n00:03.000 --> 00:04.000\nGo &amp; see\n",
    "sbv": "0:00:01.000,0:00:02.500\nHello there, my friend.\n\n"
    "0:00:03.000,0:00:04.000\nGo & see\n",
    "ass": "[Script Info]\n\n[V4+ Styles]\nFormat: Name, Fontname\nStyle: Default,Arial\n"
    "\n[Events]\nFormat: Layer, Start, End, Style, Name, MarginL, MarginR, MarginV, Effect, Text\n"
    "Dialogue: 0,0:00:01.00,0:00:02.50,Default,Roger,0,0,0,,{\\i1}Hello there,\\Nmy friend.\n"
    "Comment: 0,0:00:01.00,0:00:02.50,Default,,0,0,0,,check this\n"
    "Dialogue: 0,0:00:03.00,0:00:04.00,Default,,0,0,0,,{\\p1}m 0 0 l 9 9{\\p0}Go & see\n",
}


@pytest.mark.parametrize("kind", SUBTITLES)
def test_of_subtitles_only_what_is_said_is_read(kind, tmp_path):
    (tmp_path / "film").write_text(SUBTITLES[kind])
    assert " ".join(read_text(tmp_path / "film")) == "Hello there, my friend. Go & see"


def test_a_folder_gives_all_its_texts_once_and_one_line_on_the_rest(tmp_path):
    corpus, elsewhere = tmp_path / "corpus", tmp_path / "elsewhere"
    files = {"a.txt": "one", "b.json": '{"text": "two"}', "a.txt~": "old", "a.txt.bak": "old"}
    files |= {"run.py": "import os", "meta.json": '{"source": "web"}', "more.json": '{\n"a": 1}'}
    for folder, contents in (corpus, files), (elsewhere, {"c.txt": "three"}):
        folder.mkdir()
        for name, text in contents.items():
            (folder / name).write_text(text)
    for name, target in ("linked", elsewhere), ("same", elsewhere), ("loop", corpus):
        (corpus / name).symlink_to(target)
    with pytest.warns(MorphForestWarning, match="5 files.*meta.json.*run.py") as caught:
        assert [*read_text(corpus)] == ["one", "two", "three"]
    assert len(caught) == 1
