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
    html = "html"


class Key(str, Enum):
    root = "root"
    stem = "stem"
    terms = "terms"


def export(
    model: ModelName,
    style: Annotated[Format, Option("--format", help="What to write.")] = Format.edges,
    output: Output = None,
    key: Annotated[Key, Option(help="For a search engine: what each word leads to.")] = Key.root,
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
    """Write the forest as an edge table, a search engine's word list, or a page to browse.

    A word list begins with the engine's settings for it, which --output also prints.

    Example: morphforest export en --format stemdict --key stem --text docs.txt --output en.txt
    """
    is_for_engine = style not in (Format.edges, Format.html)
    if not is_for_engine and (key is not Key.root or text or stop_words):
        raise MorphForestError(
            f"--key, --text and --stop-words are for search engines, not for {style.value}. "
            "Choose --format synonyms, stemmer-override, stemdict or postgresql."
        )
    forest = load(model, threshold, compound_family)
    if is_for_engine:
        from .engines import EngineExport

        file = output.name if output else None
        job = EngineExport(style.value, key.value, file, limit, text, stop_words, encoding, tier)
        header, rules = job.lines(forest)
        emit("\n".join([*(f"# {line}" for line in header), *rules]), output)
        if output:
            print(*header, sep="\n")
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
