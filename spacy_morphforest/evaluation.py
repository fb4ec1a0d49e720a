"""Score boundaries, roots, families and stems against gold, and compare two systems."""

import random
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import accumulate
from statistics import fmean, harmonic_mean
from typing import NamedTuple, TypeVar

from .analysis.analyzer import Analyzer
from .formats.gold import Gold
from .formats.lemmas import Lemmas
from .lemmas.lemmatizer import Lemmatizer
from .text.normalize import Normalizer

_CROWD = 4
Label = TypeVar("Label")
Segmentations = Mapping[str, Sequence[str]]


class Prediction(NamedTuple):
    segments: Sequence[str]
    root_segments: str
    family_key: str
    stem: str = ""

    @classmethod
    def of(
        cls, segments: Sequence[str], labels: Sequence[str], root: str, stem: str = ""
    ) -> "Prediction":
        roots = (s for s, label in zip(segments, labels, strict=True) if label in ("root", "other"))
        return cls(segments, "".join(roots), root, stem)


def boundaries(segments: Iterable[str]) -> set[int]:
    """Cut positions, not counting hyphens: a hyphen is one boundary, not two."""
    morphs = " ".join(segments).replace("-", " ").split()
    return set(accumulate(map(len, morphs[:-1])))


def boundary_counts(
    alternatives: Iterable[Sequence[str]], segments: Sequence[str]
) -> tuple[int, int, int]:
    """Correct, predicted and gold cuts, for the alternative with most hits, then fewest cuts."""
    predicted = boundaries(segments)
    best = max(map(boundaries, alternatives), key=lambda cuts: (len(cuts & predicted), -len(cuts)))
    return len(best & predicted), len(predicted), len(best)


def family_counts(
    families: Sequence[Sequence[str]], keys: Mapping[str, str]
) -> tuple[float, float, float]:
    """Correct, predicted and gold relatives, weighted as by Schone and Jurafsky (2000)."""
    sizes = Counter(keys[word] for family in families for word in family)
    correct = predicted = gold = 0.0
    for family in families:
        for key, shared in Counter(keys[word] for word in family).items():
            correct += shared * shared / len(family)
            predicted += shared * sizes[key] / len(family)
            gold += shared
    return correct, predicted, gold


def b_cubed(
    lemmas: Mapping[str, str], keys: Mapping[str, str], weights: Mapping[str, float]
) -> tuple[float, float]:
    """Precision and recall: the mean share of a word's key that has its lemma, and the reverse."""
    sizes: dict[object, float] = defaultdict(float)
    for word, lemma in lemmas.items():
        for group in ((keys[word], None), (None, lemma), (keys[word], lemma)):
            sizes[group] += weights.get(word, 1)
    total = precision = recall = 0.0
    for word, lemma in lemmas.items():
        if weight := weights.get(word, 1):
            total += weight
            precision += weight * sizes[keys[word], lemma] / sizes[keys[word], None]
            recall += weight * sizes[keys[word], lemma] / sizes[None, lemma]
    return precision / (total or 1), recall / (total or 1)


def crowds(lemmas: Lemmas, keys: Mapping[str, str]) -> tuple[float, float]:
    """The share of running words whose key holds four lemmas or more, and the most in a key."""
    sizes = Counter(key for key, _ in {(keys[form], lemma) for form, (lemma, _) in lemmas.items()})
    crowded = sum(count for form, (_, count) in lemmas.items() if sizes[keys[form]] >= _CROWD)
    return crowded / (sum(count for _, count in lemmas.values()) or 1), max(sizes.values())


def prf(task: str, correct: float, predicted: float, gold: float) -> dict[str, float]:
    p, r = correct / (predicted or 1), correct / (gold or 1)
    return {f"{task}_p": p, f"{task}_r": r, f"{task}_f": 2 * p * r / ((p + r) or 1)}


def predict(words: Sequence[str], analyzer: Analyzer) -> dict[str, Prediction]:
    """A model that knows no stems is scored by its roots."""
    return {
        word: Prediction.of(
            one.segments, one.labels, one.root, one.stem if analyzer.has_stems else one.root
        )
        for word, one in zip(words, analyzer.analyze(words), strict=True)
    }


def evaluate(gold: Gold, analyzer: Analyzer) -> dict[str, float]:
    normalize = Normalizer.of(analyzer.grammar.spelling.lang)  # not the rules that are on trial
    scores = score(gold, predict(gold.words(), analyzer), normalize)
    if analyzer.lessons and gold.lemmas:
        # Case does not count, since the gold of a treebank is read in small letters.
        found = Lemmatizer(analyzer).words.many(gold.lemmas)
        pairs = zip(found, gold.lemmas.values(), strict=True)
        scores["lemma_acc"] = fmean(normalize(ours) == normalize(one[0]) for ours, one in pairs)
    return scores


def score(
    gold: Gold, predictions: Mapping[str, Prediction], normalize: Callable[[str], str]
) -> dict[str, float]:
    """The scores of each task that `gold` has labels for."""
    scores: dict[str, float] = {}
    if gold.segments:
        counts = [
            boundary_counts(
                ([*map(normalize, segments)] for segments in alternatives),
                [*map(normalize, predictions[word].segments)],
            )
            for word, alternatives in gold.segments.items()
        ]
        scores |= prf("boundary", *map(sum, zip(*counts, strict=True)))
    if gold.roots:
        hits = sum(
            normalize(predictions[word].root_segments) in map(normalize, roots)
            for word, roots in gold.roots.items()
        )
        scores["root_acc"] = hits / len(gold.roots)
    if gold.families:
        keys = {word: predictions[word].family_key for f in gold.families for word in f}
        scores |= prf("family", *family_counts(gold.families, keys))
    if lemmas := gold.lemma_of():
        keys = {word: predictions[word].stem for word in lemmas}
        p, r = b_cubed(lemmas, keys, {})
        scores |= {"lemma_p": p, "lemma_r": r, "lemma_f": harmonic_mean([p, r])}
        counts_of = {form: count for form, (_, count) in gold.lemmas.items()}
        scores["lemma_running_f"] = harmonic_mean(b_cubed(lemmas, keys, counts_of))
        scores["lemma_crowded"], scores["lemma_largest"] = crowds(gold.lemmas, keys)
    return scores


def folds(
    labels: Mapping[str, Label], n_folds: int, seed: int = 0
) -> Iterator[tuple[dict[str, Label], dict[str, Label]]]:
    """(training, test) pairs in a shuffled order. Each word is tested once and never trained on."""
    words = sorted(labels)
    random.Random(seed).shuffle(words)
    for fold in range(n_folds):
        test = {word: labels[word] for word in words[fold::n_folds]}
        yield {word: labels[word] for word in words if word not in test}, test


def sign_test(
    gold: Mapping[str, Sequence[Sequence[str]]], ours: Segmentations, theirs: Segmentations
) -> tuple[int, int, float]:
    """Words on which `ours` has the higher and the lower F1, and the two-sided p-value."""
    from scipy.stats import binomtest

    def word_f1(word: str, system: Segmentations) -> float:
        correct, predicted, expected = boundary_counts(gold[word], system[word])
        return prf("word", correct, predicted, expected)["word_f"] if predicted + expected else 1.0

    margins = [word_f1(word, ours) - word_f1(word, theirs) for word in gold]
    wins, losses = sum(m > 0 for m in margins), sum(m < 0 for m in margins)
    return wins, losses, float(binomtest(wins, wins + losses).pvalue) if wins + losses else 1.0
