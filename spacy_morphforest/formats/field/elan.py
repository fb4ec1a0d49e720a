"""ELAN's annotation files, in which each speaker has a set of tiers that hang from one another."""

import re
from collections import Counter, defaultdict
from collections.abc import Container, Iterable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from ..lines import Line
from .interlinear import by_marks, pair_up, without_notes
from .markup import elements, root_tag, text_in
from .tiers import SAMPLE, CutWord, Source, Tier, named, spell_the_same, transcriptions, words_in

_COMPLETE = 0.8  # of a transcript's words, which a tier below must hold to take its place


class Annotation(NamedTuple):
    """`above` names its parent annotation, or if it is aligned in time, its own first time slot."""

    tier: dict[str, str]
    names: tuple[str, str]  # by which a child may name it: its id, and its first time slot
    above: str
    value: str


class Layout(NamedTuple):
    words: list[str]
    morphemes: dict[str, str]  # by tier of words


def recognises(head: Sequence[Line]) -> bool:
    return root_tag(head) == "ANNOTATION_DOCUMENT"


def texts(source: Source) -> Iterator[str]:
    return (without_notes(one.value) for one in _annotations(source, _layout(source).words))


def cut_words(source: Source) -> Iterator[CutWord]:
    """A tier may stand before its parent in the file, so the parents are read first."""
    morphemes = _layout(source).morphemes
    parents = _by_name(_annotations(source, morphemes))
    for text, parts in _under(parents, _annotations(source, morphemes.values())):
        words, parts = words_in(without_notes(text)), " ".join(parts).split()
        yield from pair_up(words, [parts] if len(words) == 1 else by_marks(parts))


def _annotations(source: Source, tiers: Container[str] | None = None) -> Iterator[Annotation]:
    for element, tier in elements(source, ("ANNOTATION",)):
        for one in element if tiers is None or tier.get("TIER_ID") in tiers else ():
            slot = one.get("TIME_SLOT_REF1", "")
            names = one.get("ANNOTATION_ID", ""), slot
            yield Annotation(tier, names, one.get("ANNOTATION_REF", slot), text_in(one))


def _by_name(annotations: Iterable[Annotation]) -> dict[str, str]:
    return {name: one.value for one in annotations for name in one.names if name}


def _under(
    parents: dict[str, str], children: Iterable[Annotation]
) -> Iterator[tuple[str, list[str]]]:
    """Each parent's value with its children's. One that starts later follows its sibling."""
    latest = ""

    def parent_of(child: Annotation) -> str:
        nonlocal latest
        if child.above in parents or not child.names[1]:
            latest = child.above
        return latest

    for name, siblings in groupby(children, parent_of):
        if name in parents:
            yield parents[name], [one.value for one in siblings]


def _layout(source: Source) -> Layout:
    survey = _Survey(source)
    tiers, below = list(survey.tiers.values()), survey.respelling_tiers()
    morphemes = {above: name for above, name in below.items() if survey.has_morphemes(name)}
    if source.tier:
        words = [tier.name for tier in named(source, tiers)]
    else:
        tops = survey.transcripts(below) or [tier.name for tier in transcriptions(source, tiers)]
        words = [
            survey.fullest(top, below.get(top) if top not in morphemes else None) for top in tops
        ]
    near = {*words, *(below.get(name) for name in words)}
    morphemes = {above: name for above, name in morphemes.items() if {above, name} & near}
    names = [name + f" (cut in {morphemes.get(name)})" * (name in morphemes) for name in words]
    source.report("an ELAN file", names, words_in(" ".join(survey.tiers[words[0]].values)))
    return Layout(words, morphemes)


class _Survey:
    """The first annotations of each tier, and how many words it has in all."""

    def __init__(self, source: Source) -> None:
        self.tiers: dict[str, Tier] = {}
        self._firsts = defaultdict[str, list[Annotation]](list)
        self._n_words = Counter[str]()
        for one in _annotations(source):
            name = one.tier.get("TIER_ID", "")
            if name not in self.tiers:
                self.tiers[name] = _tier(name, one.tier)
            self.tiers[name].add(one.value)
            self._n_words[name] += one.value.count(" ") + 1
            if len(self._firsts[name]) < SAMPLE:
                self._firsts[name].append(one)

    def respelling_tiers(self) -> dict[str, str]:
        """For a tier, the child that divides it: into words, or into morphemes."""
        below = {}
        for tier in sorted(self.tiers.values(), key=lambda one: one.share_cut):
            found = self._divided(tier.name)
            is_finer = any(len(parts) > 1 for _, parts in found) or self.has_morphemes(tier.name)
            if is_finer and spell_the_same((text, " ".join(parts)) for text, parts in found):
                below[tier.parent] = tier.name
        return below

    def transcripts(self, below: dict[str, str]) -> list[str]:
        """Those that are divided, and other speakers' too, but not an interviewer's French."""
        tops = [self.tiers[name] for name in below if name not in below.values()]
        is_major = any(top.is_translation for top in tops)
        return [
            tier.name
            for tier in self.tiers.values()
            if tier.values and any(tier.kind == top.kind for top in tops)
            if is_major or not tier.is_translation
        ]

    def has_morphemes(self, name: str) -> bool:
        """Whether it has more marks of cuts than its parent, or divides single words."""
        tier, found = self.tiers[name], self._divided(name)
        divided = [text for text, parts in found if len(words_in(" ".join(parts))) > 1]
        of_words = sum(len(words_in(text)) == 1 for text in divided) > len(divided) / 2
        return bool(found) and (of_words or tier.is_more_cut_than(self.tiers[tier.parent]))

    def fullest(self, transcript: str, words: str | None) -> str:
        """A tier of words is spelled more evenly than its transcript, but may be unfinished."""
        is_complete = words and self._n_words[words] >= _COMPLETE * self._n_words[transcript]
        return words if words and is_complete else transcript

    def _divided(self, name: str) -> list[tuple[str, list[str]]]:
        return list(_under(_by_name(self._firsts[self.tiers[name].parent]), self._firsts[name]))


def _tier(name: str, attributes: dict[str, str]) -> Tier:
    speaker = attributes.get("PARTICIPANT", "") or name.partition("@")[2]
    # `A_` is how FieldWorks names a speaker.
    kind = re.sub(r"@.*|^[A-Z]_", "", name).removeprefix(speaker).removesuffix(speaker)
    return Tier(name, kind.strip(" _-."), parent=attributes.get("PARENT_REF", ""), speaker=speaker)
