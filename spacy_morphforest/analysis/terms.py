"""The terms under which to index a word, and with which to search for it."""

from collections.abc import Sequence

import numpy as np

from ..scoring.forest import Forest
from ..scoring.priors import count_limit
from ..text.normalize import Normalizer, unaccented
from ..text.pieces import MAX_WORD_LENGTH, is_letters
from .reading import Reading
from .words import WordReader

Terms = tuple[str, ...]

# Search engines' tokenizers keep an underscore within a word.
_AS_STEM, _AS_START = "_", "__"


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
    lexicon, tuned, signs = forest.lexicon, forest.calibration, forest.spelling.signs
    numbers = lexicon.words.find_all(keys)
    counts = np.where(numbers >= 0, lexicon.log_counts[numbers], 0)
    shares = tuned.term_frequent, tuned.term_common
    ranks = sum(counts > count_limit(lexicon, share, tuned) for share in shares)
    parts = [_parts(*one[:2]) if one[1].count("root") > 1 else () for one in readings]
    of_part = words.read(
        part
        for some in parts
        for part in some
        if len(part) <= MAX_WORD_LENGTH and is_letters(part, signs)
    )
    found: list[Terms] = []
    for reading, rank, some in zip(readings, np.asarray(ranks).tolist(), parts, strict=True):
        segments, labels, root, _, stem = reading
        if rank == 2:
            found.append((root,))
        elif "root" not in labels:
            found.append((root, root + _AS_STEM) if any(map(str.isalnum, root)) else ())
        else:
            # An accent may come and go with the ending: Spanish `nación`, `naciones`.
            start = unaccented("".join(segments[labels.index("root") :])[: tuned.term_letters])
            terms = [root]
            if some:
                roots = [of_part[part][2] if part in of_part else part for part in some]
                terms = [*dict.fromkeys(terms + roots)]
            if not rank:
                terms.append(stem + _AS_STEM if stem in terms else stem)
            found.append((*terms, start + _AS_START))
    if normalize.spelling.syllables:
        return [tuple(map(normalize.show, terms)) for terms in found]
    return found


def _parts(segments: Sequence[str], labels: Sequence[str]) -> Sequence[str]:
    return [segment for segment, label in zip(segments, labels, strict=True) if label == "root"]
