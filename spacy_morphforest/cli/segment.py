"""`morphforest segment`, `stem` and `lemma`"""

import sys
from collections.abc import Callable, Iterator
from enum import Enum
from typing import Annotated

import regex
from spacy.tokens import Doc
from typer import Argument, Option

from .._lookup import Lookup
from ..analysis.analysis import Analysis
from ..analysis.marking import MARKER, check_marker
from ..api import MorphForest, analyzer_of, lemmatizer_of
from ..corrections.lessons import UNKNOWN, places_in
from ..errors import MorphForestError
from ..formats.analyses import WRITERS, Token
from ..formats.lines import STDIN, line_error, read_lines
from ..formats.table import tsv_row
from ..pipeline.saving import blank_pipeline, keep_words_whole
from ..text.pieces import MAX_TOKEN_LENGTH
from .batches import batches, text_batches, word_batches
from .options import (
    CompoundFamily,
    Encoding,
    Force,
    ModelName,
    Output,
    Threshold,
    Tier,
    load,
    writer,
)

_CACHE_SIZE = 20_000
_LONG_CHUNK = regex.compile(rf"(?<!\S)(\S{{{MAX_TOKEN_LENGTH},}}) ")
_WORDS_AND_SIGNS = regex.compile(r"(?:https?://|www\.)\S+|\w+|\W+")
Format = Enum("Format", {name: name for name in [*WRITERS, "marked"]}, type=str)  # type: ignore[misc]
InputFile = Annotated[str, Argument(help="Words, with or without counts. Default: standard input.")]
IsText = Annotated[bool, Option("--text", help="The input is running text.")]
Sentence = list[tuple[str, bool]]
"""Each token's text, and whether a space follows."""


def segment(
    model: ModelName,
    file: InputFile = STDIN,
    text: IsText = False,
    style: Annotated[Format, Option("--format", help="The output's format.")] = Format["tsv"],
    marker: Annotated[str, Option(help="What --format marked puts at each cut.")] = MARKER,
    threshold: Threshold = None,
    compound_family: CompoundFamily = None,
    encoding: Encoding = None,
    tier: Tier = None,
    output: Output = None,
    force: Force = False,
) -> None:
    """Print each word with its segments and its root.

    Example: morphforest segment en story.txt --text --format conllu
    """
    forest = load(model, threshold, compound_family)
    with writer(output, force) as write:
        if style.value == "marked":
            return _write_marked(forest, file, marker, encoding, write)
        lookup = Lookup(lambda words: list(_tokens(forest, words)), _CACHE_SIZE)
        for sentences in _sentences(forest, file, text, encoding, tier):
            found = iter(lookup.many([word for sentence in sentences for word, _ in sentence]))
            lines: list[str] = []
            for sentence in sentences:
                pairs = zip(sentence, found, strict=False)
                tokens = [
                    one if space else one._replace(space_after=False) for (_, space), one in pairs
                ]
                lines += WRITERS[style.value](tokens)
            write("".join(f"{line}\n" for line in lines))


def stem(
    model: ModelName,
    file: InputFile = STDIN,
    text: IsText = False,
    threshold: Threshold = None,
    encoding: Encoding = None,
    tier: Tier = None,
    output: Output = None,
    force: Force = False,
) -> None:
    """Print each word with its stem, which all its inflected forms share.

    Example: morphforest stem en words.txt
    """
    forest = load(model, threshold)
    with writer(output, force) as write:
        for sentences in _sentences(forest, file, text, encoding, tier):
            words = [word for sentence in sentences for word, _ in sentence]
            write(_beside(words, forest.stem_many(words)))


def lemma(
    model: ModelName,
    file: InputFile = STDIN,
    text: IsText = False,
    encoding: Encoding = None,
    tier: Tier = None,
    output: Output = None,
    force: Force = False,
) -> None:
    """Print each word with its lemma. The model needs a dictionary or a lesson.

    Example: morphforest lemma en story.txt --text
    """
    forest = load(model)
    lemmatizer = lemmatizer_of(forest)  # an untaught model fails before it waits for input
    with writer(output, force) as write:
        for sentences in _sentences(forest, file, text, encoding, tier):
            lines = [[word for word, _ in sentence] for sentence in sentences]
            words = [word for line in lines for word in line]
            places = [place if text else UNKNOWN for line in lines for place in places_in(line)]
            write(_beside(words, lemmatizer.of_tokens(words, [(place, "") for place in places])))


def _beside(words: list[str], answers: list[str]) -> str:
    return "".join(f"{tsv_row(pair)}\n" for pair in zip(words, answers, strict=True))


def _tokens(forest: MorphForest, words: list[str]) -> Iterator[Token]:
    analyzer = analyzer_of(forest)
    for word, reading, terms in zip(words, *analyzer.analyze_with_terms(words), strict=True):
        stem = reading.stem if analyzer.has_stems else None
        yield Token(word, *Analysis.of(reading, analyzer.has_stems), stem, terms, reading.parts())


def _sentences(
    forest: MorphForest, file: str, text: bool, encoding: str | None, tier: str | None
) -> Iterator[list[Sentence]]:
    """In batches. Each word of a list is a sentence."""
    split = _sentence_splitter(forest) if text else lambda word: [[(word, True)]]
    for lines in (text_batches if text else word_batches)(file, encoding, tier):
        yield [sentence for line in lines for sentence in split(line) if sentence]


def _sentence_splitter(forest: MorphForest) -> Callable[[str], list[Sentence]]:
    nlp = blank_pipeline(forest.lang)
    keep_words_whole(nlp, analyzer_of(forest).grammar.spelling)
    nlp.add_pipe("sentencizer")
    nlp.max_length = sys.maxsize

    def tokenize(text: str) -> Doc:
        """spaCy takes signs off one at a time, which is slow for thousands of `!` in a row."""
        if len(parts := _LONG_CHUNK.split(text)) == 1:
            return nlp.make_doc(text)
        docs = [nlp.make_doc(parts[0])]
        for chunk, rest in zip(parts[1::2], parts[2::2], strict=True):
            words = _WORDS_AND_SIGNS.findall(chunk)
            docs += [Doc(nlp.vocab, words, [False] * (len(words) - 1) + [True]), nlp.make_doc(rest)]
        return Doc.from_docs(docs, ensure_whitespace=False, attrs=["ORTH", "SPACY"])

    def split(line: str) -> list[Sentence]:
        with nlp.memory_zone():  # or the vocab would keep every string of the stream
            doc = nlp(tokenize(" ".join(line.split()) + " "))
            return [
                [(token.text, bool(token.whitespace_)) for token in sentence if not token.is_space]
                for sentence in doc.sents
            ]

    return split


def _write_marked(
    forest: MorphForest, file: str, marker: str, encoding: str | None, write: Callable[[str], None]
) -> None:
    check_marker(marker)
    for lines in batches(read_lines(file, encoding, running_text=True, verbatim=True), file):
        marked = []
        for number, line in lines:
            try:
                marked.append(forest.mark(line, marker))
            except MorphForestError as error:
                raise line_error(file, number, str(error)) from None
        write("".join(marked))
