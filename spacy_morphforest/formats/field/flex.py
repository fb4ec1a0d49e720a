"""FieldWorks' interlinear texts. A tier is one of the language's writing systems."""

from collections.abc import Iterator, Sequence
from itertools import islice
from xml.etree.ElementTree import Element

from ..lines import Line
from .markup import elements, root_tag, text_in
from .tiers import SAMPLE, CutWord, Source, choose_writing


def recognises(head: Sequence[Line]) -> bool:
    return root_tag(head) == "document" and any("<interlinear-text" in text for _, text in head)


def texts(source: Source) -> Iterator[str]:
    chosen = _writing_systems(source)
    for phrase in _phrases(source):
        for lang in chosen:
            words = (_item(word, "txt", lang) for word in _words(phrase))
            yield " ".join(filter(None, words)) or _item(phrase, "txt", lang)


def cut_words(source: Source) -> Iterator[CutWord]:
    chosen = _writing_systems(source)
    for word in (word for phrase in _phrases(source) for word in _words(phrase)):
        morphs = word.findall("morphemes/morph")
        for lang in chosen:
            if text := _item(word, "txt", lang):
                forms = [_item(one, "txt", lang) or _item(one, "cf", lang) for one in morphs]
                yield CutWord(text, forms if all(forms) else [])


def _phrases(source: Source) -> Iterator[Element]:
    """Some releases of FieldWorks write a phrase as a word that holds words."""
    return (found.element for found in elements(source, ("phrase", "word")))


def _words(phrase: Element) -> list[Element]:
    return phrase.findall("words//word")


def _item(element: Element, kind: str, lang: str) -> str:
    items = (one for one in element.iterfind("item") if one.get("type") == kind)
    return text_in(next((one for one in items if one.get("lang", "") == lang), None))


def _writing_systems(source: Source) -> list[str]:
    holders = (
        one for phrase in islice(_phrases(source), SAMPLE) for one in _words(phrase) or [phrase]
    )
    items = (item for one in holders for item in one.iterfind("item[@type='txt']"))
    return choose_writing(
        source, "a FieldWorks text", ((one.get("lang", ""), text_in(one)) for one in items)
    )
