"""Learn what gives an unseen word its stem: which affixes inflect, and which endings swap."""

from collections import defaultdict
from collections.abc import Callable, Iterator

import numpy as np

from ...forest._swaps import FormEdge, by_prefix, by_suffix
from ...lexicon.arrays import TINY, Bools, Floats, Ints
from ...lexicon.inventory import InUse
from ...scoring.grammar import Grammar
from ...scoring.paradigms import Swaps
from ..pairs.ancestry import Ancestry
from ..pairs.features import Describer

_N_LENGTHS, _SHORTEST = 4, 2  # as in `Swaps`
_FEWEST_PARADIGMS, _MOST_SWAPS = 2, 400  # that obey a rule, and rules for the same letters


def rate_affixes(grammar: Grammar, ancestry: Ancestry, stems: Ints) -> Floats:
    """By affix: how often it leaves a word in the paradigm of its parent, or of its siblings."""
    words = np.flatnonzero(ancestry.affix[: len(stems)] > 0)
    affix, parent, own = ancestry.affix[words], ancestry.parent[words], stems[words]
    keys = parent.astype(np.int64) << 32 | own
    pairs, numbers, sizes = np.unique(keys, return_inverse=True, return_counts=True)
    # Under an unseen parent, the paradigm with most children is the parent's own.
    largest = np.zeros(len(ancestry.parent), int)
    np.maximum.at(largest, pairs >> 32, sizes)
    is_known, is_largest = parent < len(stems), sizes[numbers] == largest[parent]
    is_form = np.where(
        is_known, stems.take(parent, mode="clip") == own, is_largest & (sizes[numbers] > 1)
    )
    is_telling = is_known | (np.bincount(parent)[parent] > 1)
    hits = np.bincount(affix, is_form, grammar.inventory.n_affixes)
    tries = np.bincount(affix, is_telling, grammar.inventory.n_affixes)
    # A rare affix is taken to be like the others on its side of the word.
    sides = grammar.inventory.is_suffix.astype(int)
    usual = np.bincount(sides, hits / (tries + 1)) / np.bincount(sides, tries / (tries + 1) + TINY)
    return np.round((hits + usual[sides]) / (tries + 1) * (np.arange(len(hits)) > 0), 2).astype(
        np.float32
    )


class SwapFinder:
    """Finds the rules under which known words are mostly forms of one another.

    `names` gathers the affixes and changes that their edges use.
    """

    def __init__(self, grammar: Grammar, describer: Describer, stems: Ints) -> None:
        self._pairs, self._found = describer.sample, describer.outlines
        self._are_forms = stems[self._pairs.first] == stems[self._pairs.second]
        self._grammar, self._cuts, self._stems = grammar, describer.ancestry.cuts, stems
        self.names: set[str] = set()

    def at_end(self) -> Swaps:
        end = self._found["end"]
        is_plain = (self._found["start"]["rule"] == 0) & (end["rule"] > 0)
        swaps: Swaps = defaultdict(dict)
        for pair, percents in self._sure_rules(end["rule"], is_plain):
            first, second = self._texts(pair)
            shared = self._found["core_length"].item(pair)
            self._add(swaps, first[shared:], second[shared:], percents)
            self._name(pair, by_suffix)
        return self._strongest(swaps)

    def at_start(self) -> Swaps:
        """An infix or a doubled syllable is one rule, spelled out here for each first letter."""
        found, start = self._found, self._found["start"]
        swaps: Swaps = defaultdict(dict)
        is_plain = (found["end"]["rule"] == 0) & (start["rule"] > 0)
        repeats = is_plain & (found["is_repetition"] > 0)
        is_infix = is_plain & ~repeats & (start["outer_rule"] == 0) & (found["inner_first"] == 0)
        is_infix &= start["extension"] == 1
        for pair, percents in self._sure_rules(start["rule"], is_plain & ~repeats):
            first, second = self._texts(pair)
            shared = found["core_length"].item(pair)
            self._add(swaps, first[: len(first) - shared], second[: len(second) - shared], percents)
            self._name(pair, by_prefix)
        beginnings = sorted({word[:2] for word in self._grammar.lexicon.commonest(5000)})
        for pair, percents in self._sure_rules(found["inner_rule"], is_infix):
            infix = self._texts(pair)[1][1 : 1 + found["inner_second"].item(pair)]
            for letter in sorted({beginning[0] for beginning in beginnings}):
                self._add(swaps, letter, letter + infix, percents)
            self._name(pair, by_prefix)
        for pair, percents in self._sure_rules(found["is_repetition"], repeats):
            for syllable in sorted({*beginnings, *(beginning[0] for beginning in beginnings)}):
                if self._grammar.lexicon.vowelness(np.array([ord(syllable[-1])])) > 0:
                    self._add(swaps, syllable, 2 * syllable, percents)
            self._name(pair, by_prefix)
        return self._strongest(swaps)

    def _sure_rules(self, rules: Ints, chosen: Bools) -> Iterator[tuple[int, list[int]]]:
        """For each rule that enough paradigms obey: a pair of forms under it, and its percents."""
        pairs = np.flatnonzero(chosen & (self._found["core_length"] >= _SHORTEST))
        _, numbers = np.unique(rules[pairs], return_inverse=True)
        size, are_forms = numbers.max(initial=-1) + 1, self._are_forms[pairs]
        lengths = np.minimum(self._found["core_length"][pairs] - _SHORTEST, _N_LENGTHS - 1)
        cells, shape = numbers * _N_LENGTHS + lengths, (size, _N_LENGTHS)
        hits = np.bincount(cells, are_forms, size * _N_LENGTHS).reshape(shape)
        tries = np.bincount(cells, None, size * _N_LENGTHS).reshape(shape)
        by_rule = hits.sum(axis=1, keepdims=True) / (tries.sum(axis=1, keepdims=True) + 1)
        # Short cores meet by chance, and all rules together tell how often.
        by_length = (hits.sum(axis=0) + 1) / ((by_rule * tries).sum(axis=0) + 1)
        rates = (hits + 4 * np.minimum(by_rule * by_length, 1)) / (tries + 4)
        percents = 5 * np.round(20 * rates).astype(int)
        keys = np.unique(
            numbers[are_forms] << 32 | self._stems[self._pairs.first[pairs[are_forms]]]
        )
        is_sure = np.bincount(keys >> 32, minlength=size) >= _FEWEST_PARADIGMS
        examples = np.zeros(size, int)
        examples[numbers[are_forms]] = pairs[are_forms]
        for rule in np.flatnonzero(
            is_sure & (rates.max(axis=1, initial=0) > self._grammar.calibration.least_swap)
        ).tolist():
            yield examples.item(rule), percents[rule].tolist()

    def _texts(self, pair: int) -> list[str]:
        return [self._grammar.lexicon.words[words.item(pair)] for words in self._pairs]

    def _name(self, pair: int, plan: Callable[[str, int, str, InUse], FormEdge]) -> None:
        words, texts = [words.item(pair) for words in self._pairs], self._texts(pair)
        for word, text, other in zip(words, texts, texts[::-1], strict=True):
            edge = plan(text, self._cuts.item(word), other, self._grammar.inventory.in_use)
            self.names |= {edge.affix, edge.change}

    @staticmethod
    def _add(swaps: Swaps, one: str, other: str, percents: list[int]) -> None:
        swaps[one][other] = swaps[other][one] = percents

    def _strongest(self, swaps: Swaps) -> Swaps:
        def first(news: dict[str, list[int]]) -> dict[str, list[int]]:
            return dict(sorted(news.items(), key=lambda new: -sum(new[1]))[:_MOST_SWAPS])

        return {old: first(news) for old, news in sorted(swaps.items())}
