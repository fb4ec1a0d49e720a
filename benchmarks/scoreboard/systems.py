"""Each system's answers in one language. They are kept, so a stopped run resumes."""

import hashlib
import json
import warnings
from collections.abc import Callable, Iterable, Sequence
from functools import cache, partial
from pathlib import Path
from statistics import mean
from typing import Any

import spacy_morphforest
from spacy_morphforest import MorphForest, MorphForestWarning
from spacy_morphforest.analysis.analyzer import Analyzer
from spacy_morphforest.evaluation import Prediction, predict
from spacy_morphforest.forest.forest import Forest
from spacy_morphforest.formats.dictionaries import simplemma
from spacy_morphforest.formats.stored import model as storage
from spacy_morphforest.formats.writing import write_file
from spacy_morphforest.learning.inputs import Inputs
from spacy_morphforest.learning.settings import split_options
from spacy_morphforest.learning.training import Training
from spacy_morphforest.scoring.calibration import Calibration

from .. import peers
from ..held_out import judge_for
from .derivations import N_SCORED
from .running_text import by_component, by_simplemma, sentences, simplemma_lemmas, token_accuracy
from .tasks import Answer, Language, Scores, read_unilex

OURS = "morphforest"
FIRST_LETTERS = "first letters"
PEERS = ("Morfessor", "Snowball", simplemma.NAME, FIRST_LETTERS, "4-grams")
N_QUICK_WORDS = 15_000
_N_ROOTED = 3000  # common words of a dictionary, whose roots should be its lemmas
_PACKAGE = Path(spacy_morphforest.__file__).parent
_NO_BEARING = {"cli", "viz", "pipeline"}
Result = dict[str, Any]
"""`scores`, and the name of the file that holds the `answers`."""


def run_system(
    folder: Path, lang: str, system: str, options: dict[str, Any], quick: bool, results: Path
) -> Result:
    language, store = Language(folder, lang), results / "scoreboard"
    recipe = [system, quick, *([options, _package_digest()] if system == OURS else [])]
    judges = [layer.tobytes() for one in judge_for(lang) for layer in one.layers] * (system == OURS)
    name = (
        f"{lang}-{_digest([json.dumps(recipe, sort_keys=True).encode(), *language.files, *judges])}"
    )
    done = store / "scores" / f"{name}-{_digest(sorted(Path(__file__).parent.glob('*.py')))}"
    if not done.exists():
        if system == OURS:
            model = held_out_model(language, options, quick, store / "models" / f"{name}.forest")
            answers, scores = score_model(model, language)
        else:
            answers = _peer_answers(language, system, language.words(), quick, results / "peers")
            scores = language.scores(answers) if answers else {}
            if answers and system == simplemma.NAME:
                scores |= _running_text_scores(language, partial(by_simplemma, lang))
        write_file(store / "answers" / name, json.dumps(answers, ensure_ascii=False).encode())
        write_file(done, json.dumps({"scores": scores, "answers": name}).encode())
    return json.loads(done.read_bytes())


def score_model(model: Analyzer, language: Language) -> tuple[dict[str, Answer], Scores]:
    """Its answers, and each score that the language's files allow."""
    answers = _our_answers(model, language.words())
    scores = language.scores(answers) | _sure_forms(model, language)
    scores |= derivation_scores(model, language)
    if model.has_lemmas:
        scores |= _running_text_scores(language, partial(by_component, MorphForest(model)))
    return answers, scores | _roots_that_are_lemmas(model)


def read_answers(result: Result, results: Path) -> dict[str, Answer]:
    stored = json.loads((results / "scoreboard" / "answers" / result["answers"]).read_bytes())
    return {word: Answer(*answer) for word, answer in stored.items()}


def held_out_model(
    language: Language, options: dict[str, Any], quick: bool, path: Path
) -> Analyzer:
    """`options` may name settings, feature groups, calibration and `compound_family`.

    With `dictionary`, the model is guided wherever a bundled or downloaded one is.
    """
    if not path.exists():
        others = dict(options)
        under_head = others.pop("compound_family", "own") == "head"
        is_guided = others.pop("dictionary", False) and simplemma.guides(language.code)
        calibration = Calibration(**{n: others.pop(n) for n in options if hasattr(Calibration, n)})
        groups, settings = split_options(others)
        words: Any = language.wordlist
        if language.has_tables:
            words = read_unilex(language.folder, language.code)
        if quick and not words:
            words = peers.common_words(language.code, N_QUICK_WORDS)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", MorphForestWarning)
            inputs = Inputs(words, dictionary=simplemma.NAME if is_guided else None)
            data = inputs.load(language.code, settings.min_length, settings.seed)
            judge = judge_for(language.code)
            forest = Training(data, groups, settings, calibration, judge).run()
        forest = Forest(forest.grammar, under_head=True) if under_head else forest
        write_file(path, storage.dumps(Analyzer(forest), effort=0))
    return storage.read(path)


def _our_answers(analyzer: Analyzer, words: list[str]) -> dict[str, Answer]:
    predictions, terms = predict(words, analyzer), analyzer.analyze_with_terms(words)[1]
    return {word: Answer(*predictions[word], some) for word, some in zip(words, terms, strict=True)}


def _sure_forms(analyzer: Analyzer, language: Language) -> dict[str, float]:
    """Of the inflections at 0.9 or more between two words of the gold, the share within a lemma."""
    lemmas = {analyzer.normalize(word): lemma for word, lemma in language.gold.lemma_of().items()}
    steps = {step.word: step for one in analyzer.read(lemmas).values() for step in one.steps}
    are_right = [
        lemmas[word] == lemmas[step.parent]
        for word, step in steps.items()
        if step.inflects and step.probability >= 0.9 and word in lemmas and step.parent in lemmas
    ]
    return {"sure_forms": mean(map(float, are_right))} if are_right else {}


def _running_text_scores(language: Language, lemmatize: Callable[..., Any]) -> Scores:
    if not language.treebank.files:
        return {}
    text = sentences(language.folder, language.code, "score")
    return {"token_acc": token_accuracy(text, lemmatize)}


def _roots_that_are_lemmas(analyzer: Analyzer) -> Scores:
    """Of a guided model's commonest listed words, the share whose root is a lemma."""
    if not (listing := analyzer.grammar.listing):
        return {}
    lexicon, is_listed = analyzer.grammar.lexicon, listing.is_listed
    lemmas = set(lexicon.words.take(listing.lemmas[listing.lemmas >= 0]))
    common = lexicon.words.take(lexicon.by_count[is_listed[lexicon.by_count]][:_N_ROOTED])
    roots = (one.root for one in analyzer.read(common).values())
    return {"root_is_lemma": mean(float(root in lemmas) for root in roots)}


def derivation_scores(analyzer: Analyzer, language: Language) -> dict[str, float]:
    common = map(analyzer.normalize.show, analyzer.grammar.lexicon.commonest(N_SCORED))
    words = sorted({word for pair in language.derivations.among(common) for word in pair})
    roots = {word: one.root for word, one in zip(words, analyzer.analyze(words), strict=True)}
    return language.derivations.scores(roots) if roots else {}


def _first_letters(language: Language, words: list[str]) -> dict[str, Answer]:
    """A word's first four, five or six letters, whichever scores best on the gold."""
    tries = [
        _answers({word: Prediction([word], word, word, word.lower()[:n]) for word in words})
        for n in (4, 5, 6)
        if language.gold.lemmas
    ]
    return max(tries, key=lambda answers: language.scores(answers)["lemma_f"], default={})


def _peer_answers(
    language: Language, system: str, words: list[str], quick: bool, store: Path
) -> dict[str, Answer]:
    if system == FIRST_LETTERS:
        return _first_letters(language, words)
    if system == "Snowball":
        return _answers(peers.snowball_predictions(words, language.code))
    if system == simplemma.NAME:
        if not simplemma.code_of(language.code):
            return {}
        stems = map(str.lower, simplemma_lemmas(language.code, words))
        pairs = zip(words, stems, strict=True)
        return _answers({word: Prediction([word], word, stem, stem) for word, stem in pairs})
    if system == "Morfessor":
        if language.has_tables:
            return {}
        size = N_QUICK_WORDS if quick else peers.N_WORDS
        model = peers.cached_morfessor(language.code, store, wordlist=language.wordlist, size=size)
        by_rule = not language.wordlist
        return _answers(peers.morfessor_predictions(model, words, language.code, by_rule=by_rule))
    whole = {word: Prediction([word], word, word.casefold(), word.casefold()) for word in words}
    return _answers(whole, peers.character_grams) if language.collections else {}


def _answers(
    predictions: dict[str, Prediction], terms: Callable[[str], Sequence[str]] = lambda stem: [stem]
) -> dict[str, Answer]:
    return {word: Answer(*one, terms(one.stem)) for word, one in predictions.items()}


@cache
def _package_digest() -> str:
    sources = (p for p in _PACKAGE.rglob("*") if p.suffix in (".py", ".pyx", ".pxd"))
    return _digest(
        sorted(p for p in sources if p.relative_to(_PACKAGE).parts[0] not in _NO_BEARING)
    )


def _digest(parts: Iterable[bytes | Path]) -> str:
    digest = hashlib.sha256()
    for part in parts:
        digest.update(part if isinstance(part, bytes) else part.read_bytes())
    return digest.hexdigest()[:12]
