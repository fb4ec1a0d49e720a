"""The accuracy of each system in one language."""

import re
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path
from statistics import fmean

import spacy
from spacy.tokens import Doc

from spacy_morphforest import MorphForest
from spacy_morphforest.analysis.analyzer import Analyzer
from spacy_morphforest.corrections.lessons import Lesson
from spacy_morphforest.formats.lemmas import lesson_of_sentences
from spacy_morphforest.lemmas.lemmatizer import Lemmatizer, teach

from ..judge.lists import WordList
from . import peers
from .data import (
    BUNDLED,
    Sentences,
    first_tokens,
    halves,
    has_gold,
    model_of,
    ranker_for,
    sentences,
)

_SIZES = (1000, 10_000)
_JOINT = re.compile(r"(?<=\w)[#_=](?=\w)")
_FUNCTION_WORDS = {"ADP", "AUX", "CCONJ", "DET", "PART", "PRON", "SCONJ"}


def our_scores(folder: Path, wordlist: WordList, results: Path) -> dict[str, float]:
    analyzer = model_of(folder, wordlist, results)
    text, to_score = (sentences(folder, wordlist.lang, part) for part in ("teach", "score"))
    scores = {}
    for size in _SIZES:
        forest = taught(analyzer, lesson_of_sentences(first_tokens(text, size)), wordlist.lang)
        scores[f"{size:,} tokens"] = token_accuracy(to_score, partial(by_component, forest))
    scores["and gold tags"] = token_accuracy(to_score, partial(by_component, forest, tagged=True))
    return scores | (
        _from_pairs(folder, wordlist.lang, analyzer, to_score) if wordlist in BUNDLED else {}
    )


def _from_pairs(folder: Path, lang: str, analyzer: Analyzer, text: Sentences) -> dict[str, float]:
    """From 200 content words: other content words, and the function words that must stay."""
    to_learn, to_score = halves(folder, lang)
    lesson = Lesson(dict(to_learn[:200]))
    forest, (forms, lemmas) = taught(analyzer, lesson, lang), zip(*to_score, strict=True)
    tokens = (token for sentence in text for token in sentence if token.tag in _FUNCTION_WORDS)
    own = [one.form for one in tokens if one.form == one.lemma and one.form not in lesson]
    return {
        "200 pairs": fmean(map(str.__eq__, map(str.lower, forest.lemma_many(forms)), lemmas)),
        "function words kept": fmean(map(str.__eq__, forest.lemma_many(own), own)),
    }


def peer_scores(folder: Path, wordlist: WordList) -> dict[str, float]:
    text, to_score = (sentences(folder, wordlist.lang, part) for part in ("teach", "score"))
    scores = {
        f"{name}, {size:,}": token_accuracy(to_score, partial(peer, first_tokens(text, size)))
        for name, peer in (("look-up", peers.by_look_up), ("spaCy", peers.by_edit_trees))
        for size in _SIZES
    }
    if wordlist in BUNDLED:
        scores["simplemma"] = token_accuracy(to_score, partial(peers.by_simplemma, wordlist.lang))
    return scores


def taught(analyzer: Analyzer, lesson: Lesson, lang: str) -> MorphForest:
    """What `with_lemmas` gives, with a ranker that never saw the language."""
    analyzer = teach(analyzer, lesson, ranker_for(lang))
    forest = MorphForest(analyzer)
    forest._lemmas = Lemmatizer(analyzer, ranker_for(lang))
    return forest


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
        _JOINT.sub("", ours) == _JOINT.sub("", token.lemma)
        for tokens, lemmas in zip(text, lemmatize(text), strict=True)
        for token, ours in zip(tokens, lemmas, strict=True)
        if has_gold(token)
    )
