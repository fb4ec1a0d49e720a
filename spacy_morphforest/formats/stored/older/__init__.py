"""Convert the models of earlier releases as they are loaded. Only the loader knows of this."""

from ..container import Values
from . import format_1, format_2
from .format_2 import table_of

__all__ = ["SWITCHES_OF_FORMAT_4", "table_of", "upgraded"]

SWITCHES_OF_FORMAT_4 = {"tight_compounds": False, "keeps_cuts": False}
"""The fields that `Calibration` gained, with the values that leave an older model as it was."""


def upgraded(version: int, values: Values) -> Values:
    """The values as the current format has them, but for the table, which `table_of` makes."""
    if version <= 1:
        values = format_1.as_format_2(values)
    if version <= 2:
        values = format_2.as_format_3(values)
    if version <= 3:
        values["calibration"] |= SWITCHES_OF_FORMAT_4
        values |= {"cut_model.clues": None} if "cut_model.windows" in values else {}
    return values
