"""Tell a file that a command wrote, and may replace, from one that a person may have edited.

A table has no place for a checksum, so a written file carries it in the last digits of its time of
modification. Saving the file in any editor changes that time. So does copying it, and then we
refuse to replace it, which is the safe mistake.
"""

import os
import zlib
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from ..errors import MorphForestError
from .atomic import write_file

_TICK = 100  # nanoseconds, the finest time that Windows keeps
_PERIOD = 1_000_000 * _TICK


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
