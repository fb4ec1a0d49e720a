"""MorphyNet's derived words with their bases, and how well roots join the two."""

from collections.abc import Iterable, Mapping
from functools import cached_property
from itertools import pairwise
from pathlib import Path
from statistics import fmean, harmonic_mean

from scipy.cluster.hierarchy import DisjointSet

from spacy_morphforest.formats.lines import read_lines

N_SCORED = 50_000
"""A model's commonest words, among which derivations are scored."""


class Derivations:
    def __init__(self, folder: Path, lang: str) -> None:
        self.files = sorted(folder.glob(f"derivations/{lang}.tsv*"))

    @cached_property
    def pairs(self) -> list[tuple[str, str]]:
        """Each derived word and its base, in small letters."""
        rows = (line.lower().split("\t") for path in self.files for _, line in read_lines(path))
        return sorted({(row[0], row[1]) for row in rows})

    @cached_property
    def families(self) -> DisjointSet:
        """The words that a chain of derivations connects."""
        families = DisjointSet(word for pair in self.pairs for word in pair)
        for derived, base in self.pairs:
            families.merge(derived, base)
        return families

    def among(self, words: Iterable[str]) -> list[tuple[str, str]]:
        known = set(words)
        return [pair for pair in self.pairs if known.issuperset(pair) and pair[0] != pair[1]]

    def scores(self, roots: Mapping[str, str]) -> dict[str, float]:
        """`joined` is the share of derivations with one root. `apart` is the share of strangers
        with two, among neighbours in the alphabet that begin with the same three letters.
        """
        pairs = self.among(roots)
        listed = sorted({word for pair in pairs for word in pair})
        strangers = [
            (a, b)
            for a, b in pairwise(listed)
            if a[:3] == b[:3] and not self.families.connected(a, b)
        ]
        joined = fmean(roots[a] == roots[b] for a, b in pairs)
        apart = fmean(roots[a] != roots[b] for a, b in strangers)
        return {"joined": joined, "apart": apart, "derivation_f": harmonic_mean([joined, apart])}
