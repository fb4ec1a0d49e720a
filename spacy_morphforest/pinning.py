"""Gather many pins, from a mapping or a file, and report all their faults together."""

from collections.abc import Mapping
from os import PathLike
from pathlib import Path

from .analysis.analyzer import Analyzer
from .analysis.pinning import Segments, is_word, pins_for
from .corrections.pins import Cuts, Pins
from .errors import MorphForestError, checked_word
from .formats.engines.pins import Said, read_pins

PinConfig = Mapping[str, Segments | Mapping[str, Segments]]
"""`{"unkind": "un kind", "went": {"stem": "go"}}`"""
PinSource = PinConfig | str | PathLike[str]
_MOST_FAULTS = 100  # that one message lists


def gather_pins(analyzer: Analyzer, source: PinSource, encoding: str | None = None) -> Pins:
    """Where a word has two pins of one kind, the later one holds."""
    cuts: dict[str, Cuts] = {}
    stems: dict[str, str] = {}
    faults = []
    is_file = isinstance(source, str | PathLike)
    if not is_file and not isinstance(source, Mapping):
        raise MorphForestError("Give pins as a file's name, or as a mapping from words to pins.")
    for one in read_pins(Path(source), encoding) if is_file else source.items():  # type: ignore[arg-type,union-attr]
        try:
            pins = _of_line(analyzer, one) if isinstance(one, Said) else _of_item(analyzer, *one)
        except MorphForestError as error:
            faults.append(
                f"{source}, line {one.line}: {error}" if isinstance(one, Said) else str(error)
            )
            continue
        cuts |= pins.cuts
        stems |= pins.stems
    if faults:
        more = [f"And {len(faults) - _MOST_FAULTS:,} more."] * (len(faults) > _MOST_FAULTS)
        raise MorphForestError("\n".join([*faults[:_MOST_FAULTS], *more, "Nothing was pinned."]))
    return Pins(cuts, stems)


def _of_item(analyzer: Analyzer, word: str, value: Segments | Mapping[str, Segments]) -> Pins:
    said = value if isinstance(value, Mapping) else {"segments": value}
    stem = said.get("stem")
    if not said or set(said) - {"segments", "stem"} or not isinstance(stem, str | None):
        raise MorphForestError(
            f"The pin of {word!r} is {value!r}. Give its segments, as in 'un kind', "
            "or its stem, as in {'stem': 'go'}."
        )
    return pins_for(analyzer, checked_word(word), said.get("segments"), stem)


def _of_line(analyzer: Analyzer, said: Said) -> Pins:
    _, word, segments, stem, fault = said
    if fault:
        raise MorphForestError(fault)
    if segments is None and stem is None:
        if not is_word(analyzer, word):
            return Pins()  # `C++` stays whole anyway
        whole = pins_for(analyzer, word, None, None)
        return whole | pins_for(analyzer, word, None, word) if analyzer.has_stems else whole
    # Solr's stemdict.txt has a word, a tab and its stem.
    if (
        segments
        and " " not in segments
        and analyzer.normalize(segments) != analyzer.normalize(word)
    ):
        segments, stem = None, segments
    return pins_for(analyzer, word, segments, stem)
