"""Judge which words are forms of one another and which stem comes from which, and hang them so."""

from ...forest._chart import Chart
from ...scoring.grammar import Grammar
from ...scoring.paradigms import Paradigms
from ..pairs.features import Describer
from ..pairs.judge import Judge
from ..settings import Settings
from ..tuning import Tuning
from .assembly import assemble
from .buying import choose_routes
from .clustering import Clustering
from .derivations import Derivations
from .hanging import Hanging
from .rates import rate_affixes
from .routes import Router
from .stems import choose_stems
from .swaps import SwapFinder


def learn_paradigms(
    grammar: Grammar, chart: Chart, judge: Judge, settings: Settings, tuning: Tuning
) -> Paradigms:
    """`chart` has the likeliest edge of each known word."""
    # Which words are forms of one another, and which form names each paradigm.
    describer = Describer(grammar, chart, tuning)
    as_forms = judge.of_pairs.of_chunks(describer.chunks(describer.pairs))
    clustering = Clustering(describer.candidates, as_forms)
    clusters = clustering.run(lambda merges: judge.of_merges.probabilities(merges.features))
    stems = choose_stems(describer, clusters, tuning)
    inflecting = rate_affixes(grammar, describer.kinship, stems)

    # Each form hangs from its stem.
    hanging = Hanging(grammar, chart, describer.kinship)
    loose = hanging.keep_likeliest(clustering, stems)
    router = Router(grammar, chart, describer.aligner, hanging.is_form, tuning)
    routes = list(router.to_stems(clustering, loose, stems))
    free = grammar.inventory.names_in_use
    for route in choose_routes(routes, stems.tolist(), free, settings):
        hanging.take(route)
    hanging.climb_to_unseen_words(inflecting, tuning)

    # Each stem hangs from one parent, or starts a family.
    derivations = Derivations(describer, chart, clustering, stems)
    as_derived = judge.of_derivations.of_chunks(derivations.chunks())
    as_derived[hanging.is_form[derivations.pairs.second]] = 0  # its stem is an unseen word
    routes = list(router.to_parents(derivations.pairs, as_derived, hanging.led_to(stems), stems))
    chosen = choose_routes(routes, stems.tolist(), free | hanging.names(), settings)
    roots = hanging.make_families(chosen, stems)

    finder = SwapFinder(grammar, describer, stems, tuning)
    return assemble(grammar, hanging, roots, inflecting, finder)
