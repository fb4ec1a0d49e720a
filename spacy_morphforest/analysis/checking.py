"""Find what may be wrong with a model, with no gold: its largest groups, and its rarest changes."""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from typing import TypedDict

from ..forest._table import Reading
from ..text._alignment import shared_start
from .analyzer import Analyzer

N_COMMON = 5000
_GRAM = 2  # letters in a row, that a word must share with the rest of its group
_FEWEST_STRANGERS, _STRANGE_SHARE = 6, 0.25  # of a group's words, before it is a crowd
_LARGEST_FAMILY = 0.05  # of the common words


class Group(TypedDict):
    """A stem or a root, its common words, and those of them that are spelled unlike it."""

    key: str
    words: list[str]
    strangers: list[str]


class RareChange(TypedDict):
    name: str
    families: int
    examples: list[str]


class Check(TypedDict):
    stems: list[Group]
    families: list[Group]
    changes: list[RareChange]
    doubts: list[str]


def check(analyzer: Analyzer, top: int | None) -> Check:
    """The `top` largest stems and families of the common words, and their rarest stem changes.

    `doubts` has a sentence for each group that looks wrong.
    """
    words, show = analyzer.grammar.lexicon.commonest(N_COMMON), analyzer.normalize.show
    found = analyzer.read(words)
    readings = [found[word] for word in words]
    stems = _groups((one.word, one.stem) for one in readings) if analyzer.has_stems else []
    families = _groups((one.word, one.root) for one in readings)
    doubts = [
        f"The {kind} {show(group['key'])!r} holds {len(group['words'])} of the {len(words):,} "
        f"commonest words, such as {show(', '.join((group['strangers'] or group['words'])[:5]))}."
        for kind, groups in (("stem", stems), ("family", families))
        for group in groups
        if _is_crowd(group, len(words))
    ]

    def shown(group: Group) -> Group:
        return Group(
            key=show(group["key"]),
            words=[*map(show, group["words"])],
            strangers=[*map(show, group["strangers"])],
        )

    changes = _rare_changes(readings)[:top]
    for change in changes:
        change["examples"] = [*map(show, change["examples"])]
    return Check(
        stems=[*map(shown, stems[:top])],
        families=[*map(shown, families[:top])],
        changes=changes,
        doubts=doubts,
    )


def _groups(keyed: Iterable[tuple[str, str]]) -> list[Group]:
    members: dict[str, list[str]] = defaultdict(list)
    for word, key in keyed:
        members[key].append(word)
    ranked = sorted(members.items(), key=lambda item: -len(item[1]))
    return [
        Group(key=key, words=words, strangers=_strangers(key, words))
        for key, words in ranked
        if len(words) > 1
    ]


def _strangers(key: str, words: list[str]) -> list[str]:
    """Those that keep under half of the key's pairs of letters, and do not begin as it does."""
    key = _unaccented(key)
    grams = [key[at : at + _GRAM] for at in range(max(len(key) - _GRAM + 1, 1))]
    return [
        word
        for word, bare in zip(words, map(_unaccented, words), strict=True)
        if 2 * sum(gram in bare for gram in grams) < len(grams) and shared_start(bare, key) < _GRAM
    ]


def _unaccented(word: str) -> str:
    """So that `länger` is no stranger to `lang`."""
    return "".join(unicodedata.normalize("NFD", letter)[0] for letter in word)


def _is_crowd(group: Group, n_words: int) -> bool:
    n_strangers, size = len(group["strangers"]), len(group["words"])
    is_huge = size > max(_LARGEST_FAMILY * n_words, 100)
    return is_huge or n_strangers >= max(_FEWEST_STRANGERS, _STRANGE_SHARE * size)


def _rare_changes(readings: list[Reading]) -> list[RareChange]:
    roots: Mapping[str, Counter[str]] = defaultdict(Counter)
    examples: Mapping[str, list[str]] = defaultdict(list)
    for reading in readings:
        for step in reading.steps[:1]:
            if step.change:
                roots[step.change][reading.root] += 1
                examples[step.change].append(f"{step.word} < {step.parent}")
    ranked = sorted(roots, key=lambda name: len(roots[name]))
    return [
        RareChange(name=name, families=len(roots[name]), examples=examples[name][:3])
        for name in ranked
    ]
