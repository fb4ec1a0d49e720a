"""The accuracy of each system in one language."""

from functools import partial
from pathlib import Path
from statistics import fmean

from spacy_morphforest import MorphForest
from spacy_morphforest.analysis.analyzer import Analyzer
from spacy_morphforest.corrections.lessons import Lesson
from spacy_morphforest.formats.lemmas import lesson_of_sentences
from spacy_morphforest.lemmas.lemmatizer import Lemmatizer
from spacy_morphforest.lemmas.teaching import teach

from ..held_out import ranker_for
from ..lists import WordList
from ..scoreboard.running_text import (
    by_component,
    by_simplemma,
    first_tokens,
    sentences,
    token_accuracy,
)
from . import peers
from .data import BUNDLED, FOR_PAIRS, FROM_TEXT, halves, model_of

_SIZES = (1000, 10_000)
_FUNCTION_WORDS = {"ADP", "AUX", "CCONJ", "DET", "PART", "PRON", "SCONJ"}


def our_scores(folder: Path, wordlist: WordList, results: Path) -> dict[str, float]:
    """After a lesson of 200 content words, and after lessons of running text."""
    analyzer = model_of(folder, wordlist, results)
    lang, scores = wordlist.lang, dict[str, float]()
    to_learn, content = halves(folder, lang)
    if wordlist in BUNDLED + FOR_PAIRS:
        from_pairs = taught(analyzer, Lesson(dict(to_learn[:200])), lang)
        found = map(str.lower, from_pairs.lemma_many(form for form, _ in content))
        scores["200 pairs"] = fmean(map(str.__eq__, found, (lemma for _, lemma in content)))
    if wordlist not in BUNDLED + FROM_TEXT:
        return scores
    text, to_score = (sentences(folder, lang, part) for part in ("teach", "score"))
    if wordlist in BUNDLED:
        tokens = (one for sentence in to_score for one in sentence if one.tag in _FUNCTION_WORDS)
        own = [one.form for one in tokens if one.form == one.lemma]
        own = [form for form in own if form not in dict(to_learn[:200])]
        scores["function words kept"] = fmean(map(str.__eq__, from_pairs.lemma_many(own), own))
    for size in _SIZES:
        forest = taught(analyzer, lesson_of_sentences(first_tokens(text, size)), lang)
        scores[f"{size:,} tokens"] = token_accuracy(to_score, partial(by_component, forest))
    return scores | {
        "and gold tags": token_accuracy(to_score, partial(by_component, forest, tagged=True))
    }


def peer_scores(folder: Path, wordlist: WordList) -> dict[str, float]:
    if wordlist not in BUNDLED + FROM_TEXT:
        return {}
    text, to_score = (sentences(folder, wordlist.lang, part) for part in ("teach", "score"))
    scores = {
        f"{name}, {size:,}": token_accuracy(to_score, partial(peer, first_tokens(text, size)))
        for name, peer in (("look-up", peers.by_look_up), ("spaCy", peers.by_edit_trees))
        for size in _SIZES
    }
    if wordlist in BUNDLED:
        scores["simplemma"] = token_accuracy(to_score, partial(by_simplemma, wordlist.lang))
    return scores


def taught(analyzer: Analyzer, lesson: Lesson, lang: str) -> MorphForest:
    """What `with_lemmas` gives, with a ranker that never saw the language."""
    analyzer = teach(analyzer, lesson, ranker_for(lang))
    forest = MorphForest(analyzer)
    forest._lemmas = Lemmatizer(analyzer, ranker_for(lang))
    return forest
