"""Read the lemma of each form, from a table or a CoNLL-U treebank."""

from collections import Counter
from collections.abc import Iterable
from itertools import islice
from pathlib import Path

from ..text.normalize import Normalizer
from . import conllu
from .lines import line_error, read_lines
from .table import read_rows

Lemmas = dict[str, tuple[str, int]]
"""By form: its lemma and its count."""


def is_treebank(path: Path, encoding: str | None) -> bool:
    return conllu.recognises(list(islice(read_lines(path, encoding), 200)))


def read_lemmas(path: Path, lang: str, encoding: str | None) -> Lemmas:
    if is_treebank(path, encoding):
        return read_treebanks([path], lang, encoding)
    lemmas: Lemmas = {}
    for number, cells in read_rows(read_lines(path, encoding), path, separators="\t;,"):
        cells = list(filter(None, cells))
        fits = len(cells) == 2 or (len(cells) == 3 and cells[2].isdecimal())
        if fits and (lemmas or cells[1].lower() != "lemma"):
            lemmas[cells[0]] = cells[1], int(cells[2]) if cells[2:] else 1
        elif lemmas or number > 5:  # the rows above the first form are a title or a header
            raise line_error(path, number, "write a form, a tab, its lemma, and any count.")
    return lemmas


def read_treebanks(paths: Iterable[Path], lang: str, encoding: str | None = None) -> Lemmas:
    """Of nouns, verbs and adjectives. A form with several lemmas has its commonest.

    Finnish treebanks mark a compound's parts by `#`. Korean ones list all morphemes, joined by `+`.
    """
    normalize = Normalizer.of(lang)
    pairs = Counter(
        (normalize(token.form), normalize(token.lemma.replace("#", "").partition("+")[0]))
        for path in paths
        for sentence in conllu.read_sentences(read_lines(path, encoding), path)
        for token in sentence
        if token.tag in conllu.INFLECTED and token.lemma != "_"
    )
    return {form: (lemma, count) for (form, lemma), count in reversed(pairs.most_common())}
