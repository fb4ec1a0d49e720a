"""Write a lemma with the marks and capitals that its key has folded away."""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from difflib import SequenceMatcher
from math import log, log1p

import numpy as np

from ..analysis.analyzer import Analyzer
from ..corrections.lessons import PLACE_NAMES, PLACES, Token
from ..lexicon.arrays import Floats, best_in_runs
from ..networks.network import Network
from ..text._alignment import shared_start
from ..text.normalize import Normalizer, small_letters
from .forms import SHAPE_NAMES, SHAPES, Form, forms_of, shape_of

_ACUTE = "\u0301"
_MOSTLY_STRESSED = 0.7  # of the taught lemmas, if a language marks the stress of each word
_LONGEST_ENDING, _MOST_RELATIVES = 4, 20
_NONE = Counter[str]()
_TRAITS = (
    *("capitals", "place", "rarity", "part of speech"),
    *("ending", "ending with capitals", "longer ending", "stem"),
)
FEATURE_NAMES = (
    *(f"token's capitals: {name}" for name in SHAPE_NAMES),
    *(f"place: {name}" for name in PLACE_NAMES),
    *("has a tag", "lemma is letters", "token is letters"),
    *(f"log taught with this {trait}" for trait in _TRAITS),
    *("keeps the capitals", "log times taught", "rarity", "length", "log relatives"),
    *(f"capitals: {name}" for name in SHAPE_NAMES),
    *(f"log-odds by its {trait}" for trait in _TRAITS),
)
"""The columns of `Capitals.describe`."""


class Speller:
    """The letters that a lemma shares with its form are spelled as there, and others as taught."""

    def __init__(self, pairs: Mapping[str, str], normalize: Normalizer) -> None:
        self._normalize, self._lang = normalize, normalize.spelling.lang
        self.taught = {normalize(lemma): lemma for lemma in pairs.values()}
        self._parts: dict[tuple[bool, str], Counter[str]] = defaultdict(Counter)
        self._stresses: dict[tuple, Counter[bool]] = defaultdict(Counter)
        stressed = [lemma for lemma in pairs.values() if self._stress_in(self._small(lemma)) >= 0]
        self._is_stressed = len(stressed) > _MOSTLY_STRESSED * len(pairs)
        self._vowels = {
            normalize(one)[self._stress_in(self._small(one))]
            for one in stressed
            if self._is_stressed
        }
        for form, lemma in pairs.items():
            self._learn(form, lemma)
        is_respelled = any(
            part != normalize(part) for some in self._parts.values() for part in some
        )
        # Whether a form that is its own key has its lemma's key for a lemma.
        self.is_plain = not (self._is_stressed or normalize.spelling.syllables or is_respelled)

    def spell(self, form: str, key: str) -> str:
        """In small letters: `Straßen` and the key `strasse` give `straße`."""
        own = self._normalize(form)
        if own.startswith(f"{key}'"):  # `Ankara'da` is spelled as `Ankara` is
            form, own = self._spelled(form, own, 0, len(key)), key
        small = self._small(form)
        if key == own or key in self.taught:
            return small if key == own else self._small(self.taught[key])
        lemma = self._with_stress(small, self._from_parts(small, own, key))
        return lemma[:-1].replace("ς", "σ") + lemma[-1:].replace("σ", "ς")

    def _small(self, text: str) -> str:
        return small_letters(text, self._lang)

    def _learn(self, form: str, lemma: str) -> None:
        own, key, small = self._normalize(form), self._normalize(lemma), self._small(lemma)
        for start, end, source in _runs(own, key):
            if source < 0:
                self._parts[start == 0, key[start:end]][self._spelled(small, key, start, end)] += 1
        if self._is_stressed and key != own:
            for place, contexts in self._stress_contexts(self._small(form), key):
                for context in contexts:
                    self._stresses[context][place == self._stress_in(small)] += 1

    def _from_parts(self, small: str, own: str, key: str) -> str:
        if self._normalize.spelling.syllables:
            return self._normalize.show(key)
        parts = []
        for start, end, source in _runs(own, key):
            if source >= 0:
                part = self._spelled(small, own, source, source + end - start)
            else:
                taught = self._parts.get((start == 0, key[start:end]), Counter())
                part = max(taught, key=taught.__getitem__, default="")
            parts.append(part if self._normalize(part) == key[start:end] else key[start:end])
        return "".join(parts)

    def _spelled(self, text: str, key: str, start: int, end: int) -> str:
        first, last = self._normalize.locate(text, key, [start, end])
        return text[first:last]

    def _stress_in(self, word: str) -> int:
        """The place of the letter with an acute that the key drops, or -1."""
        for place, letter in enumerate(word):
            if _ACUTE in unicodedata.normalize("NFD", letter) and self._normalize(letter) != letter:
                return place if len(self._normalize(word)) == len(word) else -1
        return -1

    def _with_stress(self, form: str, lemma: str) -> str:
        """Greek `ανθρώπου` has its stress elsewhere than `άνθρωπος`."""
        if not self._is_stressed:
            return lemma
        bare = unicodedata.normalize("NFC", unicodedata.normalize("NFD", lemma).replace(_ACUTE, ""))
        shares = {
            place: _share(self._stresses, contexts)
            for place, contexts in self._stress_contexts(form, self._normalize(bare))
        }
        if len(shares) < 2:
            return bare
        place = max(shares, key=shares.__getitem__) + 1
        return unicodedata.normalize("NFC", bare[:place] + _ACUTE + bare[place:])

    def _stress_contexts(self, form: str, key: str) -> Iterator[tuple[int, list[tuple]]]:
        """For each vowel of the key, the clues to its stress, from general to particular."""
        own, stress = self._normalize(form), self._stress_in(form)
        runs = [(start, end, source) for start, end, source in _runs(own, key) if source >= 0]
        kept = next(
            (
                start + stress - source
                for start, end, source in runs
                if 0 <= stress - source < end - start
            ),
            -1,
        )
        vowels = [place for place, letter in enumerate(key) if letter in self._vowels]
        for place in vowels:
            later = [other for other in vowels if other > place]
            n_syllables = sum(other - 1 not in vowels for other in later)
            shape = n_syllables, place + 1 in vowels, place == kept, kept < 0
            endings = [(shape, key[-n:]) for n in range(1, _LONGEST_ENDING + 1)]
            yield place, [(shape,), *endings[:2], (shape, key[-2:], form[-2:]), *endings[2:]]


def _runs(own: str, key: str) -> Iterator[tuple[int, int, int]]:
    """The key in runs: the start and end of each, and where the form has the same, or -1."""
    for kind, source, _, start, end in SequenceMatcher(None, own, key).get_opcodes():
        if end > start:
            yield start, end, source if kind == "equal" else -1


def _share(counts: Mapping[tuple, Counter[bool]], contexts: list[tuple]) -> float:
    """How often the answer was yes. Each context is smoothed by the more general one before it."""
    prior = 0.3
    for context in contexts:
        if seen := counts.get(context):
            prior = (seen[True] + prior) / (seen.total() + 1)
    return prior


class Capitals:
    """Lists the ways to write a lemma, and describes each by how the taught lemmas were written.

    `Walked` gives `walk`, `Berlins` gives `Berlin`, and `iOS` stays. Of the token it reads only the
    capitals and the context, so a word's forms agree on one way.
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
        best = best_in_runs(network.scores_of(FEATURE_NAMES, features.T), np.cumsum([0, *sizes]))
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
            common += [bool(token.tag), small.isalpha(), token.text.isalpha()]
            # A name has few relatives.
            n_relatives = len(self._analyzer.families.members(lemma.reading.root, _MOST_RELATIVES))
            sizes_seen = [log1p(sum(counts)) / 2 for counts in seen]
            for option in (ways := self._ways(token.text, small)):
                shape, n_taught = shape_of(option), self._spellings.get(small, _NONE)[option]
                shares = (log((2 * n[shape] + 1) / (2 * (sum(n) - n[shape]) + 1)) for n in seen)
                row = [shape == own, log1p(n_taught), lemma.rarity / 8, min(len(small), 12) / 4]
                row.append(log1p(n_relatives))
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
    values = [
        shape,
        (shape, token.place),
        (shape, token.place, lemma.rarity // 3),
        token.tag,
        small[-2:],
        (small[-2:], shape),
        small[-4:],
        lemma.reading.stem,
    ]
    return [*zip(_TRAITS, values, strict=True)]
