"""Everything that training learns, and the probabilities of edges that follow from it."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ._candidates import Walker
from ._passes import Graph
from ._strings import Strings
from .arrays import Bools, Floats, Ints, softmax
from .cosines import Cosines
from .cut_model import CutModel
from .edges import ChangeKind, Inventory
from .evidence import Evidence, Tables
from .features import Clues, Column, FeatureMatrix, columns
from .lattice import Lattice
from .lexicon import Lexicon
from .model import EdgeFeatures, EdgeModel, FeatureGroups
from .priors import Priors
from .usage import Usage

_FORBIDDEN = -1e4
_MIN_MODIFIED_COSINE = 0.2


@dataclass
class Forest:
    """With evidence off, `tables` is None and the candidates are those of the paper."""

    lang: str
    lexicon: Lexicon
    inventory: Inventory
    entries: Strings  # the lexicon's words, then bound stems
    roles: Ints  # by entry
    usage: Usage  # by entry
    model: EdgeModel
    priors: Priors = field(default_factory=Priors)
    tables: Tables | None = None
    cosines: Cosines | None = None
    cut_model: CutModel | None = None
    free: Bools | None = None  # by affix: is it a word, so that it makes compounds?
    threshold: float | None = None  # None: each word takes its likeliest edge
    beta: float = 0.0  # what a likeliest edge pays for being a stop
    labelled: dict[str, list[int]] = field(default_factory=dict)  # cuts pinned by labels
    about: dict[str, Any] = field(default_factory=dict)

    @property
    def groups(self) -> FeatureGroups:
        return self.model.attrs["groups"]

    def lattice(
        self, words: Iterable[str], *, to_roots: bool = True, inner_changes: bool = True
    ) -> Lattice:
        """Evidence needs the parents' own candidates, so with it the walk goes to the roots.

        Without `inner_changes`, only the words themselves get edges with a stem change.
        """
        evidence = self.groups.evidence
        walker = Walker(
            self.entries,
            self.roles,
            self.lexicon.levels,
            *self.inventory.tables,
            min_share=0.0 if evidence else 0.5,
            either_head=not evidence,
            extended=evidence,
            recursive=to_roots or evidence,
            inner_changes=inner_changes,
        )
        return Lattice(walker.walk(Strings(words)), self.entries, self.lexicon)

    def evidence(self, lattice: Lattice) -> Evidence:
        return Evidence(lattice, self.lexicon, self.inventory, self.priors, self.cosines)

    def columns(self, lattice: Lattice) -> tuple[list[Column], Floats]:
        """The features of every edge, and the score that their weights add to."""
        base = np.zeros(len(lattice.kind), np.float32)
        evidence = siblings = cosines = None
        if self.tables is not None:
            shares, totals = self.evidence(lattice).infer(self.tables, self.usage, lattice.entry)
            evidence = np.log(np.maximum(shares, 1e-30), dtype=np.float32)
            base = evidence = evidence + np.log(totals).astype(np.float32)[lattice.child]
        elif self.groups.cosines:
            missing = np.full(len(base), np.nan, np.float32)
            parts = (lattice.parent, lattice.other)
            cosines = tuple(self.cosines.of(lattice, p) if self.cosines else missing for p in parts)
            modified = self.inventory.change_kinds[lattice.change] == ChangeKind.MODIFICATION
            base[modified & ~(cosines[0] > _MIN_MODIFIED_COSINE)] = _FORBIDDEN
        if self.groups.siblings:
            affixes = np.arange(self.inventory.n_affixes, dtype=np.int32)
            siblings = Graph(lattice).siblings(lattice.entry, self.usage.children, affixes)[0]
        clues = Clues(evidence, siblings, (cosines[0], cosines[1]) if cosines else None)
        return [*columns(lattice, clues, self.groups, self.inventory, self.lexicon.alphabet)], base

    def features(self, lattice: Lattice) -> EdgeFeatures:
        filled, base = self.columns(lattice)
        return EdgeFeatures(FeatureMatrix(filled, len(base)), base)

    def probabilities(self, lattice: Lattice) -> Floats:
        """P(edge | its child)."""
        features = self.features(lattice)
        scores = self.model.predict(features) if self.model.has_param("W") else features.base
        return softmax(scores.astype(float), lattice.first)[0]
