import unicodedata

import pytest

from spacy_morphforest import MorphForest, count_words
from spacy_morphforest.text.normalize import Normalizer
from spacy_morphforest.text.pieces import split_pieces
from spacy_morphforest.text.spelling import Spelling

from ..conftest import QUICK
from ..language import make_language


@pytest.mark.parametrize(
    ("lang", "spellings"),
    [
        ("en", ["running", "Running", "RUNNING", "ｒｕｎｎｉｎｇ", "run\u00adning"]),
        ("en", ["carried", "CARRIED"]),
        ("en", ["cafés", "cafe\u0301s", "CAFÉS"]),
        ("en", ["painter's", "painter’s"]),
        ("tr", ["istanbul", "İSTANBUL", "I\u0307STANBUL"]),
        ("tr", ["ışık", "IŞIK"]),
        ("tr", ["kimlikler", "KİMLİKLER"]),
        ("de", ["Straßen", "STRASSEN", "STRAẞEN"]),
        ("ar", ["والكتاب", "وَالْكِتَابُ", "والكتــاب"]),
    ],
)
def test_spellings_of_a_word_share_cuts_and_root(bundled, lang, spellings):
    normalize, plain = Normalizer.of(lang), bundled[lang].analyze(spellings[0])
    for text in spellings:
        analysis = bundled[lang].analyze(text)
        assert "".join(analysis.segments) == text
        assert [*map(normalize, analysis.segments)] == [*map(normalize, plain.segments)]
        assert analysis.root == plain.root
        assert not any(unicodedata.category(s[0]).startswith("M") for s in analysis.segments)


def test_an_apostrophe_is_no_part_of_the_root(bundled):
    assert {bundled["tr"].root(w) for w in ("Türkiye'dir", "Türkiye’dir", "Türkiye")} == {"türkiye"}


def test_a_cut_inside_a_letter_moves_to_its_end():
    assert Normalizer.of("de").locate("Maße", "masse", [3, 4]) == [3, 3]


def test_parts_between_hyphens_are_analysed_alone(bundled):
    segment = bundled["de"].segment
    left, right = "Kraftfahrzeug", "Haftpflichtversicherung"
    assert segment(f"{left}-{right}") == (*segment(left), "-", *segment(right))
    assert segment("a--b") == ("a", "-", "-", "b")
    assert (segment("-"), segment("'s")) == (("-",), ("'s",))


def test_an_elided_article_is_a_prefix():
    assert split_pieces("l'eau", Spelling.of("fr")) == [("l'", "prefix"), ("eau", "word")]


@pytest.mark.parametrize(
    "text", ["https://example.org/cats", "me@example.org", "3.14", "👩‍👧", " \n", "painters" * 625]
)
def test_what_is_no_word_stays_whole(bundled, text):
    assert bundled["en"].analyze(text)[:2] == ((text,), ("other",))


def test_typos_and_unseen_scripts_are_not_shredded(bundled):
    words = ["Rechtsanwält", "Infrasturktur", "Regeirung", "Wirtschfat", "გამარჯობა"]
    lengths = [len(word) / len(bundled["de"].segment(word)) for word in words]
    assert min(lengths) >= 3.5
    assert sum(lengths) / len(words) >= 4


def test_a_word_of_repeated_syllables_gets_an_answer(bundled):
    assert all("".join(forest.segment("ab" * 30)) == "ab" * 30 for forest in bundled.values())


def test_a_zero_width_non_joiner_stays_with_the_letter_before():
    normalize = Normalizer.of("fa")
    assert normalize("کتاب\u200cها") == normalize("كتابها") == "کتابها"
    assert normalize.locate("کتاب\u200cها", "کتابها", [4]) == [5]


def test_vowel_signs_are_letters_that_no_cut_precedes():
    table = str.maketrans("bdfghjkprszlmtnvaeiou", "बदफगहजकपरसझलमतनवाेिोु")
    counts, truth = make_language()
    forest = MorphForest.train(
        {w.translate(table): n for w, n in counts.items()}, lang="hi", **QUICK
    )
    assert len(forest.words()) == len(counts)
    found = dict(zip(truth, forest.analyze_many(w.translate(table) for w in truth), strict=True))
    assert sum(found[w].root == truth[w][1].translate(table) for w in truth) > 0.9 * len(truth)
    assert all(segment[0].isalpha() for one in found.values() for segment in one.segments)


def test_counting_keeps_words_and_addresses_in_one_piece():
    counts = count_words(["It's a well-known rose, a rose.", "किताबें www.example.org/a 3.14"])
    expected = [
        "It's",
        "a",
        "well-known",
        "rose",
        "a",
        "rose",
        "किताबें",
        "www.example.org/a",
        "3.14",
    ]
    assert sorted(counts.elements()) == sorted(expected)
