"""Choose the form that names each paradigm."""

import numpy as np

from ...lexicon.arrays import Ints, owners, places_in_runs, spread
from ..pairs.features import Describer

_N_VOTERS, _N_CANDIDATES = 8, 8  # the commonest forms of a paradigm, and its shortest
FAR_RARER = 3  # nats
_ODDER = 0.2  # the share of forms by which a stem may be odder than the least odd


def choose_stems(describer: Describer, groups: Ints) -> Ints:
    """For each word, its stem: the shortest common form that is spelled as most of the others are.

    So `fuhr` is not the stem of `fahren`. `groups` names each paradigm by its commonest form.
    """
    lexicon, ancestry = describer.lexicon, describer.ancestry
    by_length = np.lexsort((-lexicon.log_counts, lexicon.words.lengths())).astype(np.int32)
    # A short form that is far rarer than the commonest is likely a slip of typing.
    is_fit = lexicon.log_counts >= lexicon.log_counts[groups] - FAR_RARER
    is_fit &= np.bincount(groups)[groups] > 1
    candidates = _first_of_each(by_length[is_fit[by_length]], groups, _N_CANDIDATES)
    oddness = _oddness(describer, candidates, groups)
    least = np.full(len(groups), np.inf)
    np.minimum.at(least, groups[candidates], oddness)
    usual = candidates[oddness <= least[groups[candidates]] + _ODDER]
    stems = np.arange(len(groups), dtype=np.int32)
    stems[groups[usual[::-1]]] = usual[::-1]
    # If its own parent is in the paradigm too, that is the stem.
    while True:
        above = ancestry.ancestor[stems]
        climbs = (above >= 0) & (groups[above] == groups[stems]) & is_fit[above]
        if not climbs.any():
            return stems[groups]
        stems[climbs] = above[climbs]


def name_by_lemmas(describer: Describer, stems: Ints, lemmas: Ints) -> Ints:
    """The stems, but a paradigm that a dictionary lists is named by its lemma.

    If the lemma is taken for a form of another, as `saw` is of `see`, the commonest form serves.
    """
    by_count = describer.lexicon.by_count
    listed = by_count[lemmas[by_count] >= 0][::-1]
    names = np.arange(len(stems), dtype=np.int32)
    names[stems[listed]] = listed
    own = listed[lemmas[listed] == listed]
    names[stems[own]] = own
    return names[stems]


def _first_of_each(words: Ints, groups: Ints, most: int) -> Ints:
    """The first few of the words in each group, group by group."""
    words = words[np.argsort(groups[words], kind="stable")]
    return words[places_in_runs(groups[words]) < most]


def _oddness(describer: Describer, candidates: Ints, groups: Ints) -> np.ndarray:
    """For each candidate, the share of its paradigm's common forms with another spelling."""
    voters = _first_of_each(describer.lexicon.by_count, groups, _N_VOTERS)
    rows, starts = spread(
        np.searchsorted(groups[voters], np.arange(len(groups) + 1)), groups[candidates]
    )
    asking = owners(starts)
    found = describer.aligner.differences(candidates[asking], voters[rows])
    # The last letter may change, as in `carry` and `carried`.
    needed = describer.top_lengths[candidates[asking]] - (found["start"]["rule"] == 0)
    is_odd = found["core_length"] < needed
    return np.bincount(asking, is_odd, len(candidates)) / np.diff(starts)
