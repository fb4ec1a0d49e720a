"""The public word lists, which are the input when a user gives none.

wordfreq's are installed with it. Unicode's Unilex has one for each of a thousand languages, and
`fetch` is the only code that uses the network. `unilex.tsv` has the size and the checksum of each
at the pinned commit. The checksum is a SHA-256, or for five lists the SHA-1 that git gives.
"""

import hashlib
import os
import re
from collections.abc import Iterator
from contextlib import suppress
from difflib import get_close_matches
from functools import cache
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urlsplit

from ..errors import MorphForestError
from ..jobs import track
from ..text.languages import base_language
from .dictionaries import simplemma
from .language_names import CATALOGUE, code_of, codes_of, language_name
from .lines import MAX_CHARACTERS, open_binary
from .locations import home, how_to_get
from .writing import write_file

WORDFREQ = "wordfreq (Robyn Speer), CC BY-SA 4.0"
UNILEX = "Unilex (Unicode, Inc.), Unicode-DFS-2016"
LICENCES = {WORDFREQ: "CC BY-SA 4.0", UNILEX: "Unicode-DFS-2016"}
_COMMIT = "b3a9ae27a0c29eac217bb15a75c6f8d8efb15d17"
_ADDRESS = f"https://raw.githubusercontent.com/unicode-org/unilex/{_COMMIT}/data/frequency"
_TIMEOUT, _CHUNK = 20, 1 << 16  # seconds of silence, and bytes
_N_RETRIES, _FIRST_PAUSE = 3, 0.5  # seconds, which double
_PASSING_FAULTS = 429, 500, 502, 503, 504
WITHOUT_SPACES = {"bo", "dz", "ja", "km", "lo", "mnw", "my", "shn", "th", "yue", "zh"}


class PublicList(dict[str, float]):
    """Words with their counts, and the `credit` that a model made from them must carry."""

    def __init__(self, counts: dict[str, float], credit: str) -> None:
        super().__init__(counts)
        self.credit = credit


def public_list(lang: str) -> PublicList:
    """wordfreq's list for the language, or else Unilex's if that has been downloaded."""
    if wordfreq_file(lang):
        return PublicList(read_wordfreq(lang), WORDFREQ)
    if (listed := list_of(lang)) and listed.path.exists():
        return PublicList(read_list(listed.path), UNILEX)
    raise MorphForestError(f"wordfreq has no list for the language {lang!r}. {how_to_get(lang)}")


def notice_of(credit: str) -> str | None:
    """The text that must go with each copy of a model, if the terms of its list ask for one."""
    return CATALOGUE.with_name("unilex-notice.txt").read_text("utf8") if credit == UNILEX else None


def wordfreq_file(lang: str) -> str | None:
    import wordfreq

    files = wordfreq.available_languages()
    return next((files[code] for code in codes_of(lang) if code in files), None)


def read_wordfreq(lang: str) -> dict[str, float]:
    import wordfreq

    # Read directly, since wordfreq's own functions cache each list for good.
    bins = wordfreq.read_cBpack(wordfreq_file(lang) or lang)
    return {word: 10 ** (-index / 100) for index, words in enumerate(bins) for word in words}


class Listed(NamedTuple):
    """One language's list. Its sizes are 0 where they are not known."""

    code: str
    n_forms: int
    n_bytes: int
    checksum: str

    @property
    def path(self) -> Path:
        """Where it is kept once it has been fetched."""
        return home() / "lists" / f"{self.code}.txt"

    def matches(self, data: bytes) -> bool:
        as_git_blob = hashlib.sha1(b"blob %d\0" % len(data) + data, usedforsecurity=False)
        return self.checksum in (hashlib.sha256(data).hexdigest(), as_git_blob.hexdigest())


@cache
def catalogue() -> dict[str, Listed]:
    """By code, in small letters."""
    lines = CATALOGUE.read_text("utf8").splitlines()
    rows = (line.split("\t") for line in lines[1:])
    return {
        row[0].lower(): Listed(row[0], int(row[1] or 0), int(row[2] or 0), row[3]) for row in rows
    }


def list_of(language: str) -> Listed | None:
    """As `find_list`, but None where that would refuse."""
    with suppress(MorphForestError):
        return find_list(language)
    return None


def code_to_download(language: str) -> str:
    """That of Unilex's list, or of simplemma's dictionary for a language that has no list."""
    if not list_of(language) and (code := code_of(language)) and simplemma.guides(code):
        return base_language(code)
    return find_list(language).code


def find_list(language: str) -> Listed:
    """The list of a language that is named as `sw`, `swa` or `Swahili`."""
    lists, codes = catalogue(), codes_of(language)
    if WITHOUT_SPACES.intersection(codes):
        raise MorphForestError(
            f"{language_name(codes[-1])} is written without spaces, and a model needs whole words. "
            "Cut a text into words with a tokenizer, and give those to: morphforest train"
        )
    if found := next((lists[code] for code in codes if code in lists), None):
        return found
    near = [code for code in lists if base_language(code) in codes]  # `rm-puter` for `rm`
    if len(near) == 1:
        return lists[near[0]]
    names = {language_name(one.code).lower(): code for code, one in lists.items()}
    alike = get_close_matches(language.lower(), [*lists, *names])
    near = near or [names.get(one, one) for one in alike]
    shown = ", ".join(f"{lists[one].code} ({language_name(one)})" for one in dict.fromkeys(near))
    raise MorphForestError(
        f"There is no word list for {language!r}. {f'Did you mean {shown}? ' * bool(near)}"
        "See all with: morphforest languages --all. For words of your own: morphforest train"
    )


def fetch(listed: Listed) -> None:
    """Keep the list in the user's folder, unless a whole copy is there already."""
    if listed.path.is_file() and listed.matches(listed.path.read_bytes()):
        return
    source = f"{(os.environ.get('MORPHFOREST_LISTS') or _ADDRESS).rstrip('/')}/{listed.code}.txt"
    data = bytearray()
    try:
        for chunk in _chunks(source, listed.n_bytes):
            data += chunk
            if len(data) > (listed.n_bytes or MAX_CHARACTERS):
                break
    except OSError as error:  # which the errors of `requests` are too
        raise MorphForestError(
            f"Could not fetch {source} ({error}). Try morphforest download {listed.code} again, or "
            f"set MORPHFOREST_LISTS to a folder or a URL that holds {listed.code}.txt."
        ) from None
    if not listed.matches(bytes(data)):
        raise MorphForestError(
            f"{source} has the wrong checksum: it was cut short, or is not the list of Unilex's "
            f"commit {_COMMIT[:10]}. Nothing was kept. Try again, or copy that list again."
        )
    write_file(listed.path, bytes(data))


def _chunks(source: str, n_bytes: int) -> Iterator[bytes]:
    if not re.match("https?://", source):
        path = Path(_path_of(source)).expanduser()
        packed = path.with_suffix(".txt.gz")
        with open_binary(packed if packed.exists() and not path.exists() else path) as stream:
            yield from iter(lambda: stream.read(_CHUNK), b"")
        return
    import requests
    from requests.adapters import HTTPAdapter, Retry

    retry = Retry(
        _N_RETRIES,
        read=False,
        connect=False,
        status_forcelist=_PASSING_FAULTS,
        backoff_factor=_FIRST_PAUSE,
        respect_retry_after_header=False,  # which may ask for hours
        raise_on_status=False,
    )
    with requests.Session() as session:
        session.mount(source, HTTPAdapter(max_retries=retry))
        response = session.get(source, stream=True, timeout=_TIMEOUT)
        response.raise_for_status()
        chunks = response.iter_content(_CHUNK)
        yield from track(chunks, "Downloading", "blocks", -(-n_bytes // _CHUNK) or None)


def _path_of(source: str) -> str:
    """The path that a `file:` URL names: `C:\\lists` for `file:///C:/lists` on Windows."""
    if not source.startswith("file:"):
        return source
    from urllib.request import url2pathname

    _, host, path, *_ = urlsplit(source)
    if host not in ("", "localhost"):
        path = f"//{host}{path}" if os.name == "nt" and not host.endswith(":") else host + path
    return url2pathname(path)


def read_list(path: Path) -> dict[str, float]:
    """Each form with its count. The file has counts per billion tokens, so its rarest becomes 1."""
    rows = re.findall(r"^([^\t\n]+)\t(\d+)$", path.read_text("utf8"), re.MULTILINE)
    least = min((int(count) for _, count in rows if int(count)), default=1)
    return {form: round(int(count) / least) for form, count in rows}
