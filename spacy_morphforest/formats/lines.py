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
"""Characters in one line of a table. Running text has no limit."""

TOO_LONG = f"longer than {MAX_LINE_LENGTH:,} characters. Put one entry a line."

Line = tuple[int, str]
"""Its number, and its text without the line end."""

STDIN = "-"
_SAMPLE = 1 << 16
_COMPRESSIONS: dict[bytes, Any] = {
    b"\x1f\x8b": gzip.open,
    **{b"BZh%d1AY" % level: bz2.open for level in range(1, 10)},
    b"\xfd7zXZ": lzma.open,
}
_UNREAD = {
    rb"PK\x03\x04|\xd0\xcf\x11\xe0": "a workbook or an archive. Save it as CSV, or unpack it.",
    rb".{257}ustar[\0 ]|\x28\xb5\x2f\xfd|7z\xbc\xaf|Rar!\x1a": "an archive. Unpack it first.",
    rb"%PDF-|\{\\rtf": "a formatted document. Save it as plain text.",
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
_UNDECODED = re.compile("[\udc80-\udcff\0]")


def line_error(path: str | Path, number: int, problem: str) -> MorphForestError:
    name = "standard input" if str(path) == STDIN else path
    return MorphForestError(f"{name}, line {number}: {problem}")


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
                    raise MorphForestError(f"{path} is {advice}")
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
    any_length: bool = False,
    verbatim: bool = False,
) -> Iterator[Line]:
    """A long line of running text comes in several parts. With `any_length` it comes whole.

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
            while line := text.readline(-1 if any_length else MAX_LINE_LENGTH):
                if _UNDECODED.search(line):
                    sample = line.encode(codec, "surrogateescape") + start
                    raise line_error(path, number, _encoding_advice(codec, sample))
                cut_short = len(line) == MAX_LINE_LENGTH and not line.endswith("\n")
                line, carried = carried + line, ""
                if cut_short and not running_text:
                    raise line_error(path, number, TOO_LONG)
                if cut_short and " " in line:
                    line, carried = line.rsplit(" ", 1)
                    line += " " * verbatim
                yield number, line if verbatim else line.lstrip("\ufeff").rstrip("\n\x1a")
                number += not cut_short
            if carried:
                yield number, carried
        except UnicodeError:
            raise line_error(path, number, _encoding_advice(codec, start)) from None
        finally:
            if not stream.closed:
                text.detach()  # or it would close standard input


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
