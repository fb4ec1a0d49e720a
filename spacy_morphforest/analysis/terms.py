"""The terms under which to index a word, and with which to search for it."""

from collections.abc import Sequence

import numpy as np

from ..corrections.pins import Read
from ..forest._reading import Reading
from ..scoring.grammar import Grammar
from ..scoring.priors import count_limit
from ..text.normalize import Normalizer, unaccented

Terms = tuple[str, ...]

# Search engines' tokenizers keep an underscore within a word.
_AS_STEM, _AS_START = "_", "__"
_FREQUENT, _COMMON = 1, 2  # how many of the two limits a word's count passes


def search_terms(
    grammar: Grammar, read: Read, normalize: Normalizer, readings: Sequence[Reading]
) -> list[Terms]:
    """For each reading: its root, the roots of its parts, its stem, and its root's first letters.

    `haustüren` has `haustür`, `haus`, `tür`, `haustür_` and `haus__`. A closer relative thus
    matches on more terms. The first letters join what the forest has missed, such as the forms of
    a name. The commonest words have fewer terms, so that they weigh less.
    """
    lexicon, tuned = grammar.lexicon, grammar.calibration
    limits = [count_limit(lexicon, one, tuned) for one in (tuned.term_frequent, tuned.term_common)]
    log_counts = lexicon.log_counts_of([reading.word for reading in readings])
    ranks = np.searchsorted(sorted(limits), log_counts).tolist()
    all_parts = [_parts(one) if one.labels.count("root") > 1 else () for one in readings]
    known = read(part for parts in all_parts for part in parts if part in lexicon.words)
    found: list[Terms] = []
    for reading, rank, parts in zip(readings, ranks, all_parts, strict=True):
        root, stem = reading.root, reading.stem
        terms: Terms = (root,)
        if rank == _COMMON:
            found.append(terms)
        elif "root" not in reading.labels:
            found.append((root, root + _AS_STEM) if any(map(str.isalnum, root)) else ())
        else:
            if parts:
                roots = (known[part].root if part in known else part for part in parts)
                terms = tuple(dict.fromkeys([root, *roots]))
            if rank != _FREQUENT:
                terms += (stem + _AS_STEM if stem in terms else stem,)
            after_prefixes = "".join(reading.segments[reading.labels.index("root") :])
            # An accent may come and go with the ending: Spanish `nación`, `naciones`.
            found.append((*terms, unaccented(after_prefixes[: tuned.term_letters]) + _AS_START))
    if normalize.spelling.syllables:
        return [tuple(map(normalize.show, terms)) for terms in found]
    return found


def _parts(reading: Reading) -> Sequence[str]:
    pairs = zip(reading.segments, reading.labels, strict=True)
    return [segment for segment, label in pairs if label == "root"]
