"""The probability of a word under each of its edges, by a model of how words are made.

A word is a root spelled letter by letter, a parent with an affix, or two parts joined. A parent
is a known word, a stem that has other children, or a new word made in the same way.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

import numpy as np

from ..lexicon._kinds import Kind
from ..lexicon._trigrams import sum_trigrams
from ..lexicon.arrays import Floats, Ints
from ..lexicon.lattice import Lattice
from ..lexicon.words import ALPHABET_SIZE
from ._passes import Graph
from .cosines import bins
from .priors import changeability, edge_biases, known_weights
from .scorer import Candidates, Knowledge, Scores, single
from .usage import Usage


@dataclass(frozen=True)
class Tables:
    """What EM estimates."""

    stop: float
    compound: float
    n_words: int
    affix: Floats  # P(affix)
    order: Floats  # P(affix | the parent's own affix)
    paradigm: Floats  # P(affix | a sibling's affix)
    change: Floats  # P(stem change | the letters that meet)
    spelling: Floats  # log P(letter | the two before) in a root
    similarity: Floats  # by kind of edge: P(cosine | related) / P(cosine | unrelated)


@dataclass(frozen=True)
class EvidenceScorer:
    """Our scorer: the evidence gives each edge a score, which the weights then correct."""

    name: ClassVar[str] = "evidence"
    candidates: ClassVar[Candidates] = Candidates(
        min_share=0.0, either_head=False, extended=True, needs_ancestors=True
    )
    tables: Tables

    def scores(self, grammar: Knowledge, lattice: Lattice) -> Scores:
        shares, totals = Evidence(grammar, lattice).infer(self.tables, grammar.usage, lattice.entry)
        base = np.log(np.maximum(shares, 1e-30), dtype=np.float32)
        base += np.log(totals).astype(np.float32).take(lattice.child)
        return Scores(base, [single("evidence", base)], [])

    def terms(self, grammar: Knowledge, lattice: Lattice, base: Floats) -> dict[str, Floats]:
        terms = Evidence(grammar, lattice).terms(self.tables, base)
        return {f"evidence: {name}": term for name, term in terms.items()}


class Evidence:
    """Scores one lattice. What does not depend on the tables is computed once."""

    def __init__(self, grammar: Knowledge, lattice: Lattice) -> None:
        lexicon, inventory, tuned = grammar.lexicon, grammar.inventory, grammar.calibration
        self.lattice, self.inventory, self.tuned = lattice, inventory, tuned
        self.graph = Graph(lattice)
        self.known = known_weights(lattice.log_count, lexicon, tuned) * lattice.known
        self.changes: Ints = self.graph.junctions(ALPHABET_SIZE) * len(inventory.changes)
        self.changes += lattice.change
        self.similarities = None
        if grammar.cosines is not None:
            self.similarities = (lattice.kind, bins(grammar.cosines.with_relatives(lattice)))
        self.bias, self.sibling_bias = edge_biases(lattice, lexicon, inventory, tuned)

    @cached_property
    def _fresh(self) -> Floats:
        tuned, known = self.tuned, self.lattice.known
        parent = np.where(known, tuned.new_parent, tuned.new_parent_of_unseen)
        return np.array([parent, np.full(len(known), tuned.new_part)], np.float32)

    def terms(self, tables: Tables, total: Floats) -> dict[str, Floats]:
        """Split the log-probability `total` of each edge into parts that a person can read."""
        lattice = self.lattice
        factors = {
            "affix": np.where(lattice.affix > 0, tables.affix[lattice.affix], 1),
            "stem change": np.where(
                lattice.kind == Kind.SUFFIX, tables.change.ravel()[self.changes], 1
            ),
            "lengths and counts": self.bias,
            "cosine": tables.similarity[self.similarities] if self.similarities else self.bias**0,
        }
        terms = {name: np.log(np.maximum(factor, 1e-30)) for name, factor in factors.items()}
        rest = total - sum(terms.values())
        return terms | {
            "spelling as a root": rest * lattice.is_stop,
            "parent and its other children": rest * (lattice.affix > 0),
            "both parts": rest * (lattice.other >= 0),
        }

    def infer(self, tables: Tables, usage: Usage, rows: Ints) -> tuple[Floats, Floats]:
        """P(edge | node) and P(node). `rows` gives each node's row of `usage`."""
        lattice, inventory, tuned = self.lattice, self.inventory, self.tuned
        by_kind = np.array([tables.stop, 1, 1, tables.compound], np.float32)
        change = tables.change.take(self.changes)
        weight = np.where(lattice.kind == Kind.SUFFIX, change, by_kind.take(lattice.kind))
        weight *= self.bias
        if self.similarities is not None:
            weight *= tables.similarity[self.similarities]

        count, votes = self.graph.siblings(
            rows, usage.children, inventory.branches, tables.paradigm
        )
        votes *= count / (count + tuned.lone_sibling) * (tuned.sibling / tables.n_words)
        votes *= self.sibling_bias
        # Less one, which may be the word in question.
        head = np.maximum(usage.totals.take(rows) - 1, 0) * (tuned.base_as_part / tables.n_words)
        head += self.known
        modifier = np.maximum(usage.modifiers.take(rows) - 1, 0)
        modifier *= tuned.modifier_reuse / (tables.n_words * tables.compound)
        return self.graph.inside(
            weight,
            sum_trigrams(lattice.letters, lattice.starts, tables.spelling),
            votes,
            np.array([self.known, head, head + modifier], np.float32),
            self._fresh,
            tables.order,
            changeability(inventory, tuned),
        )
