"""Which signs are letters, and where an apostrophe marks no boundary, as in `don't`."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import replace

from ...errors import MorphForestError
from ...text.normalize import Normalizer
from ...text.pieces import ENCLITIC, PROCLITIC, WORD, is_letters, split_pieces
from ...text.scripts import RESPELLINGS
from ...text.spelling import Spelling

# These belong to addresses, sentences and file formats far more often than to an alphabet.
_NEVER = '-.,;/\\@_&"()[]{}<>|«»“”„–—…'
_DIGITS = "0123456789"
_FEWEST = 3  # words that must hold a sign or a clitic
_ABOVE_RAREST = 3
_SIGN_SHARE, _DIGIT_SHARE = 0.005, 0.08  # of all words must hold a sign, or some tone number
_BOUNDARY_SHARE = 0.55  # of a sign's words may have a commoner word beside it
_AT_AN_END = 0.03  # of a sign's words must begin or end with it, before any word may
_CONTRACTION_SHARE = 5e-7  # of all tokens


def with_signs(
    spelling: Spelling, counts: Mapping[str, float], given: str | None, *, is_text: bool
) -> Spelling:
    holders: dict[str, list[str]] = defaultdict(list)
    for key in counts:
        if not is_letters(key) and any(map(str.isalpha, key)):
            word = key.strip(_NEVER + "!?") if is_text else key
            others = {sign for sign in word if not is_letters(f"a{sign}")} - {"-"}
            for sign in others if not others & {*_NEVER, " ", "\t"} else ():
                holders[sign].append(word)
    if given is None:
        signs = _digits(holders, len(counts)) + [
            sign
            for sign in set(holders) - {*_DIGITS, "'" * spelling.elides}
            if _is_letter(sign, holders[sign], counts, is_text)
        ]
        signs += filter(None, (RESPELLINGS[name].sign for name in spelling.respellings))
    else:
        signs = [sign for sign in Normalizer(spelling)(given) if not is_letters(f"a{sign}")]
        if any(map(str.isspace, signs)):
            raise MorphForestError(f"signs is {given!r}. Write them with no spaces, as in '+:")

    def at(end: int) -> str:
        shares = {s: [word[end] == s for word in holders[s]] or [bool(given)] for s in signs}
        return "".join(sorted(s for s, at in shares.items() if sum(at) > _AT_AN_END * len(at)))

    return replace(
        spelling, signs="".join(sorted(set(signs))), first_signs=at(0), last_signs=at(-1)
    )


def _digits(holders: Mapping[str, list[str]], n_words: int) -> list[str]:
    """Tone numbers come as a set, and follow letters."""
    words = {
        digit: [word for word in holders.get(digit, ()) if not re.search(r"\d{4}|^\d\d", word)]
        for digit in _DIGITS
    }
    if len(set().union(*words.values())) < max(_DIGIT_SHARE * n_words, _FEWEST):
        return []
    return [digit for digit in _DIGITS if len(words[digit]) >= _SIGN_SHARE * n_words]


def _is_letter(sign: str, words: list[str], counts: Mapping[str, float], is_text: bool) -> bool:
    """A sign that marks a boundary has a word beside it, and one that is no rarer."""
    inside = [word for word in words if sign in word.strip(sign)]
    judged = inside if is_text or len(inside) > len(words) / 5 else words
    if len(judged) < max(_SIGN_SHARE * len(counts), _FEWEST):
        return False
    n_parted = sum(
        counts.get(max(word.split(sign), key=len), 0) >= counts.get(word, 1) for word in judged
    )
    return n_parted < _BOUNDARY_SHARE * len(judged)


def find_contractions(spelling: Spelling, counts: Mapping[str, float]) -> dict[str, int]:
    """A true clitic leans on words that are commoner alone. These others mostly do not."""
    least = max(
        _CONTRACTION_SHARE * sum(counts.values()),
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
        for word, host in odd if len(odd) > len(pairs) / 2 else ():
            is_shorter = word.startswith(host) and counts.get(host[:-1], 0) >= counts[word]
            stems[word] = host[:-1] if is_shorter and len(host) > 2 else word
    clitics = Counter(word[len(stem) :] for word, stem in stems.items() if stem != word)
    stems = {w: stem if clitics[w[len(stem) :]] >= _FEWEST else w for w, stem in stems.items()}
    # A tokenizer may hand the clitic over alone.
    stems |= {clitic: clitic for clitic, count in clitics.items() if count >= _FEWEST}
    key = Normalizer(spelling)
    return {key(word): len(key(stem)) for word, stem in stems.items()}
