"""Copy a text with a marker at each cut, so that taking the markers out restores it."""

import sys
from typing import TYPE_CHECKING

from ..errors import MorphForestError
from ..formats.lines import line_error, read_lines
from .batches import batches

if TYPE_CHECKING:
    from ..api import MorphForest

MARKER = "￭"  # OpenNMT's joiner, which ordinary text never holds


def write_marked(forest: "MorphForest", file: str, marker: str, encoding: str | None) -> None:
    from ..api import analyzer_of
    from ..text.tokens import word_pattern

    if not marker or not marker.isprintable():
        raise MorphForestError(f"--marker {marker!r} would not show. Choose a sign such as '|'.")
    pattern = word_pattern(analyzer_of(forest).grammar.spelling)
    sys.stdout.flush()
    for lines in batches(read_lines(file, encoding, running_text=True, verbatim=True), file):
        words = list({word for _, line in lines for word in pattern.findall(line)})
        analyses = zip(words, forest.analyze_many(words), strict=True)
        marked = {word: marker.join(analysis.segments) for word, analysis in analyses}
        for number, line in lines:
            result = pattern.sub(lambda found: marked[found[0]], line)  # noqa: B023
            if marker in line or result.replace(marker, "") != line:
                problem = f"{marker!r} cannot be told from the text here. Choose another --marker."
                raise line_error(file, number, problem)
            sys.stdout.buffer.write(result.encode())  # as bytes, or Windows would change line ends
        sys.stdout.buffer.flush()
