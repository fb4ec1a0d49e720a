"""`morphforest segment`"""

import os
import select
import sys
from collections.abc import Callable, Iterator
from enum import Enum
from typing import Annotated

from typer import Argument, Option

from ..formats.analyses import WRITERS, Token
from ..formats.lines import STDIN, read_lines
from ..progress import track
from .options import CompoundFamily, Encoding, ModelName, Threshold, load

Format = Enum("Format", {name: name for name in WRITERS})  # type: ignore[misc]
Sentence = list[tuple[str, bool]]
"""Each token's text, and whether a space follows."""

_BATCH_CHARACTERS = 100_000


def segment(
    model: ModelName,
    file: Annotated[str, Argument(help="One word a line. Default: standard input.")] = STDIN,
    text: Annotated[bool, Option("--text", help="The input is running text.")] = False,
    style: Annotated[Format, Option("--format", help="The output's format.")] = Format["tsv"],
    threshold: Threshold = None,
    compound_family: CompoundFamily = None,
    encoding: Encoding = None,
) -> None:
    """Print each word with its segments and its root.

    Example: morphforest segment en story.txt --text --format conllu
    """
    forest = load(model, threshold, compound_family)
    split = _sentence_splitter(forest.lang) if text else _words
    for lines in _batches(file, encoding):
        sentences = [sentence for line in lines for sentence in split(line) if sentence]
        analyses = forest.analyze_many(word for sentence in sentences for word, _ in sentence)
        for sentence in sentences:
            tokens = [Token(word, *next(analyses), space) for word, space in sentence]
            sys.stdout.write("\n".join(WRITERS[style.value](tokens)) + "\n")
        sys.stdout.flush()


def _batches(file: str, encoding: str | None) -> Iterator[list[str]]:
    """A batch ends early when the input pauses, so that a waiting caller gets its answer."""
    lines = read_lines(file, encoding, running_text=True)
    batch, size = [], 0
    for _, line in lines if sys.stdout.isatty() else track(lines, "Segmenting", "lines"):
        batch.append(line)
        size += len(line) + 1
        if size > _BATCH_CHARACTERS or (file == STDIN and _input_pauses()):
            yield batch
            batch, size = [], 0
    yield batch


def _input_pauses() -> bool:
    return not select.select([0], [], [], 0)[0] if os.name == "posix" else sys.stdin.isatty()


def _words(line: str) -> list[Sentence]:
    return [[(word, True)] for word in line.split()]


def _sentence_splitter(lang: str) -> Callable[[str], list[Sentence]]:
    from ..pipeline.saving import blank_pipeline

    nlp = blank_pipeline(lang)
    nlp.add_pipe("sentencizer")
    nlp.max_length = sys.maxsize

    def split(line: str) -> list[Sentence]:
        with nlp.memory_zone():  # or the vocab would keep every string of the stream
            doc = nlp(" ".join(line.split()) + " ")
            return [
                [(token.text, bool(token.whitespace_)) for token in sentence if not token.is_space]
                for sentence in doc.sents
            ]

    return split
