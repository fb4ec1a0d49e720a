"""Set up an untrained forest: its lexicon, training words, first affixes and cosines."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from ..forest.arrays import Floats
from ..forest.edges import Change, Inventory, Role
from ..forest.forest import Forest
from ..forest.lexicon import Lexicon, by_frequency
from ..forest.model import EdgeModel
from ..forest.usage import Usage
from . import em
from .affixes import extract_affixes, extract_with_stems, possible_changes
from .labels import GoldEdges, Labels
from .settings import Settings
from .similarity import match_vectors, measure_cosines


@dataclass
class TrainingData:
    """All words are keys made of letters alone."""

    lang: str
    counts: Mapping[str, float]
    vectors: Iterable[tuple[str, Floats]] | None = None
    labels: Labels = field(default_factory=dict)
    extra_words: Sequence[str] = ()  # trained on, however rare
    about: dict[str, object] = field(default_factory=dict)


def prepare(
    data: TrainingData, model: EdgeModel, settings: Settings
) -> tuple[Forest, list[str], GoldEdges | None]:
    """The forest, its training words from the commonest down, and the edges of any labels."""
    ranked = by_frequency(data.counts)[: max(settings.lexicon_size, settings.n_words)]
    common = ranked[: settings.n_words]
    words = list(dict.fromkeys([*common, *data.extra_words, *data.labels]))
    lexicon = Lexicon.of({word: data.counts[word] for word in ranked})
    groups = model.attrs["groups"]

    if groups.evidence:
        suffixes, prefixes, stems = extract_with_stems(ranked, settings.n_words)
    else:
        suffixes, prefixes = extract_affixes(words, set(ranked))
    suffixes = Counter(dict(suffixes.most_common(settings.n_suffixes)))
    prefixes = Counter(dict(prefixes.most_common(settings.n_prefixes)))
    changes = [Change()]
    if groups.changes:
        changes = possible_changes(lexicon.alphabet, inside=groups.evidence)

    gold = None
    labelled: tuple[Counter[str], Counter[str]] = Counter(), Counter()
    if data.labels:
        surest = [[affix for affix, _ in found.most_common(40)] for found in (suffixes, prefixes)]
        gold = GoldEdges(data.labels, Inventory.of(surest[0], surest[1][:10], changes), lexicon)
        labelled = gold.affixes()
        suffixes += labelled[0]
        prefixes += labelled[1]
    inventory = Inventory.of(list(suffixes), list(prefixes), changes)
    inventory.labelled[1:] = [
        *map(labelled[0].__getitem__, suffixes),
        *(labelled[1][a] for a in prefixes),
    ]

    roles = np.full(len(lexicon.words), Role.CHANGES, np.uint8)
    if groups.compounds and not groups.evidence:
        roles[[lexicon.words.index(word) for word in common]] |= Role.HEAD
    usage = Usage.empty(len(roles), inventory.n_affixes)
    forest = Forest(data.lang, lexicon, inventory, lexicon.words, roles, usage, model)
    forest.priors = forest.priors.for_lexicon(len(ranked))
    forest.threshold, forest.beta = settings.threshold, settings.beta * settings.ilp
    vectors = {}
    if data.vectors is not None and groups.cosines:
        vectors = match_vectors(data.vectors, forest, common)
    if groups.evidence:
        em.start(forest, words, stems, np.array([0, *suffixes.values(), *prefixes.values()], float))
    forest.cosines = measure_cosines(forest, vectors)
    return forest, words, gold
