"""`morphforest export`"""

from collections.abc import Iterator
from enum import Enum
from typing import TYPE_CHECKING, Annotated

from typer import Option

from ..formats.tsv import tsv_row
from .options import CompoundFamily, ModelName, Output, Threshold, emit, load

if TYPE_CHECKING:
    from ..api import MorphForest

_PAGE_WORDS = 50_000


class Format(str, Enum):
    edges = "edges"
    synonyms = "synonyms"
    stemmer_override = "stemmer-override"
    stemdict = "stemdict"
    html = "html"


def export(
    model: ModelName,
    style: Annotated[Format, Option("--format", help="What to write.")] = Format.edges,
    output: Output = None,
    limit: Annotated[
        int | None, Option(min=1, help="Use only this many commonest words (html: 50,000).")
    ] = None,
    threshold: Threshold = None,
    compound_family: CompoundFamily = None,
) -> None:
    """Write the forest as an edge table, a search engine's word list, or a page to browse.

    Example: morphforest export en --format html --output english.html
    """
    forest = load(model, threshold, compound_family)
    if style is Format.html:
        from ..viz.explorer import explorer_page

        emit(explorer_page(forest, limit or _PAGE_WORDS), output)
    elif style is Format.edges:
        emit("\n".join(_edge_rows(forest, limit)), output)
    else:
        emit("\n".join(_family_rows(forest, limit, style)), output)


def _edge_rows(forest: "MorphForest", limit: int | None) -> Iterator[str]:
    """A root has a stop edge to itself, as in the paper."""
    yield "word\tparent\tkind\taffix\tchange\tprobability"
    children, nodes = set(), dict.fromkeys(forest.words(limit))
    for edge in forest.edges(limit):
        children.add(edge["word"])
        nodes[edge["parent"]] = None
        yield tsv_row(map(str, [*edge.values()][:6]))
    yield from (tsv_row([word, word, "stop", "", "", ""]) for word in nodes if word not in children)


def _family_rows(forest: "MorphForest", limit: int | None, style: Format) -> Iterator[str]:
    wanted = set(forest.words(limit))
    for root, family in forest.families():
        words = [word for word in family if word in wanted]
        if style is Format.synonyms:
            yield from [", ".join(words)] * (len(words) > 1)
        elif set(words) - {root}:
            # The root maps to itself, which shields it from a stemmer further down the chain.
            if style is Format.stemmer_override:
                yield f"{', '.join(words)} => {root}"
            else:
                yield from (f"{word}\t{root}" for word in words)
