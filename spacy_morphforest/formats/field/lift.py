"""LIFT dictionaries, as FieldWorks and WeSay write them. A tier is a writing system."""

from collections.abc import Iterator, Sequence
from itertools import islice
from xml.etree.ElementTree import Element

from ..lines import Line
from .markup import elements, root_tag, text_in
from .tiers import SAMPLE, CutWord, Source, choose_writing, without_affixes

_FORMS = ("lexical-unit/form", "citation/form", "variant/form", ".//example/form")


def recognises(head: Sequence[Line]) -> bool:
    return root_tag(head) == "lift"


def texts(source: Source) -> Iterator[str]:
    """Headwords, their variants, and example sentences."""
    heads = (
        form for entry in islice(_entries(source), SAMPLE) for form in entry.iterfind(_FORMS[0])
    )
    written = ((form.get("lang", ""), _text(form)) for form in heads)
    chosen = choose_writing(source, "a LIFT dictionary", written)
    for entry in _entries(source):
        forms = (form for path in _FORMS for form in entry.iterfind(path))
        yield from (_text(form) for form in forms if form.get("lang", "") in chosen)


def cut_words(source: Source) -> Iterator[CutWord]:
    return iter(())


def _entries(source: Source) -> Iterator[Element]:
    entries = (found.element for found in elements(source, ("entry",)))
    return (entry for entry in entries if "dateDeleted" not in entry.attrib)


def _text(form: Element) -> str:
    return without_affixes(text_in(form.find("text")))
