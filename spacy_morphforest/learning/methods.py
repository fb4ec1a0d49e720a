"""The steps of training in which our model and the paper's differ."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..lexicon._graph import Role
from ..lexicon.arrays import Floats
from ..lexicon.inventory import Change
from ..lexicon.lattice import Lattice
from ..scoring.calibration import Calibration
from ..scoring.grammar import Grammar
from ..scoring.model import FeatureGroups
from ..scoring.scorers import EvidenceScorer, PaperScorer
from ..scoring.usage import Usage
from .contrastive import Contrast
from .cuts.morphs import Morphs, find_morphs, is_sparse
from .evidence import em, pilot
from .evidence.affixes import (
    Affixes,
    discount_stacks,
    extract_affixes,
    free_affixes,
    has_many_compounds,
    possible_changes,
    propose_affixes,
)
from .evidence.similarity import WordVectors, measure_cosines
from .labels import GoldEdges, Labels, pin_mistakes
from .settings import Settings

# EM would learn too many affixes of one letter, so until it ends they have these factors.
_DURING_EM = {"one_letter_on_word": 0.4, "one_consonant": 1.0}
_EXTRA_SHARE = 0.1  # of `n_words`


class Proposal(NamedTuple):
    """What the word list suggests before any training."""

    affixes: Affixes
    morphs: Morphs | None = None
    parts: Sequence[str] = ()  # the words that compounds may be made of, if that is fixed


def method_for(groups: FeatureGroups, tuned: Calibration) -> "Ours | Paper":
    """The one place that tells the two apart."""
    return Ours(tuned) if groups.evidence else Paper()


class Ours:
    """The default method, which estimates the evidence by EM."""

    learns_by_counting = True

    def __init__(self, tuned: Calibration) -> None:
        self._tuned = tuned

    def may_stop(self, settings: Settings) -> bool:
        """Whether a round that prunes nothing is the last. Without the ILP, EM still gains."""
        return settings.ilp

    def learns_paradigms(self, settings: Settings) -> bool:
        return settings.paradigms

    def extra_words(self, words: Sequence[str], settings: Settings) -> tuple[Sequence[str], ...]:
        """Those to train on, and those to know. Too many rare ones would teach their junk."""
        return words[: int(_EXTRA_SHARE * settings.n_words)], words

    def changes(self, alphabet: str) -> list[Change]:
        return possible_changes(alphabet, inside=True)

    def propose(
        self, counts: Mapping[str, float], words: Sequence[str], settings: Settings
    ) -> Proposal:
        """`counts` are those of the known words, commonest first."""
        affixes = propose_affixes(list(counts), settings.n_words)
        is_worth_it = settings.morphs and is_sparse(counts)
        morphs = find_morphs(words, settings.seed) if is_worth_it else None
        return Proposal(affixes, morphs)

    def start(
        self, grammar: Grammar, words: list[str], found: Proposal, vectors: WordVectors
    ) -> Grammar:
        """The bare grammar with its scorer, roles and cosines."""
        held_back = replace(grammar.calibration, tight_compounds=False, **_DURING_EM)  # type: ignore[arg-type]
        grammar = replace(grammar, calibration=held_back)
        counts = np.array([0, *(count for some in found.affixes for count in some.values())], float)
        grammar = pilot.start(grammar, words, counts)
        return replace(grammar, cosines=measure_cosines(grammar, vectors, with_siblings=True))

    def count(
        self, grammar: Grammar, lattice: Lattice, gold: GoldEdges | None, *, is_first: bool
    ) -> tuple[Grammar, Floats]:
        """The grammar with what can be counted, and each edge's expected count."""
        label_factors = gold.label_factors(lattice) if gold else None
        grammar, flow = em.estimate(grammar, lattice, label_factors, is_first)
        lattice.entry[:] = grammar.entries.indices(lattice.nodes)
        return grammar, flow

    def contrasts(self, grammar: Grammar, gold: GoldEdges) -> list[Contrast]:
        """What labels teach the weights. Here they teach the evidence instead."""
        return []

    def finish(self, grammar: Grammar, lattice: Lattice, flow: Floats) -> Grammar:
        """The grammar that knows which of its affixes are words, as `haus` in `Rathaus` is."""
        tables = em.tables_of(grammar)
        free = free_affixes(grammar, tables, lattice, flow) & grammar.groups.compounds
        calibration = replace(
            grammar.calibration,
            tight_compounds=self._tuned.tight_compounds and has_many_compounds(tables),
            **{name: getattr(self._tuned, name) for name in _DURING_EM},
        )
        scorer = EvidenceScorer(discount_stacks(grammar, tables))
        return replace(grammar, free=free, calibration=calibration, scorer=scorer)

    def obey(self, grammar: Grammar, labels: Labels) -> Grammar:
        """The grammar that cuts each labelled word as its label does."""
        return pin_mistakes(grammar, labels)


class Paper:
    """The published method, with the same steps."""

    learns_by_counting = False

    def may_stop(self, settings: Settings) -> bool:
        return True

    def learns_paradigms(self, settings: Settings) -> bool:
        return False

    def extra_words(self, words: Sequence[str], settings: Settings) -> tuple[Sequence[str], ...]:
        """The authors trained on their test words, and looked parents up in the list alone."""
        return words, ()

    def changes(self, alphabet: str) -> list[Change]:
        return possible_changes(alphabet, inside=False)

    def propose(
        self, counts: Mapping[str, float], words: Sequence[str], settings: Settings
    ) -> Proposal:
        affixes = extract_affixes(words, counts)
        parts = list(counts)[: settings.n_parts or settings.n_words]
        return Proposal(affixes, parts=parts)

    def start(
        self, grammar: Grammar, words: list[str], found: Proposal, vectors: WordVectors
    ) -> Grammar:
        roles = grammar.roles.copy()
        roles[grammar.lexicon.words.find_all(list(found.parts))] |= (
            Role.HEAD * grammar.groups.compounds
        )
        calibration = replace(grammar.calibration, tight_compounds=False)
        grammar = replace(grammar, scorer=PaperScorer(), roles=roles, calibration=calibration)
        return replace(grammar, cosines=measure_cosines(grammar, vectors, with_siblings=False))

    def count(
        self, grammar: Grammar, lattice: Lattice, gold: GoldEdges | None, *, is_first: bool
    ) -> tuple[Grammar, Floats]:
        """Each of a training word's edges counts 1."""
        flow = np.isin(lattice.child, lattice.tops).astype(np.float32)
        if not grammar.groups.siblings:
            return grammar, flow
        # Siblings are those of the forest so far. Were all candidates counted, any word would
        # have siblings under the strings that it begins with, and its neighbours none.
        chosen = lattice.known[lattice.parent] if is_first else grammar.probabilities(lattice)
        counts = (flow * chosen * (lattice.change == 0)).astype(np.float32)
        usage = Usage.count(lattice, counts, grammar.inventory.n_affixes)
        entries, usage = usage.by_entry(lattice, grammar.lexicon)
        words = grammar.roles[: len(grammar.lexicon.words)]
        roles = np.pad(words, (0, len(entries) - len(words)))
        lattice.entry[:] = entries.indices(lattice.nodes)
        return replace(grammar, entries=entries, usage=usage, roles=roles), flow

    def contrasts(self, grammar: Grammar, gold: GoldEdges) -> list[Contrast]:
        return [gold.contrast(grammar)]

    def finish(self, grammar: Grammar, lattice: Lattice, flow: Floats) -> Grammar:
        return grammar

    def obey(self, grammar: Grammar, labels: Labels) -> Grammar:
        return grammar
