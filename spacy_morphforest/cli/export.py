"""`morphforest export`"""

from collections.abc import Iterator
from enum import Enum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Option

from ..errors import MorphForestError
from ..formats.tsv import tsv_row
from .options import CompoundFamily, Encoding, ModelName, Output, Threshold, Tier, emit, load

if TYPE_CHECKING:
    from ..api import MorphForest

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
        str, Option(help="For a search engine: running text, whose words are added.")
    ] = "",
    stop_words: Annotated[
        Path | None,
        Option(help="For a search engine: a file of its stop words."),
    ] = None,
    limit: Annotated[
        int | None, Option(min=1, help="Use only this many commonest words (html: 50,000).")
    ] = None,
    threshold: Threshold = None,
    compound_family: CompoundFamily = None,
    encoding: Encoding = None,
    tier: Tier = None,
) -> None:
    """Write the forest as an edge table, files for a search engine, or a page to browse.

    A file for an engine begins with the settings for it, which --output also prints.

    Example: morphforest export tr --format hunspell --output turkish
    """
    is_for_engine = style not in (Format.edges, Format.html)
    if not is_for_engine and (key not in (None, Key.root) or text or stop_words):
        raise MorphForestError(
            f"--key, --text and --stop-words are for search engines, not for {style.value}. "
            "Choose --format hunspell, synonyms, stemmer-override, stemdict or postgresql."
        )
    forest = load(model, threshold, compound_family)
    if is_for_engine:
        from ..formats.engines.stop_words import StopWords
        from .engines import EngineExport

        if style is Format.hunspell and output and output.suffix in (".dic", ".aff"):
            output = output.with_suffix("")
        key = key or (Key.stem if style is Format.hunspell else Key.root)
        file = output.name if output else None
        stops = StopWords.read(stop_words, encoding) if stop_words else None
        job = EngineExport(forest, style.value, key.value, file, limit, text, stops, encoding, tier)
        settings, files = job.run()
        for ending, lines in files.items():
            emit("\n".join(lines), output and output.with_name(output.name + ending))
        if output:
            print(*settings, sep="\n")
    elif style is Format.html:
        from ..viz.explorer import explorer_page

        emit(explorer_page(forest, limit or _PAGE_WORDS), output)
    else:
        emit("\n".join(_edge_rows(forest, limit)), output)


def _edge_rows(forest: "MorphForest", limit: int | None) -> Iterator[str]:
    """A root has a stop edge to itself, as in the paper."""
    yield "word\tparent\tkind\taffix\tchange\tprobability"
    children, nodes = set(), dict.fromkeys(forest.words(limit))
    for edge in forest.edges(limit):
        children.add(edge["word"])
        nodes[edge["parent"]] = None
        yield tsv_row(map(str, [*edge.values()][:6]))
    yield from (tsv_row([word, word, "stop", "", "", ""]) for word in nodes if word not in children)
