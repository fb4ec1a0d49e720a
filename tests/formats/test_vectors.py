import bz2

import numpy as np
import pytest

from spacy_morphforest import MorphForestError
from spacy_morphforest.formats.vectors import read_vectors

VECTORS = {"café": [0.5, -1.0, 0.0], "cafés": [0.25, 2.0, 1.0]}
BODY = "".join(f"{word} {' '.join(map(str, vector))}\n" for word, vector in VECTORS.items())
BINARY = b"2 3\n" + b"".join(f"{w} ".encode() + np.float32(v).tobytes() for w, v in VECTORS.items())


def read(path, content):
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return {word: vector.tolist() for word, vector in read_vectors(path)}


@pytest.mark.parametrize(
    "content",
    [
        BODY,
        "2 3\n" + BODY,
        BODY.replace("\n", " \r\n\r\n"),
        BODY.encode("utf-16"),
        BINARY,
        bz2.compress(BINARY, 1),
        b"4" + BINARY[1:] + BINARY[4:],
    ],
)
def test_each_format_loads(tmp_path, content):
    assert read(tmp_path / "vectors", content) == VECTORS


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (BODY[:-5], "line 2"),
        ("3 3\n" + BODY, "line 3"),
        (BINARY[:-5], "truncated"),
        (b"9999999999 9999999999" + BINARY[3:], "damaged"),
        ("", "line 1"),
    ],
)
def test_a_truncated_file_is_an_error(tmp_path, content, message):
    with pytest.raises(MorphForestError, match=message):
        read(tmp_path / "vectors", content)
