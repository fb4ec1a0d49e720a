"""Learn which known words are forms of one another, and hang each such paradigm from its stem."""

from ...forest._chart import Chart
from ...scoring.grammar import Grammar
from ...scoring.paradigms import Paradigms
from ..pairs.features import Describer
from ..pairs.judge import Judge
from ..settings import Settings
from ..tuning import Tuning
from .assembly import assemble
from .buying import choose_routes
from .detaching import find_strays
from .grouping import Grouping
from .hanging import Hanging
from .rates import rate_affixes
from .routes import Router
from .stems import choose_stems
from .swaps import SwapFinder


def learn_paradigms(
    grammar: Grammar, chart: Chart, judge: Judge, settings: Settings, tuning: Tuning
) -> Paradigms:
    """`chart` has the likeliest edge of each known word."""
    describer = Describer(grammar, chart, tuning)
    grouping = Grouping(describer, judge.of_pairs, tuning)
    groups = grouping.run(lambda meetings: judge.of_groups.odds(meetings.features))
    stems = choose_stems(describer, groups, tuning)
    inflecting = rate_affixes(grammar, describer.kinship, stems)

    hanging = Hanging(grammar, chart, describer.kinship)
    loose = hanging.keep_likeliest(grouping, stems)
    router = Router(grammar, chart, hanging.is_form, tuning)
    routes = list(router.routes(describer, grouping, loose, stems))
    free, price = grammar.inventory.names_in_use, tuning.change_price * settings.ilp
    for route in choose_routes(routes, stems.tolist(), free, price, settings.time_limit):
        hanging.take(route)
    hanging.climb_to_unseen_words(inflecting, tuning)

    strays = find_strays(grammar, chart, hanging, tuning)
    finder = SwapFinder(grammar, describer, stems, tuning)
    return assemble(grammar, chart, hanging, strays, inflecting, finder, tuning)
