"""One self-contained page on which to search a forest and browse its families and affixes."""

import json
from pathlib import Path
from string import Template

from ..analysis.suggestions import suggest_words
from ..analysis.summary import edge_label
from ..api import MorphForest, analyzer_of
from ..jobs import track
from .render import BACKGROUNDS, FAINT, INK, SECOND_BACKGROUNDS

_HERE = Path(__file__).parent
_SCRIPTS = ("correcting.js", "explorer.js")
_N_SUGGESTED, _POOL = 200, 30_000


def explorer_page(forest: MorphForest, n_words: int) -> str:
    edges = {edge["word"]: edge for edge in forest.edges(n_words)}
    listed = forest.words(n_words)
    words = list(dict.fromkeys([*listed, *(edge["parent"] for edge in edges.values())]))
    numbers = {word: number for number, word in enumerate(words)}
    rows = []
    analyses = track(forest.analyze_many(words), "Writing the page", "words", len(words))
    for word, analysis in zip(words, analyses, strict=True):
        row: list[object] = [" ".join(analysis.segments), "".join(x[0] for x in analysis.labels)]
        if edge := edges.get(word):
            row += [numbers[edge["parent"]], edge_label(edge), edge["probability"]]
            row += [1] * edge.get("inflection", False)
        rows.append(row)
    source = analyzer_of(forest).grammar.about["source"]
    data = {"lang": forest.lang, "source": source, "listed": len(listed), "rows": rows}
    suggested = suggest_words(analyzer_of(forest), listed[:_POOL], _N_SUGGESTED)
    data["suggested"] = [one.segments for one in forest.analyze_many(suggested)]
    colours = {"ink": INK, "faint": FAINT} | BACKGROUNDS
    colours |= {f"{label}2": colour for label, colour in SECOND_BACKGROUNDS.items()}
    return Template((_HERE / "explorer.html").read_text("utf8")).substitute(
        fingerprint=forest.fingerprint,
        colours=";".join(f"--{name}:{colour}" for name, colour in colours.items()),
        # With no "<" in it, no word can close the script element.
        data=json.dumps(data, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c"),
        script="".join((_HERE / name).read_text("utf8") for name in _SCRIPTS),
    )
