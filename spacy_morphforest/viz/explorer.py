"""One self-contained page on which to browse a forest and correct it."""

import json
import shlex
import unicodedata
from collections.abc import Mapping
from pathlib import Path
from string import Template
from typing import Any

from ..analysis.analysis import Edge
from ..analysis.suggestions import suggest_words
from ..analysis.summary import edge_label
from ..api import MorphForest, analyzer_of
from ..formats.dictionaries.simplemma import NAME
from ..formats.public_lists import LICENCES
from ..jobs import track
from ..lexicon.words import by_frequency
from .render import BACKGROUNDS, FAINT, INK, SECOND_BACKGROUNDS
from .spelling import closed_places, spelling_rules, usual_spellings

_PAGE = Path(__file__).with_name("page")
_SCRIPTS = "elements spelling store forest files cutter views lists keyboard main".split()
_N_SUGGESTED, _POOL = 200, 30_000
_N_COMMONEST = 600  # words, by which a browser tells one project from another


def explorer_page(forest: MorphForest, n_words: int, model: str = "MODEL") -> str:
    """`model` names the forest in the commands that the page shows."""
    data = _words(forest, n_words) | _project(forest, model)
    colours = {"ink": INK, "faint": FAINT} | BACKGROUNDS
    colours |= {f"{label}2": colour for label, colour in SECOND_BACKGROUNDS.items()}
    return Template((_PAGE / "page.html").read_text("utf8")).substitute(
        fingerprint=forest.fingerprint,
        colours=";".join(f"--{name}:{colour}" for name, colour in colours.items()),
        style=(_PAGE / "page.css").read_text("utf8"),
        # With no "<" in it, no word can close the script element.
        data=json.dumps(data, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c"),
        script="".join((_PAGE / f"{name}.js").read_text("utf8") for name in _SCRIPTS),
    )


def _words(forest: MorphForest, n_words: int) -> dict[str, Any]:
    """A row for each word and each of its ancestors. What few of them have is kept by number."""
    analyzer, listed = analyzer_of(forest), forest.words(n_words)
    edges = {edge["word"]: edge for edge in forest.edges(n_words)}
    keys = list(dict.fromkeys([*listed, *(edge["parent"] for edge in edges.values())]))
    numbers, usual = {key: number for number, key in enumerate(keys)}, usual_spellings(analyzer)
    words, rows = [usual.get(key, key) for key in keys], []
    analyses = track(forest.analyze_many(words), "Writing the page", "words", len(words))
    for key, analysis in zip(keys, analyses, strict=True):
        row: list[object] = [" ".join(analysis.segments), "".join(x[0] for x in analysis.labels)]
        if edge := edges.get(key):
            row += [numbers[edge["parent"]], _affix(edge), edge_label(edge), edge["probability"]]
            row += [1] * edge.get("inflection", False)
        rows.append(row)

    def unlike_words(texts: list[str]) -> dict[int, str]:
        return {number: text for number, text in enumerate(texts) if text != words[number]}

    closed = (closed_places(word, analyzer.normalize) for word in words)
    is_rtl = sum(unicodedata.bidirectional(word[0]) in ("R", "AL") for word in listed)
    return {
        "rows": rows,
        "listed": len(listed),
        "keys": unlike_words(keys),
        "lemmas": unlike_words(forest.lemma_many(words)) if analyzer.has_lemmas else None,
        "closed": {number: places for number, places in enumerate(closed) if places},
        "suggested": [
            numbers[key] for key in suggest_words(analyzer, listed[:_POOL], _N_SUGGESTED)
        ],
        "hasStems": analyzer.has_stems,
        "direction": "rtl" if is_rtl > len(listed) / 2 else "ltr",
        "spelling": spelling_rules(analyzer),
    }


def _affix(edge: Edge) -> str:
    """`-ness` or `un-`. Nothing for a compound's part, or for a stem change alone."""
    shape = {"suffix": "-{}", "prefix": "{}-"}.get(edge["kind"], "")
    return edge["affix"] and shape.format(edge["affix"])


def _project(forest: MorphForest, model: str) -> dict[str, Any]:
    grammar = analyzer_of(forest).grammar
    lexicon, source = grammar.lexicon, grammar.about["source"]
    counts = dict(zip(lexicon.words, lexicon.levels.tolist(), strict=True))
    return {
        "lang": forest.lang,
        "source": source,
        "fingerprint": forest.fingerprint,
        "commonest": by_frequency(counts)[:_N_COMMONEST],
        "model": shlex.quote(model),
        "training": shlex.join(_training_command(grammar.about, forest.lang)),
    }


def _training_command(about: Mapping[str, Any], lang: str) -> list[str]:
    """As far as the model knows it. It keeps the names of its files, and not their folders."""
    command = ["morphforest", "train"]
    if about["source"] not in LICENCES:
        command += [*["--text"] * about.get("is_text", False), about["source"]]
    for source in (about.get("dictionary") or {}).get("sources", ()):
        command += ["--dictionary", NAME if source.startswith(f"{NAME} ") else source]
    return [*command, "--lang", lang]
