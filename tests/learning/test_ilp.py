from itertools import product

import numpy as np
import pytest

from spacy_morphforest.learning import ilp

N_AFFIXES = 8


def random_choices(seed, n_words=14, n_affixes=N_AFFIXES, n_edges=4):
    rng = np.random.default_rng(seed)
    word = np.repeat(np.arange(n_words), n_edges)
    affix = rng.integers(1, n_affixes - 2, len(word))
    change = rng.choice([0, 0, n_affixes - 2, n_affixes - 1], len(word))
    cost = rng.integers(0, 6, len(word)) / 2  # so that there are ties
    affix[::n_edges] = change[::n_edges] = 0
    cost[::n_edges] += 2
    return ilp.Choices(word, cost, np.stack([affix, change]))


def brute_force(choices, price):
    def objective(kept):
        usable = np.array((True, *kept))[choices.needs].all(axis=0)
        costs = np.where(usable, choices.cost, np.inf).reshape(choices.word[-1] + 1, -1)
        return costs.min(axis=1).sum() + price * sum(kept)

    return min(map(objective, product([False, True], repeat=N_AFFIXES - 1)))


@pytest.mark.parametrize("seed", range(25))
def test_the_solution_is_that_of_brute_force_and_a_higher_price_keeps_no_more(seed):
    choices, sizes = random_choices(seed), []
    for price in (0, 0.7, 2.1, 4.3, 7.1, 11.3, 50):
        solution = ilp.solve(choices, N_AFFIXES, price, 10)
        assert solution.objective == pytest.approx(brute_force(choices, price))
        assert (solution.status, solution.gap) == ("optimal", 0)
        assert choices.word[solution.edges].tolist() == list(range(14))
        assert solution.kept[choices.needs[:, solution.edges]].all()
        sizes.append(solution.kept.sum())
    assert sizes == sorted(sizes, reverse=True)


def test_a_search_that_times_out_keeps_a_forest_and_says_so():
    choices = random_choices(0, n_words=3000, n_affixes=300, n_edges=8)
    solution = ilp.solve(choices, 300, 20, 0.001)
    assert solution.status == "time limit"
    assert solution.gap > 0
    assert len(solution.edges) == 3000
    assert solution.kept[choices.needs[:, solution.edges]].all()
