"""What every reader of a linguist's file is given, and what it gives back."""

import logging
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from ...errors import MorphForestError
from ..lines import Line

logger = logging.getLogger("spacy_morphforest.files")

_PUNCTUATION = '.,;!?"“”„«»‹›()[]{}…/|¿¡—–*'
_AFFIX = re.compile(r"^[-=~]|[-=~]$|-(\.\.\.|…)-")
_SHOWN = 6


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
