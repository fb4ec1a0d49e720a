"""`render`: a Doc with coloured segments, or a tree, in the manner of displaCy."""

from html import escape

from spacy.tokens import Doc, Span, Token

from ..analysis.tree import Tree
from ..errors import MorphForestError
from .colours import BACKGROUNDS, INK, SECOND_BACKGROUNDS
from .svg import tree_svg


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
