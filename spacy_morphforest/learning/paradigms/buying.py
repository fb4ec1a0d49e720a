"""Let the ILP choose each word's route, and so the new affixes and stem changes of the language.

Each has the price 1, which is paid once for the whole language. A paradigm gains less than that,
so what only one needs, such as `anks>under` for `thunder`, is never bought.
"""

from collections import Counter
from collections.abc import Container, Sequence
from itertools import groupby

import numpy as np

from .. import ilp
from ..settings import Settings
from .routes import Route

_MOST_NEEDS = 4  # an affix and a change for each of two legs


def choose_routes(
    routes: Sequence[Route],
    stems: Sequence[int],
    free: Container[str],
    settings: Settings,
) -> list[Route]:
    """At most one of each word's routes, which stand together. `stems` tell the paradigms apart."""
    numbers: dict[str, int] = {}
    needs = [
        [numbers.setdefault(name, len(numbers) + 1) for name in sorted(route.needs(free))]
        for route in routes
    ]
    users = {(route.word, need) for route, some in zip(routes, needs, strict=True) for need in some}
    n_sharing = Counter((stems[word], need) for word, need in users)
    options: list[Route | None] = []
    owners, costs, paid_for = [], [], []
    by_word = groupby(zip(routes, needs, strict=True), lambda pair: pair[0].word)
    for owner, (word, own) in enumerate(by_word):
        for route, some in [(None, []), *own]:  # a word may always stay alone
            share = 1 / max((n_sharing[stems[word], need] for need in some), default=1)
            options.append(route)
            owners.append(owner)
            costs.append(-share * route.gain if route else 0.0)
            paid_for.append(some + [0] * (_MOST_NEEDS - len(some)))
    if not options:
        return []
    choices = ilp.Choices(np.array(owners), np.array(costs), np.array(paid_for).T)
    chosen = ilp.solve(choices, len(numbers) + 1, float(settings.ilp), settings.time_limit).edges
    return [route for at in chosen.tolist() if (route := options[at])]
