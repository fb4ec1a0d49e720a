"""Set up an untrained grammar: its lexicon, training words, first affixes and cosines."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import NamedTuple

import numpy as np

from ..formats.dictionaries import Dictionary
from ..lexicon._graph import Role
from ..lexicon._strings import Strings
from ..lexicon.arrays import Floats
from ..lexicon.inventory import Change, Inventory
from ..lexicon.words import Lexicon, by_frequency
from ..scoring.calibration import Calibration
from ..scoring.grammar import Grammar
from ..scoring.model import FeatureGroups, build_edge_model
from ..scoring.scorers import PaperScorer
from ..scoring.usage import Usage
from ..text.normalize import Normalizer
from ..text.spelling import Spelling
from .cuts.morphs import Morphs
from .evidence.affixes import Affixes
from .evidence.similarity import WordVectors, match_vectors
from .guidance.entries import Entries
from .guidance.guide import Guide
from .labels import GoldEdges, Labels
from .methods import Ours, Paper, Proposal, method_for
from .settings import Settings

_SURE_SUFFIXES, _SURE_PREFIXES = 40, 10  # the commonest, by which a label's root is told
_MORPH_WEIGHT = 0.06  # of a sampled affix's uses, which count as labels do
_AMPLE_LEXICON, _SPARSEST = 30_000, 20  # words, and how many times fewer still make a difference
_SPARSENESS_POWER, _LENIENCE_POWER = 0.55, 0.6
_N_SPELLED = 100_000  # the commonest words, whose usual spellings are kept


@dataclass
class TrainingData:
    """All words are keys made of letters alone."""

    spelling: Spelling
    counts: Mapping[str, float]
    vectors: Iterable[tuple[str, Floats]] | None = None
    labels: Labels = field(default_factory=dict)
    extra_words: Sequence[str] = ()  # commonest first
    about: dict[str, object] = field(default_factory=dict)
    lemmas: Mapping[str, str] = field(default_factory=dict)  # as spelled; taught after training
    dictionary: Dictionary | None = None
    spellings: Mapping[str, str] = field(default_factory=dict)  # by key, if it is written otherwise


class Prepared(NamedTuple):
    grammar: Grammar
    words: list[str]  # to train on, from the commonest down
    gold: GoldEdges | None
    morphs: Morphs | None
    method: Ours | Paper
    guide: Guide | None
    vectors: WordVectors


def prepare(
    data: TrainingData, groups: FeatureGroups, settings: Settings, tuned: Calibration
) -> Prepared:
    method = method_for(groups, tuned)
    ranked = by_frequency(data.counts)[: max(settings.lexicon_size, settings.n_words)]
    known, added, entries = {word: data.counts[word] for word in ranked}, list[str](), None
    if data.dictionary:
        size = max(settings.lexicon_size, min(settings.n_words, len(ranked)))
        entries = Entries(data.dictionary, Normalizer(data.spelling), known, data.spellings, size)
        known, added = entries.known_words(known, size)
    common = [*known][: settings.n_words]
    trained_on, made_known = method.extra_words(data.extra_words, settings)
    words = list(dict.fromkeys([*common, *trained_on, *data.labels]))
    rarest = min(known.values())
    known |= {word: rarest for word in made_known if word not in known}
    lexicon = Lexicon.of(known, [word for word in added if word not in known])
    tuned = _for_lexicon(tuned, len(known))

    proposal = method.propose(known, words, settings)
    proposed = _commonest(proposal.affixes, settings.n_suffixes, settings.n_prefixes)
    changes = method.changes(lexicon.alphabet) if groups.changes else [Change()]
    gold = None
    if data.labels:
        sure = _commonest(proposed, _SURE_SUFFIXES, _SURE_PREFIXES)
        gold = GoldEdges(data.labels, _inventory(sure, changes), lexicon, tuned)
    protected = _protected_affixes(gold, proposal)
    affixes = Affixes(
        proposed.suffixes + protected.suffixes, proposed.prefixes + protected.prefixes
    )
    inventory = _inventory(affixes, changes)
    inventory.labelled[1:] = [
        *(protected.suffixes[affix] for affix in affixes.suffixes),
        *(protected.prefixes[affix] for affix in affixes.prefixes),
    ]

    usual = {**(entries.spellings if entries else {}), **data.spellings}
    grammar = Grammar(
        spelling=data.spelling,
        lexicon=lexicon,
        inventory=inventory,
        entries=lexicon.words,
        roles=np.full(len(lexicon.words), Role.CHANGES, np.uint8),
        usage=Usage.empty(len(lexicon.words), inventory.n_affixes),
        free=np.zeros(inventory.n_affixes, bool),
        scorer=PaperScorer(),  # which needs nothing, until the method starts
        model=build_edge_model(groups),
        calibration=tuned,
        spellings=Strings(sorted(usual[key] for key in islice(known, _N_SPELLED) if key in usual)),
        threshold=settings.threshold,
        beta=settings.beta * settings.ilp,
        trained=Strings(sorted(words)) if settings.threshold is None else None,
    )
    vectors = {}
    if data.vectors is not None and groups.cosines:
        vectors = match_vectors(data.vectors, grammar, common)
    grammar = method.start(grammar, words, proposal._replace(affixes=affixes), vectors)
    guide = Guide.of(entries, lexicon) if entries else None
    return Prepared(grammar, words, gold, proposal.morphs, method, guide, vectors)


def _commonest(affixes: Affixes, n_suffixes: int, n_prefixes: int) -> Affixes:
    return Affixes(
        Counter(dict(affixes.suffixes.most_common(n_suffixes))),
        Counter(dict(affixes.prefixes.most_common(n_prefixes))),
    )


def _inventory(affixes: Affixes, changes: list[Change]) -> Inventory:
    return Inventory.of(list(affixes.suffixes), list(affixes.prefixes), changes)


def _protected_affixes(gold: GoldEdges | None, proposal: Proposal) -> Affixes:
    """Those that labels or sampled morphs show. The ILP never prunes them."""
    protected = gold.affixes() if gold else Affixes(Counter(), Counter())
    if morphs := proposal.morphs:
        for counts, sampled in zip(protected, morphs.affixes, strict=True):
            counts.update({affix: max(round(_MORPH_WEIGHT * n), 1) for affix, n in sampled.items()})
    return protected


def _for_lexicon(tuned: Calibration, n_words: int) -> Calibration:
    """The shorter the list, the likelier a parent is missing from it.

    It also shows fewer of an affix's forms, so less proof is asked that the affix inflects.
    """
    sparseness = min(max(_AMPLE_LEXICON / n_words, 1), _SPARSEST)
    return replace(
        tuned,
        new_parent=tuned.new_parent * sparseness**_SPARSENESS_POWER,
        sibling=tuned.sibling * sparseness**_SPARSENESS_POWER,
        new_parent_of_unseen=tuned.new_parent_of_unseen * sparseness,
        new_part=tuned.new_part * sparseness,
        inflecting=tuned.inflecting / sparseness**_LENIENCE_POWER,
    )
