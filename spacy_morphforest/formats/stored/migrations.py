"""Convert the models of earlier releases as they are loaded. Only the loader knows of this."""

import numpy as np

from .container import Values

SWITCHES_OF_FORMAT_4 = {"tight_compounds": False, "keeps_cuts": False}
"""The fields that `Calibration` gained, with the values that leave an older model as it was."""
# These never change, whatever becomes of the defaults.
_CALIBRATION_1 = {
    **{"min_parent": 2, "min_part": 3, "reach": 5, "unseen_count": 0.5},
    **{"full_parent": 4, "short_word": 4, "long_word": 7, "least_common": 30.0},
    **{"missing_cosine": -0.5, "modified_cosine": 0.2, "cut_mix": 0.6, "cut_prior": -1.5},
    **{"morph_mix": 0.0, "unseen_morph_mix": 0.0},
    **{"fork_branches": 2.0, "fork_staying": 1.0, "fork_reached": 0.8},
    **{"likelier": 0.2, "suffix_first": 0.02, "known_root": 0.07, "word_over_stem": 1.0},
    **{"doubtful": 2e-3, "unlikely": 0.07, "common_share": 2e-5},
    **{"far_commoner": 3.0, "lift_endings": 4, "number_endings": 0},
    **{"inflecting": 0.5, "swap_stem": 0, "swap_probability": 0},
    **{"decimals": 3, "term_letters": 4, "term_common": 1e-3, "term_frequent": 2e-4},
    **{"pinned_head": 4, "pinned_modifier": 3, "pinned_part": 6, "pinned_change": 0.1},
}
_WITHOUT_CUT_MODEL_1 = {"likelier": 0.3, "unlikely": 2e-3}
_WITH_LABELS_1 = {"likelier": 0.05} | dict.fromkeys(
    ("known_root", "word_over_stem", "doubtful", "unlikely"), 0.0
)
_LOOKALIKES_1 = {"ro": {"ş": "ș", "ţ": "ț"}, "tr": {"ș": "ş"}, "fa": {"ي": "ی", "ك": "ک"}}
_RENAMED_NUMBERS = {
    "one_letter_on_stem": "one_letter_on_base",
    "stem_as_part": "base_as_part",
    "word_over_stem": "word_over_base",
}
_RENAMED_ARRAYS = {
    "paradigms.heads": "paradigms.stems",
    "paradigms.nodes": "paradigms.children",
    "paradigms.targets": "paradigms.parents",
    "paradigms.masks": "paradigms.inner_cuts",
}


def upgraded(version: int, values: Values) -> Values:
    """The values as the current format has them, but for the table, which `table_of` makes."""
    if version <= 1:
        values = as_format_2(values)
    if version <= 2:
        values = as_format_3(values)
    if version <= 3:
        values["calibration"] |= SWITCHES_OF_FORMAT_4
        values |= {"cut_model.clues": None} if "cut_model.windows" in values else {}
    return values


def as_format_2(values: Values) -> Values:
    """Format 1 had no stems and no table, and left its spelling and many numbers to its code."""
    values = dict(values)
    calibration = _CALIBRATION_1 | values.pop("priors")
    del calibration["alternation"]  # it decided one analysis in a thousand
    if "cut_model.windows" not in values:
        calibration |= _WITHOUT_CUT_MODEL_1
    else:
        calibration["cut_mix"] = values.pop("cut_model.mix")
        values["cut_model.morph_windows"] = None
        if values["cut_model.label_windows"] is not None:
            calibration |= _WITH_LABELS_1
    lang = values.pop("lang")
    spelling = {
        "lang": lang,
        "dotless_i": lang in ("tr", "az", "crh", "gag"),
        "elides": lang in ("fr", "it", "ca", "oc"),
        "signs": "'" * (lang in ("uk", "be", "uz", "he")),
        "last_signs": "'" * (lang in ("uk", "be", "uz", "he")),
        **{"first_signs": "", "syllables": False, "mixed_words": False, "contractions": {}},
        "folds": _LOOKALIKES_1.get(lang, {}),
    }
    if values["free"] is None:
        values["free"] = np.zeros(len(values["inventory.labelled"]), bool)
    scorer = "evidence" if values["groups"]["evidence"] else "paper"
    return values | {"calibration": calibration, "spelling": spelling, "scorer": scorer}


def as_format_3(values: Values) -> Values:
    values = {_RENAMED_ARRAYS.get(name, name): value for name, value in values.items()}
    numbers = values["calibration"].items()
    values["calibration"] = {_RENAMED_NUMBERS.get(name, name): value for name, value in numbers}
    leaves, probability = (
        values["calibration"].pop(name) for name in ("swap_stem", "swap_probability")
    )
    values["calibration"] |= {
        "least_swap": 0.5,
        "cut_bonus": 0.0,
        "long_root": 0.0,
        "usual_root": 5,
        "follows_cuts": False,
        "term_rare": 0.0,
        "term_heads": False,
    }
    if "paradigms.swaps" in values:
        percents = [round(100 * probability) * (left >= leaves) for left in (2, 3, 4, 5)]
        swaps = values.pop("paradigms.swaps").items()
        values["paradigms.end_swaps"] = {old: dict.fromkeys(news, percents) for old, news in swaps}
        values |= {
            "paradigms.start_swaps": {},
            "paradigms.sureness": None,
            "paradigms.listed": None,
        }
    values["spelling"] = values["spelling"] | {"respellings": []}
    values["options"] = values["options"] | {"stems": {}}
    if values["options"]["pins"]:  # its edges obey them, so that they could never be taken back
        values.pop("lookup.kinds", None)
    return values
