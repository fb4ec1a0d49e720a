"""Count the affixes, stem changes and paradigms that a forest uses."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from os.path import commonprefix
from typing import TypedDict

from .analysis import Edge
from .analyzer import Analyzer
from .pieces import REPEATED_WORD

_EXAMPLES = 3
_N_WORDS, _N_FORMS, _N_PARADIGMS = 50_000, 4, 100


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
