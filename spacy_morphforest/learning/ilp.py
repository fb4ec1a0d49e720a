"""The paper's ILP: one edge for each word, and a price for each affix that any edge uses.

It is a facility-location problem. Bounds settle most affixes exactly, and OR-Tools the rest.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse

from ..lexicon.arrays import TINY, Bools, Floats, Ints


@dataclass(frozen=True)
class Choices:
    """Candidate edges, sorted by word. Each word has one that needs no affix."""

    word: Ints
    cost: Floats
    needs: Ints  # a column for each edge: the affixes and stem changes that it pays for, or 0

    def where(self, keep: Bools) -> "Choices":
        word = self.word[keep]
        renumbered = np.cumsum(np.diff(word, prepend=word[:1]) != 0)
        return Choices(renumbered, self.cost[keep], self.needs[:, keep])

    def allowed(self, affixes: Bools) -> Bools:
        return np.asarray(affixes[self.needs].all(axis=0))

    def best(self, among: Bools) -> Floats:
        """For each edge, the lowest cost that its word has `among` the edges."""
        starts = np.flatnonzero(np.diff(self.word, prepend=-1))
        return np.minimum.reduceat(np.where(among, self.cost, np.inf), starts)[self.word]


@dataclass(frozen=True)
class Solution:
    kept: Bools  # by affix
    edges: Ints  # the edge chosen for each word
    objective: float
    status: str
    gap: float


def solve(choices: Choices, n_affixes: int, price: float, time_limit: float) -> Solution:
    """Minimise the cost of the chosen edges plus `price` for each affix in use."""
    kept = np.arange(n_affixes) == 0
    rest = _settle(choices, kept, price)
    status, slack = "optimal", 0.0
    if len(rest.word):
        status, slack = _search(rest, kept, price, time_limit)
    allowed = choices.allowed(kept)
    winners = np.flatnonzero(allowed & (choices.cost == choices.best(allowed)))
    edges = winners[np.diff(choices.word[winners], prepend=-1) != 0]
    kept[1:] = False
    kept[choices.needs[:, edges]] = True
    objective = float(choices.cost[edges].sum() + price * kept[1:].sum())
    return Solution(kept, edges, objective, status, min(1.0, slack / (abs(objective) + TINY)))


def _settle(choices: Choices, kept: Bools, price: float) -> Choices:
    """Mark in `kept` the affixes that surely pay, and return the edges that are still in doubt."""
    while len(choices.word):
        free = choices.allowed(kept)
        saving = choices.best(free) - choices.cost
        needs = np.where(kept[choices.needs], 0, choices.needs)
        at_most = sum(np.bincount(row, np.maximum(saving, 0), len(kept)) for row in needs)
        useful = (saving > 0) & choices.allowed(kept | (at_most > price))
        in_doubt = np.bincount(choices.word, useful)[choices.word] > 0
        keep = useful | (free & (saving == 0) & in_doubt)
        choices = Choices(choices.word, choices.cost, needs).where(keep)
        if not len(choices.word):
            break
        sure = ~kept & (_least_savings(choices, len(kept)) > price)
        kept |= sure
        if keep.all() and not sure.any():
            break
    return choices


def _least_savings(choices: Choices, n_affixes: int) -> Floats:
    """What each affix saves even if all its rivals are kept and all its partners dropped."""
    everything = np.ones(len(choices.word), bool)
    first = choices.cost == choices.best(everything)
    alone = first & (np.bincount(choices.word, first)[choices.word] == 1)
    margin = np.where(alone, choices.best(~alone) - choices.cost, 0)
    margin[np.count_nonzero(choices.needs, axis=0) > 1] = 0
    return np.bincount(choices.needs.max(axis=0), margin, n_affixes).astype(float)


def _search(choices: Choices, kept: Bools, price: float, time_limit: float) -> tuple[str, float]:
    """Add the solver's affixes to `kept`; return its status and its distance from the bound."""
    # Imported here because OR-Tools clashes with highspy, and tagging must not load it.
    from ortools.linear_solver.python import model_builder_helper as mb

    n_edges, n_words = len(choices.word), int(choices.word[-1]) + 1
    slot, edge = np.nonzero(choices.needs)
    affixes, column = np.unique(choices.needs[slot, edge], return_inverse=True)
    # One row for each word and affix, since a word takes a single edge: sum of x <= y.
    pairs, row = np.unique(choices.word[edge] * len(affixes) + column, return_inverse=True)
    matrix = sparse.bmat(
        [
            [_ones(choices.word, np.arange(n_edges), n_edges), None],
            [
                _ones(row, edge, n_edges),
                -_ones(np.arange(len(pairs)), pairs % len(affixes), len(affixes)),
            ],
        ],
        format="csr",
    )
    cost = choices.cost - choices.best(np.ones(n_edges, bool))
    n_variables = n_edges + len(affixes)
    model: Any = mb.ModelBuilderHelper()
    model.fill_model_from_sparse_data(
        np.zeros(n_variables),
        np.ones(n_variables),
        np.concatenate([cost, np.full(len(affixes), price)]),
        np.concatenate([np.ones(n_words), np.full(len(pairs), -np.inf)]),
        np.concatenate([np.ones(n_words), np.zeros(len(pairs))]),
        matrix,
    )
    for variable in range(n_edges, n_variables):
        model.set_var_integrality(variable, True)
    solver = mb.ModelSolverHelper("scip")
    solver.set_time_limit_in_seconds(time_limit)
    solver.set_solver_specific_parameters("limits/gap = 0\nmisc/catchctrlc = FALSE")
    solver.solve(model)

    # Keeping every affix in doubt is always feasible, and may beat a search that was cut short.
    best, chosen, bound = price * len(affixes), affixes, 0.0
    if solver.has_solution():
        bound = max(solver.best_objective_bound(), 0.0)
        if solver.objective_value() <= best:
            best = solver.objective_value()
            chosen = affixes[solver.variable_values()[n_edges:].round() > 0]
    kept[chosen] = True
    if solver.status() == mb.SolveStatus.OPTIMAL:
        return "optimal", 0.0
    return "time limit", max(best - bound, 0.0)


def _ones(rows: Ints, columns: Ints, width: int) -> sparse.csr_matrix:
    return sparse.csr_matrix((np.ones(len(rows)), (rows, columns)), (int(rows.max()) + 1, width))
