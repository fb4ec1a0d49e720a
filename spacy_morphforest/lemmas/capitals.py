"""Choose a lemma's capitals: `Walked` gives `walk`, `Berlins` gives `Berlin`, and `iOS` stays."""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Sequence
from math import log, log1p

import numpy as np

from ..analysis.analyzer import Analyzer
from ..corrections.lessons import PLACES, Token
from ..lexicon.arrays import Floats, best_in_runs
from ..lexicon.network import Network
from ..text._alignment import shared_start
from ..text.normalize import small_letters
from .forms import SHAPES, Form, forms_of, shape_of

_NONE = Counter[str]()


class Capitals:
    """Lists the ways to write a lemma, and describes each by how the taught lemmas were written.

    Of the token it reads only the capitals and the context, so a word's forms agree on one way.
    """

    def __init__(self, analyzer: Analyzer, forms: Sequence[Form], lemmas: Sequence[str]) -> None:
        """These are the forms of the lesson, and their lemmas as the user wrote them."""
        self._analyzer, self._spelling = analyzer, analyzer.grammar.spelling
        self._shapes: dict[tuple, list[int]] = defaultdict(lambda: [0] * len(SHAPES))
        self._spellings: dict[str, Counter[str]] = defaultdict(Counter)
        small = [small_letters(lemma, self._spelling.lang) for lemma in lemmas]
        for form, own, lemma in zip(forms, self._as_forms(small), lemmas, strict=True):
            self._spellings[own.token.text][lemma] += 1
            for trait in _traits(form.token, own):
                self._shapes[trait][shape_of(lemma)] += 1

    def choose(self, tokens: Sequence[Token], lemmas: Sequence[str], network: Network) -> list[str]:
        """The best way to write the lemma of each token. The `lemmas` are in small letters."""
        options, sizes, features = self.describe(tokens, lemmas)
        best = best_in_runs(network.scores(features.T), np.cumsum([0, *sizes]))
        return [options[at] for at in best.tolist()]

    def describe(
        self, tokens: Sequence[Token], lemmas: Sequence[str]
    ) -> tuple[list[str], list[int], Floats]:
        """All ways to write the lemmas, how many each has, and a row of features for each way."""
        options, sizes, rows = list[str](), [], []
        for token, lemma in zip(tokens, self._as_forms(lemmas), strict=True):
            own, small = shape_of(token.text), lemma.token.text
            seen = [self._shapes.get(trait, [0] * len(SHAPES)) for trait in _traits(token, lemma)]
            common = [*(own == one for one in SHAPES), *(token.place == one for one in PLACES)]
            common += [bool(token.tag), small.isalpha()]
            sizes_seen = [log1p(sum(counts)) / 2 for counts in seen]
            for option in (ways := self._ways(token.text, small)):
                shape, n_taught = shape_of(option), self._spellings.get(small, _NONE)[option]
                shares = (log((2 * n[shape] + 1) / (2 * (sum(n) - n[shape]) + 1)) for n in seen)
                row = [shape == own, log1p(n_taught), lemma.rarity / 8, min(len(small), 12) / 4]
                rows.append([*common, *sizes_seen, *row, *(shape == s for s in SHAPES), *shares])
            options += ways
            sizes.append(len(ways))
        return options, sizes, np.array(rows, np.float32)

    def _as_forms(self, lemmas: Sequence[str]) -> list[Form]:
        forms = forms_of(self._analyzer, [*map(Token, lemmas)])
        return [form._replace(token=Token(one)) for form, one in zip(forms, lemmas, strict=True)]

    def _ways(self, text: str, lemma: str) -> list[str]:
        """In small letters, with the token's own capitals, with a first capital, and as taught."""
        first = "İ" if lemma[0] == "i" and self._spelling.dotless_i else lemma[0].title()
        shared = shared_start(small_letters(text, self._spelling.lang), lemma)
        own = unicodedata.normalize("NFC", text)[:shared] + lemma[shared:]
        ways = [lemma, own, first + lemma[1:]] if shape_of(text) else [lemma]
        return list(dict.fromkeys([*ways, *self._spellings.get(lemma, ())]))


def _traits(token: Token, lemma: Form) -> list[tuple]:
    """What a lemma may share with taught ones, such as the ending `-ung` of German nouns."""
    shape, small = shape_of(token.text), lemma.token.text
    return [
        ("shape", shape),
        ("place", shape, token.place),
        ("rarity", shape, token.place, lemma.rarity // 3),
        ("part of speech", token.tag),
        ("ending", small[-2:]),
        ("ending with capitals", small[-2:], shape),
        ("longer ending", small[-4:]),
        ("stem", lemma.reading.stem),
    ]
