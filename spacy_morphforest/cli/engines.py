"""Put together what `morphforest export` writes for a search engine."""

from collections.abc import Iterator
from pathlib import Path

from ..api import MorphForest, analyzer_of
from ..errors import MorphForestError
from ..formats.engines import lucene, postgresql, rules
from ..formats.engines.folding import Folding
from ..formats.lines import read_lines
from ..formats.text import read_text
from ..progress import track
from ..text.pieces import MAX_WORD_LENGTH
from ..text.tokens import count_chunks

_LINES = {
    "synonyms": rules.synonym_lines,
    "stemmer-override": rules.override_lines,
    "stemdict": rules.stemdict_lines,
    "postgresql": rules.xsyn_lines,
}
_KEYS = {"root": "roots", "stem": "stems", "terms": "search terms"}


def engine_file(
    forest: MorphForest,
    style: str,
    key: str,
    file: str | None,
    limit: int | None,
    text: str,
    stop_words: Path | None,
    encoding: str | None,
) -> tuple[list[str], Iterator[str]]:
    """The lines of its header, and of its rules."""
    if key == "terms" and style in ("stemmer-override", "stemdict"):
        raise MorphForestError(
            f"A {style} file gives a word one key. For --key terms, choose --format synonyms."
        )
    analyzer = analyzer_of(forest)
    folding = Folding(analyzer.forest.spelling, analyzer.forest.lexicon)
    words = forest.words(limit)
    if text:
        words = list(dict.fromkeys([*words, *_words_of(text, encoding, folding)]))
    stops = _stops_in(stop_words, encoding, folding) if stop_words else set()
    keyed = rules.find_keys(analyzer, words, key)
    if style == "synonyms":
        keyed = rules.without_junk(analyzer, keyed, key)
    header = [
        f"The {_KEYS[key]} of a morphforest model for {forest.lang}, with the fingerprint "
        f"{forest.fingerprint}.",
        "Analyse documents and queries alike, with this file and these settings.",
        *_settings(folding, style, key, file, stop_words is not None),
    ]
    return header, _LINES[style](rules.group_rules(keyed, key, stops), key)


def _words_of(text: str, encoding: str | None, folding: Folding) -> list[str]:
    """As they are when they reach the engine's list."""
    chunks = count_chunks(track(read_text(text, encoding), "Reading", "lines"))
    tokens = dict.fromkeys(
        token for chunk, _ in chunks.most_common() for token in folding.tokens(chunk)
    )
    words = map(folding, tokens)
    return [word for word in words if 0 < len(word) <= MAX_WORD_LENGTH and word[0] != "#"]


def _stops_in(path: Path, encoding: str | None, folding: Folding) -> set[str]:
    """Lucene's lists have comments after `#`, and Snowball's after `|`."""
    lines = (line.partition("#")[0].partition("|")[0] for _, line in read_lines(path, encoding))
    words = [word for line in lines for word in line.split()]
    return {*map(folding.lower, words), *map(folding, words)}


def _settings(
    folding: Folding, style: str, key: str, file: str | None, has_stops: bool
) -> Iterator[str]:
    if style == "postgresql":
        yield from postgresql.statements(
            folding, file or "morphforest.rules", key == "terms", has_stops
        )
        return
    arguments = folding, file or "morphforest.txt", style == "synonyms", has_stops
    if style != "stemmer-override":
        yield "Solr, and Lucene:"
        yield from lucene.solr_chain(*arguments)
    if style != "stemdict":
        yield "Elasticsearch and OpenSearch:"
        yield from lucene.elastic_chain(*arguments)
