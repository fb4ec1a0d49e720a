"""Judge which words are forms of one another and which stem comes from which, and attach them."""

from dataclasses import replace

import numpy as np

from ...forest._chart import NO_NODE, Chart
from ...forest._swaps import Swaps
from ...lexicon._graph import Kind
from ...lexicon._strings import Strings
from ...lexicon.arrays import Floats, Ints
from ...networks.judge import Judge
from ...scoring.grammar import Grammar
from ...scoring.paradigms import FormEdges, Paradigms
from ..evidence.similarity import WordVectors
from ..guidance.guide import Guide
from ..pairs.features import Describer
from ..settings import Settings
from .attaching import Attachments
from .clustering import Clustering
from .derivations import Derivations
from .families import between_lemmas, judge_derivations, weigh_cosines
from .heads import find_heads
from .listed import attach_listed
from .routes import Router, choose_routes
from .stems import choose_stems, name_by_lemmas
from .taught import judge_merges, judge_pairs
from .unseen import SwapFinder, rate_affixes

_FULL = 0.7  # of the commonest words, that a dictionary lists


def learn_paradigms(
    grammar: Grammar,
    chart: Chart,
    judge: Judge,
    settings: Settings,
    guide: Guide | None = None,
    vectors: WordVectors | None = None,
) -> Paradigms:
    """`chart` has the likeliest edge of each known word. A `guide` is what a dictionary says."""
    describer, clustering, stems = find_stems(grammar, chart, judge, guide)
    ancestry = describer.ancestry
    inflecting = rate_affixes(grammar, ancestry, stems)

    # Attach each form to its stem.
    is_listed = guide.is_listed if guide else np.zeros(len(stems), bool)
    attached = Attachments(grammar, chart, ancestry, is_listed)
    loose = attached.keep_likeliest(clustering, stems)
    router = Router(grammar, chart, describer.aligner, attached.is_form)
    if guide:
        attach_listed(attached, router, ancestry, loose[is_listed[loose]], stems)
    routes = list(router.to_stems(clustering, loose[~is_listed[loose]], stems))
    free = grammar.inventory.names_in_use | attached.names()
    for route in choose_routes(routes, stems.tolist(), free, settings):
        attached.take(route)
    if guide:
        attached.give_bases_to_lemmas(stems)
    attached.attach_to_unseen_stems(inflecting, grammar.calibration.least_swap)

    # Attach each stem to one parent, or let it start a family.
    derivations = Derivations(describer, chart, clustering, stems, guide)
    as_derived = judge_derivations(derivations, judge, guide)
    if vectors:
        as_derived = weigh_cosines(as_derived, derivations.pairs, vectors)
    as_derived[attached.is_form[derivations.pairs.second]] = 0  # its stem is an unseen word
    pairs, reached = between_lemmas(attached, ancestry, derivations.pairs, stems)
    routes = list(router.to_parents(pairs, as_derived, reached, stems))
    chosen = choose_routes(routes, stems.tolist(), free | attached.names(), settings)
    roots = attached.make_families(chosen, stems)

    finder = SwapFinder(grammar, describer, stems)
    paradigms = assemble(grammar, attached, roots, inflecting, finder)
    if not grammar.calibration.tight_compounds:
        return paradigms
    is_open = ~derivations.is_compound[: len(stems)]
    # The short strings of a long list are mostly no words, and a full dictionary tells which are.
    may_head = is_listed if guide and guide.coverage > _FULL else np.ones(len(stems), bool)
    return replace(paradigms, heads=find_heads(grammar, stems, is_open, may_head))


def find_stems(
    grammar: Grammar, chart: Chart, judge: Judge, guide: Guide | None
) -> tuple[Describer, Clustering, Ints]:
    """Which words are forms of one another, and for each word the form that names its paradigm."""
    lemmas = guide.lemmas if guide else None
    describer = Describer(grammar, chart, lemmas)
    if guide:
        as_forms, bonuses = judge_pairs(describer, judge.of_pairs, guide)
    else:
        as_forms = judge.of_pairs.of_chunks(describer.chunks(describer.pairs))
        bonuses = np.zeros(len(as_forms), np.float32)
    clustering = Clustering(describer.candidates, as_forms, lemmas)
    clusters = clustering.run(lambda merges: judge_merges(merges, judge.of_merges, bonuses))
    stems = choose_stems(describer, clusters)
    return describer, clustering, name_by_lemmas(describer, stems, guide.lemmas) if guide else stems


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
