"""A stemming dictionary in Hunspell's format, which holds rules as well as words."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ..folding import Folding
from ..rules import warn_of_lost
from .flags import Flags
from .rules import Analyses, Rule

_NOTHING = "0"


class Dictionary(NamedTuple):
    """The lines of the two files."""

    aff: list[str]
    dic: list[str]


def dictionary_of(stems: Mapping[str, str], folding: Folding) -> Dictionary:
    """`stems` has that of each known word, both as the engine spells them."""
    fitting = {word: stem for word, stem in stems.items() if _fits(word) and _fits(stem)}
    lost = [word for word, stem in stems.items() if word not in fitting and word != stem]
    warn_of_lost(lost, "Hunspell")
    flags = Flags(Analyses(fitting))
    # Stems with the same flags share a numbered alias, which halves the size.
    aliases: dict[tuple[int, ...], int] = {}
    entries = [
        f"{stem}/{aliases.setdefault(own, len(aliases) + 1)}" if own else stem
        for stem, own in sorted(flags.by_stem.items())
    ]
    further = f"/{aliases.setdefault((flags.further,), len(aliases) + 1)}"
    aff = [*_spelling(folding, stems), "FLAG num", "FULLSTRIP"]
    aff += _table("AF", [",".join(map(str, own)) for own in aliases])
    for flag, rules in sorted(flags.at_start.rules_by_flag().items()):
        aff += _rules("PFX", flag, rules)
    for flag, rules in sorted(flags.at_end.rules_by_flag().items()):
        aff += _rules("SFX", flag, rules, "" if flag in flags.at_end.last_flags else further)
    aff += _rules("SFX", flags.further, flags.further_rules)
    return Dictionary(aff, [str(len(entries)), *entries])


def _fits(word: str) -> bool:
    """Whether the format can spell it. A `0` stands for no letters, and a slash begins flags."""
    return not set(word) & set("/\\#") and _NOTHING not in (word[0], word[-1])


def _spelling(folding: Folding, stems: Mapping[str, str]) -> Iterator[str]:
    """What lets `hunspell -s` read `Straßen` with no filters before it."""
    yield "SET UTF-8"
    if folding.spelling.dotless_i:
        yield "LANG tr_TR"
    ignored = [sign for sign, key in folding.replacements.items() if not key]
    signs = {sign for sign in {*"".join(stems), *ignored} if not sign.isalpha()}
    if signs:
        yield f"WORDCHARS {''.join(sorted(signs))}"
    if ignored:
        yield f"IGNORE {''.join(ignored)}"
    replaced = {sign: key for sign, key in folding.replacements.items() if key and sign.isalpha()}
    capitals = {sign.upper(): key.upper() for sign, key in replaced.items()}
    replaced |= {
        big: key for big, key in capitals.items() if big.lower() in replaced and big != key
    }
    yield from _table("ICONV", [f"{sign} {key}" for sign, key in replaced.items()])


def _table(name: str, rows: list[str]) -> list[str]:
    return [f"{name} {row}" for row in [len(rows), *rows]] if rows else []


def _rules(kind: str, flag: int, rules: list[Rule], further: str = "") -> list[str]:
    """`further` names the rules that may follow any of these that adds letters."""
    lines = [
        f"{kind} {flag} {stripped or _NOTHING} {added + further if added else _NOTHING} ."
        for stripped, added in sorted(rules)
    ]
    return [f"{kind} {flag} Y {len(lines)}", *lines] if lines else []
