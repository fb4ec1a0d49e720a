"""Word lists that are no plain table, and text that is no plain text."""

import bz2
import json

import pytest

from spacy_morphforest import MorphForest, MorphForestError, MorphForestWarning
from spacy_morphforest.formats.text import read_text
from spacy_morphforest.formats.wordlists import hunspell_forms as forms
from spacy_morphforest.formats.wordlists import read_wordlist

from ..conftest import QUICK

COUNTS = {"walk": 120, "café": 40, "word": 7, "talks": 2}
RECORDS = [{"rank": i, "word": w, "count": n} for i, (w, n) in enumerate(COUNTS.items())]
AFF = """SET ISO8859-1
NEEDAFFIX X
FORBIDDENWORD F
PFX U Y 1
PFX U 0 un .
SFX D Y 2
SFX D y ied [^aeiou]y
SFX D 0 ed [^y]
SFX R N 1
SFX R 0 er/S .
SFX S Y 1
SFX S 0 s .
"""
DIC = "5\nwalk/DR\ntry/DU po:verb\ncafé/S\nscissor/SX\nwalkd/F\n"
FORMS = "walk walked walker walkers try tried untry untried café cafés scissors".split()
TREEBANK = """# sent_id = 1
# text = Vamos al café.
1\tVamos\tir\tVERB\t_\tMood=Imp\t0\troot\t_\t_
2-3\tal\t_\t_\t_\t_\t_\t_\t_\t_
2\ta\ta\tADP\t_\t_\t4\tcase\t_\t_
3\tel\tel\tDET\t_\t_\t4\tdet\t_\t_
3.1\tfue\tir\tVERB\t_\t_\t_\t_\t_\t_
4\tcafé\tcafé\tNOUN\t_\t_\t1\tobl\t_\tSpaceAfter=No
5\t.\t.\tPUNCT\t_\t_\t1\tpunct\t_\t_

"""
SAVERS = {
    "plain": str.encode,
    "windows": lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    "utf-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "empty rows": lambda text: f"\n{text}\n\n".encode(),
    "bzip2 -1": lambda text: bz2.compress(text.encode(), 1),
}


@pytest.fixture(params=SAVERS)
def save(request, tmp_path):
    def save(text, name="list"):
        (tmp_path / name).write_bytes(SAVERS[request.param](text))
        return tmp_path / name

    return save


@pytest.mark.parametrize(
    "text",
    [
        json.dumps(COUNTS),
        json.dumps(COUNTS, indent=2, ensure_ascii=False),
        json.dumps(RECORDS, indent=2),
        json.dumps({"language": "en", "words": RECORDS}),
        json.dumps(list(COUNTS.items())),
        json.dumps({word: {"freq": count} for word, count in COUNTS.items()}),
        json.dumps([word for word, count in COUNTS.items() for _ in range(count)]),
        "\n".join(map(json.dumps, RECORDS)),
        "".join(f"{100 + 3 * i}\t{w}\t{n}\n" for i, (w, n) in enumerate(COUNTS.items())),
        "".join(f"{100 + 3 * i}\t{w}\t{w}\t{n}\n" for i, (w, n) in enumerate(COUNTS.items())),
        "#Morfessor 2.0\n120 walk\n40 café\n7 word\ntalks\n#the end\ntalks\n",
    ],
    ids=range(11),
)
def test_each_dialect_gives_the_same_counts(save, text):
    assert read_wordlist(save(text)) == COUNTS


@pytest.mark.parametrize(
    "text",
    [
        "dictionary=main:en,locale=en,version=54\n word=walk,f=120,flags=\n  bigram=the,f=1\n"
        " word=café,f=110,flags=,originalFreq=99\n word=im,f=0,not_a_word=true\n",
        '<wordlist>\n <w f="120" flags="">walk</w>\n <w f="110">café</w>\n</wordlist>\n',
    ],
)
def test_the_frequency_of_an_android_list_is_a_logarithm(save, text):
    counts = read_wordlist(save(text))
    assert list(counts) == ["walk", "café"]
    assert counts["walk"] / counts["café"] == pytest.approx(1.15**10)


def test_a_hunspell_dictionary_gives_its_forms(save):
    save(AFF, "en.aff")
    assert sorted(read_wordlist(save(DIC, "en.dic"))) == sorted(FORMS)


def test_a_hunspell_dictionary_is_in_the_encoding_that_it_declares(tmp_path):
    (tmp_path / "en.aff").write_text(AFF, "latin-1")
    (tmp_path / "en.dic").write_text(DIC, "latin-1")
    assert sorted(read_wordlist(tmp_path / "en.dic")) == sorted(FORMS)


def test_the_encoding_that_is_given_holds_for_both_files(tmp_path):
    (tmp_path / "tr.aff").write_text("SET UTF-8\nSFX A Y 1\nSFX A 0 ı .\n", "cp1254")
    (tmp_path / "tr.dic").write_text("1\nkış/A\n", "cp1254")
    assert list(read_wordlist(tmp_path / "tr.dic", encoding="cp1254")) == ["kış", "kışı"]
    with pytest.raises(MorphForestError, match="line 3.*--encoding"):
        read_wordlist(tmp_path / "tr.dic")


def test_flags_may_be_single_bytes_among_utf8(tmp_path):
    """These two flags would spell one letter of UTF-8, and the second a space of Latin-1."""
    rules = b"SET UTF-8\n# \xe1\nSFX \xc3 Y 1\nSFX \xc3 0 ak .\nSFX \xa0 Y 1\nSFX \xa0 0 %s .\n"
    (tmp_path / "hu.aff").write_bytes(rules % "ból".encode())
    (tmp_path / "hu.dic").write_bytes("1\nház/".encode() + b"\xc3\xa0\n")
    assert set(read_wordlist(tmp_path / "hu.dic")) == {"ház", "házak", "házból"}


def test_of_too_many_forms_the_short_and_common_come_first(tmp_path, monkeypatch):
    endings = ["lerimizden", "ce", "ler"]
    rules = "".join(f"SFX {n} Y 1\nSFX {n} 0 {ending} .\n" for n, ending in enumerate(endings))
    (tmp_path / "tr.aff").write_text(rules)
    (tmp_path / "tr.dic").write_text("4\nkişi/012\nev/02\nel/02\nkedi/02\n", "utf8")
    monkeypatch.setattr(forms, "_MOST_UNCOUNTED", 5)
    counts = read_wordlist(tmp_path / "tr.dic")
    assert counts["kişi"] > counts["kişiler"] > counts["kişice"] > counts["kişilerimizden"]


def test_a_hunspell_dictionary_alone_gives_stems_and_a_warning(save):
    with pytest.warns(MorphForestWarning, match="stems alone"):
        assert list(read_wordlist(save(DIC)))[:3] == ["walk", "try", "café"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{\n"walk": 12,\n"talk": ', "line .*truncated"),
        ('{"walk": -1}', "count of 0 or more"),
        ('[{"word": "walk", "zipf": 4.2}]', "zipf"),
        ("[" * 100_000, "no word list"),
    ],
    ids=range(4),
)
def test_json_that_is_no_word_list_is_refused(save, text, message):
    with pytest.raises(MorphForestError, match=message):
        read_wordlist(save(text))


def test_a_treebank_gives_its_forms(save):
    assert list(read_text(save(TREEBANK * 2))) == ["Vamos al café."] * 2
    assert read_wordlist(save(TREEBANK * 2)) == {"Vamos": 2, "al": 2, "café": 2}


def test_json_lines_give_their_texts(save):
    assert list(read_text(save('{"id": 1, "text": "One\\ncaf\\u00e9."}\n'))) == ["One café."]


@pytest.mark.parametrize(
    ("line", "doubt"),
    [("walk 12", "word list"), ("walks\tVBZ\twalk", "table"), ("<p class='a'>Hi</p>", "markup")],
)
def test_text_that_is_something_else_is_warned_of(save, line, doubt):
    with pytest.warns(MorphForestWarning, match=doubt):
        list(read_text(save(f"{line}\n" * 9)))


def test_setting_much_of_a_list_aside_is_loud(language):
    phrases = [f"{word} {word}" for word in list(language[0])[:400]]
    with pytest.warns(MorphForestWarning, match=rf"\d+% of .* set aside.*{phrases[0]}"):
        MorphForest.train([*language[0], *phrases], lang="xx", **QUICK)
