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
from .usage import Usage


@dataclass(frozen=True)
class Priors:
    """Constants that all languages share. A model stores the values that it was trained with."""

    # How much of a parent's probability comes from each of its sources.
    count_power: float = 0.6  # a known word is drawn in proportion to this power of its count
    known_parent: float = 0.35
    new_parent: float = 0.15
    new_parent_of_unseen: float = 0.3
    new_part: float = 0.1  # of a compound
    sibling: float = 0.15
    lone_sibling: float = 0.3  # discounts the vote of few siblings
    stem_as_part: float = 0.5
    modifier_reuse: float = 0.5

    # Factors on kinds of edge.
    unseen_root: float = 0.5
    compound: float = 3.0
    repetition: float = 10.0
    alternation: float = 2.0
    change_in_suffix: float = 0.4  # a stem change that would rewrite a one-letter suffix
    # Likelihood alone drifts toward one-letter affixes, which match by chance.
    one_letter_on_stem: float = 0.4
    one_letter_on_word: float = 0.4

    # Penalties, in nats.
    short_parent: float = 0.5  # for each letter under four
    commoner_than_known: float = 1.0  # for each nat by which a child outnumbers its parent
    commoner_than_unseen: float = 0.5
    function_word: float = 1.0  # for each nat of a short word's share above `function_share`
    function_share: float = 2e-4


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


def known_weights(log_counts: Floats, lexicon: Lexicon, priors: Priors) -> Floats:
    """The probability that a word of such a count is drawn as a parent."""
    total = lexicon.total(priors.count_power)
    return np.exp(log_counts * np.float32(priors.count_power)) * (priors.known_parent / total)


def count_limit(lexicon: Lexicon, share: float) -> float:
    """The log count of a share of all tokens. In a short list every word has a large share."""
    return float(np.log(max(lexicon.total() * share, 30)))


def function_wordness(lattice: Lattice, lexicon: Lexicon, share: float) -> Floats:
    """By node: how far, in nats, a short word is above a share of all tokens.

    Such words seldom have a parent or a child, but their letters often look as if they did.
    """
    shortness = np.clip((7 - lattice.lengths) / 3, 0, 1).astype(np.float32)
    return np.maximum(lattice.log_count - count_limit(lexicon, share), 0) * shortness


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
            self.similarities = (lattice.kind, bins(cosines.of(lattice, lattice.parent)))
        self.bias, self.sibling_bias = self._biases(lexicon)

    def _biases(self, lexicon: Lexicon) -> tuple[Floats, Floats]:
        """The priors' factor for each edge, and a further one for its siblings' votes."""
        lattice, inventory, priors, f32 = self.lattice, self.inventory, self.priors, np.float32
        rate = np.where(lattice.known, f32(priors.commoner_than_known), priors.commoner_than_unseen)
        commoner = lattice.log_count[lattice.child] - lattice.log_count[lattice.parent]
        commoner = np.maximum(commoner, 0) * rate[lattice.parent]
        as_child = priors.function_word * function_wordness(lattice, lexicon, priors.function_share)
        missing = np.maximum(4 - lattice.lengths, 0).astype(f32)
        as_parent = priors.short_parent * missing + as_child * (missing > 0)
        bias = np.exp(-(commoner + as_child[lattice.child] + as_parent[lattice.parent]))

        one_letter = np.array([[priors.one_letter_on_stem], [priors.one_letter_on_word]], f32)
        by_affix = np.where(inventory.lengths == 1, one_letter, 1)
        by_affix[:, 0] = priors.compound
        bias *= by_affix[lattice.known[lattice.parent].view(np.uint8), lattice.affix]
        by_change = np.array([1, priors.repetition, 1, 1, priors.alternation], f32)
        bias *= by_change[inventory.change_kinds][lattice.change]
        bias[lattice.stops] = np.where(lattice.known, 1, priors.unseen_root)
        # A stem's own count says little when its other children vouch for it.
        return bias, np.exp(commoner)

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
        is_letter = inventory.is_suffix & (inventory.lengths == 1)
        return self.graph.inside(
            weight,
            sum_trigrams(lattice.letters, lattice.starts, tables.spelling),
            votes,
            np.array([self.known, head, head + modifier], np.float32),
            self._fresh,
            tables.order,
            np.where(is_letter, np.float32(priors.change_in_suffix), np.float32(1)),
        )
