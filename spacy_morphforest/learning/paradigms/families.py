"""Judge which stem comes from which, and attach each to one parent or let it start a family."""

import numpy as np

from ...forest._chart import NO_NODE
from ...lexicon.arrays import Floats, Ints, sigmoid
from ...networks.judge import Judge
from ..guidance.guide import Guide
from ..pairs.ancestry import Ancestry
from ..pairs.candidates import Pairs
from .attaching import Attachments
from .derivations import Derivations


def judge_derivations(derivations: Derivations, judge: Judge, guide: Guide | None) -> Floats:
    """A probability for each. Two words that a dictionary lists have a network of their own."""
    if not guide:
        return judge.of_derivations.of_chunks(derivations.chunks())
    has_parent, has_child = (guide.is_listed[words] for words in derivations.pairs)
    scores = np.zeros(len(has_child), np.float32)
    for network, are_chosen in (
        (judge.of_lemmas, has_parent & has_child),
        (judge.of_derivations, ~(has_parent & has_child)),
    ):
        chosen = np.flatnonzero(are_chosen)
        scores[chosen] = np.concatenate([*map(network.scores, derivations.chunks(chosen))])
    # The fuller the dictionary, the less likely a word that it lacks is the base of one it has.
    return sigmoid(scores) * np.where(has_child & ~has_parent, 1 - guide.coverage, 1)


def between_lemmas(
    attached: Attachments, ancestry: Ancestry, pairs: Pairs, stems: Ints
) -> tuple[Pairs, Ints]:
    """The pairs with a listed parent's lemma in place of its form: `Wohnung` comes from `wohnen`.

    Then for each word the stem that its likeliest edges reach, so that it needs no new one.
    """
    parents = np.where(attached.is_listed[pairs.first], stems[pairs.first], pairs.first)
    likeliest = ancestry.parent[: len(stems)]
    direct = np.where(stems.take(likeliest, mode="clip") == likeliest, likeliest, NO_NODE)
    reached = np.where(attached.is_listed, direct, attached.parent_stems(stems))
    return Pairs(parents.astype(np.int32), pairs.second), reached
