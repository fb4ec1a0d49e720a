"""`morphforest export`"""

from collections.abc import Iterator
from enum import Enum
from pathlib import Path
from typing import Annotated

from typer import Option

from ..api import MorphForest
from ..errors import MorphForestError
from ..formats.engines.stop_words import read_stop_words
from ..formats.outputs import write_outputs
from ..formats.table import tsv_row
from ..viz.explorer import explorer_page
from .engines import EngineExport
from .options import (
    CompoundFamily,
    Encoding,
    Force,
    ModelName,
    Output,
    Threshold,
    Tier,
    emit,
    load,
    paths,
)

_PAGE_WORDS = 50_000


class Format(str, Enum):
    edges = "edges"
    synonyms = "synonyms"
    stemmer_override = "stemmer-override"
    stemdict = "stemdict"
    postgresql = "postgresql"
    hunspell = "hunspell"
    html = "html"


class Key(str, Enum):
    root = "root"
    stem = "stem"
    terms = "terms"


def export(
    model: ModelName,
    style: Annotated[Format, Option("--format", help="What to write.")] = Format.edges,
    output: Output = None,
    key: Annotated[
        Key | None,
        Option(help="For a search engine: what a word leads to. Default: root (hunspell: stem)."),
    ] = None,
    text: Annotated[
        list[str] | None,
        Option(help="For a search engine: running text, whose words are added. May repeat."),
    ] = None,
    stop_words: Annotated[
        list[Path] | None,
        Option(help="For a search engine: a file of its stop words. May repeat."),
    ] = None,
    limit: Annotated[
        int | None, Option(min=1, help="Use only this many commonest words (html: 50,000).")
    ] = None,
    threshold: Threshold = None,
    compound_family: CompoundFamily = None,
    encoding: Encoding = None,
    tier: Tier = None,
    force: Force = False,
) -> None:
    """Write the forest as an edge table, files for a search engine, or a page to correct.

    For a search engine, --output also writes its settings, and prints where each file goes.

    Example: morphforest export tr --format hunspell --output turkish
    """
    is_for_engine = style not in (Format.edges, Format.html)
    if not is_for_engine and (key not in (None, Key.root) or paths(text) or stop_words):
        raise MorphForestError(
            f"--key, --text and --stop-words are for search engines, not for {style.value}. "
            "Choose --format hunspell, synonyms, stemmer-override, stemdict or postgresql."
        )
    forest = load(model, threshold, compound_family)
    if is_for_engine:
        if style is Format.hunspell and output and output.suffix in (".dic", ".aff"):
            output = output.with_suffix("")
        key = key or (Key.stem if style is Format.hunspell else Key.root)
        file = output.name if output else None
        stops = [word for path in stop_words or () for word in read_stop_words(path, encoding)]
        files, advice = EngineExport(
            forest, style.value, key.value, file, limit, paths(text) or [], stops, encoding, tier
        ).run()
        texts = {name: "\n".join([*lines, ""]) for name, lines in files.items()}
        if output:
            write_outputs({output.with_name(n): one.encode() for n, one in texts.items()}, force)
        print(*advice if output else texts.values(), sep="\n", end="\n" * bool(output))
    elif style is Format.html:
        emit(explorer_page(forest, limit or _PAGE_WORDS, model), output, force)
    else:
        emit("\n".join(_edge_rows(forest, limit)), output, force)


def _edge_rows(forest: MorphForest, limit: int | None) -> Iterator[str]:
    """A root has a stop edge to itself, as in the paper."""
    yield "word\tparent\tkind\taffix\tchange\tprobability"
    children, nodes = set(), dict.fromkeys(forest.words(limit))
    for edge in forest.edges(limit):
        children.add(edge["word"])
        nodes[edge["parent"]] = None
        yield tsv_row(map(str, [*edge.values()][:6]))
    yield from (tsv_row([word, word, "stop", "", "", ""]) for word in nodes if word not in children)
