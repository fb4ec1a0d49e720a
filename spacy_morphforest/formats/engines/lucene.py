"""Lucene's analysers for an export, as Solr's schema and as an OpenSearch index spell them."""

import json
from collections.abc import Iterator
from typing import Any, NamedTuple
from xml.sax.saxutils import quoteattr

from .folding import Folding, Step

_MOST_QUERY_TERMS = 500  # a query may have 1,024 clauses, and its stems need some too


class Filter(NamedTuple):
    """One step of an analyser: its name and arguments in Solr, and its settings in OpenSearch."""

    name: str
    arguments: dict[str, str]
    settings: dict[str, object]


_QUERY_LIMIT = Filter(
    "LimitTokenCount",
    {"maxTokenCount": str(_MOST_QUERY_TERMS)},
    {"type": "limit", "max_token_count": _MOST_QUERY_TERMS},
)


def word_list(file: str, rules_file: str, *, is_stemdict: bool = False) -> Filter:
    """Solr reads `file`, and OpenSearch the `rules_file`, whose lines are like `a, b => c`.

    OpenSearch's synonym filter would read those too, but it stalls the cluster for minutes.
    """
    settings: dict[str, object] = {"type": "stemmer_override", "rules_path": rules_file}
    if is_stemdict:
        return Filter("StemmerOverride", {"dictionary": file}, settings)
    return Filter("SynonymGraph", {"synonyms": file, "expand": "false"}, settings)


def hunspell(name: str, folder: str) -> Filter:
    """Where the rules find two stems for a word, the longer is mostly the model's."""
    return Filter(
        "HunspellStem",
        {"dictionary": f"{name}.dic", "affix": f"{name}.aff", "longestOnly": "true"},
        {"type": "hunspell", "locale": folder, "longest_only": True},
    )


def cutting_terms() -> list[Filter]:
    """Cut `paint_painter_pain` into terms that follow one another, so that their scores add up.

    A token with no underscore was in no list. It first gets terms of its own: its first four
    letters, its first six, and itself twice, which makes it weigh as much as a known word.
    """
    off = "splitOnCaseChange", "splitOnNumerics", "stemEnglishPossessive"
    also_off = "split_on_case_change", "split_on_numerics", "stem_english_possessive"
    return [
        _replacing(Step("^([^_]{1,4})([^_]{0,2})([^_]*)$", "$1_$1$2_$1$2$3_$1$2$3")),
        Filter(
            "WordDelimiterGraph",
            dict.fromkeys(off, "0") | {"adjustOffsets": "false"},
            {"type": "word_delimiter_graph", **dict.fromkeys([*also_off, "adjust_offsets"], False)},
        ),
    ]


def preparing(folding: Folding, stop_words: list[str], stop_file: str) -> list[Filter]:
    """Lower case and the model's folding, which bring a token to the spelling of our files.

    A stop filter stands before the folding and after it, since a list spells `daß` and `don't` as
    they are written, and `d'un` becomes a stop word only when its clitic is off.
    """
    lower = Filter("LowerCase", {}, {"type": "lowercase"})
    if folding.spelling.dotless_i:
        lower = Filter("TurkishLowerCase", {}, {"type": "lowercase", "language": "turkish"})
    stop = Filter("Stop", {"words": stop_file}, {"type": "stop", "stopwords": stop_words})
    stops = [stop] if stop_words else []
    return [lower, *stops, *map(_replacing, folding.letters + folding.clitics), *stops]


class Fields(NamedTuple):
    """The field `text`, analysed by stem or root, and a second one by terms unless that is empty.

    `name` begins the name of all that is defined, so that two exports can serve one index.
    """

    name: str
    token_pattern: str | None
    by_key: list[Filter]
    by_terms: list[Filter]

    def for_opensearch(self, about: dict[str, str]) -> str:
        """The whole body of a request that creates an index."""
        tokenizer: dict[str, object] = {"type": "standard"}
        if self.token_pattern:
            tokenizer = {"type": "pattern", "pattern": self.token_pattern, "group": 0}
        text: dict[str, Any] = {"type": "text", "analyzer": self.name}
        chains = {self.name: [one.settings for one in self.by_key]}
        if self.by_terms:
            for_index, for_query = f"{self.name}_terms", f"{self.name}_query"
            chains[for_index] = [one.settings for one in self.by_terms]
            chains[for_query] = [*chains[for_index], _QUERY_LIMIT.settings]
            # Terms only score, so their places in the text are not kept.
            terms = {"analyzer": for_index, "search_analyzer": for_query, "index_options": "freqs"}
            text["fields"] = {"terms": {"type": "text", **terms}}
        # A filter that two analysers share is defined once, and so reads its file once.
        steps = {json.dumps(step): step for chain in chains.values() for step in chain}
        names = {key: f"{self.name}_{number}" for number, key in enumerate(steps, 1)}
        analysis = {
            "tokenizer": {self.name: tokenizer},
            "filter": {names[key]: step for key, step in steps.items()},
            "analyzer": {
                name: {"tokenizer": self.name, "filter": [names[json.dumps(one)] for one in chain]}
                for name, chain in chains.items()
            },
        }
        mappings = {"_meta": {self.name: about}, "properties": {"text": text}}
        body = {"settings": {"analysis": analysis}, "mappings": mappings}
        return json.dumps(body, ensure_ascii=False, indent=2)

    def for_solr(self, about: dict[str, str]) -> Iterator[str]:
        """The lines of a schema, whose elements the user adds to their own."""
        yield f'<schema name="{self.name}" version="1.6">'
        yield f"<!-- {', '.join(f'{key}: {value}' for key, value in about.items())} -->"
        yield from self._solr_field("text", self.name, {"": self.by_key})
        if self.by_terms:
            chains = {"index": self.by_terms, "query": [*self.by_terms, _QUERY_LIMIT]}
            yield from self._solr_field("text_terms", f"{self.name}_terms", chains)
            yield '<copyField source="text" dest="text_terms"/>'
        yield "</schema>"

    def _solr_field(self, field: str, name: str, chains: dict[str, list[Filter]]) -> Iterator[str]:
        """`chains` has the filters for `index` and for `query`, or with no name those for both."""
        # The gap keeps a phrase from matching across two values of the field.
        yield f'<fieldType name="{name}" class="solr.TextField" positionIncrementGap="100">'
        for use, filters in chains.items():
            yield f'<analyzer type="{use}">' if use else "<analyzer>"
            if self.token_pattern:
                yield _element("tokenizer", "Pattern", pattern=self.token_pattern, group="0")
            else:
                yield _element("tokenizer", "Standard")
            yield from (_element("filter", one.name, **one.arguments) for one in filters)
            yield "</analyzer>"
        yield "</fieldType>"
        stored = str(field == "text").lower()
        yield f'<field name="{field}" type="{name}" indexed="true" stored="{stored}"/>'


def _element(kind: str, name: str, **arguments: str) -> str:
    more = "".join(f" {key}={quoteattr(value)}" for key, value in arguments.items())
    return f'  <{kind} class="solr.{name}{kind.title()}Factory"{more}/>'


def _replacing(step: Step) -> Filter:
    return Filter("PatternReplace", step._asdict(), {"type": "pattern_replace", **step._asdict()})
