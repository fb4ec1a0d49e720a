"""A tree as an SVG picture, with its root on the left."""

from html import escape
from unicodedata import category, east_asian_width

from ..analysis.summary import edge_label
from ..analysis.tree import Tree
from .colours import BACKGROUNDS, FAINT, INK

_ROW, _MARGIN, _PAD, _FORK = 32, 12, 9, 14
_WORD_SIZE, _LABEL_SIZE = 15, 11
_LINE = 'fill="none" stroke="#b6c0ca"'
_DOTS = ' stroke-dasharray="1 3" stroke-width="2"'
_TEXT = 'text-anchor="middle" style="unicode-bidi:plaintext"'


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
