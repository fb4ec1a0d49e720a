"""Open a user's text file, whatever its compression, encoding and line ends."""

import bz2
import codecs
import gzip
import io
import lzma
import re
import sys
import zlib
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from itertools import chain
from pathlib import Path
from typing import Any

from ..errors import MorphForestError

MAX_LINE_LENGTH = 1_000_000
"""Characters in one line of a table, and in running text between two spaces."""
MAX_MARKUP_LENGTH = 32 * MAX_LINE_LENGTH
"""Characters in one line of JSON or XML, which may hold a whole word list."""
MAX_LINES, MAX_CHARACTERS = 5_000_000, 200_000_000
"""In a file that is held in memory whole."""

Line = tuple[int, str]
"""Its number, and its text without the line end."""

STDIN = "-"
_SAMPLE = 1 << 16
_COMPRESSIONS: dict[bytes, Any] = {
    b"\x1f\x8b": gzip.open,
    **{b"BZh%d1AY" % level: bz2.open for level in range(1, 10)},
    b"\xfd7zXZ": lzma.open,
}
_DOCUMENT = "a formatted document. Save it as plain text."
_DOCUMENT_SUFFIXES = (".doc", ".docx", ".odt", ".epub", ".pages")
_UNREAD = {
    rb"PK\x03\x04.*(word/_rels|word/document|epub\+zip|opendocument\.text)": _DOCUMENT,
    rb"PK\x03\x04|\xd0\xcf\x11\xe0": "a workbook or an archive. Save it as CSV, or unpack it.",
    rb".{257}ustar[\0 ]|\x28\xb5\x2f\xfd|7z\xbc\xaf|Rar!\x1a": "an archive. Unpack it first.",
    rb"%PDF-|\{\\rtf": _DOCUMENT,
}
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_HEAD_LINES = 200
_DECLARED = re.compile(rb"""<\?xml[^>]*encoding=["'](?!(?i:utf))([\w-]+)""")
_MARKUP = re.compile(r'[\s\ufeff]*["\[{<]')
_LAST_SPACE = re.compile(r".*\s", re.DOTALL)
_UNDECODED = re.compile("[\udc80-\udcff\0]")


def line_error(path: str | Path, number: int, problem: str) -> MorphForestError:
    name = "standard input" if str(path) == STDIN else path
    return MorphForestError(f"{name}, line {number}: {problem}")


def too_long(limit: int) -> str:
    return f"longer than {limit:,} characters. Put one entry a line."


def files_in(path: Path) -> list[Path]:
    """The file itself, or those of a folder at any depth, less the hidden ones.

    Links are followed, and a file that several of them lead to counts once.
    """
    if not path.is_dir():
        return [path]
    files, folders, seen = [], [path], {path.resolve()}
    for folder in folders:
        for one in sorted(folder.iterdir(), key=lambda one: (one.is_symlink(), one)):
            if one.name[0] != "." and one.exists() and one.resolve() not in seen:
                seen.add(one.resolve())
                if one.is_dir():
                    folders.append(one)
                elif one.is_file():
                    files.append(one)
    return sorted(files)


@contextmanager
def open_binary(path: str | Path) -> Iterator[io.BufferedReader]:
    """The file's bytes, unpacked if it is compressed."""
    try:
        with ExitStack() as stack:
            is_stdin = str(path) == STDIN
            stream: Any = sys.stdin.buffer if is_stdin else stack.enter_context(open(path, "rb"))
            if not hasattr(stream, "peek"):
                stream = io.BufferedReader(stream)
            for magic, unpack in _COMPRESSIONS.items():
                if stream.peek(8).startswith(magic):
                    stream = stack.enter_context(unpack(stream))
            for magic, advice in _UNREAD.items():
                if re.match(magic, stream.peek(512), re.DOTALL):
                    is_document = Path(path).suffix.lower() in _DOCUMENT_SUFFIXES
                    raise MorphForestError(f"{path} is {_DOCUMENT if is_document else advice}")
            yield stream
    except FileNotFoundError:
        raise MorphForestError(f"{path} does not exist. Check the path.") from None
    except IsADirectoryError:
        raise MorphForestError(f"{path} is a folder. Name a file in it.") from None
    except (EOFError, gzip.BadGzipFile, lzma.LZMAError, zlib.error) as error:
        raise MorphForestError(
            f"{path} is truncated or damaged ({error}). Copy it again."
        ) from None
    except OSError as error:
        if error.errno is not None:  # bz2 raises a bare OSError for a damaged stream
            raise
        raise MorphForestError(f"{path} is damaged ({error}). Copy it again.") from None


def read_lines(
    path: str | Path,
    encoding: str | None = None,
    *,
    running_text: bool = False,
    long_markup: bool = False,
    verbatim: bool = False,
) -> Iterator[Line]:
    """A long line of running text comes in several parts. With `long_markup`, one that
    begins as JSON or XML does comes whole.

    A `verbatim` line keeps its end, and the first line any byte order mark of UTF-8.
    """
    with open_binary(path) as stream:
        start = stream.peek(_SAMPLE)
        codec = _choose_codec(start, encoding)
        text = io.TextIOWrapper(
            stream, codec, errors="surrogateescape", newline="" if verbatim else None
        )
        number, carried = 1, ""
        try:
            while line := text.readline(MAX_LINE_LENGTH):
                limit = MAX_LINE_LENGTH
                if len(line) == limit and long_markup and _MARKUP.match(line) and line[-1] != "\n":
                    limit = MAX_MARKUP_LENGTH
                    line += text.readline(limit - len(line))
                if _UNDECODED.search(line):
                    sample = line.encode(codec, "surrogateescape") + start
                    raise line_error(path, number, _encoding_advice(codec, sample))
                cut_short = len(line) == limit and not line.endswith("\n")
                if cut_short and not running_text:
                    raise line_error(path, number, too_long(limit))
                line, carried = carried + line, ""
                if cut_short:
                    if not (space := _LAST_SPACE.match(line)):
                        problem = f"over {limit:,} characters with no space. Is this text?"
                        raise line_error(path, number, problem)
                    line, carried = line[: space.end()], line[space.end() :]
                yield number, line if verbatim else line.lstrip("\ufeff").rstrip("\n\x1a")
                number += not cut_short
            if carried:
                yield number, carried
        except UnicodeError:
            raise line_error(path, number, _encoding_advice(codec, start)) from None
        finally:
            if not stream.closed:
                text.detach()  # or it would close standard input


def limited(lines: Iterable[Line], path: str | Path) -> Iterator[Line]:
    """The same lines, for a reader that keeps them: one past the limits is refused as it comes."""
    size = 0
    for number, text in lines:
        size += len(text)
        if number > MAX_LINES or size > MAX_CHARACTERS:
            raise too_large(path)
        yield number, text


def too_large(path: str | Path) -> MorphForestError:
    return MorphForestError(
        f"{path} has over {MAX_LINES:,} lines or {MAX_CHARACTERS:,} characters, which is too "
        "large to hold. Keep its most useful part, or split it into several files."
    )


def hold_lines(path: str | Path, encoding: str | None = None) -> list[Line]:
    return list(limited(read_lines(path, encoding), path))


def split_head(lines: Iterable[Line]) -> tuple[list[Line], Iterator[Line]]:
    """The first lines, which show a file's format, and all its lines."""
    rest, head, size = iter(lines), [], 0
    for line in rest:
        head.append(line)
        size += len(line[1])
        if len(head) == _HEAD_LINES or size >= MAX_LINE_LENGTH // 2:
            break
    return head, chain(head, rest)


def _choose_codec(start: bytes, encoding: str | None) -> str:
    for mark, codec in _MARKS.items():
        if start.startswith(mark):
            return codec
    if not encoding and (declared := _DECLARED.match(start)):
        encoding = declared[1].decode()
    if encoding:
        try:
            "".encode(encoding)
            return codecs.lookup(encoding).name
        except LookupError:
            advice = "Use a name such as utf-8, cp1252 or cp1254."
            raise MorphForestError(f"--encoding {encoding} is unknown. {advice}") from None
    # Without a mark, UTF-16 shows itself by the zero byte beside each line feed or space.
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > max(4 * min(even, odd), len(start) // 100):
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8"


def _encoding_advice(codec: str, sample: bytes) -> str:
    """Code pages differ in a few letters only, so a guess is offered and never acted on."""
    from charset_normalizer import from_bytes

    guesses = ", ".join(match.encoding for match in list(from_bytes(sample[:_SAMPLE]))[:3])
    hint = f" (it may be {guesses})" if guesses else ""
    return (
        f"this is not {codec} text. Save it as UTF-8, or name its encoding with --encoding{hint}."
    )
