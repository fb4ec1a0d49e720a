"""The statements that make PostgreSQL's full-text search use an exported file."""

import re
from collections.abc import Collection, Iterator

from .folding import LETTER, Folding, Step

_WORD_TYPES = "asciiword, word, numword, hword_asciipart, hword_part, hword_numpart"
# Its class of letters lacks the marks of Latin and Cyrillic, and the Indic sign for "no vowel".
_LETTER = r"[[:alnum:]\u0300-\u036F\u093C\u094D\u09CD\u0BCD]"
_SHIPPED_RULES = ("unaccent", "xsyn_sample")
_LONGEST_NAME = 50  # it cuts identifiers at 63 bytes, and ours add a suffix


def name_for(file: str) -> str:
    """What the objects of an export are named after: `german` for `German.rules`."""
    name = re.sub("[^a-z0-9]|^(?=[0-9])", "_", file.removesuffix(".rules").lower())[:_LONGEST_NAME]
    return f"morphforest_{name}" if name in ("", *_SHIPPED_RULES) else name


def statements(
    folding: Folding, file: str, by_terms: bool, stops: Collection[str]
) -> Iterator[str]:
    """Everything is named after the file, so that several models can serve one database."""
    name = name_for(file)
    folded = "lower(translate($1, 'Iİ', 'ıi'))" if folding.spelling.dotless_i else "lower($1)"
    # The server's own stop filter would need a second file, in our spelling and its format.
    words = "|".join(map(re.escape, sorted(stops)))
    stop = [Step(f"(?<!{LETTER})(?:{words})(?!{LETTER})", " ")] if stops else []
    for step in folding.letters + folding.clitics + stop:
        pattern, replacement = step.pattern.replace(LETTER, _LETTER), step.replacement
        arguments = ", ".join(map(_quoted, (pattern, replacement.replace("$1", r"\1"), "g")))
        folded = f"regexp_replace({folded}, {arguments})"
    yield f"-- Copy the file to $(pg_config --sharedir)/tsearch_data/{name}.rules"
    yield "CREATE EXTENSION IF NOT EXISTS dict_xsyn;"
    yield f"CREATE TEXT SEARCH DICTIONARY {name}_words"
    yield f"  (TEMPLATE = xsyn_template, RULES = '{name}', KEEPORIG = false);"
    yield f"CREATE TEXT SEARCH CONFIGURATION {name}_search (COPY = simple);"
    yield f"ALTER TEXT SEARCH CONFIGURATION {name}_search ALTER MAPPING"
    yield f"  FOR {_WORD_TYPES}"
    yield f"  WITH {name}_words, simple;"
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
