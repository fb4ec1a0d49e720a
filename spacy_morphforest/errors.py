"""What the package raises and warns with when the user can mend the cause."""

import warnings

NO_STEMS = (
    "This model knows no stems: it was trained by an earlier release, as the paper's model, or "
    "with paradigms set to false. Retrain it with the default configuration."
)
NO_LEMMAS = (
    "This model was taught no lemmas. Write some 200 forms with their lemmas, a pair on each line, "
    "and call forest.with_lemmas('pairs.tsv'), or run: morphforest teach MODEL pairs.tsv -o DIR"
)


class MorphForestError(ValueError):
    """Bad input or a bad option. The message names the cause and its fix."""


class MorphForestWarning(UserWarning):
    """The work went on, but its result may be poorer than the user expects."""


def warn(message: str) -> None:
    warnings.warn(message, MorphForestWarning, stacklevel=3)
