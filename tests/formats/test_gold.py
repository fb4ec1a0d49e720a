import pytest

from spacy_morphforest import MorphForestError
from spacy_morphforest.formats.gold import read_gold

from ..conftest import SHARED, needs_shared
from .test_dialects import TREEBANK

EXPECTED = {"unkindly": [("un", "kind", "ly")], "boxes": [("box", "es"), ("boxes",)]}


@pytest.fixture
def read(tmp_path):
    def read(content, lang="en", name="gold.txt", codec="utf8"):
        (tmp_path / name).write_bytes(content.encode(codec))
        return read_gold(tmp_path / name, lang)

    return read


@pytest.mark.parametrize(
    "content",
    [
        "unkindly\tun kind ly\nboxes\tbox es, boxes\n",
        "unkindly un kind ly\nboxes box es, boxes\n",
        "unkindly:un-kind-ly\nboxes:box-es boxes\n",
        "unkindly\tun:un_p kind:kind_A ly:ly_s\nboxes\tbox:box_N es:+PL, boxes:boxes_N ~:+PL\n",
        "unkindly\tun+kind~ly\nboxes\tbox~es\nboxes\tboxes\n",
        "unkindly\tun @@kind @@ly\t010\nboxes\tbox @@es\t100\nboxes\tboxes\t000\n",
        'My labels,\r\nword,segments\r\n,\r\nunkindly,un kind ly\r\nboxes,"box es, boxes"\r\n',
        "Word;Segments\nunkindly;un kind ly\nboxes;box es, boxes\n",
    ],
)
@pytest.mark.parametrize("codec", ["utf8", "utf-16"])
def test_each_format_gives_the_same_segments(read, content, codec):
    assert read(content, codec=codec).segments == EXPECTED


def test_chipmunk_gives_roots_too(read):
    gold = read("sunsets\tsun:ROOT|ROOT::NOMINAL set:ROOT|ROOT::VERBAL s:INFL|SUFFIX\n")
    assert (gold.segments, gold.roots) == (
        {"sunsets": [("sun", "set", "s")]},
        {"sunsets": ["sunset"]},
    )


def test_canonical_segments_are_aligned_with_the_word(read):
    gold = read("baking\tbake @@ing\t100\nhappiness\thappy @@ness\t010\n")
    assert gold.segments == {"baking": [("bak", "ing")], "happiness": [("happi", "ness")]}


def test_a_hyphen_of_the_word_is_a_segment(read):
    assert read("tea-cups:tea-cup-s\n").segments == {"tea-cups": [("tea", "-", "cup", "s")]}


def test_turkish_in_ascii_is_respelled(read):
    assert read("kuSlarI:kuS-lar-I\n", "tr").segments == {"kuşları": [("kuş", "lar", "ı")]}


def test_the_name_of_a_file_tells_its_task(read):
    assert read("boxes\tbox, boxe\n", name="roots.tsv").roots == {"boxes": ["box", "boxe"]}
    assert read("box boxes\nfox\n", name="families.txt").families == [["box", "boxes"], ["fox"]]


def test_labels_that_do_not_spell_their_word_are_reported_by_line(read):
    with pytest.raises(MorphForestError, match=r"line 2: .*'happy ness'.*line\(s\) 4"):
        read("cats\tcat s\nhappiness\thappy ness\ndogs\tdog s\nboxes\t\n")


@needs_shared
@pytest.mark.parametrize("path", sorted(SHARED.glob("formats/gold-*")), ids=lambda path: path.name)
def test_no_word_of_a_public_format_is_lost(path):
    words = {line.split("\t")[0].split(":")[0] for line in path.read_text("utf8").splitlines()}
    segments = read_gold(path, "en").segments
    assert set(segments) == words
    assert all(
        "".join(one).lower() == w.lower() for w, answers in segments.items() for one in answers
    )


def test_the_signs_of_a_format_may_stand_in_its_words(read):
    dsolve = read("Aasjäger\tAas#jäger\n3,8-kW-Solaranlage\t3,8-kW-Solar#an+lage\n").segments
    assert dsolve["3,8-kW-Solaranlage"] == [("3,8-kW-Solar", "an", "lage")]
    finnish = read("talon:talo-n\nhyy:n:hyy:-n hyy-:n\n").segments
    assert finnish["hyy:n"] == [("hyy:", "n"), ("hyy", ":n")]
    for separator in "\t ":
        letters = read(f"p+ka:ni{separator}p+ ka: ni\nne:ch{separator}ne:ch\n").segments
        assert letters == {"p+ka:ni": [("p+", "ka:", "ni")], "ne:ch": [("ne:ch",)]}


def test_lemmas_come_from_a_table_or_a_treebank(read):
    table = read("form,lemma,count\nvamos,ir,2\ncafé,café,2\n", name="lemmas.csv")
    assert table.lemmas == read(TREEBANK * 2).lemmas == {"vamos": ("ir", 2), "café": ("café", 2)}


def test_chipmunk_may_have_a_colon_in_a_word_and_no_bar_on_a_line(tmp_path):
    (tmp_path / "gold").write_text("eu:n\teu::ROOT n:INFL|SUFFIX\ntalot\ttalo:ROOT t:UNK\n")
    gold = read_gold(tmp_path / "gold", "fi")
    assert gold.segments == {"eu:n": [("eu:", "n")], "talot": [("talo", "t")]}
    assert gold.roots == {"eu:n": ["eu:"], "talot": ["talo"]}
