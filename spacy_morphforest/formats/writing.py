"""Write files whole or not at all. Nothing is deleted but our own half-written files."""

import os
import re
import shutil
import sys
import time
import uuid
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import IO

_PARTIAL = re.compile(r"\.(?P<name>.+)\.(?:(?P<process>\d{1,8})-)?[0-9a-f]{8}\.partial")
_DESCRIPTOR = re.compile(r"/(?:dev|proc/self)/fd/(\d+)")
_STANDARD = {"/dev/stdout": 1, "/dev/stderr": 2}
_MOST_LINKS = 8
_ABANDONED = 24 * 3600  # seconds, where we cannot ask whether its writer is alive


def write_file(path: Path, data: bytes) -> None:
    write_files({path: data})


def write_files(files: Mapping[Path, bytes]) -> None:
    """All are written aside first, and then take their places in the given order."""
    with ExitStack() as stack:
        for path, data in reversed([*files.items()]):
            stream = stack.enter_context(writing(path))
            with _naming(path):
                stream.write(data)
                _flush(stream)


@contextmanager
def writing(path: Path) -> Iterator[IO[bytes]]:
    """A stream whose bytes become the file if the block ends well. The file keeps its mode.

    A pipe, a device or `/dev/stdout` cannot be replaced, and is appended to.
    """
    if is_stream(path):
        sys.stdout.flush()
        descriptor = _descriptor_of(path)
        with open(path, "ab") if descriptor is None else open(os.dup(descriptor), "wb") as stream:
            yield stream
        return
    path = path.resolve()
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".{path.name}.{os.getpid()}-{uuid.uuid4().hex[:8]}.partial")
    try:
        with _naming(path), partial.open("wb") as stream:
            with suppress(OSError):
                shutil.copymode(path, partial)
            yield stream
            _flush(stream)
        with _naming(path):
            partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


def is_stream(path: Path) -> bool:
    is_special = path.exists() and not (path.is_file() or path.is_dir())
    return is_special or _descriptor_of(path) is not None


def is_partial(path: Path) -> bool:
    return bool(_PARTIAL.fullmatch(path.name))


def clear_partials(paths: Iterable[Path]) -> None:
    """Remove what killed runs left of these files or folders."""
    for path in map(Path.resolve, paths):
        for one in path.parent.glob(".*.partial"):
            found = _PARTIAL.fullmatch(one.name)
            with suppress(OSError):
                if found and found["name"] == path.name and _is_abandoned(one, found["process"]):
                    shutil.rmtree(one) if one.is_dir() else one.unlink()


def _is_abandoned(partial: Path, process: str | None) -> bool:
    if process is None:  # an earlier release wrote it
        return True
    if os.name != "posix":
        return time.time() - partial.stat().st_mtime > _ABANDONED
    try:
        os.kill(int(process), 0)
    except ProcessLookupError:
        return True
    return False


def _descriptor_of(path: Path) -> int | None:
    """1 for `/dev/stdout` or a link to it, though the shell may have sent that to a plain file."""
    for _ in range(_MOST_LINKS):
        name = os.path.abspath(path)
        if found := _DESCRIPTOR.fullmatch(name):
            return int(found[1])
        if name in _STANDARD or not path.is_symlink():
            return _STANDARD.get(name)
        path = path.parent / path.readlink()
    return None


def _flush(stream: IO[bytes]) -> None:
    stream.flush()
    if isinstance(stream.name, str) and stream.name.endswith(".partial"):
        os.fsync(stream.fileno())


@contextmanager
def _naming(path: Path) -> Iterator[None]:
    """A full disk names no file, and other faults name the half-written one."""
    try:
        yield
    except OSError as error:
        if error.filename is None or is_partial(Path(error.filename)):
            error.filename = str(path)
        raise
