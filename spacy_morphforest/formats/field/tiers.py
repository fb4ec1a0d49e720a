"""The tiers of a linguist's file: which hold the language's own words, and which glosses."""

import logging
import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from functools import cache, cached_property
from itertools import islice
from pathlib import Path
from statistics import mean
from typing import NamedTuple

from ...errors import MorphForestError
from ..lines import Line

logger = logging.getLogger("spacy_morphforest.files")

_PUNCTUATION = '.,;!?"“”„«»‹›()[]{}…/|¿¡—–*'
_AFFIX = re.compile(r"^[-=~]|[-=~]$|-(\.\.\.|…)-")
_SHOWN = 6
SAMPLE = 300
"""The values of each tier by which it is judged."""
LEAST_LIKENESS = 0.7  # of two texts that spell the same words
_CUT = re.compile(r"\w[-=~<]|[-=~>]\w")
_CODE = re.compile(r"[A-Z]{2}|[$_\\]|\w\.\w|\b\d")  # as in `PL`, `cross.over`, `3sg` and `xv.12`
_MOST_CODES = 0.3  # of a tier's words. A transcript has some, for its pauses and noises.
_STRAY_VALUES = 0.03  # of the fullest tier's. A tier with fewer holds a few notes.
_STRAY_CUTS = 0.03  # so small a share of a tier's words may have a hyphen anyway
_TRANSLATED_INTO = ("en", "fr", "es", "pt", "de", "ru", "id", "nl", "it")
_COMMON_SHARE = 0.33  # of a translation's words, which are among its language's 300 commonest
_USUAL_NAME = re.compile(r"t|tx|txt|text|trs|orth\w*|transcription|utterance", re.IGNORECASE)


class Source(NamedTuple):
    """`lines` reads the file anew each time, with its line ends. `tier` is the user's choice."""

    path: str | Path
    lines: Callable[[], Iterator[Line]]
    tier: str | None

    def wanted(self) -> list[str]:
        return [name.strip().lstrip("\\") for name in self.tier.split(",")] if self.tier else []

    def report(self, kind: str, tiers: Iterable[str], texts: Iterable[str]) -> None:
        chosen = ", ".join(tiers)
        logger.info(f"{self.path} is {kind}. Its words are those of {chosen}: {sample(texts)}")

    def unclear(self, samples: dict[str, list[str]]) -> MorphForestError:
        problem = f"has no tier {self.tier!r}" if self.tier else "may have its words in any tier"
        rows = "".join(f"\n  {name:<14} {sample(texts)}" for name, texts in samples.items())
        kind = NoSuchTier if self.tier else MorphForestError
        return kind(f"{self.path} {problem}. Choose one or more, as in --tier NAME,NAME:{rows}")


class NoSuchTier(MorphForestError):
    """Another file of the same folder may have it."""


class CutWord(NamedTuple):
    """`CutWord("nam", ["na", "=m"])`. The morphemes are None if the tiers did not line up."""

    word: str
    morphemes: Sequence[str] | None


def sample(texts: Iterable[str]) -> str:
    words = dict.fromkeys(word for text in texts for word in text.split())
    return " ".join(islice(words, _SHOWN))[:80]


def bare(token: str) -> str:
    """Without the punctuation around it. Apostrophes and colons stay, since they may be letters."""
    return token.strip(_PUNCTUATION)


def words_in(text: str) -> list[str]:
    return [word for word in map(bare, text.split()) if any(map(str.isalpha, word))]


def without_affixes(text: str) -> str:
    """A dictionary lists `-aa` and `na=` too, which are no words."""
    return " ".join(word for word in text.split() if not _AFFIX.search(word))


@dataclass
class Tier:
    """`kind` is its name less the speaker's: `tx` for `tx@Ana`."""

    name: str
    kind: str
    values: list[str] = field(default_factory=list)
    parent: str = ""
    speaker: str = ""

    def add(self, value: str) -> None:
        if value.strip() and len(self.values) < SAMPLE:
            self.values.append(value)

    @property
    def words(self) -> list[str]:
        return [word for value in self.values for word in words_in(value)]

    def is_more_cut_than(self, other: "Tier") -> bool:
        return self.share_cut > other.share_cut + _STRAY_CUTS

    @cached_property
    def share_cut(self) -> float:
        """Of its words, those with a mark between morphemes."""
        return _share(_CUT, self.words)

    @property
    def is_prose(self) -> bool:
        """Not so with glosses, numbers, dates, or a few labels such as parts of speech."""
        words = self.words
        is_varied = len(words) < 50 or len(set(words)) > 25
        return bool(words) and is_varied and _share(_CODE, words) < _MOST_CODES

    @property
    def is_translation(self) -> bool:
        words = [word.lower() for word in self.words]
        shares = (mean(map(_common(lang).__contains__, words)) for lang in _TRANSLATED_INTO)
        return bool(words) and any(share > _COMMON_SHARE for share in shares)


def _share(pattern: re.Pattern[str], words: Sequence[str]) -> float:
    return sum(bool(pattern.search(word)) for word in words) / max(len(words), 1)


@cache
def _common(lang: str) -> frozenset[str]:
    from wordfreq import top_n_list

    return frozenset(top_n_list(lang, 300, "small"))


def likeness(text: str, other: str) -> float:
    """How nearly the two have the same letters, from 0 to 1."""
    ours, theirs = ("".join(filter(str.isalpha, one[:300].lower())) for one in (text, other))
    return SequenceMatcher(None, ours, theirs, autojunk=False).ratio()


def spell_the_same(pairs: Iterable[tuple[str, str]]) -> bool:
    """Whether one tier spells another again, as `na=m vyan` does `nam vyan`."""
    found = [likeness(*pair) for pair in pairs if all(map(words_in, pair))]
    return bool(found) and mean(found) > LEAST_LIKENESS


def named(source: Source, tiers: Sequence[Tier]) -> list[Tier]:
    """Those that the user chose. `tx` stands for the tier `tx@…` of each speaker."""
    wanted = source.wanted()
    if not (chosen := [tier for tier in tiers if tier.name in wanted or tier.kind in wanted]):
        raise source.unclear({tier.name: tier.values for tier in tiers if tier.values})
    return chosen


def transcriptions(source: Source, tiers: Sequence[Tier]) -> list[Tier]:
    """The language's own, where no tier of words or morphemes points to them."""
    left = [tier for tier in tiers if tier.is_prose]
    fullest = max((len(tier.values) for tier in left), default=0)
    left = [tier for tier in left if tier.speaker or len(tier.values) > _STRAY_VALUES * fullest]
    names = {tier.name for tier in left}
    left = [tier for tier in left if tier.parent not in names]
    if not _is_one_for_each_speaker(left):
        left = [tier for tier in left if not tier.is_translation] or left
    if not _is_one_for_each_speaker(left):
        left = [tier for tier in left if _USUAL_NAME.fullmatch(tier.kind)]
    if not _is_one_for_each_speaker(left):
        raise source.unclear({tier.name: tier.values for tier in tiers if tier.values})
    return left


def _is_one_for_each_speaker(tiers: Sequence[Tier]) -> bool:
    speakers = {tier.speaker for tier in tiers} - {""}
    return len({tier.kind for tier in tiers}) == 1 or 0 < len(speakers) == len(tiers)


def choose_writing(source: Source, kind: str, written: Iterable[tuple[str, str]]) -> list[str]:
    """Of the writing systems in which some texts are `written`, the user's or else the fullest."""
    texts = defaultdict[str, list[str]](list)
    for name, text in written:
        texts[name].append(text)
    tiers = [Tier(name, name, values) for name, values in texts.items()]
    chosen = (
        named(source, tiers) if source.tier else sorted(tiers, key=lambda one: -len(one.values))[:1]
    )
    if chosen:
        source.report(
            kind, (f"the writing system {tier.name}" for tier in chosen), chosen[0].values
        )
    return [tier.name for tier in chosen]
