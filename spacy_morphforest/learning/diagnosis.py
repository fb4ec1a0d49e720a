"""Say when training has not worked, and why that may be."""

from collections.abc import Sequence
from statistics import median

from ..analysis.analyzer import Analyzer
from ..analysis.summary import check
from ..errors import warn
from ..forest.forest import Forest
from ..scoring.grammar import Grammar

FEW_WORDS = 1000
_SAMPLE, _FEW_AFFIXED = 1000, 0.05
_SHORT, _LONG, _AMPLE = 3, 20, 5000


def warn_if_idle(forest: Forest, words: Sequence[str]) -> None:
    sample = words[:: len(words) // _SAMPLE + 1]
    readings = forest.read(sample).values()
    share = sum(not {"prefix", "suffix"}.isdisjoint(one.labels) for one in readings) / len(sample)
    if share < _FEW_AFFIXED and len(words) >= FEW_WORDS:  # a shorter list has had its warning
        warn(
            f"Training found almost no affixes: {share:.0%} of the words have one. "
            f"{_likely_cause(forest.grammar, words, median(map(len, sample)))}"
        )


def warn_of_crowds(forest: Forest) -> None:
    if doubts := check(Analyzer(forest), 0)["doubts"]:
        warn(
            f"{len(doubts)} group(s) may hold unrelated words, or only irregular ones. {doubts[0]} "
            "See them all with `morphforest info MODEL --check`. If they are wrong, a higher "
            "threshold, pins or labels may part them."
        )


def _likely_cause(grammar: Grammar, words: Sequence[str], length: float) -> str:
    if (grammar.threshold or 0) > 0.7:
        return f"The threshold of {grammar.threshold} allows few cuts. Lower it."
    if length <= _SHORT:
        return (
            "The entries are very short. If they are syllables or morphemes, give whole words; "
            "if each character is a syllable, give them in an alphabet."
        )
    if length >= _LONG:
        return "The entries are very long. If they are phrases, cut them into words first."
    more = "more words, " * (len(words) < _AMPLE)
    return (
        "That is right for a language with few affixes. Otherwise the list may hold only "
        f"headwords: give {more}inflected forms or running text (--text), or some --annotations."
    )
