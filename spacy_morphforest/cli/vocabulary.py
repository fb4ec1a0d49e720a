"""`morphforest vocabulary`"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from typing import Annotated

from typer import Argument

from ..analysis.pinning import is_word
from ..api import MorphForest, analyzer_of
from ..formats.lines import STDIN
from ..formats.table import tsv_row
from ..formats.text import read_text
from ..jobs import track
from ..text.tokens import find_words
from .options import Encoding, Force, ModelName, Output, Tier, load, writer

_HEADER = "stem", "count", "lemma", "root", "forms"


def vocabulary(
    model: ModelName,
    files: Annotated[
        list[str] | None, Argument(help="Files or folders of text. Default: standard input.")
    ] = None,
    encoding: Encoding = None,
    tier: Tier = None,
    output: Output = None,
    force: Force = False,
) -> None:
    """Count the words of a text, with all the forms of a word in one row, commonest first.

    Example: morphforest vocabulary en story.txt --output words.tsv
    """
    forest = load(model)
    forest.stem("")  # a model without stems fails before it waits for input
    lines = (line for file in files or [STDIN] for line in read_text(file, encoding, tier))
    with writer(output, force) as write:
        rows = _rows(forest, _count(forest, track(lines, "Counting words", "lines")))
        write("".join(f"{tsv_row(row)}\n" for row in (_HEADER, *rows)))


def _count(forest: MorphForest, lines: Iterable[str]) -> Counter[str]:
    """Numbers and addresses are left out at once, since a text has ever more of them."""
    analyzer, counts = analyzer_of(forest), Counter[str]()
    for line in lines:
        words = find_words(line, analyzer.grammar.spelling)
        counts.update(one for one in words if one in counts or is_word(analyzer, one))
    return counts


def _rows(forest: MorphForest, counts: Counter[str]) -> Iterator[list[str]]:
    analyzer, forms = analyzer_of(forest), _forms(forest, counts)
    groups: dict[str, Counter[str]] = defaultdict(Counter)
    for form, stem in zip(forms, forest.stem_many(forms), strict=True):
        groups[stem][form] = forms[form]
    for stem in sorted(groups, key=lambda stem: (-groups[stem].total(), stem)):
        first, *others = (form for form, _ in groups[stem].most_common())
        lemma = forest.lemma(first) if analyzer.has_lemmas else ""
        yield [
            stem,
            str(groups[stem].total()),
            lemma,
            forest.root(first),
            " ".join([first, *others]),
        ]


def _forms(forest: MorphForest, counts: Counter[str]) -> Counter[str]:
    """`The` is counted as `the` if the text has that too. `Rome` keeps its capital."""
    normalize, spellings, forms = analyzer_of(forest).normalize, dict[str, str](), Counter[str]()
    for word in sorted(counts, key=lambda word: (not word.islower(), -counts[word], word)):
        forms[spellings.setdefault(normalize(word), word)] += counts[word]
    return forms
