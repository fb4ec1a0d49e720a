"""The statements that make PostgreSQL's full-text search use an exported file."""

import re
from collections.abc import Collection, Iterator

from .folding import LETTER, Folding, Step

_WORD_TYPES = "asciiword, word, numword, hword_asciipart, hword_part, hword_numpart"
# Its class of letters lacks the marks of Latin and Cyrillic, and the Indic sign for "no vowel".
_LETTER = r"[[:alnum:]\u0300-\u036F\u093C\u094D\u09CD\u0BCD]"
_FOLDER = "$(pg_config --sharedir)/tsearch_data"
_SHIPPED_FILES = (
    *("unaccent", "xsyn_sample", "ispell_sample"),
    *("hunspell_sample", "hunspell_sample_long", "hunspell_sample_num"),
)
_LONGEST_NAME = 50  # it cuts identifiers at 63 bytes, and ours add a suffix


def name_for(file: str) -> str:
    """What the objects of an export are named after: `german` for `German.rules`."""
    name = re.sub("[^a-z0-9]|^(?=[0-9])", "_", file.removesuffix(".rules").lower())[:_LONGEST_NAME]
    return f"morphforest_{name}" if name in ("", *_SHIPPED_FILES) else name


def word_list(name: str) -> list[str]:
    """The statements that make a dictionary of an exported list."""
    return [
        f"-- Copy the file to {_FOLDER}/{name}.rules",
        "CREATE EXTENSION IF NOT EXISTS dict_xsyn;",
        f"CREATE TEXT SEARCH DICTIONARY {name}_words",
        f"  (TEMPLATE = xsyn_template, RULES = '{name}', KEEPORIG = false);",
    ]


def ispell(name: str) -> list[str]:
    """And those that make one of Hunspell's two files."""
    return [
        f"-- Copy the .dic file to {_FOLDER}/{name}.dict",
        f"-- and the .aff file to {_FOLDER}/{name}.affix",
        f"CREATE TEXT SEARCH DICTIONARY {name}_words",
        f"  (TEMPLATE = ispell, DICTFILE = '{name}', AFFFILE = '{name}');",
    ]


def searching(
    folding: Folding, name: str, by_terms: bool, stops: Collection[str], common: Collection[str]
) -> Iterator[str]:
    """What uses that dictionary. All bears its name, so that several models can serve a database.

    `ts_rank` does not know which words are rare, so a question leaves out the `common` ones.
    """
    yield f"CREATE TEXT SEARCH CONFIGURATION {name}_search (COPY = simple);"
    yield f"ALTER TEXT SEARCH CONFIGURATION {name}_search ALTER MAPPING"
    yield f"  FOR {_WORD_TYPES}"
    yield f"  WITH {name}_words, simple;"
    yield f"ALTER TEXT SEARCH CONFIGURATION {name}_search DROP MAPPING"
    yield "  FOR asciihword, hword, numhword;"
    vector = f"to_tsvector('{name}_search', {name}_fold($1))"
    telling = _replaced(f"{name}_fold($1)", _dropping(common))
    question = f"coalesce(substring({telling} from '.*[[:alnum:]].*'), $1)"
    # A relative shares only some of a word's terms, so any will do.
    query = (
        _any_term(name, "$1") if by_terms else f"plainto_tsquery('{name}_search', {name}_fold($1))"
    )
    # The parser of `ts_headline` sees no folding, so it is asked for the words as they are written.
    as_written = (
        "SELECT string_agg(DISTINCT plainto_tsquery('simple', token)::text, ' | ')::tsquery "
        f"FROM ts_debug('simple', $1) WHERE {name}_vector(token) @@ {name}_question($2)"
    )
    headline = f"ts_headline('simple', $1, coalesce(({as_written}), ''), $3)"
    for function, kind, body in (
        ("fold(text)", "text", _folded(folding, stops)),
        (
            "vector(text)",
            "tsvector",
            f"{vector} || {_of_unknown_words(name)}" if by_terms else vector,
        ),
        ("query(text)", "tsquery", query),
        ("question(text)", "tsquery", _any_term(name, question)),
        ("headline(text, text, text DEFAULT '')", "text", headline),
    ):
        yield f"CREATE FUNCTION {name}_{function} RETURNS {kind}"
        yield "  LANGUAGE sql IMMUTABLE SET search_path FROM CURRENT"
        yield f"  AS $$ SELECT {body} $$;"
    yield f"-- Search with: WHERE {name}_vector(body) @@ {name}_query('some words')"
    yield f"-- Where any word will do, use {name}_question, and order the rows by ts_rank."


def _folded(folding: Folding, stops: Collection[str]) -> str:
    lowered = "lower(translate($1, 'Iİ', 'ıi'))" if folding.spelling.dotless_i else "lower($1)"
    # The server's own stop filter would need a second file, in our spelling and its format.
    return _replaced(lowered, folding.letters + folding.clitics + _dropping(stops))


def _dropping(words: Collection[str]) -> list[Step]:
    either = "|".join(map(re.escape, sorted(words)))
    return [Step(f"(?<!{LETTER})(?:{either})(?!{LETTER})", " ")] if words else []


def _replaced(text: str, steps: list[Step]) -> str:
    for step in steps:
        pattern, replacement = step.pattern.replace(LETTER, _LETTER), step.replacement
        arguments = ", ".join(map(_quoted, (pattern, replacement.replace("$1", r"\1"), "g")))
        text = f"regexp_replace({text}, {arguments})"
    return text


def _of_unknown_words(name: str) -> str:
    """Terms for the words that the list lacks, by their first letters."""
    terms = "ARRAY[left(word, 4) || '__', left(word, 6) || '____', word || '_']"
    words = f"unnest(tsvector_to_array(to_tsvector('simple', {name}_fold($1)))) word"
    unknown = f"ts_lexize('{name}_words', word) IS NULL"
    return f"array_to_tsvector(ARRAY(SELECT unnest({terms}) FROM {words} WHERE {unknown}))"


def _any_term(name: str, text: str) -> str:
    return f"replace(strip({name}_vector({text}))::text, ' ', ' | ')::tsquery"


def _quoted(text: str) -> str:
    return "'" + text.replace("'", "''") + "'"
