"""Copy a text with a marker at each cut, so that taking the markers out restores it."""

from collections.abc import Callable, Iterable

from ..errors import MorphForestError
from ..forest._table import Reading
from ..text.spelling import Spelling
from ..text.tokens import word_pattern

MARKER = "￭"  # OpenNMT's joiner, which ordinary text never holds


def check_marker(marker: str) -> None:
    if not isinstance(marker, str) or not marker or not marker.isprintable():
        raise MorphForestError(f"The marker {marker!r} would not show. Choose a sign such as '|'.")


def mark(
    text: str, marker: str, spelling: Spelling, read: Callable[[Iterable[str]], list[Reading]]
) -> str:
    """`The paint|er|s.` for `The painters.`"""
    check_marker(marker)
    pattern = word_pattern(spelling)
    readings = iter(read(pattern.findall(text)))
    marked: str = pattern.sub(lambda _: marker.join(next(readings).segments), text)
    if marker in text or marked.replace(marker, "") != text:
        raise MorphForestError(
            f"{marker!r} cannot be told from the text here. Choose another --marker."
        )
    return marked
