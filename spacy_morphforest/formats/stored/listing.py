"""Store a dictionary's lemmas in few bytes. Nearly every word's lemma is its stem."""

import numpy as np

from ...lexicon._strings import Strings
from ...lexicon.arrays import Ints
from ...lexicon.listing import Listing
from ._packing import pack_strings, unpack_strings
from .checks import count_strings, fits, need, need_array
from .container import Values, from_planes, to_planes

_LIKELIER = 128  # a flag on the way of the second row


def to_values(listing: Listing, stems: Ints) -> Values:
    is_listed = listing.lemmas >= 0
    codes = ((listing.ways + 1) * is_listed).astype(np.uint8)
    codes[1, listing.is_likelier_capital] |= _LIKELIER
    return {
        "listing.codes": codes,
        "listing.offsets": to_planes((listing.lemmas - stems[: codes.shape[1]])[is_listed]),
        "listing.spellings": pack_strings(listing.spellings),
        "listing.others": dict(listing.others),
        "listing.endings": listing.endings,
    }


def from_values(values: Values, stems: Ints, n_words: int) -> Listing | None:
    if "listing.codes" not in values:
        return None
    need_array(values, "listing.codes", "u1", (2, n_words), 0, 255)
    codes = values["listing.codes"] & _LIKELIER - 1
    is_listed = codes > 0
    need_array(values, "listing.offsets", "u1", (4, int(is_listed.sum())), 0, 255)
    lemmas = np.where(is_listed, stems[:n_words], -1).astype(np.int32)
    lemmas[is_listed] += from_planes(values["listing.offsets"])
    need(((lemmas >= 0) == is_listed).all() and lemmas.max() < n_words, "listing.offsets")
    need(fits(values["listing.others"], dict[str, str]), "listing.others")
    need(len(values["listing.endings"]) == 2, "listing.endings")
    for edits in (some for row in values["listing.endings"] for some in row.values()):
        need(all([*map(type, edit)] == [int, str, int] for edit in edits), "listing.endings")
    count_strings(values, "listing.spellings")
    return Listing(
        lemmas,
        codes - is_listed,
        (values["listing.codes"][1] >= _LIKELIER) & is_listed[1],
        unpack_strings(values["listing.spellings"], Strings()),
        values["listing.others"],
        values["listing.endings"],
    )
