"""Put together the reading of a token with hyphens or apostrophes from those of its words."""

from collections.abc import Mapping

from ..forest._reading import Reading, Step
from ..text.pieces import ENCLITIC, PROCLITIC, WHOLE, WORD, Piece

REPEATED_WORD = "repeat the word"


def join_pieces(pieces: list[Piece], words: Mapping[str, Reading], under_head: bool) -> Reading:
    """`l'avant-gardes` loses its clitic, and then the affixes of its last word, which is its head.

    With `under_head` it also loses the words before its head, once it has stopped inflecting.
    """
    readings = [
        words[text] if role == WORD else Reading(text, (text,), (role,)) for text, role in pieces
    ]
    token = "".join([piece.text for piece in pieces])
    segments = tuple([segment for one in readings for segment in one.segments])
    labels = tuple([label for one in readings for label in one.labels])
    places = [at for at, piece in enumerate(pieces) if piece.role in (WORD, WHOLE)]
    if not places:
        return Reading(token, segments, labels)

    path = _Path(token)
    head, before = readings[places[-1]], pieces[: places[-1]]
    for piece in reversed(pieces[places[-1] + 1 :]):
        path.drop_last(piece.text)
    while before and before[0].role == PROCLITIC:
        path.drop_first(before.pop(0).text, "prefix", inflects=True)
    n_forms = next((n for n, step in enumerate(head.steps) if not step.inflects), len(head.steps))
    path.follow(head.steps[:n_forms])
    forms = [head.stem] + [step.word for step in head.steps[:n_forms]]
    if len(before) > 1 and before[-1].text == "-" and before[-2].text in forms:
        path.drop_copy("".join(piece.text for piece in before[:-2]), head.stem)
        del before[-2:]
    while before and (under_head or before[0].role not in (WORD, WHOLE)):
        text, role = before.pop(0)
        path.drop_first(text, "prefix" if role in (PROCLITIC, ENCLITIC) else "compound")
    path.follow(head.steps[n_forms:])
    return Reading(token, segments, labels, tuple(path.steps))


class _Path:
    """The steps so far, and the string that they have left."""

    def __init__(self, token: str) -> None:
        self.rest, self.steps = token, list[Step]()

    def drop_last(self, clitic: str) -> None:
        self._take(Step(self.rest, self.rest[: -len(clitic)], "suffix", clitic, inflects=True))

    def drop_first(self, text: str, kind: str, inflects: bool = False) -> None:
        self._take(Step(self.rest, self.rest[len(text) :], kind, text, inflects=inflects))

    def drop_copy(self, kept: str, stem: str) -> None:
        """A word that is said twice is a form of itself, as Indonesian `buku-buku` is of `buku`."""
        self._take(Step(self.rest, kept + stem, "prefix", "", REPEATED_WORD, inflects=True))

    def follow(self, steps: tuple[Step, ...]) -> None:
        """Take the steps of the last word, and keep what stands before it."""
        for step in steps:
            self._take(step.between(self.rest, self.rest.removesuffix(step.word) + step.parent))

    def _take(self, step: Step) -> None:
        self.steps.append(step)
        self.rest = step.parent
