"""The filter chain for Lucene, as Solr and as Elasticsearch or OpenSearch spell it."""

import json
from collections.abc import Iterator
from typing import NamedTuple
from xml.sax.saxutils import quoteattr

from .folding import Folding, Step
from .stop_words import StopWords

_ZOOKEEPER_LIMIT = 1_000_000  # bytes, a little under its default


class Filter(NamedTuple):
    """A late filter: its name and arguments in Solr, and its settings in Elasticsearch."""

    name: str
    arguments: dict[str, str]
    elastic: dict[str, object]


def stemmer_override(file: str) -> Filter:
    return Filter(
        "StemmerOverride", {"dictionary": file}, {"type": "stemmer_override", "rules_path": file}
    )


def synonyms(file: str) -> Filter:
    """Each word becomes the first of its line, not all the others."""
    return Filter(
        "SynonymGraph",
        {"synonyms": file, "expand": "false"},
        {"type": "synonym", "synonyms_path": file, "expand": False, "lenient": True},
    )


def hunspell(name: str) -> Filter:
    """Where the rules find two stems for a word, the longer is mostly the model's."""
    return Filter(
        "HunspellStem",
        {"dictionary": f"{name}.dic", "affix": f"{name}.aff", "longestOnly": "true"},
        {"type": "hunspell", "locale": name, "longest_only": True},
    )


def cutting_terms() -> list[Filter]:
    """Cut `paint_painter_pain` into terms that follow one another, so that their scores add up.

    A token with no underscore was in no list. It first gets terms of its own: its first four
    letters, its first six, and itself twice, which makes it weigh as much as a known word.
    """
    step = Step("^([^_]{1,4})([^_]{0,2})([^_]*)$", "$1_$1$2_$1$2$3_$1$2$3")
    off = "splitOnCaseChange", "splitOnNumerics", "stemEnglishPossessive"
    elastic = "split_on_case_change", "split_on_numerics", "stem_english_possessive"
    return [
        Filter("PatternReplace", step._asdict(), _pattern_filter(step)),
        Filter(
            "WordDelimiterGraph",
            dict.fromkeys(off, "0") | {"adjustOffsets": "false"},
            {"type": "word_delimiter_graph", **dict.fromkeys([*elastic, "adjust_offsets"], False)},
        ),
    ]


class Chain(NamedTuple):
    """A tokenizer, lower case, the model's folding and last the `filters` that read our files.

    A stop filter stands before the folding and after it, since a list spells `daß` and `don't` as
    they are written, and `d'un` becomes a stop word only when its clitic is off.
    """

    folding: Folding
    filters: list[Filter]
    stops: StopWords | None
    sums_terms: bool = False

    def for_solr(self, n_bytes: int) -> Iterator[str]:
        """Advice on the files, of which our largest has `n_bytes`, and then a `<fieldType>`."""
        yield "Solr, and Lucene:"
        if self.stops and not self.stops.is_utf8:
            yield f"<!-- First save {self.stops.file} as plain UTF-8, with no byte order mark. -->"
        if n_bytes > _ZOOKEEPER_LIMIT:
            yield "<!-- SolrCloud refuses a file over 1 MB. Lower the export's limit of words, or"
            yield f"  set -Djute.maxbuffer={2 * n_bytes} on ZooKeeper and on each Solr node. -->"
        # By default Solr would score all the terms of a word as one.
        summed = ' synonymQueryStyle="as_distinct_terms"' * self.sums_terms
        yield f'<fieldType name="morphforest" class="solr.TextField"{summed}>'
        yield "<analyzer>"
        yield from self._solr_elements()
        yield "</analyzer>"
        yield "</fieldType>"

    def _solr_elements(self) -> Iterator[str]:
        folding, stop = self.folding, []
        if self.stops:
            layout = {"format": "snowball"} if self.stops.is_snowball else {}
            stop = [_element("filter", "Stop", words=self.stops.file, ignoreCase="true", **layout)]
        if folding.token_pattern:
            yield _element("tokenizer", "Pattern", pattern=folding.token_pattern, group="0")
        else:
            yield _element("tokenizer", "Standard")
        yield _element("filter", "TurkishLowerCase" if folding.spelling.dotless_i else "LowerCase")
        yield from stop
        for step in folding.letters + folding.clitics:
            yield _element("filter", "PatternReplace", **step._asdict())
        yield from stop
        yield from (_element("filter", one.name, **one.arguments) for one in self.filters)

    def for_elasticsearch(self) -> Iterator[str]:
        """The settings of an index, as JSON with one filter a line."""
        tokenizer: dict[str, object] = {"type": "standard"}
        if self.folding.token_pattern:
            tokenizer = {"type": "pattern", "pattern": self.folding.token_pattern, "group": 0}
        filters = {f"morphforest_{n}": step for n, step in enumerate(self._elastic_filters(), 1)}
        analyzer = {"tokenizer": "morphforest", "filter": list(filters)}
        lines = [f"    {_json(name)}: {_json(step)}" for name, step in filters.items()]
        yield "Elasticsearch and OpenSearch:"
        yield '{"analysis": {'
        yield f'  "tokenizer": {_json({"morphforest": tokenizer})},'
        yield '  "filter": {'
        yield from (f"{line}," for line in lines[:-1])
        yield lines[-1] + "},"
        yield f'  "analyzer": {_json({"morphforest": analyzer})}}}}}'

    def _elastic_filters(self) -> Iterator[dict[str, object]]:
        folding, stop = self.folding, self._elastic_stop_filters()
        yield {
            "type": "lowercase",
            **({"language": "turkish"} if folding.spelling.dotless_i else {}),
        }
        yield from stop
        yield from map(_pattern_filter, folding.letters + folding.clitics)
        yield from stop
        yield from (one.elastic for one in self.filters)

    def _elastic_stop_filters(self) -> list[dict[str, object]]:
        """Elasticsearch reads only a file with one word a line, so other lists are spelled out."""
        if not self.stops:
            return []
        words = [*map(self.folding.lower, self.stops.words)]
        if self.stops.is_snowball or not self.stops.is_utf8 or words != self.stops.words:
            return [{"type": "stop", "stopwords": words}]
        return [{"type": "stop", "stopwords_path": self.stops.file}]


def _element(kind: str, name: str, **arguments: str) -> str:
    more = "".join(f" {key}={quoteattr(value)}" for key, value in arguments.items())
    return f'  <{kind} class="solr.{name}{kind.title()}Factory"{more}/>'


def _pattern_filter(step: Step) -> dict[str, object]:
    return {"type": "pattern_replace", **step._asdict()}


def _json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)
