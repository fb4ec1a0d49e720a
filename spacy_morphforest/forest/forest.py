"""A forest: the table of the known words, and the decoder that hangs any other word in it."""

from collections.abc import Iterable, Sequence

import numpy as np

from ..lexicon._strings import Strings
from ..lexicon.arrays import Floats, Ints
from ..lexicon.lattice import Lattice
from ..scoring.grammar import Grammar
from ._growing import Grower
from ._reading import Reading
from ._table import Table
from .chart import NO_NODE, Chart, renumbered
from .decoder import Decoder
from .likeliest import chart_edges, likeliest_edges


class Forest:
    """The answers of a grammar under one threshold and one rule for compounds.

    A forest that was trained or loaded has its table. After a change of threshold there is none
    until families are needed, and known words are decoded as unseen ones are, to the same result.
    """

    def __init__(
        self,
        grammar: Grammar,
        threshold: float | None = None,
        *,
        under_head: bool = False,
        table: Table | None = None,
    ) -> None:
        """Without a `threshold`, the grammar's own holds."""
        self.grammar, self.under_head, self._table = grammar, under_head, table
        threshold = grammar.threshold if threshold is None else threshold
        self.threshold = None if threshold is None else float(threshold)
        self._decoder = Decoder(grammar, self.threshold)

    @property
    def settings(self) -> tuple[float | None, bool]:
        return self.threshold, self.under_head

    @property
    def has_table(self) -> bool:
        return self._table is not None

    @property
    def table(self) -> Table:
        """The rows of the lexicon's words, in its order, and then those of other strings."""
        return self._table or self.grow_table(self.chart_known_words())

    def chart_known_words(self) -> Chart:
        return self._decoder.chart(list(self.grammar.lexicon.words))

    def grow_table(self, chart: Chart) -> Table:
        """Make the table from the proposals for the known words. The chart is used up."""
        entries, n_words = self.grammar.entries, len(self.grammar.lexicon.words)
        bases = (entries[number] for number in range(n_words, len(entries)))
        self._decoder.propose(chart, [base for base in bases if base not in chart.nodes])
        self._table = self._grow(chart, None)
        return self._table

    def read(self, keys: Iterable[str]) -> dict[str, Reading]:
        """The reading of each key, which must be one word with no hyphen or clitic."""
        words, table = list(dict.fromkeys(keys)), self._table
        unseen = words if table is None else [word for word in words if word not in table.nodes]
        if unseen:
            # In order, so that the words of a lattice share their ancestors.
            table = self._grow(self._decoder.chart(sorted(unseen), self._known()), table)
        return table.read(words) if table else {}

    def read_under(self, lattice: Lattice, shares: Floats, edges: Ints) -> list[Reading]:
        """How a word would read if each of these edges of the lattice were the one chosen."""
        chart = Chart(Strings(), self._known())
        likeliest = likeliest_edges(self.grammar, lattice, shares, self.threshold)
        nodes = chart.add(lattice.nodes, likeliest, np.arange(len(lattice.nodes)))
        rivals = np.arange(len(edges)) + len(chart.nodes)
        chart.nodes.extend(lattice.nodes[child] for child in lattice.child[edges].tolist())
        chart.make_room()
        chart.edges[rivals] = renumbered(chart_edges(self.grammar, lattice, shares, edges), nodes)
        table = self._grow(chart, self._table, decided=rivals)
        return [*map(table.read_node, rivals.tolist())]

    def _known(self) -> Strings | None:
        return self._table.nodes if self._table else None

    def _grow(self, chart: Chart, known: Table | None, decided: Ints | Sequence[int] = ()) -> Table:
        """An edge may lead to a string that no lattice held, so this may take a few turns."""
        grower = Grower(self.grammar, chart.nodes, known, self.under_head)
        is_decided = np.zeros(len(chart.edges), bool)
        is_decided[list(decided)] = True
        while True:
            is_new = chart.edges["is_set"].copy()
            is_new[: len(is_decided)] &= ~is_decided
            is_decided = chart.edges["is_set"].copy()
            self._decoder.decide(chart, np.flatnonzero(is_new))
            missing = {one.text for one in grower.grow(chart.edges)}
            if not missing:
                return grower.table
            self._decoder.propose(chart, sorted(missing))


def roots_of(table: Table) -> Ints:
    """For each node, the node of its root."""
    return _tops(table.array["parent"], table.array["parent"] != NO_NODE)


def stems_of(table: Table) -> Ints:
    """For each node, the node of its stem."""
    return _tops(table.array["parent"], table.array["inflects"] > 0)


def _tops(parents: Ints, climbs: np.ndarray) -> Ints:
    """Each turn doubles the length of the step, until all nodes have arrived."""
    above = np.where(climbs, parents, np.arange(len(parents), dtype=np.int32))
    while not np.array_equal(further := above.take(above), above):
        above = further
    return above
