"""Report on a model with no gold: the affixes and paradigms that it uses, and what looks wrong."""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from os.path import commonprefix
from typing import TypedDict

from ..forest._table import Reading
from ..text._alignment import shared_start
from .analysis import Edge
from .analyzer import Analyzer
from .pieces import REPEATED_WORD

_EXAMPLES = 3
_N_WORDS, _N_FORMS, _N_PARADIGMS = 50_000, 4, 100
N_COMMON = 5000
_HUGE_SHARE = 0.05  # of the common words, in one group
_GRAM = 2  # letters in a row, that a word must share with the rest of its group
_FEWEST_STRANGERS, _STRANGE_SHARE = 6, 0.25  # of a group's words, before it is a crowd
_SPOILT_SHARE = 0.02  # of the common words, that are strangers in a crowd


class Use(TypedDict):
    name: str
    count: int
    inflections: int
    examples: list[str]


class Paradigm(TypedDict):
    endings: list[str]
    count: int
    examples: list[str]


def edge_label(edge: Edge) -> str:
    """`-ness (y>i)`, `un-`, or `+foot` for the other part of a compound."""
    if edge["kind"] == "irregular":
        return "irregular"
    shape = {"suffix": "-{}", "prefix": "{}-", "compound": "+{}"}[edge["kind"]]
    parts = [
        edge["affix"] and shape.format(edge["affix"]),
        edge["change"] and f"({edge['change']})",
    ]
    return " ".join(filter(None, parts))


def count_uses(edges: Iterable[Edge], analyzer: Analyzer) -> dict[str, list[Use]]:
    """Each affix and change of the model, commonest first, with a few of its surer edges' words.

    One that only other edges than these may use has the count 0.
    """
    groups: dict[str, dict[str, Use]] = {"suffixes": {}, "prefixes": {}, "changes": {}}
    for edge in edges:
        group = {"suffix": "suffixes", "prefix": "prefixes"}.get(edge["kind"])
        for kind, name in ((group, edge["affix"]), ("changes", edge["change"])):
            if kind and name:
                use = groups[kind].setdefault(
                    name, Use(name=name, count=0, inflections=0, examples=[])
                )
                use["count"] += 1
                use["inflections"] += edge.get("inflection", False)
                if len(use["examples"]) < _EXAMPLES and edge["probability"] > 0.5:
                    use["examples"].append(edge["word"])
    paradigms, show = analyzer.grammar.paradigms, analyzer.normalize.show
    listed = {
        REPEATED_WORD,
        *(paradigms and paradigms.listed or ()),
        *analyzer.grammar.inventory.names_in_use,
    }
    for name in sorted(listed - {""}):
        kind = "suffixes" if name[0] == "-" else "prefixes" if name[-1] == "-" else "changes"
        name = name if kind == "changes" else show(name.strip("-"))
        groups[kind].setdefault(name, Use(name=name, count=0, inflections=0, examples=[]))
    return {
        kind: sorted(uses.values(), key=lambda use: -use["count"]) for kind, uses in groups.items()
    }


def list_paradigms(analyzer: Analyzer) -> list[Paradigm]:
    """The sets of endings that the commonest forms of a stem have, by how many stems have each."""
    words, show = analyzer.grammar.lexicon.commonest(_N_WORDS), analyzer.normalize.show
    readings, forms = analyzer.read(words), defaultdict(list)
    for word in words if analyzer.has_stems else ():
        forms[readings[word].stem].append(word)
    found: dict[tuple[str, ...], list[str]] = defaultdict(list)
    for stem, some in forms.items():
        if len(some) > 1 and (shared := len(commonprefix(some[:_N_FORMS]))):
            endings = sorted(show(word[shared:]) for word in some[:_N_FORMS])
            found[tuple(endings)].append(show(stem))
    largest = Counter({endings: len(stems) for endings, stems in found.items()})
    return [
        Paradigm(endings=[*endings], count=count, examples=found[endings][:_EXAMPLES])
        for endings, count in largest.most_common(_N_PARADIGMS)
        if count > 1
    ]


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

    `doubts` has a sentence for each group that looks wrong, if a sound model would have fewer.
    """
    words, show = analyzer.grammar.lexicon.commonest(N_COMMON), analyzer.normalize.show
    found = analyzer.read(words)
    readings = [found[word] for word in words]
    # A dictionary has said that these belong where they are.
    irregular = {
        one.word for one in readings if any(step.kind == "irregular" for step in one.steps)
    }
    stems = _groups(((one.word, one.stem) for one in readings if analyzer.has_stems), irregular)
    families = _groups(((one.word, one.root) for one in readings), irregular)
    crowds = [
        (kind, group)
        for kind, groups in (("stem", stems), ("family", families))
        for group in groups
        if _is_crowd(group, len(words))
    ]
    doubts = [
        f"The {kind} {show(group['key'])!r} holds {len(group['words'])} of the {len(words):,} "
        f"commonest words, such as {show(', '.join((group['strangers'] or group['words'])[:5]))}."
        for kind, group in crowds
        if _are_too_many([group for _, group in crowds], len(words))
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


def _groups(keyed: Iterable[tuple[str, str]], irregular: set[str]) -> list[Group]:
    members: dict[str, list[str]] = defaultdict(list)
    for word, key in keyed:
        members[key].append(word)
    ranked = sorted(members.items(), key=lambda item: -len(item[1]))
    return [
        Group(
            key=key,
            words=words,
            strangers=_strangers(key, [w for w in words if w not in irregular]),
        )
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
        if sum(gram in bare for gram in grams) < len(grams) / 2 and shared_start(bare, key) < _GRAM
    ]


def _unaccented(word: str) -> str:
    """So that `länger` is no stranger to `lang`."""
    return "".join(unicodedata.normalize("NFD", letter)[0] for letter in word)


def _is_crowd(group: Group, n_words: int) -> bool:
    least = max(_FEWEST_STRANGERS, _STRANGE_SHARE * len(group["words"]))
    return _is_huge(group, n_words) or len(group["strangers"]) >= least


def _is_huge(group: Group, n_words: int) -> bool:
    return len(group["words"]) > max(_HUGE_SHARE * n_words, 100)


def _are_too_many(crowds: list[Group], n_words: int) -> bool:
    """A sound model has a few crowds too, which are mostly irregular verbs and pronouns."""
    strangers = {word for group in crowds for word in group["strangers"]}
    is_spoilt = len(strangers) > _SPOILT_SHARE * n_words
    return is_spoilt or any(_is_huge(group, n_words) for group in crowds)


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
