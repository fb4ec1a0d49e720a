"""Analyse any string with a forest: spelling rules outside, the lattice inside."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate

from ..errors import MorphForestError
from ..scoring.forest import Forest
from ..text.normalize import Normalizer
from ..text.pieces import ENCLITIC, MAX_TOKEN_LENGTH, MAX_WORD_LENGTH, PROCLITIC, STEM, WHOLE, Piece
from .chart import Chart
from .families import Families
from .lookup import Lookup
from .mixed import Splitter, with_signs
from .reading import Reading, Step
from .script import ScriptWatch
from .terms import Terms, search_terms
from .words import WordReader


@dataclass(frozen=True)
class Options:
    """What a user may change without retraining."""

    threshold: float | None = None
    compound_family: str = "own"
    pins: Mapping[str, Sequence[int]] = field(default_factory=dict)  # cuts, by key

    def __post_init__(self) -> None:
        if self.compound_family not in ("own", "head"):
            raise MorphForestError(
                f"compound_family is {self.compound_family!r}. Choose 'own' or 'head'."
            )


class Analyzer:
    """A forest under one set of options."""

    def __init__(self, forest: Forest, options: Options, draft: Chart | None = None) -> None:
        """`draft` is the decoder's chart of the known words under these options, if at hand."""
        self.forest, self.options, self._draft = forest, options, draft
        self._lookup: Lookup | None = None
        self.normalize = Normalizer(forest.spelling)
        self.splitter = Splitter(forest)
        self._script = ScriptWatch(forest)
        self.threshold = forest.threshold if options.threshold is None else options.threshold
        self._under_head = options.compound_family == "head"
        pinned = {**options.pins, **forest.labelled, **options.pins}  # pins come first, and win
        self.words = WordReader(forest, self.threshold, pinned, self._under_head)
        self._no = False if forest.paradigms else None  # what a step says of inflection

    @property
    def lookup(self) -> Lookup:
        """Worked out at first need. From then on, known words are answered from it."""
        if self._lookup is None:
            draft, self._draft = self._draft, None
            self.lookup = Lookup.of(self.forest, self.words, draft)
        assert self._lookup is not None
        return self._lookup

    @lookup.setter
    def lookup(self, lookup: Lookup) -> None:
        self._lookup, self.words.known = lookup, lookup.edges

    @cached_property
    def families(self) -> Families:
        lexicon, lookup = self.forest.lexicon, self.lookup
        roots = lookup.roots()[: len(lexicon.words)].copy()
        return Families(lexicon, lookup.edges.nodes, roots, self.normalize)

    def analyze(self, texts: Sequence[str]) -> list[Reading]:
        """Segments that spell each text as it is written."""
        return self._as_written(texts, *self._read_keys(texts))

    def analyze_with_terms(self, texts: Sequence[str]) -> tuple[list[Reading], list[Terms]]:
        keys, readings = self._read_keys(texts)
        terms = search_terms(self.forest, self.words, self.normalize, keys, readings)
        return self._as_written(texts, keys, readings), terms

    def _read_keys(self, texts: Sequence[str]) -> tuple[list[str], list[Reading]]:
        normalize, split = self.normalize, self.splitter.split
        keys = [normalize(text) if len(text) <= MAX_TOKEN_LENGTH else "" for text in texts]
        splits = {k: split(k) for k in keys if not k.isalpha() or len(k) > MAX_WORD_LENGTH}
        inner = [stem for _, pieces in splits.values() for stem, role in pieces if role == STEM]
        found = self.words.read([key for key in keys if key not in splits] + inner)
        self._script.watch(found)
        for key, (word, pieces) in splits.items():
            if pieces:
                found[key] = found.get(word) or self.join(word, pieces, found)
        return keys, [
            found.get(key) or _no_word(key or text) for text, key in zip(texts, keys, strict=True)
        ]

    def _as_written(
        self, texts: Sequence[str], keys: list[str], readings: list[Reading]
    ) -> list[Reading]:
        is_plain = not self.forest.spelling.syllables
        return [
            reading
            if is_plain and text == key and key.isalpha()
            else self.restore(text, key, reading)
            for text, key, reading in zip(texts, keys, readings, strict=True)
        ]

    def join(self, key: str, pieces: list[Piece], stems: dict[str, Reading]) -> Reading:
        """Put together a word with hyphens or apostrophes. Its last stem is its head."""
        segments: list[str] = []
        labels: list[str] = []
        for text, role in pieces:
            segments += stems[text][0] if role == STEM else [text]
            labels += stems[text][1] if role == STEM else [role]
        places = [index for index, (_, role) in enumerate(pieces) if role in (STEM, WHOLE)]
        if not places:
            return tuple(segments), tuple(labels), key, (), key
        head = places[-1]
        first = head if self._under_head else places[0]
        steps: list[Step] = []
        yes = self._no if self._no is None else True  # a clitic makes a form of its host
        for text, _ in reversed(pieces[head + 1 :]):
            steps.append((key, key := key[: -len(text)], "suffix", text, "", 1.0, yes))
        while pieces[0][1] == PROCLITIC and self._no is not None:
            (text, _), *pieces = pieces
            head, first = head - 1, first - 1
            steps.append((key, key := key[len(text) :], "prefix", text, "", 1.0, yes))
        text, role = pieces[head]
        root, inner, stem = stems[text][2:] if role == STEM else (text, (), text)
        stem = key[: -len(text)] + stem
        for text, role in pieces[:first]:
            kind = "prefix" if role in (PROCLITIC, ENCLITIC) else "compound"
            steps.append((key, key := key[len(text) :], kind, text, "", 1.0, self._no))
        kept = "".join(text for text, _ in pieces[first:head])
        steps += [(kept + step[0], kept + step[1], *step[2:]) for step in inner]
        return tuple(segments), tuple(labels), kept + root, tuple(steps), stem

    def restore(self, text: str, key: str, reading: Reading) -> Reading:
        """Carry the cuts of a key over to the text that it came from."""
        parts, labels, root, steps, stem = reading
        if self.forest.spelling.syllables:
            show = self.normalize.show
            root, stem = (show(root), show(stem)) if key else (root, stem)
            steps = tuple(
                (show(w), show(p), kind, show(a), c, n, i) for w, p, kind, a, c, n, i in steps
            )
        if len(parts) < 2:
            return (text,) * len(parts), labels, root, steps, stem
        if not key.isalpha() and sum(map(len, parts)) < len(key):
            parts = with_signs(key, parts)
        cuts = self.normalize.locate(text, key, [*accumulate(map(len, parts[:-1]))])
        segments, kept, at = [], [], 0
        for end, label in zip([*cuts, len(text)], labels, strict=True):
            if end > at:
                segments.append(text[at:end])
                kept.append(label)
                at = end
        return tuple(segments), tuple(kept), root, steps, stem


def _no_word(key: str) -> Reading:
    return (key,) * bool(key), ("other",) * bool(key), key, (), key
