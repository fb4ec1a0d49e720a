"""`morphforest segment`"""

import sys
from collections.abc import Callable
from enum import Enum
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from ..formats.analyses import WRITERS, Token
from ..formats.lines import STDIN
from .batches import text_batches, word_batches
from .options import CompoundFamily, Encoding, ModelName, Threshold, load

if TYPE_CHECKING:
    from ..api import MorphForest

Format = Enum("Format", {name: name for name in WRITERS})  # type: ignore[misc]
Sentence = list[tuple[str, bool]]
"""Each token's text, and whether a space follows."""


def segment(
    model: ModelName,
    file: Annotated[
        str, Argument(help="Words, with or without counts. Default: standard input.")
    ] = STDIN,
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
    split = _sentence_splitter(forest) if text else lambda word: [[(word, True)]]
    for lines in (text_batches if text else word_batches)(file, encoding):
        sentences = [sentence for line in lines for sentence in split(line) if sentence]
        analyses = forest.analyze_many(word for sentence in sentences for word, _ in sentence)
        for sentence in sentences:
            tokens = [Token(word, *next(analyses), space) for word, space in sentence]
            sys.stdout.write("\n".join(WRITERS[style.value](tokens)) + "\n")
        sys.stdout.flush()


def _sentence_splitter(forest: "MorphForest") -> Callable[[str], list[Sentence]]:
    from ..api import analyzer_of
    from ..pipeline.saving import blank_pipeline
    from ..pipeline.tokenizer import keep_words_whole

    nlp = blank_pipeline(forest.lang)
    keep_words_whole(nlp, analyzer_of(forest).forest.spelling)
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
