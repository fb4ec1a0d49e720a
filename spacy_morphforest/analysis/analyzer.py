"""Analyse any string with a forest: spelling rules outside, the lattice inside."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate

from ..errors import MorphForestError
from ..lexicon._strings import Strings
from ..progress import track
from ..scoring.forest import Forest
from ..text.normalize import Normalizer
from ..text.pieces import ENCLITIC, MAX_TOKEN_LENGTH, PROCLITIC, STEM, WHOLE, Piece
from .families import Families
from .mixed import Splitter, with_signs
from .reading import Reading, Step
from .script import ScriptWatch
from .words import WordReader

_CHUNK = 50_000


@dataclass(frozen=True)
class Options:
    """What a user may change without retraining."""

    threshold: float | None = None
    compound_family: str = "own"
    pins: Mapping[str, Sequence[int]] = field(default_factory=dict)  # cuts, by key

    def __post_init__(self) -> None:
        if self.threshold is not None and not 0 <= self.threshold <= 1:
            raise MorphForestError(
                f"threshold is {self.threshold}, but must be from 0 (every cut) to 1 (no cut)."
            )
        if self.compound_family not in ("own", "head"):
            raise MorphForestError(
                f"compound_family is {self.compound_family!r}. Choose 'own' or 'head'."
            )


class Analyzer:
    """A forest under one set of options."""

    def __init__(self, forest: Forest, options: Options, roots: Strings | None = None) -> None:
        """`roots` are those of the lexicon's words under these options, if they are known."""
        self.forest, self.options, self._roots = forest, options, roots
        self.normalize = Normalizer(forest.spelling)
        self.splitter = Splitter(forest)
        self._script = ScriptWatch(forest)
        self.threshold = forest.threshold if options.threshold is None else options.threshold
        self._under_head = options.compound_family == "head"
        pinned = {**options.pins, **forest.labelled, **options.pins}  # pins come first, and win
        self.words = WordReader(forest, self.threshold, pinned, self._under_head)
        self._no = False if forest.paradigms else None  # what a step says of inflection

    @cached_property
    def families(self) -> Families:
        return Families(self.forest.lexicon, self._roots or self._find_roots(), self.normalize)

    def _find_roots(self) -> Strings:
        known, lines = self.forest.lexicon.words, []
        for start in track(range(0, len(known), _CHUNK), "Grouping families", "batches"):
            words = [known[index] for index in range(start, min(start + _CHUNK, len(known)))]
            readings = self.words.read(words)
            lines.append("".join([readings[word][2] + "\n" for word in words]))
        return Strings.from_lines("".join(lines))

    def analyze(self, texts: Sequence[str]) -> list[Reading]:
        """Segments that spell each text as it is written."""
        normalize = self.normalize
        keys = [normalize(text) if len(text) <= MAX_TOKEN_LENGTH else "" for text in texts]
        splits = [*map(self.splitter.split, keys)]
        stems = self.words.read(
            stem for _, pieces in splits for stem, role in pieces if role == STEM
        )
        self._script.watch(stems)
        readings = []
        for text, key, (word, pieces) in zip(texts, keys, splits, strict=True):
            if not pieces:
                root = normalize.show(key) or text
                reading: Reading = (text,) * bool(text), ("other",) * bool(text), root, (), root
            else:
                reading = stems.get(word) or self.join(word, pieces, stems)
                if text != word or not word.isalpha() or normalize.spelling.syllables:
                    reading = self.restore(text, key, reading)
            readings.append(reading)
        return readings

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
            root, stem = show(root), show(stem)
            steps = tuple(
                (show(w), show(p), kind, show(a), c, n, i) for w, p, kind, a, c, n, i in steps
            )
        if sum(map(len, parts)) < len(key):
            parts = with_signs(key, parts)
        if len(parts) == 1:
            return (text,), labels, root, steps, stem
        cuts = self.normalize.locate(text, key, [*accumulate(map(len, parts[:-1]))])
        segments, kept, at = [], [], 0
        for end, label in zip([*cuts, len(text)], labels, strict=True):
            if end > at:
                segments.append(text[at:end])
                kept.append(label)
                at = end
        return tuple(segments), tuple(kept), root, steps, stem
