"""The paper's Algorithm 1: alternate contrastive estimation and the ILP.

Its line 1, which extracts the affixes, is in preparation.py. All that our own method does
otherwise is behind `method`, in methods.py.
"""

import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ..errors import warn
from ..lexicon._graph import Kind
from ..lexicon.arrays import TINY, Floats, owners, spread
from ..lexicon.lattice import Lattice
from ..scoring.grammar import Grammar
from . import contrastive, ilp
from .preparation import Prepared
from .settings import Settings

_SIFTING_WORDS = 100_000  # at most in the first round, when each word still has many edges


@dataclass(frozen=True)
class Round:
    number: int
    loss: float
    n_affixes: int
    ilp_status: str
    ilp_gap: float
    is_last: bool


class Outcome(NamedTuple):
    """What a round leaves: its report, and the grammar before the ILP and after it."""

    report: Round
    unpruned: Grammar
    grammar: Grammar


def alternate(start: Prepared, settings: Settings) -> Iterator[Outcome]:
    """The rounds, which end when the ILP rejects no affix."""
    grammar, method = start.grammar, start.method
    sample = random.Random(settings.seed).sample(
        start.words, min(settings.sample, len(start.words))
    )
    for number in range(1, settings.max_rounds + 1):  # line 2
        words = _words_of_round(number, start.words, settings)
        lattice = grammar.lattice(words, to_roots=False)
        grammar, flow = method.count(grammar, lattice, start.gold, is_first=number == 1)

        # Line 3: the probability of each edge.
        unpruned, loss = contrastive_estimation(grammar, sample, start, settings)
        # Line 4: the best forest, and the affixes that it uses.
        solution = solve_forest(unpruned, lattice, flow, settings)
        # Line 5: the other affixes are pruned.
        grammar = replace(unpruned, inventory=unpruned.inventory.prune(solution.kept))

        n_affixes = grammar.inventory.n_active
        has_settled = n_affixes == unpruned.inventory.n_active and method.may_stop(settings)
        is_last = (has_settled and len(words) == len(start.words)) or number == settings.max_rounds
        if is_last:
            grammar = method.finish(grammar, lattice, flow)
        del lattice, flow  # or the next round would hold two
        report = Round(number, loss, n_affixes, solution.status, solution.gap, is_last)
        yield Outcome(report, unpruned, grammar)
        if is_last:
            return


def _words_of_round(number: int, words: list[str], settings: Settings) -> list[str]:
    is_sifting = number == 1 < settings.max_rounds and settings.ilp
    return words[:_SIFTING_WORDS] if is_sifting else words


def contrastive_estimation(
    grammar: Grammar, sample: Sequence[str], start: Prepared, settings: Settings
) -> tuple[Grammar, float]:
    """The grammar with weights under which `walked` outscores `walkde`, and their mean loss."""
    contrasts = [contrastive.against_neighbours(grammar, sample)] if settings.contrastive else []
    if start.gold:
        contrasts += start.method.contrasts(grammar, start.gold)
    if not contrasts:
        return grammar, 0.0
    model, loss = contrastive.fit(grammar.groups, sum(contrasts[1:], contrasts[0]), settings)
    return replace(grammar, model=model), loss


def solve_forest(
    grammar: Grammar, lattice: Lattice, flow: Floats, settings: Settings
) -> ilp.Solution:
    """The ILP over the training words and the unseen parents that they likely have.

    An edge costs its negative log-probability, a root `beta`, and an affix `alpha` for each word.
    An affix that labels show costs nothing, and is always kept.
    """
    inventory = grammar.inventory
    if not settings.ilp:
        return ilp.Solution(inventory.active, np.zeros(0, int), 0.0, "off", 0.0)
    present = np.flatnonzero(np.add.reduceat(flow, lattice.stops) > 0.5)
    edges, starts = spread(lattice.first, present)
    shares = grammar.weigher(lattice.graph).probabilities(present)[edges] + TINY
    cost = -np.log(shares) + settings.beta * (lattice.kind[edges] == Kind.STOP)
    word, affix, change = owners(starts), lattice.affix[edges], lattice.change[edges]
    changes = np.where(change > 0, inventory.n_affixes + change, 0)
    protected = np.pad(inventory.labelled > 0, (0, len(inventory.changes)))
    needs = np.stack([np.where(protected[affix], 0, affix), changes])
    may_win = cost <= cost[starts[word]]  # the first edge of each word is its stop
    choices = ilp.Choices(word, cost, needs).where(may_win)
    price = settings.alpha * len(lattice.tops)
    solution = ilp.solve(choices, len(inventory.active), price, settings.time_limit)
    if solution.status != "optimal":
        warn(
            f"The ILP reached its time limit of {settings.time_limit} s with a gap of "
            f"{solution.gap:.2%}, and keeps its best forest. Raise time_limit to close it."
        )
    return replace(solution, kept=solution.kept | protected)
