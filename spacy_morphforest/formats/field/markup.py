"""Read XML an element at a time, expanding no entity and opening no other file."""

import re
from collections.abc import Container, Iterator, Sequence
from typing import NamedTuple, NoReturn
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from ..lines import MAX_LINE_LENGTH, Line, line_error
from .tiers import Source

_PROLOGUE = re.compile(r"\s*(?:<!--.*?-->|<[?!][^\[>]*(?:\[.*?\]\s*)?>)", re.DOTALL)
_LONGEST_ELEMENT = 4 * MAX_LINE_LENGTH
_TAG = re.compile(r"\s*<([A-Za-z][\w:.-]*)[\s>/]")


class Found(NamedTuple):
    element: Element
    around: dict[str, str]  # the attributes of the element that holds it


def root_tag(head: Sequence[Line]) -> str:
    """Empty if the file is not XML or HTML."""
    text, at = "\n".join(text for _, text in head) + "\n", 0
    while skipped := _PROLOGUE.match(text, at):
        at = skipped.end()
    found = _TAG.match(text, at)
    return found[1] if found else ""


def text_in(element: Element | None) -> str:
    return "" if element is None else " ".join("".join(element.itertext()).split())


def elements(source: Source, tags: Container[str]) -> Iterator[Found]:
    """The outermost elements with these tags, each whole. Nothing else is kept in memory."""
    parser, collector = expat.ParserCreate(), _Collector(tags)

    def refuse(*_: object) -> NoReturn:
        problem = "this XML declares an entity, which is never read. Export the file again."
        raise line_error(source.path, parser.CurrentLineNumber, problem)

    parser.buffer_text, parser.EntityDeclHandler = True, refuse
    parser.StartElementHandler, parser.EndElementHandler = collector.start, collector.end
    parser.CharacterDataHandler = collector.data
    try:
        for number, text in source.lines():
            collector.n_open += len(text)
            if collector.n_open > _LONGEST_ELEMENT:
                problem = f"an element has over {_LONGEST_ELEMENT:,} characters. Export it again."
                raise line_error(source.path, number, problem)
            parser.Parse(text)
            yield from collector.done
            collector.done.clear()
        parser.Parse("", True)
    except expat.ExpatError as error:
        problem = f"this XML is damaged ({expat.ErrorString(error.code)}). Export the file again."
        raise line_error(source.path, error.lineno, problem) from None
    yield from collector.done


class _Collector:
    def __init__(self, tags: Container[str]) -> None:
        self.done: list[Found] = []
        self.n_open = 0  # characters read since an element was last done with
        self._tags, self._builder, self._depth = tags, TreeBuilder(), 0
        self._around: list[dict[str, str]] = [{}]

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if self._depth or tag in self._tags:
            self._builder.start(tag, attributes)
            self._depth += 1
        else:
            self._around.append(attributes)

    def data(self, text: str) -> None:
        if self._depth:
            self._builder.data(text)

    def end(self, tag: str) -> None:
        if not self._depth:
            self._around.pop()
            self.n_open = 0
            return
        element = self._builder.end(tag)
        self._depth -= 1
        if not self._depth:
            self.done.append(Found(element, self._around[-1]))
            self._builder, self.n_open = TreeBuilder(), 0
