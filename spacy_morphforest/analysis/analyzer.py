"""Analyse any string with a forest: spelling rules outside, the lattice inside."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate

from ..errors import MorphForestError
from ..lexicon._strings import Strings
from ..lexicon.arrays import Floats
from ..lexicon.lattice import Lattice
from ..progress import track
from ..scoring.forest import Forest
from ..text.normalize import Normalizer
from ..text.pieces import HYPHEN, MAX_TOKEN_LENGTH, STEM, WHOLE, Piece
from .decoding import BATCH_SIZE, choose
from .families import Families
from .mixed import Splitter, with_signs
from .pins import Pins
from .reading import Reader, Reading, Step
from .script import ScriptWatch

_CHUNK = 20_000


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
        self._pins = Pins(pinned, forest) if pinned else None

    @cached_property
    def families(self) -> Families:
        return Families(self.forest.lexicon, self._roots or self._find_roots(), self.normalize)

    def _find_roots(self) -> Strings:
        known, lines = self.forest.lexicon.words, []
        for start in track(range(0, len(known), _CHUNK), "Grouping families", "batches"):
            words = [known[index] for index in range(start, min(start + _CHUNK, len(known)))]
            readings = self.read(words)
            lines.append("".join([readings[word][2] + "\n" for word in words]))
        return Strings.from_lines("".join(lines))

    def analyze(self, texts: Sequence[str]) -> list[Reading]:
        """Segments that spell each text as it is written."""
        normalize = self.normalize
        keys = [normalize(text) if len(text) <= MAX_TOKEN_LENGTH else "" for text in texts]
        splits = [*map(self.splitter.split, keys)]
        stems = self.read(stem for _, pieces in splits for stem, role in pieces if role == STEM)
        self._script.watch(stems)
        readings = []
        for text, key, (word, pieces) in zip(texts, keys, splits, strict=True):
            if not pieces:
                root = normalize.show(key) or text
                reading: Reading = (text,) * bool(text), ("other",) * bool(text), root, ()
            else:
                reading = stems.get(word) or self.join(word, pieces, stems)
                if text != word or not word.isalpha() or normalize.spelling.syllables:
                    reading = self.restore(text, key, reading)
            readings.append(reading)
        return readings

    def read(self, stems: Iterable[str]) -> dict[str, Reading]:
        """Readings of keys that are letters alone."""
        words = list(dict.fromkeys(stems))
        readings: dict[str, Reading] = {}
        lifted: set[str] = set()
        for start in range(0, len(words), BATCH_SIZE):
            batch = words[start : start + BATCH_SIZE]
            lattice, _, reader = self.decode(batch)
            readings.update(zip(batch, map(reader.read, lattice.tops.tolist()), strict=False))
            lifted |= reader.lifted
        self.settle(readings, lifted)
        return readings

    def decode(self, words: list[str]) -> tuple[Lattice, Floats, Reader]:
        lattice = self.forest.lattice([*words, *self._pins.steps] if self._pins else words)
        shares = self.forest.probabilities(lattice)
        choice = choose(self.forest, lattice, shares, self.threshold)
        if self._pins:
            self._pins.apply(lattice, shares, choice)
        return lattice, shares, Reader(self.forest, lattice, choice, self._under_head)

    def settle(self, readings: dict[str, Reading], lifted: set[str]) -> None:
        """A compound less its head's affixes may have a parent of its own. Follow it there."""
        open_ = [word for word, (_, _, root, steps) in readings.items() if steps and root in lifted]
        if not open_:
            return
        tops = self.read(readings[word][2] for word in open_)
        for word in open_:
            segments, labels, root, steps = readings[word]
            _, _, top, more = tops[root]
            if more:
                readings[word] = segments, labels, top, steps + more

    def join(self, key: str, pieces: list[Piece], stems: dict[str, Reading]) -> Reading:
        """Put together a word with hyphens or apostrophes. Its last stem is its head."""
        segments: list[str] = []
        labels: list[str] = []
        for text, role in pieces:
            segments += stems[text][0] if role == STEM else [text]
            labels += stems[text][1] if role == STEM else [role]
        places = [index for index, (_, role) in enumerate(pieces) if role in (STEM, WHOLE)]
        if not places:
            return tuple(segments), tuple(labels), key, ()
        head = places[-1]
        first = head if self._under_head else places[0]
        steps: list[Step] = []
        for text, _ in reversed(pieces[head + 1 :]):
            steps.append((key, key := key[: -len(text)], "suffix", text, "", 1.0))
        for text, role in pieces[:first]:
            kind = "compound" if role in (STEM, WHOLE, HYPHEN) else "prefix"
            steps.append((key, key := key[len(text) :], kind, text, "", 1.0))
        text, role = pieces[head]
        root, inner = stems[text][2:] if role == STEM else (text, ())
        kept = "".join(text for text, _ in pieces[first:head])
        steps += [(kept + step[0], kept + step[1], *step[2:]) for step in inner]
        return tuple(segments), tuple(labels), kept + root, tuple(steps)

    def restore(self, text: str, key: str, reading: Reading) -> Reading:
        """Carry the cuts of a key over to the text that it came from."""
        parts, labels, root, steps = reading
        if self.forest.spelling.syllables:
            show = self.normalize.show
            root = show(root)
            steps = tuple((show(w), show(p), kind, show(a), c, n) for w, p, kind, a, c, n in steps)
        if sum(map(len, parts)) < len(key):
            parts = with_signs(key, parts)
        if len(parts) == 1:
            return (text,), labels, root, steps
        cuts = self.normalize.locate(text, key, [*accumulate(map(len, parts[:-1]))])
        segments, kept, at = [], [], 0
        for end, label in zip([*cuts, len(text)], labels, strict=True):
            if end > at:
                segments.append(text[at:end])
                kept.append(label)
                at = end
        return tuple(segments), tuple(kept), root, steps
