"""Read the words and lemmas of treebanks, as the words stand in running text."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from spacy_morphforest.formats.conllu import INFLECTED, Token, read_sentences
from spacy_morphforest.formats.lines import read_lines
from spacy_morphforest.text.normalize import small_letters
from spacy_morphforest.text.pieces import is_letters

from .words import Cuts, commonest

# The release of the Arabic treebank that we use gives each clitic a line, with no mark of it.
_PROCLITICS = {"و", "ف", "ب", "ل", "ك", "س"}
_ENCLITICS = {"ه", "ها", "هما", "هم", "هن", "ك", "كما", "كم", "كن", "ي", "ني", "نا"}
_BEFORE_ENCLITIC = {"ة": "ت", "ى": "ا"}


def tokens_of(paths: Iterable[Path], lang: str) -> list[Token]:
    sentences = (one for path in paths for one in read_sentences(read_lines(path), path))
    if lang == "ar":
        sentences = (list(_with_clitics(one)) for one in sentences)
    return [token for sentence in sentences for token in sentence]


def count_words(tokens: Iterable[Token], lang: str) -> Counter[str]:
    return Counter(filter(is_letters, (small_letters(token.form, lang) for token in tokens)))


def morphemes(tokens: Sequence[Token]) -> tuple[Cuts, set[str]]:
    """The cuts and all the words of a treebank whose lemmas are morphemes, joined by `+`."""
    tokens = [token for token in tokens if token.form.isalpha()]
    spelled = (t.lemma.split("+") for t in tokens if t.lemma.replace("+", "") == t.form)
    return commonest(spelled), {token.form.lower() for token in tokens}


def _with_clitics(sentence: list[Token]) -> Iterator[Token]:
    """`ل` and `الحظر` become `للحظر`, with the lemma of the noun."""
    word = None
    for token in sentence:
        token = token._replace(form=small_letters(token.form, "ar"))
        is_enclitic = token.form in _ENCLITICS and token.tag == "PRON"
        if word and (is_enclitic or _is_proclitics(word)) and token.form.isalpha():
            host = word if word.tag in INFLECTED or is_enclitic else token
            word = host._replace(form=_joined(word.form, token.form, is_enclitic))
        else:
            yield from [word] if word else []
            word = token
    yield from [word] if word else []


def _is_proclitics(word: Token) -> bool:
    return set(word.form) <= _PROCLITICS and word.tag in ("ADP", "CONJ", "CCONJ", "SCONJ", "PART")


def _joined(left: str, right: str, is_enclitic: bool) -> str:
    if is_enclitic:
        return left[:-1] + _BEFORE_ENCLITIC.get(left[-1], left[-1]) + right
    return left + (right[1:] if left.endswith("ل") and right.startswith("ال") else right)
