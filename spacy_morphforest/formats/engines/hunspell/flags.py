"""Give each stem the flags that make its known forms, and as many unseen ones as is safe.

A flag names a set of rules. One flag has all the open rules, and most stems need no other. But
`new` must not get `-s`, since `news` is a stem of its own. So the open rules are also sorted into
classes by their first letters, and such a stem gets each class in which it makes no mistake. Last,
each rule has a flag of its own, for the known forms that those leave out, and a twin of that flag
after which no further ending may follow.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from itertools import chain, count, cycle
from typing import NamedTuple

from .rules import NO_RULE, Analyses, Rule, is_open

# Hunspell has 65,000 flags in all, and each side needs two for each of these.
_MOST_OWN_FLAGS = 12_000
_SHARED_FLAGS = 2000  # among which the rarer rules are dealt out
_MOST_CLASSES = 3000


class _Twins(NamedTuple):
    inner: int
    last: int


class Flags:
    def __init__(self, analyses: Analyses) -> None:
        numbers = count(1)
        self.at_start = Side(analyses.start_uses, analyses.open_starts, numbers, _starts_of, -1)
        self.at_end = Side(analyses.end_uses, analyses.open_ends, numbers, _ends_of, 0)
        self.further, self.further_rules = next(numbers), analyses.further_ends
        for stem, at_start, at_end in sorted(analyses.mistakes, key=_has_two_rules):
            if self.at_start.allows(stem, at_start) and self.at_end.allows(stem, at_end):
                # Where it takes two rules, the rarer one has to go.
                is_start_rarer = analyses.start_uses[at_start] < analyses.end_uses[at_end]
                if at_end == NO_RULE or (at_start != NO_RULE and is_start_rarer):
                    self.at_start.deny(stem, at_start)
                else:
                    self.at_end.deny(stem, at_end)
        for form in analyses.forms:
            self.at_start.need(form.stem, form.at_start, is_last=True)
            self.at_end.need(form.stem, form.at_end, is_last=form in analyses.last_forms)
        self.by_stem = {
            stem: (*self.at_start.flags_of(stem), *self.at_end.flags_of(stem))
            for stem in analyses.stems
        }


class Side:
    """The flags for one end of the words."""

    def __init__(
        self,
        uses: Counter[Rule],
        open_rules: set[Rule],
        numbers: Iterator[int],
        strippable: Callable[[str], list[str]],
        inner_letter: int,
    ) -> None:
        """A rule's class is what it strips, and the `inner_letter` of what it adds."""
        self._strippable, self._all = strippable, next(numbers)
        classes: dict[Rule, int] = {}
        self._class_of: dict[Rule, int] = {}
        self._classes_by_strip: dict[str, list[int]] = defaultdict(list)
        rules = sorted(uses.keys() - {NO_RULE}, key=lambda rule: (-uses[rule], rule))
        for rule in filter(open_rules.__contains__, rules):
            kind = Rule(rule.stripped, rule.added and rule.added[inner_letter])
            if kind not in classes and len(classes) < _MOST_CLASSES:
                classes[kind] = next(numbers)
                self._classes_by_strip[rule.stripped].append(classes[kind])
            if kind in classes:
                self._class_of[rule] = classes[kind]
        own = [(next(numbers), next(numbers)) for _ in rules[: _MOST_OWN_FLAGS + _SHARED_FLAGS]]
        dealt = chain(own, cycle(own[_MOST_OWN_FLAGS:]))
        self._own = {rule: _Twins(*flags) for rule, flags in zip(rules, dealt, strict=False)}
        self.last_flags = {twins.last for twins in self._own.values()}
        self._denied: dict[str, set[int]] = defaultdict(set)
        self._needed: dict[str, set[int]] = defaultdict(set)
        self._rules: dict[int, set[Rule]] = defaultdict(set)  # by own flag

    def allows(self, stem: str, rule: Rule) -> bool:
        if rule == NO_RULE:
            return True
        if rule not in self._class_of or not is_open(stem):
            return False
        return self._class_of[rule] not in self._denied.get(stem, ())

    def deny(self, stem: str, rule: Rule) -> None:
        self._denied[stem].add(self._class_of[rule])

    def need(self, stem: str, rule: Rule, *, is_last: bool) -> None:
        """Call it once nothing more will be denied."""
        if not self.allows(stem, rule):
            flag = self._own[rule].last if is_last else self._own[rule].inner
            self._needed[stem].add(flag)
            self._rules[flag].add(rule)

    def flags_of(self, stem: str) -> list[int]:
        flags = set(self._needed.get(stem, ()))
        if stem in self._denied:
            fitting = (self._classes_by_strip.get(part, ()) for part in self._strippable(stem))
            flags |= {flag for some in fitting for flag in some} - self._denied[stem]
        elif is_open(stem) and self._class_of:
            flags.add(self._all)
        return sorted(flags)

    def rules_by_flag(self) -> dict[int, list[Rule]]:
        found: dict[int, list[Rule]] = defaultdict(list)
        for rule, flag in self._class_of.items():
            found[self._all].append(rule)
            found[flag].append(rule)
        return found | {flag: list(rules) for flag, rules in self._rules.items()}


def _has_two_rules(form: tuple[str, Rule, Rule]) -> tuple[bool, tuple[str, Rule, Rule]]:
    return NO_RULE not in form, form


def _starts_of(stem: str) -> list[str]:
    return [stem[:size] for size in range(len(stem) + 1)]


def _ends_of(stem: str) -> list[str]:
    return [stem[at:] for at in range(len(stem) + 1)]
