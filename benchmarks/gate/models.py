"""The models that the gate trains, one or more for each kind of list, and their scores.

They use the networks that ship, so that a spoilt one shows. Their scores are therefore kinder than
the scoreboard's, and serve only to be compared with themselves.
"""

import warnings
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

from spacy_morphforest import MorphForest, MorphForestWarning
from spacy_morphforest.api import analyzer_of
from spacy_morphforest.corrections.lessons import Lesson
from spacy_morphforest.formats.dictionaries import Sources, simplemma
from spacy_morphforest.formats.lemmas import lesson_of_sentences

from ..lemmas.data import halves
from ..lists import WordList
from ..scoreboard.running_text import first_tokens, sentences
from ..scoreboard.systems import score_model
from ..scoreboard.tasks import Language

_OWN_TEXT = "its own text"
_N_TOKENS, _N_PAIRS = 1000, 200  # of a lesson, and of a dictionary that is taken from a text
_MEASURES = {
    "lemma_f": "stems",
    "common_f": "common words",
    "boundary_f": "cuts",
    "family_f": "families",
    "derivation_f": "derivations",
    "token_acc": "lemmas of running text",
    "ndcg": "search",
}


class Model(NamedTuple):
    kind: str
    words: WordList
    dictionary: str = ""

    @property
    def name(self) -> str:
        return f"{self.kind}, {self.words.lang}"


MODELS = (
    Model("guided", WordList("de", size=100_000), simplemma.NAME),
    Model("long", WordList("en")),
    Model("long", WordList("tr")),
    *(Model("no counts", WordList(lang, "uncounted", 50_000)) for lang in ("en", "de")),
    Model("prefixing", WordList("fil")),
    Model("prefixing", WordList("sw", "unilex")),
    Model("prefixing", WordList("id")),
    *(
        Model("commonest words", WordList(lang, size=2000))
        for lang in ("en", "de", "tr", "ar", "fi")
    ),
    *(Model("small text", WordList(lang, "words")) for lang in ("ga", "kk", "se")),
    Model("small text", WordList("de", "text")),
    Model("guided small text", WordList("se", "words"), _OWN_TEXT),
    *(Model("field list", WordList(lang, "words")) for lang in ("zu", "hch", "usp")),
)


def scores_of(folder: Path, model: Model, seed: int) -> dict[str, float]:
    """By the name of each row, such as `long, en: stems`."""
    lang, language = model.words.lang, Language(folder, model.words.lang)
    dictionary: Sources | None = model.dictionary or None
    if dictionary == _OWN_TEXT:
        dictionary = lesson_of_sentences(first_tokens(sentences(folder, lang, "teach"), _N_TOKENS))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", MorphForestWarning)
        counts = model.words.counts(folder)
        forest = MorphForest.train(counts, lang=lang, dictionary=dictionary, seed=seed)
        found = score_model(analyzer_of(forest), language)[1]
        scores = {
            title: fmean(some)
            for measure, title in _MEASURES.items()
            if (some := [found[name] for name in found if name.partition("/")[0] == measure])
        }
        if language.gold.lemmas and not dictionary:
            scores["taught lemmas"] = _taught_lemmas(forest, folder)
    return {f"{model.name}: {title}": score for title, score in scores.items()}


def _taught_lemmas(forest: MorphForest, folder: Path) -> float:
    to_learn, to_score = halves(folder, forest.lang)
    taught = forest.with_lemmas(Lesson(dict(to_learn[:_N_PAIRS])))
    found = taught.lemma_many(form for form, _ in to_score)
    return fmean(ours.lower() == lemma for ours, (_, lemma) in zip(found, to_score, strict=True))
