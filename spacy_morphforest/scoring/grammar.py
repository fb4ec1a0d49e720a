"""Everything that training learns, and the probabilities of edges that follow from it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import compress
from typing import Any

import numpy as np

from ..lexicon._graph import Graph, GraphBuilder
from ..lexicon._strings import Strings
from ..lexicon.arrays import Bools, Floats, Ints
from ..lexicon.inventory import Inventory
from ..lexicon.lattice import Lattice
from ..lexicon.listing import Listing
from ..lexicon.words import Lexicon
from ..text.spelling import Spelling
from ._evidence import Evidence
from ._weighing import CosineScores, Weigher
from .calibration import Calibration
from .model import EdgeModel, FeatureGroups, Layout, lay_out
from .paradigms import Paradigms
from .scorers import EvidenceScorer, PaperScorer
from .usage import Usage


@dataclass(frozen=True)
class Cosines:
    """All that is kept of word vectors: the cosines of each word with its likely relatives."""

    pairs: Ints  # their keys in order, which _weighing.pyx describes
    hundredths: Ints
    chance: Floats  # the share of random pairs of words in each bin


@dataclass(frozen=True)
class CutModel:
    """The weights that _cuts.pyx applies: for each window of letters, and for each clue."""

    windows: Floats
    clues: Floats | None = None
    # A model of format 3 or earlier has no clues, and may have these.
    morph_windows: Floats | None = None
    label_windows: Floats | None = None
    label_opinions: Floats | None = None


@dataclass(frozen=True, eq=False)
class Grammar:
    """All that is needed to score the edges of any word. Each step of training makes a new one."""

    spelling: Spelling
    lexicon: Lexicon
    inventory: Inventory
    entries: Strings  # the lexicon's words, then the bases that have children
    roles: Ints  # by entry
    usage: Usage  # by entry
    free: Bools  # by affix: is it a word, so that it makes compounds?
    scorer: EvidenceScorer | PaperScorer
    model: EdgeModel
    calibration: Calibration = field(default_factory=Calibration)
    cosines: Cosines | None = None
    cut_model: CutModel | None = None
    paradigms: Paradigms | None = None
    listing: Listing | None = None
    spellings: Strings | None = None  # of the words that people write otherwise than their keys
    threshold: float | None = None  # None: each word takes its likeliest edge
    beta: float = 0.0  # what a likeliest edge pays for being a stop
    trained: Strings | None = None  # the words that pay it, as in the ILP; None is all
    labelled: Mapping[str, Sequence[int]] = field(default_factory=dict)  # cuts pinned by labels
    about: Mapping[str, Any] = field(default_factory=dict)

    @property
    def groups(self) -> FeatureGroups:
        return self.model.attrs["groups"]

    def inflecting_affixes(self, rates: Floats) -> Bools:
        """By affix, from how often each makes a form of its parent."""
        return (rates > self.calibration.inflecting) & ~self.free

    def inflects(self, affix: str) -> bool:
        """Whether an affix, named as in `-s` or `un-`, mostly makes a form of its parent."""
        return affix in self._inflecting_names

    @cached_property
    def _inflecting_names(self) -> set[str]:
        is_inflecting = self.inflecting_affixes(self.paradigms.inflecting) if self.paradigms else ()
        return set(compress(self.inventory.names, is_inflecting))

    @cached_property
    def commonest_endings(self) -> Strings:
        """No ending at all, and then the commonest suffixes."""
        return Strings(["", *self.inventory.suffixes[: self.calibration.lift_endings]])

    @cached_property
    def layout(self) -> Layout:
        return lay_out(self.groups, self.inventory, self.lexicon.alphabet)

    def builder(self, *, to_roots: bool = True, inner_changes: bool = True) -> GraphBuilder:
        """One that fills a new graph. Without `to_roots`, it goes only as far as the scorer needs.

        Without `inner_changes`, only the words themselves get edges with a stem change.
        """
        wanted = self.scorer.candidates
        return GraphBuilder(
            Graph(self.entries, self.lexicon, self.calibration.unseen_count),
            self.roles,
            self.inventory.in_use,
            wanted,
            self.calibration,
            recursive=to_roots or wanted.needs_ancestors,
            inner_changes=inner_changes,
        )

    def lattice(self, words: Iterable[str], **how_far: bool) -> Lattice:
        """The options are those of `builder`."""
        builder = self.builder(**how_far)
        return Lattice(builder.graph, builder.walk(Strings(words)))

    @property
    def weights(self) -> Floats | None:
        return np.asarray(self.model.get_param("W")) if self.model.has_param("W") else None

    def weigher(self, graph: Graph) -> Weigher:
        if isinstance(self.scorer, EvidenceScorer):
            scores = Evidence(self, graph, self.scorer.tables, self.usage)
        else:
            scores = CosineScores(self, graph)
        return Weigher(scores, self.layout.offsets, self.weights, self.usage.children)

    def probabilities(self, lattice: Lattice) -> Floats:
        """P(edge | its child)."""
        return self.weigher(lattice.graph).probabilities()
