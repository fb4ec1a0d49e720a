"""Set up an untrained forest: its lexicon, training words, first affixes and cosines."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from ..lexicon._kinds import Role
from ..lexicon._strings import Strings
from ..lexicon.arrays import Floats
from ..lexicon.inventory import Change, Inventory
from ..lexicon.words import Lexicon, by_frequency
from ..scoring.calibration import Calibration
from ..scoring.forest import Forest
from ..scoring.model import FeatureGroups, build_edge_model
from ..scoring.paper import PaperScorer
from ..scoring.usage import Usage
from ..text.spelling import Spelling
from .affixes import possible_changes
from .labels import GoldEdges, Labels
from .methods import method_for
from .morphs import Morphs
from .settings import Settings
from .similarity import match_vectors

_AMPLE_LEXICON, _MAX_SPARSENESS = 30_000, 20
_VOUCHED = 0.1  # of a sampled morph's uses, times their weight


@dataclass
class TrainingData:
    """All words are keys made of letters alone."""

    spelling: Spelling
    counts: Mapping[str, float]
    vectors: Iterable[tuple[str, Floats]] | None = None
    labels: Labels = field(default_factory=dict)
    extra_words: Sequence[str] = ()  # trained on, however rare
    about: dict[str, object] = field(default_factory=dict)


def prepare(
    data: TrainingData, groups: FeatureGroups, settings: Settings, tuned: Calibration
) -> tuple[Forest, list[str], GoldEdges | None, Morphs | None]:
    """The forest, its training words from the commonest down, the edges of labels, and morphs."""
    method = method_for(groups)
    ranked = by_frequency(data.counts)[: max(settings.lexicon_size, settings.n_words)]
    common = ranked[: settings.n_words]
    words = list(dict.fromkeys([*common, *data.extra_words, *data.labels]))
    known = {word: data.counts[word] for word in ranked}
    lexicon = Lexicon.of(known)
    tuned = _for_lexicon(tuned, len(ranked))

    proposal = method.propose(known, words, settings)
    morphs = proposal.morphs
    suffixes = Counter(dict(proposal.suffixes.most_common(settings.n_suffixes)))
    prefixes = Counter(dict(proposal.prefixes.most_common(settings.n_prefixes)))
    changes = [Change()]
    if groups.changes:
        changes = possible_changes(lexicon.alphabet, inside=method.changes_inside)

    gold = None
    labelled: tuple[Counter[str], Counter[str]] = Counter(), Counter()
    if data.labels:
        surest = [[affix for affix, _ in found.most_common(40)] for found in (suffixes, prefixes)]
        sure = Inventory.of(surest[0], surest[1][:10], changes)
        gold = GoldEdges(data.labels, sure, lexicon, tuned)
        labelled = gold.affixes()
    vouched = [Counter(found) for found in labelled]
    if morphs:
        for counts, found in zip(vouched, (morphs.suffixes, morphs.prefixes), strict=True):
            counts.update(
                {affix: max(round(_VOUCHED * morphs.weight * n), 1) for affix, n in found.items()}
            )
    suffixes, prefixes = suffixes + vouched[0], prefixes + vouched[1]
    inventory = Inventory.of(list(suffixes), list(prefixes), changes)
    inventory.labelled[1:] = [
        *(vouched[0][affix] for affix in suffixes),
        *(vouched[1][affix] for affix in prefixes),
    ]

    forest = Forest(
        spelling=data.spelling,
        lexicon=lexicon,
        inventory=inventory,
        entries=lexicon.words,
        roles=np.full(len(ranked), Role.CHANGES, np.uint8),
        usage=Usage.empty(len(ranked), inventory.n_affixes),
        free=np.zeros(inventory.n_affixes, bool),
        scorer=PaperScorer(),  # which needs nothing, until the method starts
        model=build_edge_model(groups),
        calibration=replace(tuned, morph_mix=morphs.weight if morphs else 0.0),
        threshold=settings.threshold,
        beta=settings.beta * settings.ilp,
        trained=Strings(sorted(words)) if settings.threshold is None else None,
    )
    vectors = {}
    if data.vectors is not None and groups.cosines:
        vectors = match_vectors(data.vectors, forest, common)
    proposal = proposal._replace(suffixes=suffixes, prefixes=prefixes)
    return method.start(forest, words, proposal, vectors), words, gold, morphs


def _for_lexicon(tuned: Calibration, n_words: int) -> Calibration:
    """The shorter the list, the likelier a parent is missing from it."""
    sparseness = min(max(_AMPLE_LEXICON / n_words, 1), _MAX_SPARSENESS)
    return replace(
        tuned,
        new_parent=tuned.new_parent * sparseness**0.6,
        sibling=tuned.sibling * sparseness**0.6,
        new_parent_of_unseen=tuned.new_parent_of_unseen * sparseness,
        new_part=tuned.new_part * sparseness,
    )
