"""A user's stop list, in Lucene's format or in Snowball's."""

from pathlib import Path
from typing import NamedTuple

from ..lines import read_lines


class StopWords(NamedTuple):
    """`is_snowball` says that a line may hold several words, or a comment after `|`.

    An engine can read the file itself only if it `is_utf8` text, as it stands on the disk.
    """

    file: str
    words: list[str]
    is_snowball: bool
    is_utf8: bool

    @classmethod
    def read(cls, path: Path, encoding: str | None) -> "StopWords":
        lines = [line for _, line in read_lines(path, encoding)]
        entries = [line.partition("#")[0] for line in lines]
        words = [word for entry in entries for word in entry.partition("|")[0].split()]
        is_snowball = any("|" in entry or len(entry.split()) > 1 for entry in entries)
        as_it_stands = path.read_bytes().decode("utf8", "replace")
        is_utf8 = as_it_stands.split() == " ".join(lines).split()
        return cls(path.name, words, is_snowball, is_utf8)
