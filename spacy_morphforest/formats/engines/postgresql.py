"""The statements that make PostgreSQL's full-text search use an exported file."""

import re
from collections.abc import Iterator

from .folding import Folding

_WORD_TYPES = "asciiword, word, numword, hword_asciipart, hword_part, hword_numpart"


def statements(folding: Folding, file: str, by_terms: bool, has_stops: bool) -> Iterator[str]:
    """Everything is named after the file, so that several models can serve one database."""
    name = re.sub("[^a-z0-9]|^(?=[0-9])", "_", file.removesuffix(".rules").lower())
    folded = "lower(translate($1, 'Iİ', 'ıi'))" if folding.spelling.dotless_i else "lower($1)"
    for pattern, replacement in folding.letters:
        folded = f"regexp_replace({folded}, {_quoted(pattern)}, {_quoted(replacement)}, 'g')"
    yield f"-- Copy the file to $(pg_config --sharedir)/tsearch_data/{name}.rules"
    yield "CREATE EXTENSION IF NOT EXISTS dict_xsyn;"
    yield f"CREATE TEXT SEARCH DICTIONARY {name}_words"
    yield f"  (TEMPLATE = xsyn_template, RULES = {name}, KEEPORIG = false);"
    if has_stops:
        yield f"-- Copy the stop words there too, as {name}.stop, spelled as {name}_fold gives them"
        yield f"CREATE TEXT SEARCH DICTIONARY {name}_stops"
        yield f"  (TEMPLATE = simple, STOPWORDS = {name}, ACCEPT = false);"
    yield f"CREATE TEXT SEARCH CONFIGURATION {name}_search (COPY = simple);"
    yield f"ALTER TEXT SEARCH CONFIGURATION {name}_search ALTER MAPPING"
    yield f"  FOR {_WORD_TYPES}"
    yield f"  WITH {f'{name}_stops, ' * has_stops}{name}_words, simple;"
    yield f"ALTER TEXT SEARCH CONFIGURATION {name}_search DROP MAPPING"
    yield "  FOR asciihword, hword, numhword;"
    query = f"plainto_tsquery('{name}_search', {name}_fold($1))"
    if by_terms:  # a relative shares only some of a word's terms
        query = f"replace({query}::text, ' & ', ' | ')::tsquery"
    for function, kind, body in (
        ("fold", "text", folded),
        ("vector", "tsvector", f"to_tsvector('{name}_search', {name}_fold($1))"),
        ("query", "tsquery", query),
    ):
        yield f"CREATE FUNCTION {name}_{function}(text) RETURNS {kind}"
        yield "  LANGUAGE sql IMMUTABLE SET search_path FROM CURRENT"
        yield f"  AS $$ SELECT {body} $$;"
    yield f"-- Search with: WHERE {name}_vector(body) @@ {name}_query('some words')"


def _quoted(text: str) -> str:
    return "'" + text.replace("'", "''") + "'"
