"""Make the forms of a Hunspell dictionary's words, the likeliest first.

A dictionary has no counts, and the rules of some languages make billions of forms. Where a model
could not hold them all, it needs a list that looks like one from a corpus: many forms of the
common words, and few of the rest. So each form gets a count by Zipf's law, from a guess at the rank
of its word and at its own rank among that word's forms.
"""

import logging
import math
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

from .counts import Entry

logger = logging.getLogger("spacy_morphforest")

_MOST_UNCOUNTED = 300_000  # forms that a model holds by default
_FEWEST_FORMS, _MOST_FORMS = 8, 400  # of one word, where not all are read
_TOP_COUNT = 1000  # of the first word's first form
_RANK_POWER = 0.55  # the ranks of words are guesses, so they count for less than Zipf's 1
_LETTER_COST = 0.6  # in nats: how much rarer each further letter makes an affix or a word
_USUAL_LENGTH = 5  # of a common word. Many shorter entries are letters and abbreviations.


def list_forms(aff: Any, words: list[Any]) -> Iterator[Entry]:
    """`aff` and `words` are spylls'. A small dictionary gives all its forms, each counted once."""
    words = [word for word in words if not word.flags & {aff.FORBIDDENWORD, aff.ONLYINCOMPOUND}]
    rules = _Rules(aff, words)
    every_form = (form for word in words for form in dict.fromkeys(_first_forms(rules, word)))
    forms = list(islice(every_form, _MOST_UNCOUNTED + 1))
    if len(forms) <= _MOST_UNCOUNTED:
        yield from ((form, 1.0) for form in forms)
        return
    logger.info("The dictionary makes too many forms, so the short and common ones come first.")
    for rank, word in enumerate(sorted(words, key=_rareness), 1):
        count = _TOP_COUNT * (1 + rank / 100) ** -_RANK_POWER
        n_forms = min(max(int(count), _FEWEST_FORMS), _MOST_FORMS)
        for place, form in enumerate(dict.fromkeys(_first_forms(rules, word, n_forms)), 1):
            yield form, count / place


def _first_forms(rules: "_Rules", word: Any, limit: int = _MOST_UNCOUNTED + 1) -> Iterable[str]:
    return islice(rules.forms(word.stem, frozenset(word.flags)), limit)


def _rareness(word: Any) -> float:
    """A common word is short, has many forms, and is neither a name nor a phrase."""
    is_plain = word.stem.isalpha() and word.stem.islower()
    length = abs(len(word.stem) - _USUAL_LENGTH)
    return _LETTER_COST * length - math.log1p(len(word.flags)) + 3 * (not is_plain)


class _Rules:
    """The prefixes and suffixes, each kind from the likeliest down."""

    def __init__(self, aff: Any, words: list[Any]) -> None:
        self._aff = aff
        self._bound = {aff.NEEDAFFIX, aff.ONLYINCOMPOUND, aff.FORBIDDENWORD, aff.CIRCUMFIX}
        n_words = Counter(flag for word in words for flag in word.flags)
        self._uses = Counter[str]()  # by the letters of an affix: the words that may take it
        for flag, rules in [*aff.SFX.items(), *aff.PFX.items()]:
            self._uses.update(dict.fromkeys((rule.add for rule in rules), n_words[flag]))
        self._suffixes: dict[tuple[frozenset[str], str], list[Any]] = {}

    def forms(self, stem: str, flags: frozenset[str]) -> Iterator[str]:
        """The stem, then its forms with one suffix, with a prefix, and with two suffixes."""
        if not flags & self._bound:
            yield stem
        once = []
        for form, suffix in self._suffixed(stem, flags):
            once.append((form, suffix))
            if not suffix.flags & self._bound:
                yield form
        yield from self._prefixed(stem, flags, None)
        for form, suffix in once:
            yield from self._prefixed(form, flags, suffix)
        for form, first in once:
            if self._aff.ONLYINCOMPOUND not in first.flags:
                twice = self._suffixed(form, frozenset(first.flags))
                yield from (longer for longer, second in twice if not second.flags & self._bound)

    def _suffixed(self, word: str, flags: frozenset[str]) -> Iterator[tuple[str, Any]]:
        if (flags, word[-1:]) not in self._suffixes:
            rules = self._ranked(self._aff.SFX, flags)
            fitting = [rule for rule in rules if word.endswith(rule.strip[-1:])]
            self._suffixes[flags, word[-1:]] = fitting
        for suffix in self._suffixes[flags, word[-1:]]:
            if word.endswith(suffix.strip) and suffix.cond_regexp.search(word):
                yield word[: len(word) - len(suffix.strip)] + suffix.add, suffix

    def _prefixed(self, form: str, flags: frozenset[str], suffix: Any) -> Iterator[str]:
        """`suffix` is the rule that made the form, or None for the stem."""
        aff, more = self._aff, suffix.flags if suffix else set()
        for prefix in self._ranked(aff.PFX, flags | more):
            both = more | prefix.flags
            crosses = suffix is None or (prefix.crossproduct and suffix.crossproduct)
            is_paired = (aff.CIRCUMFIX in more) == (aff.CIRCUMFIX in prefix.flags)
            is_free = aff.ONLYINCOMPOUND not in both and (suffix or aff.NEEDAFFIX not in both)
            fits = form.startswith(prefix.strip) and prefix.cond_regexp.search(form)
            if crosses and is_paired and is_free and fits:
                yield prefix.add + form[len(prefix.strip) :]

    def _ranked(self, by_flag: dict[str, list[Any]], flags: frozenset[str]) -> list[Any]:
        rules = [rule for flag in sorted(flags & by_flag.keys()) for rule in by_flag[flag]]
        return sorted(rules, key=self._cost)

    def _cost(self, rule: Any) -> float:
        is_word = rule.add.isalpha() or not rule.add
        added = len(rule.add) + 5 * (not is_word)
        return _LETTER_COST * added - math.log1p(self._uses[rule.add])
