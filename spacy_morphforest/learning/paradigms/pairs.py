"""Pairs of known words that may be forms of one another, and what the list says of each.

Two such words share a frame, and differ in their variants: `wol` with `f` and `ves`. The two
variants make a rule. Inflection shows in a rule that most frames obey, and under which the
counts of the two words go together. No feature names a letter, a word or a language.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...lexicon.arrays import Floats, Ints
from ...lexicon.words import Lexicon
from ._pairs import Frames, split_ends, split_vowels

END, START, VOWEL = range(3)
_LONGEST = {END: 8, START: 4, VOWEL: 3}  # letters in a variant
_N_VARIANTS = {END: 2500, START: 300, VOWEL: 800}
_N_PARTNERS = {END: 6, START: 3, VOWEL: 2}  # of a word, for each of its frames
_MIN_SHARE = {END: 0.015, START: 0.06, VOWEL: 0.03}  # of either variant's words, under a rule
_COUNTED_SHARE, _MOST_COUNTED, _FEWEST_COUNTED = 0.2, 30_000, 5000
_N_COMPANIONS = 200
_CHUNK = 100_000


@dataclass(frozen=True)
class Clues:
    """By known word: what the forest made of it."""

    cuts: Ints  # as bits
    probability: Floats  # of its edge
    ancestor: Ints  # the nearest known one by affixes, or -1
    top: Ints  # the node in which its affixes end
    n_children: Floats


def views(lexicon: Lexicon) -> Iterator["View"]:
    by_ending = View(lexicon, END)
    yield by_ending
    yield View(lexicon, START)
    yield View(lexicon, VOWEL, by_ending)


class View:
    """The rules and pairs of one kind of variant."""

    def __init__(self, lexicon: Lexicon, kind: int, plain: "View | None" = None) -> None:
        """`plain` has the rules of the same endings with no change of stem."""
        self._plain = plain or self
        self.kind, self._lexicon = kind, lexicon
        letters, starts = lexicon.words.arrays()
        self._lengths = np.diff(starts)
        if kind == VOWEL:
            is_vowel = (lexicon.vowelness(letters) > 0).view(np.uint8)
            splits = split_vowels(letters, starts, _LONGEST[kind], is_vowel)
        else:
            splits = split_ends(letters, starts, _LONGEST[kind], kind == START)
        # Rare words lack their partners by chance, and short frames have them by chance.
        levels = np.sort(lexicon.levels)[::-1]
        n_counted = min(max(int(_COUNTED_SHARE * len(levels)), _FEWEST_COUNTED), _MOST_COUNTED)
        is_counted = lexicon.levels >= levels[:n_counted][-1]
        self._n_counted = int(is_counted.sum())
        shortest = 3 if self._lengths[is_counted].mean() < 7 else 4
        counted = is_counted[splits["word"]] & (splits["size"] >= shortest)
        self._keep_common_variants(splits, counted)
        self._sums = self._frames.count(len(self._n_holders))
        self._n = np.ascontiguousarray(self._sums[..., 0])
        self._shares = self._n / (self._n_holders[:, None] + 3)
        either, n = np.maximum(self._shares, self._shares.T), np.maximum(self._n, self._n.T)
        merit = np.sqrt(n * either) * ((either > _MIN_SHARE[kind]) & (n >= 2))
        self._first, self._second = self._frames.pairs(merit, _N_PARTNERS[kind])
        self.words = self._word[self._first], self._word[self._second]  # the commoner first
        self._merits = np.log1p(merit[self._variant[self._first], self._variant[self._second]])
        self._best = np.zeros(len(self._lengths), np.float32)  # how regular a form each word is
        np.maximum.at(self._best, self.words[1], self._merits)

    def _keep_common_variants(self, splits: np.ndarray, counted: np.ndarray) -> None:
        keys, counts = np.unique(splits["variant"][counted], return_counts=True)
        common = np.sort(np.argsort(-counts, kind="stable")[: _N_VARIANTS[self.kind]])
        keys = np.append(keys[common], np.uint64(2**64 - 1))
        self._n_holders = counts[common].astype(np.float32)
        variant = np.searchsorted(keys, splits["variant"]).astype(np.int32)
        rows = np.flatnonzero(keys[variant] == splits["variant"])
        levels = self._lexicon.levels[splits["word"][rows]]
        by_frame = splits["frame"][rows] << np.uint64(8) | (255 - levels)
        order = np.argsort(by_frame, kind="stable")
        rows, frames = rows[order], by_frame[order] >> np.uint64(8)
        runs = np.flatnonzero(np.concatenate([[True], frames[1:] != frames[:-1], [True]]))
        runs = runs[: len(rows) + 1]
        self._n_sharing = np.repeat(np.diff(runs), np.diff(runs))
        self._variant, self._word = variant[rows], splits["word"][rows].astype(np.int32)
        self._context, self._size = splits["context"][rows], splits["size"][rows].astype(np.int64)
        log_counts = self._lexicon.log_counts[self._word]
        is_counted = counted[rows].view(np.uint8)
        branches = splits["branch"][rows]
        self._frames = Frames(runs, self._variant, branches, self._context, is_counted, log_counts)

    def features(self, clues: Clues, rows: Ints | None = None) -> Iterator[Floats]:
        """Pairs x features, a chunk at a time. `rows` chooses among the pairs."""
        if not len(self._first):
            return
        first, second = self._variant[self._first], self._variant[self._second]
        _, firsts, rules = np.unique(
            first * len(self._n) + second, return_index=True, return_inverse=True
        )
        sizes = np.bincount(rules)
        relations = self._relations(clues, *self.words, self._size[self._first])
        by_rule = [np.bincount(rules, one) / (sizes + 1) for one in relations]
        by_variant = self._variant_features(clues)
        companions = np.sqrt(self._shares[:, np.argsort(-self._n.sum(axis=0))[:_N_COMPANIONS]])
        companions /= np.linalg.norm(companions, axis=1, keepdims=True) + 1e-6
        unchanged = self._unchanged(firsts)
        likeness = companions @ companions.T
        rows = np.arange(len(rules)) if rows is None else rows
        for start in range(0, len(rows), _CHUNK):
            part = rows[start : start + _CHUNK]
            i, j, a, b = self._first[part], self._second[part], first[part], second[part]
            columns = [
                *self._side(i, a, b, j, by_variant, clues),
                *self._side(j, b, a, i, by_variant, clues),
                *(one[part] for one in relations),
                *(one[rules[part]] for one in by_rule),
                *unchanged[:, rules[part]],
                self._merits[part] / 2,
                likeness[a, b],
                np.minimum(self._size[i], 10) / 4,
                1 / self._size[i],
                np.log(self._n_sharing[i]) / 2,
                np.full(len(part), self.kind == VOWEL),
                np.full(len(part), np.log(self._n_counted / len(self._lengths))),
                np.full(len(part), self._lexicon.levels.max() > 1),
            ]
            yield np.array(columns, np.float32).T

    def _side(
        self, split: Ints, a: Ints, b: Ints, other: Ints, by_variant: Floats, clues: Clues
    ) -> list[Floats]:
        """Of one word of each pair, with variant `a`, toward its partner with `b`."""
        word, counts = self._word[split], self._lexicon.log_counts
        n, total, squares = self._sums[a, b].T
        share, context = self._shares[a, b], self._context[split]
        near = self._frames.in_context(a, b, context)
        near_holders = self._frames.in_context(a, np.full_like(b, len(self._n)), context)
        mean = total / np.maximum(n, 1)
        spread = np.sqrt((np.maximum(squares - mean * total, 0) + 4) / (n + 1))
        surprise = (counts[word] - counts[self._word[other]] - mean) / spread
        near_share = np.minimum((near + 2 * share) / (near_holders + 2), 1)
        return [
            np.log((n + 0.5) / self._n_counted) / 3 + 2,
            np.log1p(n) / 3,
            share * 2,
            np.log(share + 0.003) / 2,
            near_share * 2,
            np.log(near_share + 0.003) / 2,
            np.log1p(near) / 3,
            mean / 2,
            spread,
            np.clip(surprise, -4, 4),
            np.minimum(abs(surprise), 4),
            np.minimum(counts[word], 9) / 3,
            (self._lengths[word] - self._size[split]) / 3,
            self._lengths[word] == self._size[split],
            self._plain._best[word] / 2,
            clues.probability[word],
            np.log1p(clues.n_children[word]),
            np.minimum(np.bitwise_count(clues.cuts[word]), 4) / 2,
            *by_variant[:, a],
        ]

    @cached_property
    def _texts(self) -> list[str]:
        """Of each variant, its ending or beginning."""
        splits = np.zeros(len(self._n), int)
        splits[self._variant] = np.arange(len(self._variant))
        words = map(self._lexicon.words.__getitem__, self._word[splits].tolist())
        pairs = zip(words, self._size[splits].tolist(), strict=True)
        return [word[:-size][::-1] if self.kind == START else word[size:] for word, size in pairs]

    def _unchanged(self, examples: Ints) -> Floats:
        """By rule: the best that is left without a change of stem, as `-es` is of `f`, `ves`."""
        plain, texts = self._plain, self._texts
        numbers = {text: number for number, text in enumerate(plain._texts)}
        # An ending less its first 0 to 3 letters, or -1 for one that is no variant.
        tails = np.array(
            [[numbers.get(t[n:], -1) if n <= len(t) else -1 for t in texts] for n in range(4)]
        )
        letters = np.array([[ord(t[n : n + 1] or "\0") for t in texts] for n in range(4)])
        a, b = self._variant[self._first[examples]], self._variant[self._second[examples]]
        best = np.zeros((4, len(a)), np.float32)
        for skip_a, skip_b in [(0, 0)] if self.kind == VOWEL else [(0, 1), (1, 0), (1, 1)]:
            same = np.zeros(len(a), int)
            for _ in range(2):
                next_a, next_b = letters[skip_a + same, a], letters[skip_b + same, b]
                same += (next_a == next_b) & (next_a > 0)
            x, y = tails[skip_a + same, a], tails[skip_b + same, b]
            n = plain._n[x, y] * ((x >= 0) & (y >= 0))
            found = [np.log1p(n) / 3, 2 * plain._shares[x, y], 2 * plain._shares[y, x], same]
            best = np.where(found[0] > best[0], np.array(found, np.float32), best)
        return best

    def _variant_features(self, clues: Clues) -> Floats:
        size = len(self._n)
        n_children = np.bincount(self._variant, np.log1p(clues.n_children)[self._word], size)
        best = self._shares.max(axis=1)
        rows = [
            np.log(self._n_holders / self._n_counted) / 3 + 2,
            n_children / np.bincount(self._variant, minlength=size),
            best * 2,
            np.log1p(self._shares.sum(axis=1)),
        ]
        return np.array(rows, np.float32)

    def _relations(self, clues: Clues, u: Ints, v: Ints, size: Ints) -> list[Floats]:
        """How the forest has cut and hung the two words."""
        found = [clues.top[u] == clues.top[v], clues.ancestor[v] == u, clues.ancestor[u] == v]
        found.append((clues.ancestor[u] == clues.ancestor[v]) & (clues.ancestor[u] >= 0))
        inside = []
        for word in (u, v):
            length, cuts = self._lengths[word], clues.cuts[word]
            at = (length - size if self.kind == START else size).astype(np.uint64)
            below, above = cuts & ((np.uint64(1) << at) - np.uint64(1)), cuts >> at
            is_cut = (above & np.uint64(1)).astype(bool)
            beyond = below if self.kind == START else above >> np.uint64(1)
            inside.append(above >> np.uint64(1) if self.kind == START else below)
            found += [is_cut | (length == size), np.minimum(np.bitwise_count(beyond), 2)]
        return [*found, inside[0] == inside[1]]
