"""The lemmas that a user has taught, and those that were guessed from them for the known words."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..lexicon._strings import Strings
from ..lexicon.arrays import Bools, Ints

# Where a word stands says what its capitals mean: little if it opens a sentence, and nothing if
# its whole line is in capitals. A neighbour with a capital, as in `Pizza Hut`, hints at a name.
UNKNOWN, IN_CAPITALS, INSIDE, OPENING, INSIDE_A_NAME, OPENING_A_NAME = PLACES = range(6)
PLACE_NAMES = "unknown", "in capitals", "inside", "opening", "inside a name", "opening a name"
_ENDS_A_SENTENCE = re.compile(r"[.!?:…։።؟।]+$|\s*\n")


class Token(NamedTuple):
    """A word as it is written, with its place and its part of speech if those are known."""

    text: str
    place: int = UNKNOWN
    tag: str = ""


def places_in(texts: Sequence[str]) -> list[int]:
    """The place of each token of a sentence or a line. One without capitals needs none."""
    places, is_in_capitals = [UNKNOWN] * len(texts), len(texts) > 1 and "".join(texts).isupper()
    for at in [at for at, text in enumerate(texts) if text != text.lower()]:
        last = at - 1  # the word or the full stop before it
        while last >= 0 and not (texts[last][0].isalnum() or _ENDS_A_SENTENCE.match(texts[last])):
            last -= 1
        is_name = any(text[0].isupper() for text in texts[at + 1 : at + 2])
        if is_in_capitals:
            places[at] = IN_CAPITALS
        elif last < 0 or not texts[last][0].isalnum():
            places[at] = OPENING_A_NAME if is_name else OPENING
        else:
            is_name |= places[at - 1] in (INSIDE, INSIDE_A_NAME)
            places[at] = INSIDE_A_NAME if is_name else INSIDE
    return places


class Lesson(dict[str, str]):
    """The lemma of each taught form, both as the user spelled them.

    A lesson from running text also has `tokens`, in which `saw` may be both a noun and a verb.
    """

    def __init__(self, pairs: Mapping[str, str], tokens: Iterable[tuple[Token, str]] = ()) -> None:
        super().__init__(pairs)
        self.tokens = {token: lemma for token, lemma in tokens if token.text in pairs}

    def followed_by(self, later: "Lesson") -> "Lesson":
        """Both lessons. Where the two give a form, the later one holds."""
        kept = [pair for pair in self.tokens.items() if pair[0].text not in later]
        return Lesson(self | later, [*kept, *later.tokens.items()])

    def examples(self) -> dict[Token, str]:
        """The tokens, and the other forms as tokens of which nothing more is known."""
        in_text = {token.text for token in self.tokens}
        return {Token(form): self[form] for form in self if form not in in_text} | self.tokens


@dataclass(frozen=True, eq=False)
class Lessons:
    """Known word w, in small letters and with no context, has the lemma `keys[numbers[w]]`.

    The keys are the known words, and then the lemmas that are not among them.
    """

    pairs: Lesson
    keys: Strings
    numbers: Ints
    is_sure: Bools | None = None  # only format 3 has this, and it marks a lesson of that release
    is_dictionary: bool = False  # the pairs guided training, and nobody has taught more
