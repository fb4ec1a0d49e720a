import gzip

import pytest

from spacy_morphforest import MorphForestError, MorphForestWarning
from spacy_morphforest.formats.lines import MAX_LINE_LENGTH, read_lines
from spacy_morphforest.formats.wordlists import read_wordlist

COUNTS = {"güzel": 1234, "ışık": 56, "word": 12, "ev": 7}
CLEAN = "".join(f"{word} {count}\n" for word, count in COUNTS.items())


def rows(shape):
    return "".join(shape.format(w=w, n=n, i=i) for i, (w, n) in enumerate(COUNTS.items(), 1))


@pytest.fixture
def read(tmp_path):
    def read(content, **options):
        path = tmp_path / "words.txt"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_wordlist(path, **options)

    return read


@pytest.mark.parametrize(
    "content",
    [
        *(rows(f"{{w}}{separator}{{n}}\n") for separator in (" ", "\t", ",", ";", " ; ", "   ")),
        rows("   {n} {w}\n"),
        rows("{w} {n}\r\n"),
        rows("{w} {n}\r"),
        rows("{w} {n:,}\n"),
        rows("{n:,} {w}\n"),
        rows('"{w}","{n:,}"\n'),
        rows("{w},{n:,}\n"),
        rows("{w};{n:,}\n").replace(",", "."),
        rows("{w}\t{n:,}\n").replace(",", "\u202f"),
        rows("{w} {n}.0\n"),
        rows("{w};{n},0\n"),
        rows("{w} {n:e}\n"),
        rows("{i}\t{w}\t{n}\n"),
        rows("{w},{n},,\n,,,\n\n"),
        "word count\n" + CLEAN,
        "Words of 2020;\n;\nWort;Anzahl\n" + rows("{w};{n}\n"),
        "My list of words\n\n" + CLEAN,
        "# a comment\n" + CLEAN,
        CLEAN + "Total 1309\n",
        "sep=;\n" + rows("{w};{n}\n"),
        "word,tag,count\n" + rows("{w},NOUN,{n}\n"),
        CLEAN.replace("ev 7", "ev 3\nev 4"),
        gzip.compress(CLEAN.encode(), mtime=0),
        *(CLEAN.encode(codec) for codec in ("utf-8-sig", "utf-16", "utf-16-le", "utf-32")),
    ],
)
def test_each_way_to_save_a_list_gives_the_same_counts(read, content):
    assert read(content) == COUNTS


def test_relative_frequencies_are_counts(read):
    assert read("a 0.125\nb 0.005\n") == read("a;0,125\nb;0,005\n") == {"a": 0.125, "b": 0.005}


def test_words_alone_count_once_a_line(read):
    assert read("Word\nev\nışık\nev\n") == {"ev": 2, "ışık": 1}


def test_a_code_page_is_refused_until_it_is_named(read):
    with pytest.raises(MorphForestError, match="line 1: .*--encoding"):
        read(CLEAN.encode("cp1254"))
    assert read(CLEAN.encode("cp1254"), encoding="cp1254") == COUNTS


@pytest.mark.parametrize("shape", ["{w} {n} 9{n}\n", "{w}\t{w}s\t{n}\n", "{i} {w}\n"])
def test_ambiguous_columns_name_the_option(read, shape):
    with pytest.raises(MorphForestError, match="line 1: .*--columns"):
        read(rows(shape))


def test_named_columns_settle_it(read):
    assert read(rows("{w} 9{n} {n}\n"), columns="word,_,count") == COUNTS


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "is empty"),
        ("a 1.234\nb 5678\n", "line 1: '1.234' may be"),
        ("a 1,5\nb 2.5\n", "line 2: .*does not fit"),
        ("a 3\nb -2.5\n", "line 2: .*logarithms"),
        ("a 3\n" + "b" * MAX_LINE_LENGTH + "\n", "line 2: longer than"),
        (gzip.compress(CLEAN.encode(), mtime=0)[:-12], "truncated"),
        (b"PK\x03\x04....", "Save it as CSV"),
    ],
    ids=range(7),
)
def test_what_cannot_be_read_says_where_and_why(read, content, message):
    with pytest.raises(MorphForestError, match=message):
        read(content)


def test_a_stray_row_is_reported(read):
    with pytest.warns(MorphForestWarning, match="line 5: 'stray'"):
        assert read(CLEAN + "stray\n") == COUNTS


@pytest.mark.parametrize("count", ["", "NaN", "#REF!", "12x"])
def test_a_first_row_with_a_bad_count_is_no_header(read, count):
    with pytest.warns(MorphForestWarning, match="line 1: 'first"):
        assert read(f"first\t{count}\n" + rows("{w}\t{n}\n")) == COUNTS


def test_running_text_may_be_one_endless_line(tmp_path):
    (tmp_path / "text").write_text("painters " * 300_000)
    parts = [line for _, line in read_lines(tmp_path / "text", running_text=True)]
    assert len(parts) > 1
    assert " ".join(parts).split() == ["painters"] * 300_000
