"""Pictures in the manner of displaCy: a Doc with coloured segments, and a family's tree."""

from html import escape
from unicodedata import category, east_asian_width

from spacy.tokens import Doc, Span, Token

from ..analysis.analysis import Tree
from ..analysis.summary import edge_label
from ..errors import MorphForestError

BACKGROUNDS = {
    "prefix": "#cfe3ff",
    "root": "#ffe9a8",
    "suffix": "#c9f0d4",
    "link": "#e6dcf5",
}
SECOND_BACKGROUNDS = {
    "prefix": "#a9cbfb",
    "root": "#ffd479",
    "suffix": "#9bdfb0",
    "link": "#d2c1ee",
}
"""For a segment that follows one with the same label."""
INK = "#1f2933"
FAINT = "#66727f"
_ROW, _MARGIN, _PAD, _FORK = 32, 12, 9, 14
_WORD_SIZE, _LABEL_SIZE = 15, 11
_LINE = 'fill="none" stroke="#b6c0ca"'
_DOTS = ' stroke-dasharray="1 3" stroke-width="2"'
_TEXT = 'text-anchor="middle" style="unicode-bidi:plaintext"'


class Markup(str):
    """HTML or SVG text that shows itself as the result of a notebook's cell."""

    def _repr_html_(self) -> str:
        return str(self)


def render(subject: Doc | Span | Tree) -> Markup:
    """HTML for an annotated Doc or Span; SVG for a `MorphForest.tree`."""
    if isinstance(subject, Tree):
        return Markup(tree_svg(subject))
    if not isinstance(subject, Doc | Span):
        raise MorphForestError("render takes a Doc, a Span, or the result of forest.tree(word).")
    body = "".join(_token(token) + token.whitespace_ for token in subject)
    legend = " ".join(_segment(label, colour) for label, colour in BACKGROUNDS.items())
    return Markup(
        f'<div style="font-family:sans-serif;color:{INK};background:white;padding:.5em">'
        f'<div dir="auto" style="font-size:1.25em;line-height:2;white-space:pre-wrap">{body}</div>'
        f'<div style="font-size:.75em;margin-top:.5em">{legend}</div></div>'
    )


def _token(token: Token) -> str:
    if token._.segments is None:
        raise MorphForestError("This Doc has no segments. Run a pipeline with morph_forest on it.")
    parts, colour = [], None
    for text, label in zip(token._.segments, token._.segment_labels, strict=True):
        colour = (SECOND_BACKGROUNDS if colour == BACKGROUNDS.get(label) else BACKGROUNDS).get(
            label
        )
        parts.append(_segment(text, colour) if colour else escape(text))
    return f'<span title="{escape(token._.root)}">{"".join(parts)}</span>'


def _segment(text: str, colour: str) -> str:
    # No padding or border at the sides, which would break the joins of Arabic letters.
    return f'<span style="background:{colour};padding:.2em 0">{escape(text)}</span>'


def tree_svg(tree: Tree) -> str:
    """A dashed box is not in the word list, and a dotted line is inflection."""
    shapes: list[str] = []
    right, rows = _draw(tree, _MARGIN, 0, shapes)
    width, height = right + _MARGIN, rows * _ROW + 2 * _MARGIN
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" font-family="sans-serif" direction="ltr" role="img">'
        f"<title>The family of {_clean(tree.word)}</title>"
        f'<rect width="100%" height="100%" fill="white"/>\n' + "\n".join(shapes) + "\n</svg>"
    )


def _draw(node: Tree, x: int, row: int, shapes: list[str]) -> tuple[int, int]:
    """Draw a node and all below it. Return its right edge and the next free row."""
    y, width = _middle(row), _width(node.word, _WORD_SIZE) + 2 * _PAD
    fill = (
        BACKGROUNDS.get(node.edge["kind"], BACKGROUNDS["link"])
        if node.edge
        else BACKGROUNDS["root"]
    )
    outline = "" if node.known else f' stroke="{FAINT}" stroke-dasharray="3 2"'
    shapes.append(
        f'<rect x="{x}" y="{y - 12}" width="{width}" height="24" rx="6" fill="{fill}"{outline}/>'
        f'<text x="{x + width // 2}" y="{y + 5}" font-size="{_WORD_SIZE}" fill="{INK}" {_TEXT}>'
        f"{_clean(node.word)}</text>"
    )
    right, fork = x + width, x + width + _FORK
    labels = [f"{edge_label(c.edge)} {c.edge['probability']:.2f}" for c in node.children if c.edge]
    span = max((_width(label, _LABEL_SIZE) for label in labels), default=0) + _PAD
    for child, label in zip(node.children, labels, strict=True):
        level = _middle(row)
        dots = _DOTS if child.edge and child.edge.get("inflection") else ""
        shapes.append(
            f'<path d="M{x + width} {y}H{fork}V{level}" {_LINE}/>'
            f'<path d="M{fork} {level}H{fork + span}" {_LINE}{dots}/>'
            f'<text x="{fork + span // 2}" y="{level - 4}" font-size="{_LABEL_SIZE}" '
            f'fill="{FAINT}" {_TEXT}>{_clean(label)}</text>'
        )
        edge, row = _draw(child, fork + span, row, shapes)
        right = max(right, edge)
    return right, row + (not node.children)


def _middle(row: int) -> int:
    return _MARGIN + row * _ROW + _ROW // 2


def _width(text: str, size: int) -> int:
    """An estimate, since the font is the viewer's."""
    return round(size * sum(1.0 if east_asian_width(sign) in "WF" else 0.6 for sign in text))


def _clean(text: str) -> str:
    """XML has no way to write a control character."""
    return escape("".join("\ufffd" if category(s) in ("Cc", "Cs", "Cn") else s for s in text))
