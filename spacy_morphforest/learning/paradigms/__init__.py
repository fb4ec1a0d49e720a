"""Judge which words are forms of one another and which stem comes from which, and attach them."""

import numpy as np

from ...forest._chart import NO_NODE, Chart
from ...forest._swaps import Swaps
from ...lexicon._graph import Kind
from ...lexicon._strings import Strings
from ...lexicon.arrays import Floats, Ints
from ...networks.judge import Judge
from ...scoring.grammar import Grammar
from ...scoring.paradigms import FormEdges, Paradigms
from ..pairs.features import Describer
from ..settings import Settings
from .attaching import Attachments
from .clustering import Clustering
from .derivations import Derivations
from .routes import Router, choose_routes
from .stems import choose_stems
from .unseen import SwapFinder, rate_affixes


def learn_paradigms(grammar: Grammar, chart: Chart, judge: Judge, settings: Settings) -> Paradigms:
    """`chart` has the likeliest edge of each known word."""
    # Which words are forms of one another, and which form names each paradigm.
    describer = Describer(grammar, chart)
    as_forms = judge.of_pairs.of_chunks(describer.chunks(describer.pairs))
    clustering = Clustering(describer.candidates, as_forms)
    clusters = clustering.run(lambda merges: judge.of_merges.probabilities(merges.features))
    stems = choose_stems(describer, clusters)
    inflecting = rate_affixes(grammar, describer.ancestry, stems)

    # Attach each form to its stem.
    attached = Attachments(grammar, chart, describer.ancestry)
    loose = attached.keep_likeliest(clustering, stems)
    router = Router(grammar, chart, describer.aligner, attached.is_form)
    routes = list(router.to_stems(clustering, loose, stems))
    free = grammar.inventory.names_in_use
    for route in choose_routes(routes, stems.tolist(), free, settings):
        attached.take(route)
    attached.attach_to_unseen_stems(inflecting, grammar.calibration.least_swap)

    # Attach each stem to one parent, or let it start a family.
    derivations = Derivations(describer, chart, clustering, stems)
    as_derived = judge.of_derivations.of_chunks(derivations.chunks())
    as_derived[attached.is_form[derivations.pairs.second]] = 0  # its stem is an unseen word
    routes = list(
        router.to_parents(derivations.pairs, as_derived, attached.parent_stems(stems), stems)
    )
    chosen = choose_routes(routes, stems.tolist(), free | attached.names(), settings)
    roots = attached.make_families(chosen, stems)

    finder = SwapFinder(grammar, describer, stems)
    return assemble(grammar, attached, roots, inflecting, finder)


def assemble(
    grammar: Grammar,
    attached: Attachments,
    roots: Ints,
    inflecting: Floats,
    finder: SwapFinder,
) -> Paradigms:
    """`roots` are the words that start a family, though their likeliest edge has a parent."""
    words, nodes, stems = grammar.lexicon.words, attached.nodes, attached.stems()
    end_swaps, start_swaps = finder.at_end(), finder.at_start()
    is_member = attached.is_form.copy()
    is_member[stems[attached.is_form]] = True
    is_member[list(attached.edges)] = True
    unseen = np.arange(len(words), len(nodes))
    forms = sorted(unseen[is_member[unseen]].tolist(), key=nodes.__getitem__)
    # An ancestor of known words must not hang under a longer one, which may be one of those.
    swaps, bar = Swaps(grammar.lexicon, end_swaps, start_swaps), grammar.calibration.least_swap
    rest = sorted(unseen[~is_member[unseen]].tolist(), key=nodes.__getitem__)
    bases = [node for node in rest if len(swaps.parent_of(nodes, node, bar)) >= len(nodes[node])]
    members = np.array([*range(len(words)), *forms, *bases])
    numbers = np.full(len(stems) + 1, NO_NODE, np.int32)
    numbers[members] = np.arange(len(members))
    percents = (5 * np.round(20 * attached.confidence)).clip(5, 100).astype(np.uint8)
    return Paradigms(
        others=Strings(nodes[node] for node in forms + bases),
        n_forms=len(words) + len(forms),
        stems=numbers[stems[members]],
        edges=_edges(attached, roots, numbers, percents),
        inflecting=inflecting,
        end_swaps=end_swaps,
        start_swaps=start_swaps,
        percents=percents[members],
        listed=sorted((attached.names() | finder.names) - grammar.inventory.names_in_use),
    )


def _edges(attached: Attachments, roots: Ints, numbers: Ints, percents: Ints) -> FormEdges:
    rows = [
        (numbers[node], numbers[attached.parent[node]], edge.kind, edge.cut, 0, percents[node])
        for node, edge in attached.edges.items()
    ]
    rows += [(word, NO_NODE, Kind.STOP, 1, 0, 100) for word in roots.tolist()]
    columns = zip(*sorted(rows), strict=True) if rows else [()] * 6
    return FormEdges(
        *map(np.array, columns, (np.int32, np.int32, np.uint8, np.uint8, np.uint64, np.uint8))
    )
