"""Word vectors from a text or binary file, or from training on the user's text."""

from collections.abc import Callable, Container, Iterator
from pathlib import Path

import numpy as np

from ..errors import MorphForestError
from ..progress import track
from ..text.tokens import find_words
from .lines import line_error, open_binary, read_lines

Vectors = Iterator[tuple[str, np.ndarray]]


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
    from gensim.models import KeyedVectors

    try:
        # An absolute path, because gensim would open a name that looks like a URL as one.
        table = KeyedVectors.load_word2vec_format(
            str(Path(path).resolve()), binary=True, encoding=encoding or "utf8"
        )
    except UnicodeError:
        raise MorphForestError(f"{path} is not UTF-8. Name its encoding with --encoding.") from None
    except (EOFError, ValueError, MemoryError) as error:
        raise MorphForestError(
            f"{path} is truncated or damaged ({error}). Copy it again."
        ) from None
    return zip(table.index_to_key, table.vectors, strict=True)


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


def train_vectors(
    path: str | Path,
    encoding: str | None,
    normalize: Callable[[str], str],
    known: Container[str],
    seed: int,
) -> Vectors:
    """CBOW on one thread, so that a seed fixes the result."""
    from gensim.models import Word2Vec

    class Sentences:
        def __iter__(self) -> Iterator[list[str]]:
            lines = read_lines(path, encoding, running_text=True)
            for _, line in track(lines, "Training vectors", "lines"):
                words = [key for key in map(normalize, find_words(line)) if key in known]
                # gensim reads no further than 10,000 words into a sentence.
                yield from (words[at : at + 10_000] for at in range(0, len(words), 10_000))

    model = Word2Vec(vector_size=100, min_count=3, workers=1, seed=seed)
    model.build_vocab(Sentences())
    if not len(model.wv):
        raise MorphForestError(f"No word occurs three times in {path}. Vectors need more text.")
    model.train(Sentences(), total_examples=model.corpus_count, epochs=model.epochs)
    return zip(model.wv.index_to_key, model.wv.vectors, strict=True)
