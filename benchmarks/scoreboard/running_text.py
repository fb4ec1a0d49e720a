"""A treebank's sentences, and the share of their words that get the right lemma."""

import re
from collections.abc import Callable, Iterable
from itertools import accumulate
from pathlib import Path
from statistics import fmean

import spacy
from spacy.tokens import Doc

from spacy_morphforest import MorphForest
from spacy_morphforest.formats import conllu
from spacy_morphforest.formats.dictionaries import simplemma
from spacy_morphforest.formats.lines import read_lines

Sentences = list[list[conllu.Token]]
JOINT = re.compile(r"(?<=\w)[#_=](?=\w)")
"""How a treebank marks the joints of a compound's lemma."""


def sentences(folder: Path, lang: str, part: str) -> Sentences:
    """Those of the treebank's part to `teach` from, or of its part to `score`."""
    (path,) = folder.glob(f"treebanks/{lang}/{part}.conllu*")
    return list(conllu.read_sentences(read_lines(path), path))


def first_tokens(text: Sentences, n_tokens: int) -> Sentences:
    """The fewest whole sentences from the front that hold so many tokens."""
    starts = accumulate(map(len, text), initial=0)
    return [sentence for sentence, start in zip(text, starts, strict=False) if start < n_tokens]


def has_gold(token: conllu.Token) -> bool:
    """Punctuation and numbers do not count, nor a token that holds several words."""
    return token.lemma != "_" and not token.holds_several and any(map(str.isalpha, token.form))


def by_component(forest: MorphForest, text: Sentences, tagged: bool = False) -> list[list[str]]:
    nlp = spacy.blank("xx")
    nlp.add_pipe("morph_forest", config={"lemmatize": True}).forest = forest  # type: ignore[attr-defined]
    docs = (
        Doc(
            nlp.vocab,
            [one.form for one in tokens],
            pos=[one.tag.strip("_") for one in tokens] if tagged else None,
        )
        for tokens in text
    )
    return [[token.lemma_ for token in doc] for doc in nlp.pipe(docs)]


def token_accuracy(text: Sentences, lemmatize: Callable[[Sentences], Iterable[list[str]]]) -> float:
    """The share of the words that get their lemma exactly, but for marks of joints."""
    return fmean(
        JOINT.sub("", ours) == JOINT.sub("", token.lemma)
        for tokens, lemmas in zip(text, lemmatize(text), strict=True)
        for token, ours in zip(tokens, lemmas, strict=True)
        if has_gold(token)
    )


def by_simplemma(lang: str, text: Sentences) -> list[list[str]]:
    return [simplemma_lemmas(lang, [one.form for one in tokens]) for tokens in text]


def simplemma_lemmas(lang: str, words: Iterable[str]) -> list[str]:
    """As its users call it: its dictionary, and then its own rules."""
    from simplemma import lemmatize

    code = simplemma.checked_code(lang)
    return [lemmatize(word, lang=code) for word in words]
