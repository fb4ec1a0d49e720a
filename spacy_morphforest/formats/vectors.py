"""Word vectors from a text or binary file, or from training on the user's text."""

from collections.abc import Callable, Container, Iterator
from importlib import import_module
from pathlib import Path

import numpy as np

from ..errors import MorphForestError
from ..jobs import track
from ..text.normalize import Normalizer
from ..text.tokens import find_words
from .lines import line_error, open_binary, read_lines

Vectors = Iterator[tuple[str, np.ndarray]]

NO_GENSIM = (
    "Training them needs gensim, which is not installed: pip install gensim. If it has no wheel "
    "for your Python yet, use Python 3.13, or give ready-made vectors with --vectors."
)
_CHUNK, _MAX_WIDTH = 1 << 20, 1 << 16
_CLIPPED = 48  # bytes: word2vec cuts a long word short, even inside a letter


def read_vectors(path: str | Path, encoding: str | None = None) -> Vectors:
    """Read word2vec, GloVe or fastText text, or word2vec binary."""
    with open_binary(path) as stream:
        header, _, body = stream.read(4096).partition(b"\n")
    if header.startswith(b"\xba\x16\x4f\x2f"):
        raise MorphForestError(f"{path} is a whole fastText model. Use its .vec file.")
    is_binary = _is_header(header.decode("latin-1").split()) and min(body, default=9) < 9
    return _read_binary(path, encoding) if is_binary else _read_text(path, encoding)


def _is_header(cells: list[str]) -> bool:
    return len(cells) == 2 and all(cell.isdecimal() for cell in cells)


def _read_binary(path: str | Path, encoding: str | None) -> Vectors:
    """Not gensim's reader, which fails on a repeated word and allocates what the header claims."""
    with open_binary(path) as stream:
        promised, width = map(int, stream.readline().split())
        size, buffer, at = 4 * min(width, _MAX_WIDTH), b"", 0
        for number in track(range(promised), "Reading vectors", "words"):
            if len(buffer) - at < size + _CHUNK // 2:
                buffer, at = buffer[at:] + stream.read(size + _CHUNK), 0
            end = buffer.find(b" ", at)
            if end < 0 or end + 1 + size > len(buffer) or not 0 < width <= _MAX_WIDTH:
                raise MorphForestError(
                    f"{path} is truncated or damaged after {number:,} of {promised:,} vectors. "
                    "Copy it again."
                )
            vector = np.frombuffer(buffer, "<f4", width, end + 1).copy()
            if not np.isfinite(vector).all():
                raise MorphForestError(f"{path}: vector {number + 1:,} is damaged. Copy it again.")
            yield _decode(buffer[at:end].strip(b"\r\n"), encoding, path), vector
            at = end + 1 + size


def _decode(word: bytes, encoding: str | None, path: str | Path) -> str:
    try:
        return word.decode(encoding or "utf8")
    except UnicodeError:
        if len(word) >= _CLIPPED:
            return word.decode(encoding or "utf8", "replace")
        raise MorphForestError(f"{path} is not UTF-8. Name its encoding with --encoding.") from None
    except LookupError:
        raise MorphForestError(f"--encoding {encoding} is unknown. Try utf-8 or cp1252.") from None


def _read_text(path: str | Path, encoding: str | None) -> Vectors:
    """Not gensim's reader, which knows no UTF-16 or empty line, and names no line at fault."""
    width, promised, found, number = 0, 0, 0, 0
    for number, line in track(read_lines(path, encoding), "Reading vectors", "words"):
        cells = line.replace("\t", " ").strip(" ").split(" ")
        if "" in cells:
            cells = list(filter(None, cells))
        if not cells or (not width and cells[0] == "#"):
            continue
        if not width and _is_header(cells):
            promised, width = map(int, cells)
            continue
        width = width or len(cells) - 1
        numbers = " ".join(cells[-width:]).replace(",", ".").split()
        try:
            vector = np.array(numbers, np.float32)
        except ValueError:
            vector = np.array([np.nan])
        if len(cells) <= width or not np.isfinite(vector).all():
            problem = f"expected a word and {width or 'its'} numbers. Is the file truncated?"
            raise line_error(path, number, f"{problem} Copy it again, or mend the line.")
        found += 1
        yield " ".join(cells[:-width]), vector
    if found < max(promised, 1):
        problem = f"the file ends after {found:,} of {promised or 'its'} vectors. Copy it again."
        raise line_error(path, max(number, 1), problem)


def has_gensim() -> bool:
    """A build for another Python or numpy may be there, and fail as it is imported."""
    try:
        import_module("gensim.models")
    except (ImportError, ValueError):
        return False
    return True


def train_vectors(
    read: Callable[[], Iterator[str]],
    normalize: Normalizer,
    known: Container[str],
    seed: int,
) -> Vectors:
    """CBOW on one thread, so that a seed fixes the result. `read` gives the lines anew."""
    from gensim.models import Word2Vec

    class Sentences:
        def __iter__(self) -> Iterator[list[str]]:
            for line in track(read(), "Training vectors", "lines"):
                words = [
                    key
                    for key in map(normalize, find_words(line, normalize.spelling))
                    if key in known
                ]
                # gensim reads no further than 10,000 words into a sentence.
                yield from (words[at : at + 10_000] for at in range(0, len(words), 10_000))

    model = Word2Vec(vector_size=100, min_count=3, workers=1, seed=seed)
    model.build_vocab(Sentences())
    if not len(model.wv):
        raise MorphForestError("No word occurs three times in the text. Vectors need more text.")
    model.train(Sentences(), total_examples=model.corpus_count, epochs=model.epochs)
    return zip(model.wv.index_to_key, model.wv.vectors, strict=True)
