"""A forest: the table of the known words, and the decoder that hangs any other word in it."""

from collections.abc import Iterable

import numpy as np

from ..lexicon.arrays import Ints
from ..scoring.grammar import Grammar
from ._chart import NO_NODE, Chart
from ._decoder import Decoder
from ._growing import Reader, TableBuilder
from ._table import Reading, Table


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
        self._reader = Reader(grammar, self.threshold, table, under_head)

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
        return Decoder(self.grammar, self.threshold).propose(self.grammar.lexicon.words)

    def grow_table(self, chart: Chart) -> Table:
        """Make the table from the proposals for the known words. The chart is used up."""
        grammar, entries = self.grammar, self.grammar.entries
        bases = (entries[number] for number in range(len(grammar.lexicon.words), len(entries)))
        chart.nodes.extend(base for base in bases if base not in chart.nodes)
        decoder = Decoder(grammar, self.threshold)
        self._table = table = TableBuilder(
            grammar, chart, decoder, None, self.under_head
        ).grow_all()
        self._reader = Reader(grammar, self.threshold, table, self.under_head)
        return table

    def read(self, words: Iterable[str]) -> dict[str, Reading]:
        """The reading of each word, which must be a key with no hyphen or clitic."""
        return self._reader.read(words)

    def stem(self, word: str) -> str:
        """That of its reading."""
        return self._reader.stem(word)

    def rivals(self, word: str) -> list[Reading]:
        """How the word would read under each edge of its lattice, in their order."""
        return self._reader.rivals(word)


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
