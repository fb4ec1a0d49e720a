"""Rank a retrieval collection by BM25, and score the ranking by nDCG@10."""

from collections.abc import Callable, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import regex
from scipy import sparse

_WORD = regex.compile(r"[\p{L}\p{M}\p{N}]+")
_SATURATION, _LENGTH_WEIGHT, _DEPTH = 1.2, 0.75, 10


class Collection:
    """`docs.tsv` holds ids and texts, and `queries.tsv` questions and the ids that answer them."""

    def __init__(self, folder: Path) -> None:
        self.name = folder.name
        docs, queries = (_rows(folder / name) for name in ("docs.tsv", "queries.tsv"))
        self._ids = np.array([name for name, _ in docs])
        self._relevant = [sorted(set(ids.split())) for _, ids in queries]
        self.texts = [text for _, text in docs]
        self.questions = [question for question, _ in queries]
        texts = self.texts + self.questions
        self._bags, self.words = _count([_WORD.findall(text) for text in texts])

    @cached_property
    def plain_postings(self) -> int:
        return self._by_terms(lambda word: [word.casefold()])[: len(self._ids)].nnz

    def search(self, terms_of: Callable[[str], Sequence[str]]) -> tuple[list[float], int]:
        """Each query's nDCG, and the number of postings in the index."""
        bags, n_docs = self._by_terms(terms_of), len(self._ids)
        index = bags[:n_docs].tocoo()
        holders = np.bincount(index.col, minlength=bags.shape[1])[index.col]
        lengths = index.sum(axis=1)
        relative = (lengths / lengths.mean())[index.row]
        damping = _SATURATION * (1 - _LENGTH_WEIGHT + _LENGTH_WEIGHT * relative)
        rarity = np.log(1 + (n_docs - holders + 0.5) / (holders + 0.5))
        index.data = rarity * index.data / (index.data + damping)
        rankings = (bags[n_docs:] @ index.tocsr().T).toarray()
        return [*map(self._ndcg, map(_best, rankings), self._relevant)], index.nnz

    def score(self, rankings: Sequence[Sequence[int]]) -> float:
        """The mean nDCG of an engine, from the numbers of its best documents for each query."""
        return float(np.mean([*map(self._ndcg, rankings, self._relevant)]))

    def _by_terms(self, terms_of: Callable[[str], Sequence[str]]) -> Any:
        return self._bags @ _count([terms_of(word) for word in self.words])[0]

    def _ndcg(self, top: Sequence[int], relevant: list[str]) -> float:
        gains = 1 / np.log2(np.arange(2, _DEPTH + 2))
        found = sum(
            gain for gain, doc in zip(gains, top, strict=False) if self._ids[doc] in relevant
        )
        return float(found / gains[: len(relevant)].sum())


def _best(scores: np.ndarray) -> list[int]:
    last = min(_DEPTH, len(scores))
    rivals = np.flatnonzero((scores >= np.partition(scores, -last)[-last]) & (scores > 0))
    return rivals[np.argsort(-scores[rivals], kind="stable")][:_DEPTH].tolist()


def _rows(path: Path) -> list[list[str]]:
    return [line.split("\t") for line in path.read_text("utf8").split("\n") if line]


def _count(bags: Sequence[Sequence[str]]) -> tuple[Any, list[str]]:
    """A row of counts for each bag, and the string of each column."""
    numbers: dict[str, int] = {}
    columns = [numbers.setdefault(item, len(numbers)) for bag in bags for item in bag]
    rows = np.repeat(np.arange(len(bags)), [len(bag) for bag in bags])
    shape = len(bags), len(numbers)
    return sparse.csr_array((np.ones(len(columns)), (rows, columns)), shape), list(numbers)
