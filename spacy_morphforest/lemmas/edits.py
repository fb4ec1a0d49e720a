"""Count the edits by which the taught forms become their lemmas."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from difflib import Match, SequenceMatcher
from typing import NamedTuple

from ..forest._table import Reading
from ..text._alignment import shared_start

Counts = dict[str, Counter[str]]
"""For some letters at one end of a word: how often others take their place."""

_N_ENDINGS = 6
_ENOUGH = 3  # shared first letters, with which no longer run is sought
_LEAST_STARTS = 0.02  # of the pairs. Fewer changes at the start are irregular words.


class Edits(NamedTuple):
    """`walked` and `walk` add `ed` > nothing to `of_ends`, and nothing > `ed` to `to_forms`."""

    of_ends: Counts
    of_starts: Counts
    of_stems: Counts  # from the end of a form's stem to that of its lemma
    to_forms: Counts
    relatives: Counts  # by a whole stem: the lemmas of its taught forms, and any lemma that has it
    endings: list[str]  # the commonest that a lemma has after one of its form's cuts

    @classmethod
    def of(cls, pairs: Iterable[tuple[Reading, Reading]]) -> "Edits":
        """Each pair is the reading of a form, and that of its lemma."""
        ends, starts, stems, forms, relatives = (
            defaultdict[str, Counter[str]](Counter) for _ in range(5)
        )
        endings, n_pairs = Counter[str](), 0
        for reading, of_lemma in pairs:
            form, lemma, n_pairs = reading.word, of_lemma.word, n_pairs + 1
            relatives[reading.stem][lemma] += 1
            relatives[of_lemma.stem][lemma] += 1
            ours, theirs, size = _shared(form, lemma)
            if size < 2:
                continue
            old, new = form[ours + size :], lemma[theirs + size :]
            if old or new:
                ends[old][new] += 1
                forms[new][old] += 1
            if ours or theirs:
                starts[form[:ours]][lemma[:theirs]] += 1
            if (size := shared_start(reading.stem, lemma)) >= 2:
                stems[reading.stem[size:]][lemma[size:]] += 1
            base = max(_beginnings(reading), key=lambda one: len(one) * lemma.startswith(one))
            if lemma.startswith(base):
                endings[lemma[len(base) :]] += 1
        if sum(news.total() for news in starts.values()) < _LEAST_STARTS * n_pairs:
            starts.clear()
        usual = ["", *(ending for ending, _ in endings.most_common(_N_ENDINGS) if ending)]
        return cls(dict(ends), dict(starts), dict(stems), dict(forms), dict(relatives), usual)


def _shared(form: str, lemma: str) -> Match:
    if (size := shared_start(form, lemma)) >= _ENOUGH:
        return Match(0, 0, size)
    return SequenceMatcher(None, form, lemma).find_longest_match()


def _beginnings(reading: Reading) -> list[str]:
    """The form up to each of its cuts, or whole if it has none."""
    segments = reading.segments
    return ["".join(segments[:n]) for n in range(1, max(len(segments), 2))]
