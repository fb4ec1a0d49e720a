"""Turn a pin, as a user writes it, into one on the model's keys."""

from collections.abc import Sequence

from ..corrections.pins import Pins
from ..errors import NO_STEMS, MorphForestError, warn
from ..text.cuts import checked_segments, cuts_in_key
from ..text.pieces import WHOLE, WORD
from .analyzer import Analyzer

Segments = str | Sequence[str]


def pins_for(analyzer: Analyzer, word: str, segments: Segments | None, stem: str | None) -> Pins:
    """With neither segments nor a stem, the word is pinned whole."""
    key, normalize = _key(analyzer, word), analyzer.normalize
    if stem is not None and not analyzer.has_stems:
        raise MorphForestError(NO_STEMS)
    stems = {} if stem is None else {key: _key(analyzer, stem)}
    if segments is None:
        return Pins({} if stems else {key: []}, stems)
    cuts = cuts_in_key(checked_segments(word, segments, normalize), normalize)
    # The key of `Kolleg*innen` lacks its sign.
    places = {sum(sign in key for sign in normalize(word)[:cut]) for cut in cuts}
    return Pins({key: sorted(places - {0, len(key)})}, stems)


def warn_of_other_stems(analyzer: Analyzer, pins: Pins, new: Pins) -> None:
    """Say if a word is pinned to a stem that is itself a form, and so gets that one's stem."""
    named = {stem: word for word, stem in new.stems.items() if word != stem}
    if not named:
        return
    # Pins of cuts are slow to settle, and only those of the named stems bear on the answer.
    cuts = {stem: pins.cuts[stem] for stem in named if stem in pins.cuts}
    readings = analyzer.under(Pins(cuts, pins.stems)).read(named)
    show = analyzer.normalize.show
    if others := [
        (named[one], one, readings[one].stem) for one in named if readings[one].stem != one
    ]:
        word, stem, found = map(show, others[0])
        more = f" The same holds for {len(others) - 1:,} more of the stems." * (len(others) > 1)
        warn(
            f"{word!r} now shares its stem with {stem!r}, but that stem is {found!r}. "
            f"To part them from it, pin({stem!r}, stem={stem!r}).{more}"
        )


def is_word(analyzer: Analyzer, text: str) -> bool:
    pieces = analyzer.splitter.split(analyzer.normalize(text)).pieces
    return any(piece.role in (WORD, WHOLE) for piece in pieces)


def _key(analyzer: Analyzer, word: str) -> str:
    if not is_word(analyzer, word):
        raise MorphForestError(f"{word!r} is no word, and always stays whole. Leave it out.")
    return analyzer.splitter.split(analyzer.normalize(word)).word
