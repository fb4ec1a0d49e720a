"""A model's file: a signature, a format version, and an xz stream of a zip of numpy arrays.

One of the arrays is JSON. Nothing is pickled, and nothing is allocated for a size that the file
only claims.
"""

import io
import json
import lzma
import math
import struct
import zipfile
from pathlib import Path
from typing import Any

import numpy as np
from numpy.lib import format as npy

from ...errors import MorphForestError

FORMAT_VERSION = 5
MAX_SIZE = 1 << 30
"""Bytes of a model once unpacked: over ten times those of a model of a million words."""

Values = dict[str, Any]

_SIGNATURE = b"morphforest\n"
_START = len(_SIGNATURE) + 4
_MAX_JSON, _MAX_ARRAYS, _MAX_WINDOW = 8 << 20, 200, 80 << 20
_CHUNK = 1 << 18  # small enough that each one takes the memory of the last


def pack(values: Values, effort: int) -> bytes:
    """`effort` is an xz preset."""
    arrays = {name: value for name, value in values.items() if isinstance(value, np.ndarray)}
    plain = json.dumps({name: v for name, v in values.items() if name not in arrays}).encode()
    packed = io.BytesIO()
    np.savez(packed, json=np.frombuffer(plain, np.uint8), **arrays)  # type: ignore[arg-type]
    if packed.tell() > MAX_SIZE or len(plain) > _MAX_JSON:
        raise MorphForestError("The model is too big to store. Lower lexicon_size, or pin less.")
    xz = {"id": lzma.FILTER_LZMA2, "preset": effort, "dict_size": 1 << 21, "lc": 4, "pb": 0}
    header = _SIGNATURE + FORMAT_VERSION.to_bytes(4, "big")
    return header + lzma.compress(packed.getvalue(), filters=[xz])


def is_forest(path: Path) -> bool:
    with path.open("rb") as stream:
        return _SIGNATURE.startswith(stream.read(len(_SIGNATURE)))


def damaged(name: str, cause: object = "") -> MorphForestError:
    detail = f" ({str(cause)[:120]})" if cause else ""
    return MorphForestError(
        f"{name} is truncated or damaged{detail}. Copy it again, or train it again."
    )


def unpack(stream: io.BufferedIOBase, name: str) -> tuple[int, Values]:
    """The format version, and values that nothing has checked. The arrays are views."""
    header = stream.read(_START)
    if not header.startswith(_SIGNATURE) and not _SIGNATURE.startswith(header):
        raise MorphForestError(f"{name} is no morphforest model.")
    version = int.from_bytes(header[len(_SIGNATURE) :], "big")
    if len(header) < _START or not version:
        raise damaged(name)
    if version > FORMAT_VERSION:
        raise MorphForestError(
            f"{name} has format version {version}, which is newer than this release reads "
            f"({FORMAT_VERSION}). Upgrade spacy-morphforest."
        )
    values = _arrays(_inflate(stream, name))
    text = values.pop("json")
    if text.nbytes > _MAX_JSON:
        raise ValueError("its JSON is too long")
    return version, values | json.loads(text.tobytes())


def _inflate(stream: io.BufferedIOBase, name: str) -> bytearray:
    """A chunk at a time, since one call would hold all of it twice."""
    unpacker, packed = lzma.LZMADecompressor(memlimit=_MAX_WINDOW), bytearray()
    while not unpacker.eof:
        data = stream.read(_CHUNK) if unpacker.needs_input else b""
        if unpacker.needs_input and not data:
            raise damaged(name)
        chunk = unpacker.decompress(data, _CHUNK)
        if len(packed) + len(chunk) > MAX_SIZE:
            raise MorphForestError(
                f"{name} unpacks to over {MAX_SIZE:,} bytes, which is the limit."
            )
        packed += chunk
    return packed


def _arrays(packed: bytearray) -> Values:
    size = len(packed)
    # The directory is at the end, and a real one is short. Given no more than that, zipfile
    # cannot be led to read a huge one, and counts each offset from where the tail begins.
    skipped = max(size - 200 * _MAX_ARRAYS, 0)
    arrays, used = {}, 0
    for member in zipfile.ZipFile(io.BytesIO(packed[skipped:size])).infolist():
        at = member.header_offset + skipped
        if member.compress_type != zipfile.ZIP_STORED or not 0 <= at < size:
            raise ValueError(f"{member.filename} is out of place")
        at += 30 + sum(struct.unpack_from("<HH", packed, at + 26))
        head = io.BytesIO(packed[at : at + 1024])
        npy.read_magic(head)
        shape, is_fortran, dtype = npy.read_array_header_1_0(head)
        if dtype.kind not in "biuf" or min(shape, default=0) < 0:
            raise ValueError(f"{member.filename} holds no plain numbers")
        count = math.prod(shape)
        used += member.file_size
        if head.tell() + count * dtype.itemsize != member.file_size or used > size:
            raise ValueError(f"{member.filename} is not of the size that it claims")
        array = np.frombuffer(packed, dtype, count, at + head.tell())
        arrays[member.filename.removesuffix(".npy")] = array.reshape(
            shape, order="F" if is_fortran else "C"
        )
    return arrays


def to_planes(numbers: np.ndarray) -> np.ndarray:
    """Small numbers of either sign, as four rows of bytes of which three are mostly zero."""
    signed = numbers.astype("<i4")
    return (signed << 1 ^ signed >> 31).astype("<i4").view(np.uint8).reshape(-1, 4).T.copy()


def from_planes(planes: np.ndarray) -> np.ndarray:
    folded = np.ascontiguousarray(planes.T).view("<i4").ravel()
    return folded >> 1 ^ -(folded & 1)


def to_steps(numbers: np.ndarray) -> np.ndarray:
    """Each number by its distance from the last."""
    return to_planes(np.diff(numbers, prepend=0))


def from_steps(planes: np.ndarray) -> np.ndarray:
    return np.cumsum(from_planes(planes), dtype=np.int32)
