"""The converters, on samples written for these tests."""

import json
import re

import pytest
import srsly

from benchmarks.data import __main__ as walker
from benchmarks.data.halves import in_development_half
from benchmarks.scoreboard.tasks import Language, languages
from spacy_morphforest import MorphForestWarning

from ..conftest import ROOT, SHARED, needs_shared


def treebank(*rows):
    return "".join("\t".join([*row.split(), *"______"]) + "\n" for row in rows) + "\n"


def squad(context, answers, **more):
    questions = [
        {"question": question, "answers": [{"answer_start": context.index(answer)}]}
        for question, answer in answers
    ]
    return json.dumps({"data": [{"paragraphs": [{"context": context, "qas": questions} | more]}]})


TEXT = "Owls hunt mice. Bees make\thoney."
ASKED = [("Who hunts?", "Owls"), ("What is  made?", "honey")]
SAMPLES = {
    "en-segments.txt": "walked:walk-ed\nreader's:read-er-'s reader-'s\n",
    "tr-segments.txt": "kuSlar:kuS-lar\nkIzlar:kIz-lar\n",
    "de-segments.txt": "Fußweg\tFuß#weg\nWege\tWeg~e\nMond\tMund\nTag~e\tTag~en\n",
    "ar-wikinews.ref": "word\ttags\nال+كتاب\tDET+NOUN\n.\tPUNC\n\nو+قال\tCONJ+V\nل+ال+بيت\tP\n",
    "ar-treebank-dev.conllu": treebank(
        *("1 وَ وَ CONJ", "2 لِ لِ ADP", "3 اَلبَيتِ بَيت NOUN", "4 غُرفَةُ غُرفَة NOUN", "5 هَا هُوَ PRON")
    ),
    "ga-corpus-dev.conllu": treebank("1 An an DET", "2 bhaile baile NOUN", "3 an an DET"),
    "fil-unimorph.tsv": "sulat\tsumulat\tV;PFV;AGFOC\nsulat\tsulat\tV;NFIN\n",
    "nah-letters.txt": "n o ! k a l\n",
    "ka-cuts.txt": "სახლში\tსახლ ში \n",
    "ka-words.txt": "სახლი\n",
    "zu-nchlt-dev.txt": "Abantu | a-ba-ntu | a[NPrePre]ba[BPre]ntu[NStem] | a[NPrePre]\n",
    "zu-tokens-test.txt": "Token\tLemma\nAbantu\tntu\n.\t_\n\nabantu\tntu\n",
    "de-chipmunk.txt": (
        "abaendern\tab:DERI|PREFIX aender:ROOT|ROOT::VERBAL n:INFL|SUFFIX\n"
        "feuer\tfeuer:ROOT|ROOT::NOMINAL\n"
    ),
    "de-families.txt": "Weg Wege Wegen\nabändern abgeändert\nWegen wegen\n",
    "en-morpholex.txt": (
        "kindly\t{(kind)>ly>}\nunkind\t<un<{(kind)}\nKind\t{(kind)}\nsunset\t{(sun)}{(set)}\n"
    ),
    "es-treebank-dev.conllu": treebank("1 Gatos gato NOUN", "2 y y CCONJ", "3 2º 2º ADJ"),
    "es-treebank-test.conllu": treebank("1-2 verlo _ _", "1 ver ver VERB", "2 lo él PRON")
    + treebank("1 gatos gato NOUN"),
    "ko-morphemes-dev.conllu": treebank("1 학교에 학교+에 NOUN", "2 갔다 가+았+다 VERB"),
    "hu-sigmorphon.tsv": "házak\tház @@ak\t100\nalmák\talma @@k\t100\n",
    "ru-tikhonov.txt": "заход\tза:PREFIX/ход:ROOT\n",
    "usp-glossed-dev.txt": "\\t Xinb'e, k'a.\n\\m x-in-b'e k'a-j\n\\g COM-A1-ir PART\n\n",
    "en-xquad.json": squad(TEXT, ASKED, sentence_breaks=[[0, 15], [16, len(TEXT)]]),
    "fr-piaf.json": squad(TEXT, ASKED),
    "fi-tydi-dev.json": squad(TEXT, ASKED),
}
BY_SENTENCE = "1\tOwls hunt mice.\n2\tBees make honey."
EXPECTED = {
    "data/en/segments.tsv": "reader's\tread er 's, reader 's\nwalked\twalk ed",
    "data/tr/segments.tsv": "kuşlar\tkuş lar\nkızlar\tkız lar",
    "data/de/segments.tsv": "fußweg\tfuß weg\nwege\tweg e",
    "data/ar/segments.tsv": "الكتاب\tال كتاب\nوقال\tو قال\nللبيت\tل ل بيت",
    "data/ar/lemmas.tsv": "وللبيت\tبيت\t1\nغرفتها\tغرفة\t1",
    "data/ga/lemmas.tsv": "bhaile\tbaile\t1",
    "data/ga/words.txt": "an 2\nbhaile 1",
    "data/fil/lemmas.tsv": "sumulat\tsulat\t1\nsulat\tsulat\t1",
    "data/nah/segments.tsv": "nokal\tno kal",
    "data/nah/words.txt": "nokal",
    "data/ka/segments.tsv": "სახლში\tსახლ ში",
    "data/ka/words.txt": "სახლი\nსახლში",
    "data/zu/segments.tsv": "abantu\ta ba ntu",
    "data/zu/words.txt": "abantu 2",
    "data/de/roots.tsv": "abändern\tänder\nfeuer\tfeuer",
    "data/de/families.txt": "abgeändert abändern\nweg wege wegen",
    "data/en/families.txt": "kindly unkind",
    "data/es/lemmas.tsv": "gatos\tgato\t2\nverlo\tver\t1",
    "data/ko/lemmas.tsv": "갔다\t가\t1\n학교에\t학교\t1",
    "data/ko/segments.tsv": "학교에\t학교 에",
    "data/ko/words.txt": "갔다\n학교에",
    "data/hu/segments.tsv": "házak\tház ak",
    "data/ru/segments.tsv": "заход\tза ход",
    "data/usp/segments.tsv": "xinb'e\tx in b'e",
    "data/usp/words.txt": "k'a\nxinb'e",
    "search/en-xquad/docs.tsv": BY_SENTENCE,
    "search/en-xquad/queries.tsv": "What is made?\t2\nWho hunts?\t1",
    "search/fr-piaf/docs.tsv": BY_SENTENCE,
    "search/fr-piaf/queries.tsv": "What is made?\t2\nWho hunts?\t1",
    "search/fi-tydi/docs.tsv": "1\tOwls hunt mice. Bees make honey.",
    "search/fi-tydi/queries.tsv": "What is made?\t1\nWho hunts?\t1",
}


def build(folder):
    (folder / "public").mkdir()
    for name, text in SAMPLES.items():
        (folder / "public" / name).write_text(text, "utf8")
    with pytest.warns(MorphForestWarning, match="Left out 2 label"):
        walker.main(folder / "public", folder / "out")
    files = (path for path in (folder / "out").rglob("*") if path.is_file())
    return {
        path.relative_to(folder / "out").as_posix(): sorted(path.read_text("utf8").splitlines())
        for path in files
    }


def test_each_format_becomes_a_file_that_the_scoreboard_reads(tmp_path, monkeypatch):
    monkeypatch.setattr(walker, "in_development_half", lambda key: True)
    assert build(tmp_path) == {name: sorted(text.split("\n")) for name, text in EXPECTED.items()}
    assert all(Language(tmp_path / "out", code).words() for code in languages(tmp_path / "out"))


def test_only_the_development_half_is_kept(tmp_path):
    built = build(tmp_path)
    for name, text in EXPECTED.items():
        if re.match("data/(en|de|tr|ar)/(segments|roots)", name):
            half = [row for row in text.split("\n") if in_development_half(row.split("\t")[0])]
            assert built[name] == sorted(half)
    assert bool(built["data/en/families.txt"]) == in_development_half("kind")


def test_each_asset_is_of_a_kind_that_is_converted():
    def kind(name):
        return re.split("[-.]", name.rpartition("/")[2])[1]

    assets = srsly.read_yaml(ROOT / "project.yml")["assets"]
    assert {kind(asset["dest"]) for asset in assets} == set(map(kind, SAMPLES))


@needs_shared
@pytest.mark.parametrize("lang", ["en", "de", "tr", "ar", "fi"])
def test_the_hash_gives_the_halves_that_were_measured(lang):
    gold = Language(SHARED, lang).gold
    keys = [*gold.segments, *gold.roots, *map(min, gold.families * (lang == "de"))]
    assert all(map(in_development_half, keys))
    # MorphoLex's roots are not in the folder, but a family's first word mostly is its root.
    assert sum(in_development_half(min(family)) for family in gold.families) >= 0.9 * len(
        gold.families
    )


REAL_LINES = {
    "padt.conllu": ("ar-treebank", "lemmas.tsv"),
    "unimorph-tgl": ("fil-unimorph", "lemmas.tsv"),
    "wixarika_tgt": ("hch-letters", "segments.tsv"),
    "nahuatl_tgt": ("nah-letters", "segments.tsv"),
    "georgian.dev.gold": ("ka-cuts", "segments.tsv"),
    "ind-trn": ("id-cuts", "segments.tsv"),
    "zulu.test.conll": ("zu-tokens", "words.txt"),
    "wikinews-lil.txt": ("ar-wikinews", "segments.tsv"),
}


@needs_shared
@pytest.mark.parametrize("sample", REAL_LINES)
def test_real_lines_give_the_words_that_were_measured(sample, tmp_path):
    name, file = REAL_LINES[sample]
    (tmp_path / name).write_bytes((SHARED / "formats" / "public" / sample).read_bytes())
    walker.main(tmp_path, tmp_path / "out")

    def words(folder):
        text = (folder / "data" / name.split("-")[0] / file).read_text("utf8")
        return {line.split()[0] for line in text.splitlines()}

    assert words(tmp_path / "out") and words(tmp_path / "out") <= words(SHARED)
