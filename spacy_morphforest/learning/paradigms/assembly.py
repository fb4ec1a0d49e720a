"""Turn the hung words into the `Paradigms` that a grammar keeps."""

import numpy as np

from ...forest._chart import NO_NODE, Chart
from ...forest._swaps import Swaps
from ...lexicon._kinds import Kind
from ...lexicon._strings import Strings
from ...lexicon.arrays import Floats, Ints
from ...scoring.grammar import Grammar
from ...scoring.paradigms import FormEdges, Paradigms
from ..tuning import Tuning
from .hanging import Hanging
from .routes import Leg
from .swaps import SwapFinder


def assemble(
    grammar: Grammar,
    chart: Chart,
    hanging: Hanging,
    strays: Ints,
    inflecting: Floats,
    finder: SwapFinder,
    tuning: Tuning,
) -> Paradigms:
    words, nodes, stems = grammar.lexicon.words, hanging.nodes, hanging.stems()
    end_swaps, start_swaps = finder.at_end(), finder.at_start()
    is_member = hanging.is_form.copy()
    is_member[stems[hanging.is_form]] = True
    unseen = np.arange(len(words), len(nodes))
    forms = sorted(unseen[is_member[unseen]].tolist(), key=nodes.__getitem__)
    # An ancestor of known words must not hang under a longer one, which may be one of those.
    swaps, bar = Swaps(grammar.lexicon, end_swaps, start_swaps), grammar.calibration.least_swap
    rest = sorted(unseen[~is_member[unseen]].tolist(), key=nodes.__getitem__)
    bases = [node for node in rest if len(swaps.parent_of(nodes, node, bar)) >= len(nodes[node])]
    members = np.array([*range(len(words)), *forms, *bases])
    numbers = np.full(len(stems) + 1, NO_NODE, np.int32)
    numbers[members] = np.arange(len(members))
    percents = (5 * np.round(20 * hanging.sureness)).clip(5, 100).astype(np.uint8)
    bought = {name for leg in hanging.legs.values() for name in (leg.edge.affix, leg.edge.change)}
    return Paradigms(
        others=Strings(nodes[node] for node in forms + bases),
        n_forms=len(words) + len(forms),
        stems=numbers[stems[members]],
        edges=_edges(chart, hanging, strays, numbers, percents, tuning),
        inflecting=inflecting,
        end_swaps=end_swaps,
        start_swaps=start_swaps,
        percents=percents[members],
        listed=sorted((bought | finder.names) - grammar.inventory.names_in_use),
    )


def _edges(
    chart: Chart, hanging: Hanging, strays: Ints, numbers: Ints, percents: Ints, tuning: Tuning
) -> FormEdges:
    rows = [
        (
            numbers[node],
            numbers[hanging.parent[node]],
            leg.edge.kind,
            leg.edge.cut,
            _inner_cuts(leg),
            percents[node],
        )
        for node, leg in hanging.legs.items()
    ]
    keeps_cuts = chart.edges["permille"][strays] > 1000 * tuning.stray_keeps_cuts
    rows += [
        (word, NO_NODE, Kind.STOP, keeps, 0, 100)
        for word, keeps in zip(strays.tolist(), keeps_cuts.tolist(), strict=True)
    ]
    columns = zip(*sorted(rows), strict=True) if rows else [()] * 6
    return FormEdges(
        *map(np.array, columns, (np.int32, np.int32, np.uint8, np.uint8, np.uint64, np.uint8))
    )


def _inner_cuts(leg: Leg) -> int:
    cut = leg.edge.cut
    return leg.cuts % (1 << cut) if leg.edge.kind == Kind.PREFIX else leg.cuts >> cut + 1 << cut + 1
