"""The probability of a cut, from the letters around it, the edges and words that begin alike."""

from dataclasses import dataclass

from ..lexicon.arrays import Floats


@dataclass(frozen=True)
class CutModel:
    """The weights that _cuts.pyx applies: for each window of letters, and for each clue."""

    windows: Floats
    clues: Floats | None = None
    # A model of format 3 or earlier has no clues, and may have these.
    morph_windows: Floats | None = None
    label_windows: Floats | None = None
    label_opinions: Floats | None = None
