"""Turn a pin, as a user writes it, into one on the model's keys."""

from collections.abc import Mapping, Sequence

from ..corrections.pins import Pins
from ..errors import NO_STEMS, MorphForestError
from ..text.cuts import checked_segments, cuts_in_key
from ..text.pieces import WHOLE, WORD
from .analyzer import Analyzer

Segments = str | Sequence[str]
PinConfig = Mapping[str, Segments | Mapping[str, Segments]]
"""`{"unkind": "un kind", "went": {"stem": "go"}}`"""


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


def pins_of_config(analyzer: Analyzer, config: PinConfig) -> Pins:
    pins = Pins()
    for word, value in config.items():
        said = value if isinstance(value, Mapping) else {"segments": value}
        stem = said.get("stem")
        if not said or set(said) - {"segments", "stem"} or not isinstance(stem, str | None):
            raise MorphForestError(
                f"The pin of {word!r} is {value!r}. Give its segments, as in 'un kind', "
                "or its stem, as in {'stem': 'go'}."
            )
        pins |= pins_for(analyzer, word, said.get("segments"), stem)
    return pins


def _key(analyzer: Analyzer, word: str) -> str:
    split = analyzer.splitter.split(analyzer.normalize(word))
    if not any(piece.role in (WORD, WHOLE) for piece in split.pieces):
        raise MorphForestError(f"{word!r} is no word, and always stays whole. Leave it out.")
    return split.word
