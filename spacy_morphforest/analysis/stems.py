"""Stems alone, which need no whole reading."""

import numpy as np

from .._lookup import Lookup
from ..errors import NO_STEMS, MorphForestError
from ..forest.forest import stems_of
from ..lexicon._strings import Leads
from .analyzer import Analyzer

_CACHE_SIZE = 50_000


def stem_lookup(analyzer: Analyzer) -> "Lookup[str]":
    if not analyzer.has_stems:
        raise MorphForestError(NO_STEMS)
    return Lookup(analyzer.stems, _CACHE_SIZE, _known_stems(analyzer))


def _known_stems(analyzer: Analyzer) -> Leads:
    """The table's stem for each known word that no pin touches, if the table is at hand."""
    words = analyzer.grammar.lexicon.words
    # The keys of a syllabary are not the words that users see.
    if analyzer.grammar.spelling.syllables or not analyzer.forest.has_table:
        return Leads(words, np.zeros(0, np.int32))
    stems = stems_of(analyzer.forest.table)[: len(words)]
    if analyzer.corrections:
        stems[words.find_all(analyzer.corrections.touched_words())] = -1
    return Leads(analyzer.forest.table.nodes, stems)
