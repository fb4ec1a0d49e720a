"""Find the rules that lead from stems to their known forms, and the words that they mistake."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from ....jobs import track
from ....text._alignment import shared_start

_SHORTEST_CORE = 3  # letters of a stem that must stay, for a rule to be tried on it
_MOST_STRIPPED = 2  # letters at the start of a stem
_FEWEST_USES = 2
_START_SHARE, _END_SHARE = 1e-3, 4e-5  # of all forms, that an open rule must have
_LEAST_SUCCESS = 0.4  # of the known words that a rule makes, those that have its stem
_FURTHER_SUCCESS, _LONGEST_FURTHER = 0.6, 8  # for a second ending, and its letters


class Rule(NamedTuple):
    """At one end of a stem: from `carry` to `carried`, `y` is stripped and `ied` added."""

    stripped: str = ""
    added: str = ""


NO_RULE = Rule()


class Form(NamedTuple):
    stem: str
    at_start: Rule
    at_end: Rule


class Analyses:
    """`forms` are those of the known words. A rule that mostly gives a known word its own stem is
    open, which means that other stems may use it for words that nobody has seen.

    `mistakes` are what the open rules would make of the known words that have another stem, with or
    without one of the `further_ends`. The `last_forms` must not be followed by those either.
    """

    def __init__(self, stems: Mapping[str, str]) -> None:
        self.stems = set(stems.values())
        stems = dict(zip(self.stems, self.stems, strict=True)) | dict(stems)
        forms = {word: form_of(word, stem) for word, stem in stems.items() if word != stem}
        self.start_uses = Counter(form.at_start for form in forms.values())
        self.end_uses = Counter(form.at_end for form in forms.values())
        self._beginnings = {stem[:end] for stem in self.stems for end in range(len(stem) + 1)}
        starts, ends = _common(self.start_uses, _START_SHARE), _common(self.end_uses, _END_SHARE)
        self._starts, self._ends = _Index(starts), _Index(ends)

        at_once = list(self._mistakes({word: {stem} for word, stem in stems.items()}))
        alone = Counter(form.at_start for form in at_once if form.at_end == NO_RULE)
        self.open_starts = _successful(starts, self.start_uses, alone)
        alone = Counter(form.at_end for form in at_once if form.at_start == NO_RULE)
        self.open_ends = _successful(ends, self.end_uses, alone)
        self._starts, self._ends = _Index(self.open_starts), _Index(self.open_ends)

        # PostgreSQL tries each rule for the start on all stems, so only open ones are written.
        for word, form in forms.items():
            if form.at_start != NO_RULE and form.at_start not in self.open_starts:
                forms[word] = _by_ending(word, form.stem)
                self.end_uses[forms[word].at_end] += 1
        self.forms, self.further_ends = list(forms.values()), _further_ends(stems)
        inner = _without_endings(stems, {rule.added for rule in self.further_ends})
        self.mistakes = at_once + [form for form in self._mistakes(inner) if form.at_end.added]
        self.last_forms = {
            form for word, form in forms.items() if inner.get(word, {form.stem}) != {form.stem}
        }

    def _mistakes(self, wanted: Mapping[str, set[str]]) -> Iterator[Form]:
        for word, stems in track(wanted.items(), "Trying rules", "words", len(wanted)):
            yield from (form for form in self._readings(word) if {form.stem} != stems)

    def _readings(self, word: str) -> Iterator[Form]:
        """Each way in which Hunspell would find a stem for the word, if each had all rules.

        A rule may strip a whole stem: Turkish `-mak` to `-a` would make `mak` a stem of `a`.
        """
        starts, ends = self._starts, self._ends
        for start in range(min(starts.longest, len(word) - 1) + 1):
            for at_start in starts.get(word[:start], ()):
                rest = at_start.stripped + word[start:]
                for end in range(max(len(rest) - ends.longest, 0), len(rest) + 1):
                    kept = rest[:end]
                    for at_end in ends.get(rest[end:], ()) if kept in self._beginnings else ():
                        if (stem := kept + at_end.stripped) in self.stems and is_open(stem):
                            yield Form(stem, at_start, at_end)


def _further_ends(stems: Mapping[str, str]) -> list[Rule]:
    """The endings that mostly make a form of a word which is a form already, as Turkish `-de` does
    of `evler`. Hunspell lets one follow another rule, which makes up for the chains never seen.
    """
    hits, tries = Counter[str](), Counter[str]()
    for word, stem in stems.items():
        for at in range(max(len(word) - _LONGEST_FURTHER, _SHORTEST_CORE + 1), len(word)):
            if (inner := stems.get(word[:at], word[:at])) != word[:at]:
                tries[word[at:]] += 1
                hits[word[at:]] += inner == stem
    return [
        Rule("", ending)
        for ending, n in hits.items()
        if n >= _FEWEST_USES and n >= _FURTHER_SUCCESS * tries[ending]
    ]


def _without_endings(stems: Mapping[str, str], endings: set[str]) -> dict[str, set[str]]:
    """What is left of the known words when one of these endings is off, and their stems."""
    found: dict[str, set[str]] = defaultdict(set)
    for word, stem in stems.items():
        for at in range(max(len(word) - _LONGEST_FURTHER, 1), len(word)):
            if word[at:] in endings:
                found[word[:at]].add(stem)
    return found


def is_open(stem: str) -> bool:
    """Whether it may take rules that it was not seen with. A short one would fit too many words."""
    return len(stem) >= _SHORTEST_CORE


def form_of(word: str, stem: str) -> Form:
    """The rules keep the longest part of the stem that the word holds, if possible its start."""
    at, skipped, kept = 0, 0, shared_start(word, stem)
    for skip in range(_MOST_STRIPPED + 1) if kept < min(_SHORTEST_CORE, len(stem)) else ():
        for size in range(len(stem) - skip, max(kept, 1), -1):
            if (found := word.find(stem[skip : skip + size])) >= 0:
                at, skipped, kept = found, skip, size
                break
    return Form(
        stem, Rule(stem[:skipped], word[:at]), Rule(stem[skipped + kept :], word[at + kept :])
    )


def _by_ending(word: str, stem: str) -> Form:
    """One rule does it all, even if it must strip the whole stem."""
    kept = shared_start(word, stem)
    return Form(stem, NO_RULE, Rule(stem[kept:], word[kept:]))


class _Index(defaultdict[str, list[Rule]]):
    """Rules by the letters that they add."""

    def __init__(self, rules: Iterable[Rule]) -> None:
        super().__init__(list)
        for rule in (NO_RULE, *rules):
            self[rule.added].append(rule)
        self.longest = max(map(len, self))


def _common(uses: Counter[Rule], share: float) -> list[Rule]:
    fewest = max(_FEWEST_USES, share * uses.total())
    return [rule for rule, n in uses.items() if n >= fewest and rule.added]


def _successful(rules: list[Rule], uses: Counter[Rule], mistakes: Counter[Rule]) -> set[Rule]:
    return {rule for rule in rules if uses[rule] >= _LEAST_SUCCESS * (uses[rule] + mistakes[rule])}
