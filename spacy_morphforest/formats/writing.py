"""Write files and folders whole or not at all, and never over a person's changes.

A table has no place for a checksum, so a written file carries it in the last digits of its time of
modification. Saving the file in any editor changes that time. So does copying it, and then we
refuse to replace it, which is the safe mistake.
"""

import ctypes
import os
import shutil
import uuid
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from ..errors import MorphForestError

_TICK = 100  # nanoseconds, the finest time that Windows keeps
_PERIOD = 1_000_000 * _TICK


def _sibling(path: Path) -> Path:
    path.parent.mkdir(parents=True, exist_ok=True)
    return path.with_name(f".{path.name}.{uuid.uuid4().hex[:8]}.partial")


def write_file(path: Path, data: bytes) -> None:
    if path.exists() and not path.is_file():  # a device or a pipe cannot be replaced
        path.write_bytes(data)
        return
    path = path.resolve()
    partial = _sibling(path)
    try:
        with partial.open("wb") as stream:
            stream.write(data)
            os.fsync(stream.fileno())
        partial.replace(path)
    except OSError as error:
        error.filename = str(path)  # a full disk names no file
        raise
    finally:
        partial.unlink(missing_ok=True)


@contextmanager
def replace_folder(path: Path) -> Iterator[Path]:
    """Yield an empty folder, which takes the place of `path` if the block ends well."""
    path = path.resolve()
    partial = _sibling(path)
    partial.mkdir()
    try:
        yield partial
        if not path.exists():
            partial.rename(path)
        elif not _exchange(partial, path):
            _swap_in_two_steps(partial, path)
    finally:
        shutil.rmtree(partial, ignore_errors=True)


def _exchange(a: Path, b: Path) -> bool:
    """Swap two folders in one step, where the system can (Linux and macOS)."""
    if os.name != "posix":
        return False
    libc, here, swap = ctypes.CDLL(None), -100, 2
    if hasattr(libc, "renameat2"):
        return bool(libc.renameat2(here, bytes(a), here, bytes(b), swap) == 0)
    return hasattr(libc, "renamex_np") and libc.renamex_np(bytes(a), bytes(b), swap) == 0


def _swap_in_two_steps(new: Path, path: Path) -> None:
    old = _sibling(path)
    try:
        path.rename(old)
        new.rename(path)
    finally:
        if path.exists():
            shutil.rmtree(old, ignore_errors=True)
        else:
            old.rename(path)


def write_outputs(files: Mapping[Path, bytes], force: bool) -> None:
    """Write all the files, or none if one of them would replace somebody's work."""
    for path, data in files.items():
        if not force and _holds_work(path, data):
            raise MorphForestError(
                f"{path} exists, and may hold changes of yours. "
                "Choose another name, or add --force to replace it."
            )
    for path, data in files.items():
        write_file(path, data)
        seal(path)


def seal(path: Path) -> None:
    """Mark a file as ours, if the file system lets us."""
    if path.is_file():
        time = path.stat().st_mtime_ns // _PERIOD * _PERIOD + _checksum(path)
        with suppress(OSError):
            os.utime(path, ns=(time, time))


def is_sealed(path: Path) -> bool:
    return path.stat().st_mtime_ns % _PERIOD == _checksum(path)


def _holds_work(path: Path, new: bytes) -> bool:
    size = path.stat().st_size if path.is_file() else 0
    return size > 0 and not is_sealed(path) and (size != len(new) or path.read_bytes() != new)


def _checksum(path: Path) -> int:
    checksum = 0
    with path.open("rb") as stream:
        while chunk := stream.read(1 << 20):
            checksum = zlib.crc32(chunk, checksum)
    return checksum * _TICK % _PERIOD
