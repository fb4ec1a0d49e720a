"""Which of the proposed derivations are right, as far as MorphyNet and a dictionary tell."""

from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from spacy_morphforest.learning.paradigms.derivations import Derivations
from spacy_morphforest.lexicon.arrays import Bools, Floats, Ints

from .prepared import Gold

_RELATED = 0.9  # the answer for two words of one family, of which neither is the other's base
_GUESSED_WEIGHT = 0.3
_N_FUNCTION_WORDS = 200
_N_WELL_KNOWN = 5000  # the commonest words, of which Wiktionary seldom lacks a derivation


class Truth(NamedTuple):
    """What is known of the words of a list, but not to the judge."""

    gold: Gold
    log_counts: Floats  # even if the list has none
    is_real: Bools  # a dictionary has it, so it is no slip of typing


def labels(derivations: Derivations, clusters: Ints, truth: Truth) -> tuple[Floats, Floats]:
    """An answer and a weight for each pair of a parent and a child. Many have the weight 0.

    MorphyNet tells of two paradigms that each hold one of its words. It lists no compounds, no
    slips of typing and no word that has no base. So other pairs count as wrong, with less weight,
    only where there is a reason.
    """
    gold, rules, size = truth.gold, derivations.rules, len(clusters)
    parents, children = (clusters[words] for words in derivations.pairs)

    def holding(words: Ints | Bools) -> Bools:
        found = np.zeros(size, bool)
        found[clusters[words]] = True
        return found

    def by_cluster(words: Ints, columns: Ints) -> sparse.csr_array:
        return sparse.csr_array((np.ones(len(words)), (clusters[words], columns)), (size, size))

    (derived, base), listed = gold.derivations, np.unique(gold.derivations)
    edges = sparse.coo_array((np.ones(len(base)), (derived, base)), (size, size))
    families = by_cluster(listed, connected_components(edges, directed=False)[1][listed])
    is_related = (families[parents] * families[children]).sum(axis=1) > 0
    direct = by_cluster(derived, clusters[base])
    answers = np.where((direct + direct.T)[parents, children] > 0, 1, _RELATED) * is_related
    # Two parts of one paradigm belong to one family too.
    with_lemmas = np.flatnonzero(gold.counts)
    lemmas = by_cluster(with_lemmas, with_lemmas) @ gold.lemmas
    are_forms = (lemmas[parents] * lemmas[children]).sum(axis=1) >= 1

    is_listed, by_count = holding(listed), np.argsort(-truth.log_counts)
    is_function_word = holding(by_count[:_N_FUNCTION_WORDS]) & ~is_listed
    is_real = holding(truth.is_real) | is_listed
    highest = np.full(size, -np.inf)
    np.maximum.at(highest, clusters, truth.log_counts)
    is_never_right = np.bincount(rules, is_related)[rules] == 0
    reasons_against = (
        is_never_right & (is_listed[parents] | is_listed[children]),
        is_real[children] & (highest[parents] < highest[children]),
        is_real[children] & ~is_real[parents],
        is_function_word[parents] | is_function_word[children],
        holding(by_count[:_N_WELL_KNOWN])[children],
    )
    is_told = (is_listed[parents] & is_listed[children]) | are_forms
    weights = np.where(is_told, 1, _GUESSED_WEIGHT * np.any(reasons_against, axis=0))
    return np.maximum(answers, are_forms), weights
