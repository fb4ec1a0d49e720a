"""A second opinion on each cut, from the letters around it and the words that begin alike."""

from dataclasses import dataclass

from ..lexicon.arrays import Floats


@dataclass(frozen=True)
class CutModel:
    """The weights that _cuts.pyx applies. `windows` is learnt from the forest's own cuts,
    `morph_windows` from sampled morphs, and the other two from a user's labels.
    """

    windows: Floats
    morph_windows: Floats | None = None
    label_windows: Floats | None = None
    label_opinions: Floats | None = None
