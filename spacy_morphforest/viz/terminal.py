"""Trees, alternatives and summaries as plain text."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from ..analysis.alternatives import Alternative
from ..analysis.analysis import Tree
from ..analysis.summary import N_COMMON, Check, edge_label

_NOTICEABLE = 0.05
_FORM = "  inflection"


def tree_text(tree: Tree) -> str:
    rows = list(_branches(tree, "", ""))
    width = max(len(drawn) for drawn, _ in rows)
    labels = [edge_label(node.edge) if node.edge else "" for _, node in rows]
    label_width = max(map(len, labels))
    lines = [
        f"{drawn:<{width}}  {label:<{label_width}}  {node.edge['probability']:.2f}"
        + _FORM * node.edge.get("inflection", False)
        if node.edge
        else drawn
        for (drawn, node), label in zip(rows, labels, strict=True)
    ]
    if not all(node.known for _, node in rows):
        lines.append("* not in the word list")
    return "\n".join(lines)


def _branches(node: Tree, lead: str, indent: str) -> Iterator[tuple[str, Tree]]:
    yield lead + node.word + "*" * (not node.known), node
    for child in node.children:
        fork, rail = ("└─ ", "   ") if child is node.children[-1] else ("├─ ", "│  ")
        yield from _branches(child, indent + fork, indent + rail)


def alternatives_text(alternatives: Sequence[Alternative]) -> str:
    lines = []
    for analysis, probability, chosen, features in alternatives:
        edge = analysis.derivation[0] if analysis.derivation else None
        step = f"{edge['parent']} {edge_label(edge)}" if edge else "no parent"
        step += ", inflection" * bool(edge and edge.get("inflection"))
        heading = (
            f"{probability:.3f}  {' '.join(analysis.segments)}  [{step}; root {analysis.root}]"
        )
        lines.append(heading + "  <- chosen" * chosen)
        ranked = sorted(features.items(), key=lambda feature: -abs(feature[1]))
        lines += [f"  {score:+9.2f}  {name}" for name, score in ranked if abs(score) > _NOTICEABLE]
    if alternatives[0].probability < max(one.probability for one in alternatives):
        lines.append(
            "The choice is not the likeliest edge: it goes by the expected number of right cuts, "
            "and obeys pins."
        )
    return "\n".join(lines)


def info_text(info: Mapping[str, Any], top: int | None) -> str:
    rounds = " > ".join(str(one["n_affixes"]) for one in info["rounds"])
    folds = " ".join(f"{old}>{new}" for old, new in list(info["folds"].items())[:12])
    lines = [
        f"Language     {info['lang']}",
        f"Fingerprint  {info['fingerprint']}",
        f"Trained on   {info['n_training_words']:,} words from {info['source']}",
        f"Known words  {info['n_known_words']:,}",
        f"Signs        {info['signs'] or 'none'} (those read as letters)",
        f"Folded       {folds or 'none'}",
        f"Respelled    {', '.join(info['respellings']) or 'nothing'}",
        f"Vectors      {info['vectors'] or 'none'}",
        f"Labels       {info['n_labelled_words'] or 'none'}",
        *_dictionary_lines(info["dictionary"]),
        f"Affixes      {rounds} by round, stem changes included",
    ]
    shapes = {"suffixes": "-{}", "prefixes": "{}-", "changes": "{}"}
    for kind, shape in shapes.items():
        lines.append(
            f"\n{kind.replace('changes', 'stem changes').capitalize()} ({len(info[kind])})"
        )
        lines += [
            f"  {shape.format(use['name']):<12} {use['count']:>7,}  "
            + (
                f"{use['inflections'] / (use['count'] or 1):>4.0%} inflection  "
                if info["paradigms"]
                else ""
            )
            + ", ".join(use["examples"])
            for use in info[kind][:top]
        ]
    lines += ["\nParadigms, by the endings of each stem's commonest forms"] * bool(
        info["paradigms"]
    )
    for one in info["paradigms"][:top]:
        endings = " ".join(f"-{ending}" for ending in one["endings"])
        lines.append(f"  {endings:<28} {one['count']:>7,}  {', '.join(one['examples'])}")
    return "\n".join(lines)


def _dictionary_lines(about: Mapping[str, Any] | None) -> list[str]:
    if not about:
        return ["Dictionary   none"]
    return [
        f"Dictionary   {about['size']:,} forms from {', '.join(about['sources'])}",
        f"Its terms    {about['terms']}",
    ]


def check_text(found: Check) -> str:
    lines = []
    for title, groups in ("stems", found["stems"]), ("families", found["families"]):
        lines += [f"The largest {title} of the {N_COMMON:,} commonest words (* looks unrelated)"]
        for group in groups:
            others = [word for word in group["words"] if word not in group["strangers"]]
            some = [*others[:8], *(f"*{word}" for word in group["strangers"][:4])]
            lines.append(f"  {group['key']:<14}{len(group['words']):>4}  {' '.join(some)}")
        lines.append("")
    lines.append("Their rarest stem changes, and the families that have each")
    lines += (
        f"  {one['name']:<22}{one['families']:>4}  {', '.join(one['examples'])}"
        for one in found["changes"]
    )
    return "\n".join(
        [*lines, "", *(found["doubts"] or ["No group looks like a crowd of strangers."])]
    )
