"""The probability of a word under each of its edges, by a model of how words are made.

A word is a root spelled letter by letter, a parent with an affix, or two parts joined. A parent
is a known word, a stem that has other children, or a new word made in the same way.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ._letters import sum_trigrams
from ._passes import Graph
from .arrays import Floats, Ints
from .cosines import Cosines, bins
from .edges import Inventory, Kind
from .lattice import Lattice
from .lexicon import ALPHABET_SIZE, Lexicon
from .priors import Priors, changeability, edge_biases, known_weights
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


class Evidence:
    """Scores one lattice. What does not depend on the tables is computed once."""

    def __init__(
        self,
        lattice: Lattice,
        lexicon: Lexicon,
        inventory: Inventory,
        priors: Priors,
        cosines: Cosines | None,
    ) -> None:
        self.lattice, self.inventory, self.priors = lattice, inventory, priors
        self.graph = Graph(lattice)
        self.known = known_weights(lattice.log_count, lexicon, priors) * lattice.known
        self.changes: Ints = self.graph.junctions(ALPHABET_SIZE) * len(inventory.changes)
        self.changes += lattice.change
        self.similarities = None
        if cosines is not None:
            self.similarities = (lattice.kind, bins(cosines.with_relatives(lattice)))
        self.bias, self.sibling_bias = edge_biases(lattice, lexicon, inventory, priors)

    @cached_property
    def _fresh(self) -> Floats:
        priors, known = self.priors, self.lattice.known
        parent = np.where(known, priors.new_parent, priors.new_parent_of_unseen)
        return np.array([parent, np.full(len(known), priors.new_part)], np.float32)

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
        lattice, inventory, priors = self.lattice, self.inventory, self.priors
        by_kind = np.array([tables.stop, 1, 1, tables.compound], np.float32)
        change = tables.change.ravel()[self.changes]
        weight = np.where(lattice.kind == Kind.SUFFIX, change, by_kind[lattice.kind]) * self.bias
        if self.similarities is not None:
            weight *= tables.similarity[self.similarities]

        count, votes = self.graph.siblings(
            rows, usage.children, inventory.branches, tables.paradigm
        )
        votes *= count / (count + priors.lone_sibling) * (priors.sibling / tables.n_words)
        votes *= self.sibling_bias
        # Less one, which may be the word in question.
        head = np.maximum(usage.totals[rows] - 1, 0) * (priors.stem_as_part / tables.n_words)
        head += self.known
        modifier = np.maximum(usage.modifiers[rows] - 1, 0)
        modifier *= priors.modifier_reuse / (tables.n_words * tables.compound)
        return self.graph.inside(
            weight,
            sum_trigrams(lattice.letters, lattice.starts, tables.spelling),
            votes,
            np.array([self.known, head, head + modifier], np.float32),
            self._fresh,
            tables.order,
            changeability(inventory, priors),
        )
