"""Turn the hung words into the `Paradigms` that a grammar keeps."""

import numpy as np

from ...forest._chart import NO_NODE
from ...forest._swaps import Swaps
from ...lexicon._kinds import Kind
from ...lexicon._strings import Strings
from ...lexicon.arrays import Floats, Ints
from ...scoring.grammar import Grammar
from ...scoring.paradigms import FormEdges, Paradigms
from .hanging import Hanging
from .swaps import SwapFinder


def assemble(
    grammar: Grammar,
    hanging: Hanging,
    roots: Ints,
    inflecting: Floats,
    finder: SwapFinder,
) -> Paradigms:
    """`roots` are the words that start a family, though their likeliest edge has a parent."""
    words, nodes, stems = grammar.lexicon.words, hanging.nodes, hanging.stems()
    end_swaps, start_swaps = finder.at_end(), finder.at_start()
    is_member = hanging.is_form.copy()
    is_member[stems[hanging.is_form]] = True
    is_member[list(hanging.edges)] = True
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
    return Paradigms(
        others=Strings(nodes[node] for node in forms + bases),
        n_forms=len(words) + len(forms),
        stems=numbers[stems[members]],
        edges=_edges(hanging, roots, numbers, percents),
        inflecting=inflecting,
        end_swaps=end_swaps,
        start_swaps=start_swaps,
        percents=percents[members],
        listed=sorted((hanging.names() | finder.names) - grammar.inventory.names_in_use),
    )


def _edges(hanging: Hanging, roots: Ints, numbers: Ints, percents: Ints) -> FormEdges:
    rows = [
        (numbers[node], numbers[hanging.parent[node]], edge.kind, edge.cut, 0, percents[node])
        for node, edge in hanging.edges.items()
    ]
    rows += [(word, NO_NODE, Kind.STOP, 1, 0, 100) for word in roots.tolist()]
    columns = zip(*sorted(rows), strict=True) if rows else [()] * 6
    return FormEdges(
        *map(np.array, columns, (np.int32, np.int32, np.uint8, np.uint8, np.uint64, np.uint8))
    )
