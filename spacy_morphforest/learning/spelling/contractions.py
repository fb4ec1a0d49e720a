"""Words in which an apostrophe marks no boundary: `don't` has nothing to do with `don`."""

from collections import Counter, defaultdict
from collections.abc import Mapping

from ...text.normalize import Normalizer
from ...text.pieces import ENCLITIC, PROCLITIC, WORD, split_pieces
from ...text.spelling import Spelling
from ..tuning import Tuning

_ABOVE_RAREST = 3
_FEWEST = 3  # words that share a longer clitic, before it counts as one


def find_contractions(
    spelling: Spelling, counts: Mapping[str, float], tuning: Tuning
) -> dict[str, int]:
    """A true clitic leans on words that are commoner alone. These others mostly do not."""
    least = max(
        tuning.contraction_share * sum(counts.values()),
        _ABOVE_RAREST * min(counts.values(), default=0),
    )
    hosts: dict[str, list[tuple[str, str]]] = defaultdict(list)
    for word, count in counts.items():
        if "'" in word and count >= least:
            pieces = {role: text for text, role in split_pieces(word, spelling)}
            clitic = pieces.get(ENCLITIC) or pieces.get(PROCLITIC) or ""
            if len(clitic) > 1 and len(clitic) + len(pieces.get(WORD, word)) == len(word):
                hosts[clitic].append((word, pieces[WORD]))
    stems: dict[str, str] = {}
    for pairs in hosts.values():
        margin = 1 if len(pairs) >= _FEWEST else _ABOVE_RAREST
        odd = [(word, host) for word, host in pairs if counts[word] > margin * counts.get(host, 0)]
        for word, host in odd if 2 * len(odd) > len(pairs) else ():
            is_shorter = word.startswith(host) and counts.get(host[:-1], 0) >= counts[word]
            stems[word] = host[:-1] if is_shorter and len(host) > 2 else word
    clitics = Counter(word[len(stem) :] for word, stem in stems.items() if stem != word)
    stems = {w: stem if clitics[w[len(stem) :]] >= _FEWEST else w for w, stem in stems.items()}
    # A tokenizer may hand the clitic over alone.
    stems |= {clitic: clitic for clitic, count in clitics.items() if count >= _FEWEST}
    key = Normalizer(spelling)
    return {key(word): len(key(stem)) for word, stem in stems.items()}
