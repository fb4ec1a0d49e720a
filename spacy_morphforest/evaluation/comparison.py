"""Cross-validation folds and the sign test."""

import random
from collections.abc import Iterator, Mapping, Sequence
from typing import TypeVar

from .metrics import boundary_counts, prf

Label = TypeVar("Label")
Segmentations = Mapping[str, Sequence[str]]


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
