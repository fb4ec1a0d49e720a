"""Read the tokens of a CoNLL-U treebank."""

import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from .lines import Line, line_error

_ID = re.compile(r"(\d+)(?:([-.])(\d+))?")
_N_COLUMNS = 10
_MOST_TOKENS = 100_000  # in a sentence
INFLECTED = {"NOUN", "VERB", "ADJ"}


class Token(NamedTuple):
    """As written. One of several words has the lemma and tag of its first inflected one, or `_`."""

    form: str
    lemma: str
    tag: str
    space_after: bool
    holds_several: bool = False
    words: tuple["Token", ...] = ()  # if it holds several, as `don't` holds `do` and `n't`

    @property
    def first_lemma(self) -> str:
        """Korean treebanks list all morphemes, so `학교+에` gives `학교`."""
        return self.lemma.partition("+")[0] or self.lemma

    @property
    def bare_lemma(self) -> str:
        """The lemma as a word: Finnish `sana#kirja` gives `sanakirja`."""
        return self.first_lemma.replace("#", "") or self.lemma


def recognises(head: Sequence[Line]) -> bool:
    rows = [text.split("\t") for _, text in head if text.strip() and not text.startswith("#")]
    fitting = sum(len(row) >= _N_COLUMNS and bool(_ID.fullmatch(row[0])) for row in rows)
    return fitting > len(rows) / 2


def read_sentences(lines: Iterable[Line], path: str | Path) -> Iterator[list[Token]]:
    sentence: list[Token] = []
    covered = 0  # the last word of the latest token that holds several
    for number, text in lines:
        row = text.split("\t")
        if len(sentence) > _MOST_TOKENS:
            raise line_error(path, number, "this sentence never ends. Put an empty line after it.")
        if not text.strip():
            yield from [sentence] * bool(sentence)
            sentence, covered = [], 0
        elif len(row) >= _N_COLUMNS and (found := _ID.fullmatch(row[0])):
            if found[2] != "." and int(found[1]) > covered:
                covered, space_after = int(found[3] or 0), "SpaceAfter=No" not in row[9]
                sentence.append(Token(row[1], row[2], row[3], space_after, covered > 0))
            elif found[2] != "." and sentence:
                sentence[-1] = _with_word(sentence[-1], Token(row[1], row[2], row[3], False))
        elif not text.lstrip('"').startswith("#") and len(row) > 1:
            raise line_error(path, number, "CoNLL-U has ten columns, cut by tabs. Mend the line.")
    yield from [sentence] * bool(sentence)


def _with_word(token: Token, word: Token) -> Token:
    if word.tag in INFLECTED and token.tag == "_":
        token = token._replace(lemma=word.lemma, tag=word.tag)
    return token._replace(words=(*token.words, word))


def sentence_text(sentence: Iterable[Token]) -> str:
    return "".join(token.form + " " * token.space_after for token in sentence).strip()
