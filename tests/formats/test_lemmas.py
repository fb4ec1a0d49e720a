import pytest

from spacy_morphforest import MorphForestError
from spacy_morphforest.formats.gold import read_gold
from spacy_morphforest.formats.lemmas import read_taught

LEMMAS = {"boxes": ("box", 12), "went": ("go", 3)}


@pytest.fixture
def read(tmp_path):
    def read(text, **options):
        (tmp_path / "lemmas.csv").write_text(text, "utf8")
        return read_gold(tmp_path / "lemmas.csv", "en", **options).lemmas

    return read


@pytest.mark.parametrize(
    "text",
    [
        "boxes\tbox\t12\nwent\tgo\t3\n",
        "boxes,box,12.0\nwent,go,3.0\n",
        "12;boxes;box\n3;went;go\n",
        "Lemma,POS,Frequency,Word form\nbox,N,12,boxes\ngo,V,3,went\n",
        "My own lemmas\n\nform\tlemma\tcount\nboxes\tbox\t12\nwent\twend\t1\nwent\tgo\t3\n",
    ],
)
def test_a_table_is_read_by_its_header_or_its_cells(read, text):
    assert read(text) == LEMMAS


def test_columns_may_be_named(read):
    assert read("box N boxes 12\ngo V went 3\n", columns="lemma,_,form,count") == LEMMAS


def test_unimorph_has_its_lemmas_first(read):
    assert read("go\twent\tV;PST\nbox\tboxes\tN;PL\n") == {"went": ("go", 1), "boxes": ("box", 1)}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("box\t12\ngo\t3\n", "line 1: write a form"),
        ("lemma\tcount\nbox\t12\n", "line 1: the header names no column of forms"),
        ("boxes\tN\tbox\nwent\tV\tgo\n", "line 1: .*--columns"),
        ("boxes\tbox\nwent\tgo\ncats\n", "line 3"),
        ("".join(f"go\tgo{'s' * n}\n" for n in range(30)), "lemmas seem to come first"),
    ],
)
def test_a_table_that_may_be_misread_is_refused(read, text, message):
    with pytest.raises(MorphForestError, match=message):
        read(text)


@pytest.mark.parametrize(
    "text",
    [
        "Morph-Lemma,Morph-Inflection\ngo,went\ngo,gone\n",
        "lemma_text,surface\ngo,went\ngo,gone\n",
        "lemma_id,lemmaText,pos,wordForm\n1,go,V,went\n1,go,V,gone\n",
        "Dictionary form\tInflected form\ngo\twent\ngo\tgone\n",
        "[by Someya]\ngo -> went,gone\n",
        "go/4\t->\twent\tgone\n",
        "went, gone => go\n",
        "went -> go\ngone -> go\n",
    ],
)
def test_lemmas_are_not_learnt_backwards(text, tmp_path):
    (tmp_path / "pairs").write_text(text)
    assert read_taught(tmp_path / "pairs", None) | {"go": "go"} == dict.fromkeys(
        ["went", "gone", "go"], "go"
    )


def test_the_words_of_a_contraction_are_taught(bundled, tmp_path):
    rows = ["1-2 don't _ _", "1 do do AUX", "2 n't not PART", "3 go go VERB"]
    (tmp_path / "en").write_text("".join("\t".join(row.split() + ["_"] * 6) + "\n" for row in rows))
    taught = bundled["en"].with_lemmas(tmp_path / "en")
    assert taught.lemma_many(["n't", "do", "o'clock"]) == ["not", "do", "o'clock"]
