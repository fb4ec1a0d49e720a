"""The filter chain for Lucene, as Solr and as Elasticsearch or OpenSearch spell it."""

import json
from collections.abc import Iterator
from xml.sax.saxutils import quoteattr

from .folding import Folding

_STOP_WORDS = "stopwords.txt"


def solr_chain(folding: Folding, file: str, by_synonyms: bool, has_stops: bool) -> Iterator[str]:
    def element(kind: str, name: str, **arguments: str) -> str:
        more = "".join(f" {key}={quoteattr(value)}" for key, value in arguments.items())
        return f'  <{kind} class="solr.{name}{kind.title()}Factory"{more}/>'

    yield "<analyzer>"
    if folding.token:
        yield element("tokenizer", "Pattern", pattern=folding.token, group="0")
    else:
        yield element("tokenizer", "Standard")
    yield element("filter", "TurkishLowerCase" if folding.spelling.dotless_i else "LowerCase")
    for pattern, replacement in folding.clitics:
        yield element("filter", "PatternReplace", pattern=pattern, replacement=replacement)
    if has_stops:
        yield element("filter", "Stop", words=_STOP_WORDS)
    for pattern, replacement in folding.letters:
        yield element("filter", "PatternReplace", pattern=pattern, replacement=replacement)
    if by_synonyms:
        yield element("filter", "SynonymGraph", synonyms=file)
    else:
        yield element("filter", "StemmerOverride", dictionary=file)
    yield "</analyzer>"


def elastic_chain(folding: Folding, file: str, by_synonyms: bool, has_stops: bool) -> Iterator[str]:
    def replacing(pairs: list[tuple[str, str]]) -> list[dict[str, str]]:
        return [{"type": "pattern_replace", "pattern": a, "replacement": b} for a, b in pairs]

    steps = [
        {"type": "lowercase"} | ({"language": "turkish"} if folding.spelling.dotless_i else {}),
        *replacing(folding.clitics),
        *[{"type": "stop", "stopwords_path": _STOP_WORDS}] * has_stops,
        *replacing(folding.letters),
        {"type": "synonym", "synonyms_path": file}
        if by_synonyms
        else {"type": "stemmer_override", "rules_path": file},
    ]
    filters = {f"morphforest_{number}": step for number, step in enumerate(steps, 1)}
    tokenizer: dict[str, object] = {"type": "standard"}
    if folding.token:
        tokenizer = {"type": "pattern", "pattern": folding.token, "group": 0}
    analyzer = {"tokenizer": "morphforest", "filter": list(filters)}
    lines = [f"    {_json(name)}: {_json(step)}" for name, step in filters.items()]
    yield '{"analysis": {'
    yield f'  "tokenizer": {_json({"morphforest": tokenizer})},'
    yield '  "filter": {'
    yield from (f"{line}," for line in lines[:-1])
    yield lines[-1] + "},"
    yield f'  "analyzer": {_json({"morphforest": analyzer})}}}}}'


def _json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)
