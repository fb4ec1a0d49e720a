"""The terms under which to index a word, and with which to search for it."""

from collections.abc import Sequence

import numpy as np

from ..scoring.forest import Forest
from ..scoring.priors import count_limit
from ..text.normalize import Normalizer, unaccented
from .reading import Reading
from .words import WordReader

Terms = tuple[str, ...]

# Search engines' tokenizers keep an underscore within a word.
_AS_STEM, _AS_START = "_", "__"
_FREQUENT, _COMMON = 1, 2  # how many of the two limits a word's count passes


def search_terms(
    forest: Forest,
    words: WordReader,
    normalize: Normalizer,
    keys: list[str],
    readings: Sequence[Reading],
) -> list[Terms]:
    """The root, the roots of a compound's parts, the stem, and the first letters of the root.

    A closer relative thus matches on more terms. The first letters join what the forest has
    missed, such as the forms of a name. The commonest words have fewer terms, so that they
    weigh less. The readings are those of the keys.
    """
    lexicon, tuned = forest.lexicon, forest.calibration
    limits = [count_limit(lexicon, one, tuned) for one in (tuned.term_frequent, tuned.term_common)]
    ranks = np.searchsorted(sorted(limits), lexicon.log_counts_of(keys)).tolist()
    parts = [_parts(one[0], one[1]) if one[1].count("root") > 1 else () for one in readings]
    known = words.read(part for some in parts for part in some if part in lexicon.words)
    found: list[Terms] = []
    for (segments, labels, root, _, stem), rank, some in zip(readings, ranks, parts, strict=True):
        terms: Terms = (root,)
        if rank == _COMMON:
            found.append(terms)
        elif "root" not in labels:
            found.append((root, root + _AS_STEM) if any(map(str.isalnum, root)) else ())
        else:
            if some:
                roots = (known[part][2] if part in known else part for part in some)
                terms = tuple(dict.fromkeys([root, *roots]))
            if rank != _FREQUENT:
                terms += (stem + _AS_STEM if stem in terms else stem,)
            start = "".join(segments[labels.index("root") :])[: tuned.term_letters]
            # An accent may come and go with the ending: Spanish `nación`, `naciones`.
            found.append((*terms, unaccented(start) + _AS_START))
    if normalize.spelling.syllables:
        return [tuple(map(normalize.show, terms)) for terms in found]
    return found


def _parts(segments: Sequence[str], labels: Sequence[str]) -> Sequence[str]:
    return [segment for segment, label in zip(segments, labels, strict=True) if label == "root"]
