"""Format 1 had no stems and no table, and left its spelling and many numbers to its code."""

import numpy as np

from ..container import Values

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
    **{"inflecting": 0.5, "swap_stem": 4, "swap_probability": 0.7},
    **{"decimals": 3, "term_letters": 4, "term_common": 1e-3, "term_frequent": 2e-4},
    **{"pinned_head": 4, "pinned_modifier": 3, "pinned_part": 6, "pinned_change": 0.1},
}
_WITHOUT_CUT_MODEL_1 = {"likelier": 0.3, "unlikely": 2e-3}
_WITH_LABELS_1 = {"likelier": 0.05} | dict.fromkeys(
    ("known_root", "word_over_stem", "doubtful", "unlikely"), 0.0
)
_LOOKALIKES_1 = {"ro": {"ş": "ș", "ţ": "ț"}, "tr": {"ș": "ş"}, "fa": {"ي": "ی", "ك": "ک"}}


def as_format_2(values: Values) -> Values:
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
