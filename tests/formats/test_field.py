"""Linguists' files. The made-up ones say `nam vyan ŋelíwó` and `kom pwer`, with English beside."""

import gzip
import tracemalloc

import pytest
from typer.testing import CliRunner

from spacy_morphforest import MorphForest, MorphForestError, MorphForestWarning
from spacy_morphforest.cli.main import app
from spacy_morphforest.formats.gold import read_gold
from spacy_morphforest.formats.text import read_text
from spacy_morphforest.formats.wordlists import read_wordlist

from ..cli.test_commands import run
from ..conftest import QUICK, SHARED, needs_shared

SENTENCES = [
    (
        {"nam": ["na", "=m"], "vyan": ["vyan", "-Ø"], "ŋelíwó": ["ŋelí", "-wo"]},
        "I went to the road",
    ),
    ({"kom": ["ko", "=m"], "pwer": ["pwer"]}, "you are in the house"),
]
WORDS = {word for words, _ in SENTENCES for word in words}
CUTS = {"nam": "na m", "vyan": "vyan", "ŋelíwó": "ŋelí wó", "kom": "ko m", "pwer": "pwer"}


def toolbox(words="tx", morphemes="mb", translation="ft"):
    return "\\_sh v3.0  400  Text\n\n" + "".join(
        f"\\ref story.{number}\n\\{words} {' '.join(cut)}\n"
        f"\\{morphemes} {' '.join(map(' '.join, cut.values()))}\n"
        f"\\ge 1SG =REAL go.PST\n\\{translation} {english}\n\n"
        for number, (cut, english) in enumerate(SENTENCES)
    )


def flex():
    def item(kind, text, lang="qaa"):
        return f'<item type="{kind}" lang="{lang}">{text}</item>'

    def word(text, morphemes):
        morphs = (
            f"<morph>{item('txt', one)}{item('gls', 'go', 'en')}</morph>" for one in morphemes
        )
        return f"<word>{item('txt', text)}<morphemes>{''.join(morphs)}</morphemes></word>\n"

    phrases = "".join(
        f"<phrase><words>{''.join(map(word, cut, cut.values()))}</words>"
        f"{item('gls', english, 'en')}</phrase>\n"
        for cut, english in SENTENCES
    )
    text = f"<interlinear-text>{item('title', 'The road', 'en')}\n{phrases}</interlinear-text>"
    return f'<?xml version="1.0"?>\n<document>{text}</document>'


def elan(has_morphemes=True):
    tiers = []
    for speaker, (cut, english) in zip("AB", SENTENCES, strict=True):
        rows = {
            ("eng", "said"): [(f"e{speaker}", speaker, english)],
            ("said", ""): [(speaker, "", " ".join(cut))],
        }
        if has_morphemes:
            rows["w", "said"] = [(word, speaker, word) for word in cut]
            rows["m", "w"] = [(word + one, word, one) for word in cut for one in cut[word]]
        for (name, parent), annotations in rows.items():
            tiers.append(
                f'<TIER TIER_ID="{name}@{speaker}" PARENT_REF="{parent and f"{parent}@{speaker}"}">'
            )
            tiers += [
                f'<ANNOTATION><REF_ANNOTATION ANNOTATION_ID="{own}" ANNOTATION_REF="{above}">'
                f"<ANNOTATION_VALUE>{value}</ANNOTATION_VALUE></REF_ANNOTATION></ANNOTATION>"
                for own, above, value in annotations
            ]
            tiers.append("</TIER>")
    return "\n".join(["<ANNOTATION_DOCUMENT>", *tiers, "</ANNOTATION_DOCUMENT>"])


CLDF = "ID,Language_ID,Primary_Text,Analyzed_Word,Translated_Text\n" + "".join(
    f'x{number},qaa,{" ".join(cut)},{chr(9).join(map("".join, cut.values()))},"{english},\nso"\n'
    for number, (cut, english) in enumerate(SENTENCES)
)
LIFT = """<?xml version="1.0"?>
<lift><entry><lexical-unit><form lang="qaa"><text>vyan</text></form></lexical-unit>
<sense><gloss lang="en"><text>go</text></gloss><example>
<form lang="qaa"><text>nam <span>vyan</span> ŋelíwó, kom pwer.</text></form>
<translation><form lang="en"><text>I went</text></form></translation></example></sense></entry>
<entry><lexical-unit><form lang="qaa"><text>-wo</text></form></lexical-unit></entry></lift>"""
MDF = (
    "\\lx vyan\n\\ge go\n\\xv nam vyan\nŋelíwó\n\\xe I went\n\n\\lx -wo\n\\lx pwer\n\\se kom pwer\n"
)
USFM = """\\id MAT A translation
\\rem to be checked
\\c 1
\\p
\\v 1 nam \\w vyan|lemma="go"\\w*\\f + \\fr 1:1 \\ft a note
that goes on\\f* ŋelíwó
\\q1 \\v 2-3 \\wj kom\\wj* \\x - \\xt Luke 2\\x* pwer.
"""
CUT_FILES = {
    "toolbox": toolbox(),
    "toolbox with its own markers": toolbox("ft", "satz", "tx"),
    "flex": flex(),
    "elan": elan(),
    "cldf": CLDF,
}
FILES = CUT_FILES | {"lift": LIFT, "mdf": MDF, "usfm": USFM, "elan, not cut": elan(False)}
WAYS = {
    "plain": str.encode,
    "windows": lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    "old mac": lambda text: text.replace("\n", "\r").encode(),
    "utf-16": lambda text: text.encode("utf-16"),
    "compressed": lambda text: gzip.compress(text.encode()),
}


@pytest.fixture
def save(tmp_path):
    def save(text, way="plain", name="file.txt"):
        (tmp_path / name).write_bytes(WAYS[way](text))
        return tmp_path / name

    return save


def cuts(path, **options):
    return {
        word: " ".join(found[0])
        for word, found in read_gold(path, "qaa", **options).segments.items()
    }


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize("kind", FILES)
def test_only_the_languages_own_words_are_read(kind, way, save):
    path = save(FILES[kind], way)
    assert set(read_wordlist(path)) == WORDS
    assert {word.strip(",.") for text in read_text(path) for word in text.split()} == WORDS


@pytest.mark.parametrize("kind", CUT_FILES)
def test_zero_and_underlying_morphemes_give_cuts(kind, save):
    assert cuts(save(CUT_FILES[kind], "windows")) == CUTS


@pytest.mark.parametrize("width", [len, lambda text: len(text.encode())])
def test_toolbox_lines_its_tiers_up_by_columns_and_wraps_them(width, save):
    def bundle(cut):
        sizes = [max(width(word), width(parts)) + 1 for word, parts in cut.items()]
        rows = (
            "".join(
                cell + " " * (size - width(cell)) for cell, size in zip(row, sizes, strict=True)
            )
            for row in (cut, cut.values())
        )
        return "\\tx {}\n\\mb {}\n\\ge go.PST\n\n".format(*rows)

    first, second = {"ŋóŋóvyan": "ŋóŋó vyan", "nam": "na -m"}, {"kompwer": "ko -m pwer"}
    found = cuts(save(f"\\ref 1\n{bundle(first)}{bundle(second)}\\ft I went\n"))
    assert found == {"ŋóŋóvyan": "ŋóŋó vyan", "nam": "na m", "kompwer": "ko m pwer"}


def test_words_that_cannot_be_aligned_are_counted_and_left_out(save):
    text = toolbox() * 3 + "\\tx nam wuo\n\\mb na=m ka-li\n\\tx sye\n\\tx kom\n\\mb ko=m\n"
    with pytest.warns(MorphForestWarning, match="2 words.*1 too unlike.*'wuo'.*1 with no morph"):
        assert cuts(save(text)) == CUTS


def test_an_unclear_choice_lists_the_tiers_and_a_tier_settles_it(save):
    path = save("\\ref 1\n\\aa nam vyan\n\\bb yumi wokbaot\n\\ref 2\n\\aa kom pwer\n\\bb yu stap\n")
    with pytest.raises(MorphForestError, match=r"(?s)--tier.*aa +nam vyan.*bb +yumi"):
        read_wordlist(path)
    assert set(read_wordlist(path, tier="\\bb")) == set("yumi wokbaot yu stap".split())
    with pytest.raises(MorphForestError, match="no tier 'cc'"):
        read_wordlist(path, tier="cc")
    assert "house" in read_wordlist(save(elan()), tier="eng")


def test_a_folder_is_one_corpus(save, tmp_path):
    for number, text in enumerate([flex(), elan(), "notes on the trip"]):
        save(text, name=f"{number}.xml")
    (tmp_path / "story.wav").write_bytes(b"RIFF\0\0\xff\xfe\0")
    with pytest.warns(MorphForestWarning, match="2 files.*story.wav"):
        assert read_wordlist(tmp_path) == dict.fromkeys(WORDS, 2)
    with pytest.warns(MorphForestWarning):
        assert cuts(tmp_path) == CUTS


def test_xml_is_read_in_the_encoding_that_it_declares(tmp_path):
    text = LIFT.replace('"1.0"', '"1.0" encoding="windows-1252"').replace("ŋ", "ñ")
    (tmp_path / "old.lift").write_bytes(text.encode("cp1252"))
    assert "ñelíwó" in read_wordlist(tmp_path / "old.lift")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (LIFT.replace("</sense>", ""), "line 5.*damaged"),
        (LIFT[:-30], "line 6.*damaged"),
        (LIFT.replace("<lift>", '<!DOCTYPE lift [<!ENTITY a "b">]><lift>'), "line 2.*entity"),
        (LIFT.replace("<lift>", '<!DOCTYPE l [<!ENTITY a SYSTEM "a.txt">]><lift>'), "entity"),
        (CLDF + "x3,qaa,nam\n", "line 6.*3 cells"),
        (USFM.replace("\\f*", ""), r"line 5.*no \\f\*"),
        ("<?xml version='1.0'?>\n<TEI><p>nam vyan</p></TEI>", "markup"),
    ],
)
def test_a_damaged_file_is_refused_with_its_line(text, message, save):
    with pytest.raises(MorphForestError, match=message):
        read_wordlist(save(text))


@pytest.mark.parametrize(
    "text",
    [
        "<?xml version='1.0'?>\n<TEI><p>" + "nam vyan " * 200 + "</p></TEI>",
        "text,english\n" + "nam vyan,I went\n" * 9,
        "nam vyan\tI went\n" * 9,
        'File type = "ooTextFile"\nxmin = 0\nxmax = 2\ntext = "nam vyan"\n',
    ],
)
def test_other_markup_and_tables_are_warned_of(text, save):
    with pytest.warns(MorphForestWarning, match="markup|table"):
        list(read_text(save(text)))


def test_memory_stays_flat(save):
    start, rest = flex().split("<phrase>", 1)
    phrases, end = f"<phrase>{rest}".split("</interlinear-text>")
    path = save(start + phrases * 3000 + "</interlinear-text>" + end)
    tracemalloc.start()
    n_texts = sum(1 for _ in read_text(path))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert n_texts == 6000
    assert peak < path.stat().st_size / 3


@pytest.mark.parametrize("flags", [[], ["--text"]])
def test_a_command_reads_a_pipe_and_says_what_it_chose(flags):
    result = CliRunner().invoke(app, ["stem", "en", *flags], toolbox(), catch_exceptions=False)
    assert {line.split("\t")[0] for line in result.stdout.splitlines()} == WORDS
    assert "\\tx (cut in \\mb): nam vyan" in result.stderr


@pytest.mark.filterwarnings("ignore::spacy_morphforest.MorphForestWarning")
def test_one_file_is_text_labels_and_gold(save, tmp_path):
    path = save(toolbox())
    run("train", "--text", path, "--annotations", path, "--lang", "qaa", "-o", tmp_path / "out")
    assert MorphForest.load(tmp_path / "out").evaluate(path)["boundary_f"] == 1


@needs_shared
@pytest.mark.filterwarnings("ignore::spacy_morphforest.MorphForestWarning")
@pytest.mark.parametrize(
    ("name", "own", "foreign"),
    [
        ("apalai.flextext", "kaikuxi", "jaguar"),
        ("apalai.lift", "tuose", "high"),
        ("beja.eaf.gz", "awwal", "wealthy"),
        ("daakaka-dictionary.sfm", "abwilyep", "nettle"),
        ("daakaka-examples.csv", "vyanten", "sorcerer"),
        ("daakaka-texts.sfm", "vyanten", "blong"),
        ("english-1john.usfm", "fellowship", "means"),
    ],
)
def test_each_real_file_trains(name, own, foreign):
    words = MorphForest.train(text=SHARED / "formats/field" / name, lang="qaa", **QUICK).words()
    assert own in words
    assert foreign not in words
