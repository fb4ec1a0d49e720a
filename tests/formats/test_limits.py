"""A file without end is refused before it fills the memory."""

import gzip
import sys

import pytest

from spacy_morphforest import MorphForestError
from spacy_morphforest.formats import lines
from spacy_morphforest.formats.config import read_config
from spacy_morphforest.formats.engines.stop_words import read_stop_words
from spacy_morphforest.formats.gold import read_gold
from spacy_morphforest.formats.lemmas import read_taught
from spacy_morphforest.formats.wordlists import read_wordlist

from ..conftest import python

ELAN = b'<?xml version="1.0"?>\n<ANNOTATION_DOCUMENT>\n<TIER TIER_ID="tx"><ANNOTATION><A><V>'
CAPPED = """
import resource, sys
resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))
from spacy_morphforest.cli.main import main
main()
"""


@pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's limit on memory")
@pytest.mark.parametrize(
    ("option", "start", "unit", "cause"),
    [
        ([], b"", b"a", "longer than"),
        ([], b"[", b'"a",', "longer than"),
        ([], b"", b"word 1\n", "too large"),
        (["--text"], b"", b"a", "no space"),
        (["--text"], ELAN, b"a ", "an element has over"),
    ],
)
def test_three_gigabytes_are_refused_under_a_cap_of_two(option, start, unit, cause, tmp_path):
    megabyte = gzip.compress(unit * (2**20 // len(unit)))
    (tmp_path / "big.gz").write_bytes(gzip.compress(start + unit * 500) + megabyte * 3000)
    arguments = ["train", *option, tmp_path / "big.gz", "--lang", "xx", "-o", tmp_path / "out"]
    error = python("-c", CAPPED, *arguments, check=False).stderr
    assert cause in error
    assert "Traceback" not in error


@pytest.mark.parametrize(
    ("row", "read"),
    [
        ("a 1", read_wordlist),
        ("\\tx a", read_wordlist),
        ("ab\ta b", lambda path: read_gold(path, "xx")),
        ("a b", lambda path: read_gold(path, "xx", task="families")),
        ("a\ta", lambda path: read_taught(path, None)),
        ("1\ta\ta\tNOUN" + "\t_" * 6, lambda path: read_taught(path, None)),
        ("a", lambda path: read_stop_words(path, None)),
        ("#", read_config),
    ],
)
def test_each_reader_that_holds_its_rows_counts_them(row, read, tmp_path, monkeypatch):
    monkeypatch.setattr(lines, "MAX_LINES", 300)
    (tmp_path / "file").write_text(f"{row}\n" * 301)
    with pytest.raises(MorphForestError, match="too large"):
        read(tmp_path / "file")
