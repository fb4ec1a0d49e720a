"""The steps of training in which our model and the paper's differ."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple, Protocol

import numpy as np

from ..lexicon._kinds import Role
from ..lexicon._strings import Strings
from ..lexicon.arrays import Floats
from ..lexicon.lattice import Lattice
from ..scoring.evidence import EvidenceScorer
from ..scoring.forest import Forest
from ..scoring.model import FeatureGroups
from ..scoring.paper import PaperScorer
from ..scoring.usage import Usage
from . import em
from ._endings import extract_affixes
from .affixes import extract_with_stems
from .contrastive import Contrast
from .free_affixes import free_affixes
from .labels import GoldEdges, Labels, pin_mistakes
from .morphs import Morphs, find_morphs, weigh_morphs
from .settings import Settings
from .similarity import WordVectors, measure_cosines
from .stacks import discount_stacks


class Proposal(NamedTuple):
    suffixes: Counter[str]
    prefixes: Counter[str]
    stems: list[str]  # of paradigms that have no bare form
    morphs: Morphs | None = None
    parts: Sequence[str] = ()  # the words that compounds may be made of, if that is fixed


class Method(Protocol):
    changes_inside: bool  # whether a stem change may be further in than the last letter
    learns_alone: bool  # without contrastive estimation and the ILP
    groups_forms: bool  # into paradigms

    def propose(
        self, counts: Mapping[str, float], words: Sequence[str], settings: Settings
    ) -> Proposal:
        """`counts` are those of the known words, commonest first."""

    def start(
        self, forest: Forest, words: list[str], found: Proposal, vectors: WordVectors
    ) -> Forest:
        """Give a bare forest its scorer, roles and cosines."""

    def estimate(
        self, forest: Forest, lattice: Lattice, gold: GoldEdges | None, is_first: bool
    ) -> tuple[Forest, Floats]:
        """The forest with what can be counted, and each edge's expected count."""

    def contrasts(self, forest: Forest, gold: GoldEdges) -> list[Contrast]:
        """What labels teach the weights."""

    def mark_compounds(self, forest: Forest, lattice: Lattice, flow: Floats) -> Forest: ...

    def loosen(self, forest: Forest) -> Forest:
        """Once nothing more is learnt nothing can drift, so analysis may be bolder."""

    def obey(self, forest: Forest, labels: Labels) -> Forest: ...


def method_for(groups: FeatureGroups) -> Method:
    """The one place that tells the two apart."""
    return Ours() if groups.evidence else Paper()


class Ours:
    changes_inside = learns_alone = groups_forms = True

    def propose(
        self, counts: Mapping[str, float], words: Sequence[str], settings: Settings
    ) -> Proposal:
        suffixes, prefixes, stems = extract_with_stems(list(counts), settings.n_words)
        weight = weigh_morphs(words, counts, suffixes, prefixes) * settings.morphs
        morphs = find_morphs(words, weight, settings.seed) if weight else None
        return Proposal(suffixes, prefixes, stems, morphs)

    def start(
        self, forest: Forest, words: list[str], found: Proposal, vectors: WordVectors
    ) -> Forest:
        counts = np.array([0, *found.suffixes.values(), *found.prefixes.values()], float)
        forest = em.start(forest, words, found.stems, counts)
        return replace(forest, cosines=measure_cosines(forest, vectors, with_siblings=True))

    def estimate(
        self, forest: Forest, lattice: Lattice, gold: GoldEdges | None, is_first: bool
    ) -> tuple[Forest, Floats]:
        return em.estimate(forest, lattice, gold.trust(lattice) if gold else None, is_first)

    def contrasts(self, forest: Forest, gold: GoldEdges) -> list[Contrast]:
        return []

    def mark_compounds(self, forest: Forest, lattice: Lattice, flow: Floats) -> Forest:
        free = free_affixes(forest, em.tables_of(forest), lattice, flow)
        return replace(forest, free=free & forest.groups.compounds)

    def loosen(self, forest: Forest) -> Forest:
        calibration = replace(
            forest.calibration,
            one_letter_on_word=2.2,
            one_consonant=0.5,
            count_power=0.55,
            new_parent_of_unseen=forest.calibration.new_parent_of_unseen * 5 / 3,
        )
        scorer = EvidenceScorer(discount_stacks(forest, em.tables_of(forest)))
        return replace(forest, calibration=calibration, scorer=scorer)

    def obey(self, forest: Forest, labels: Labels) -> Forest:
        return pin_mistakes(forest, labels)


class Paper:
    changes_inside = learns_alone = groups_forms = False

    def propose(
        self, counts: Mapping[str, float], words: Sequence[str], settings: Settings
    ) -> Proposal:
        suffixes, prefixes = extract_affixes(Strings(words), Strings(counts))
        parts = list(counts)[: settings.n_parts or settings.n_words]
        return Proposal(suffixes, prefixes, [], parts=parts)

    def start(
        self, forest: Forest, words: list[str], found: Proposal, vectors: WordVectors
    ) -> Forest:
        roles = forest.roles.copy()
        roles[forest.lexicon.words.find_all(list(found.parts))] |= (
            Role.HEAD * forest.groups.compounds
        )
        forest = replace(forest, scorer=PaperScorer(), roles=roles)
        return replace(forest, cosines=measure_cosines(forest, vectors, with_siblings=False))

    def estimate(
        self, forest: Forest, lattice: Lattice, gold: GoldEdges | None, is_first: bool
    ) -> tuple[Forest, Floats]:
        """Each of a training word's edges counts 1."""
        flow = np.isin(lattice.child, lattice.tops).astype(np.float32)
        if not forest.groups.siblings:
            return forest, flow
        # Siblings are those of the forest so far. Were all candidates counted, any word would
        # have siblings under the strings that it begins with, and its neighbours none.
        chosen = lattice.known[lattice.parent] if is_first else forest.probabilities(lattice)
        counts = (flow * chosen * (lattice.change == 0)).astype(np.float32)
        usage = Usage.count(lattice, counts, forest.inventory.n_affixes)
        entries, usage = usage.by_entry(lattice, forest.lexicon)
        words = forest.roles[: len(forest.lexicon.words)]
        roles = np.pad(words, (0, len(entries) - len(words)))
        return replace(forest, entries=entries, usage=usage, roles=roles), flow

    def contrasts(self, forest: Forest, gold: GoldEdges) -> list[Contrast]:
        return [gold.contrast(forest)]

    def mark_compounds(self, forest: Forest, lattice: Lattice, flow: Floats) -> Forest:
        return forest

    def loosen(self, forest: Forest) -> Forest:
        return forest

    def obey(self, forest: Forest, labels: Labels) -> Forest:
        return forest
