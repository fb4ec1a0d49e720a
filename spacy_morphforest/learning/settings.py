"""The settings of training, which a user may change, and its tuned numbers, which are fixed."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, fields
from difflib import get_close_matches
from typing import Any

import numpy as np

from ..errors import MorphForestError
from ..scoring.model import FeatureGroups


@dataclass(frozen=True)
class Settings:
    """The defaults are those of configs/default.cfg."""

    n_words: int = 50_000
    lexicon_size: int = 300_000
    n_parts: int | None = None
    min_length: int = 1
    n_suffixes: int = 900
    n_prefixes: int = 150
    max_rounds: int = 5
    contrastive: bool = True
    sample: int = 1500
    l2: float = 50.0
    learn_rate: float = 0.03
    max_steps: int = 40
    ilp: bool = True
    alpha: float = 0.0014
    beta: float = 0.0
    time_limit: float = 30.0
    cut_model: bool = True
    morphs: bool = True
    paradigms: bool = True
    threshold: float | None = 0.33
    seed: int = 0

    def __post_init__(self) -> None:
        at_least_one = (
            "n_words",
            "lexicon_size",
            "n_parts",
            "min_length",
            "max_rounds",
            "sample",
            "max_steps",
        )
        for field in fields(self):
            value, least = getattr(self, field.name), int(field.name in at_least_one)
            if value is not None and not value >= least:
                raise MorphForestError(f"{field.name} is {value}, but must be at least {least}.")
            if value == math.inf and field.name != "time_limit":
                raise MorphForestError(f"{field.name} is {value}, but must be finite.")
        if self.time_limit < 0.001:  # OR-Tools would take it for no limit
            raise MorphForestError(
                f"time_limit is {self.time_limit}, but must be at least 0.001 seconds. "
                "To leave the ILP out, set ilp to false."
            )
        if self.threshold is not None and self.threshold > 1:
            raise MorphForestError(f"threshold is {self.threshold}, but must be from 0 to 1.")


def split_options(options: Mapping[str, Any]) -> tuple[FeatureGroups, Settings]:
    """Sort a user's values into feature groups and settings, naming any that is wrong."""
    types: dict[str, Any] = FeatureGroups.__annotations__ | Settings.__annotations__
    options = {name: v.item() if isinstance(v, np.generic) else v for name, v in options.items()}
    for name, value in options.items():
        if name not in types:
            known = get_close_matches(name, types, n=1) or list(types)
            raise MorphForestError(f"There is no setting {name!r}. Try {', '.join(known)}.")
        wanted = types[name]
        fits = isinstance(value, wanted) or (isinstance(value, int) and isinstance(0.5, wanted))
        if not fits or (isinstance(value, bool) and wanted is not bool):
            kind = {bool: "true or false", int: "a whole number", int | None: "a whole number"}.get(
                wanted, "a number"
            )
            raise MorphForestError(f"{name} is {value!r}, but must be {kind}.")
    groups = {name: v for name, v in options.items() if name in FeatureGroups.__annotations__}
    settings = {name: value for name, value in options.items() if name not in groups}
    return FeatureGroups(**groups), Settings(**settings)


@dataclass(frozen=True)
class Tuning:
    """The tuned numbers that only training uses. All languages share them.

    The scoreboard's `--set` takes each by its name. Those that also bear on the analysis of an
    unseen word are in scoring/calibration.py.
    """

    # Spelling: a mark is optional if its words have twins without it, and few with other letters.
    twin_share: float = 0.75  # of the words with the mark
    rival_share: float = 0.6  # of that share, which twins with another letter must stay under
    twin_ratio: float = 0.03  # how common the twin must be beside its word
    ascii_twin_ratio: float = 0.3  # more, since any Latin text has words typed in ASCII
    # Spelling: a sign is a letter if many words hold it, and it seldom stands beside a word.
    sign_share: float = 0.005  # of all words
    digit_share: float = 0.08  # the same for all digits together, as tone numbers
    boundary_share: float = 0.55  # of its words, that may have a commoner word beside the sign
    sign_at_an_end: float = 0.03  # of its words, before it may begin or end one
    contraction_share: float = 5e-7  # of all tokens

    # The shorter the list, the likelier a parent is missing from it.
    ample_lexicon: int = 30_000
    most_sparseness: float = 20.0
    sparseness_power: float = 0.6

    # Proposing affixes.
    proposing_words: int = 40_000  # among rarer words, too many strings match by chance
    sure_suffixes: int = 150  # the commonest, which show a base
    shortest_base: int = 4  # letters
    longest_fork: int = 4  # letters in an ending that shows a base
    words_per_base: int = 3  # what a base counts for as the child of another
    changing_letters: int = 32  # the commonest, which a stem change may touch

    # The pilot, which chooses the stem changes on the commonest words.
    pilot_words: int = 8000
    pilot_iterations: int = 3
    first_change: float = 0.02  # the first guess at the probability of each
    most_changes: int = 40
    fewest_umlauts: int = 4
    umlaut_regularity: float = 0.1

    # EM. Discounts are taken off counts, so that chance matches die out.
    em_iterations: int = 2  # in each round
    sifting_words: int = 100_000  # in the first round, when each word still has many edges
    affix_discount: float = 3.0
    fully_discounted: int = 20_000  # words; fewer get that much less of the discount
    change_discount: float = 2.0
    change_backoff: float = 0.1  # the share that comes from wider contexts, so that none is 0
    # Each table is smoothed by so many imagined counts, and keeps this share beside a wider one.
    trigram_counts: float = 5.0
    trigram_share: float = 0.7
    bigram_share: float = 0.8
    order_counts: float = 20.0
    order_share: float = 0.7
    sibling_counts: float = 4.0
    sibling_share: float = 0.95
    cosine_counts: float = 50.0
    # Cosines repeat much of what siblings say, so their ratios are tempered by a power.
    similar_power: float = 0.5
    dissimilar_power: float = 0.7
    # In nats: how much likelier than its spelling a string must be, as a part of a compound.
    head_gain: float = -2.0  # low enough for the `öl` of `Olivenöl`
    modifier_gain: float = 2.0

    # Credit for bases, which would otherwise never get their first children.
    common_suffix: float = 0.02  # of all edges
    common_ending: float = 0.004
    consonant_credit: float = 0.6
    whole_word_credit: float = 0.4
    # A last letter may be an ending if it is deleted this often, and surely is one from this on.
    rarely_deleted: float = 0.55
    mostly_deleted: float = 0.7

    # Affixes that are words, and so make compounds.
    stands_alone: float = 0.3  # tokens as a word, for each token as an affix
    particle_share: float = 4e-4  # of all tokens
    many_compounds: float = 0.18  # for each root

    # During EM the priors hold back one-letter affixes. After the last round these replace them.
    last_one_letter_on_word: float = 2.2
    last_one_consonant: float = 0.5
    last_count_power: float = 0.55
    last_unseen_factor: float = 5 / 3  # on `new_parent_of_unseen`
    stack_discount: float = 0.02  # on a suffix that is two others in a row
    stack_inner_share: float = 0.3  # the inner one may be this much rarer than the stack

    # Sampled morphs.
    morph_words: int = 15_000
    morph_chains: int = 3  # a short list gets up to `morph_effort` times as many
    morph_effort: int = 4
    morph_sweeps: int = 24
    first_sweep_power: float = 0.6  # flattens the distribution at first
    affix_cache: tuple[float, float] = (50.0, 0.2)  # strength and discount
    stem_cache: tuple[float, float] = (1e5, 0.5)
    affix_letters: float = 3.5  # on average
    stem_share: float = 0.85  # of a word's letters
    shortest_morph_stem: int = 3
    fewest_morph_uses: int = 4  # for an affix to be proposed,
    least_morph_share: float = 0.002  # and of all words
    morph_weight: float = 0.06  # of a sampled affix's uses, which count as labels do
    ample_words: int = 40_000  # in a list that needs no morphs

    # The cut model.
    cut_words: int = 25_000  # at most, which the judge is asked about
    cut_l2: float = 1.0
    cut_steps: int = 20
    label_l2: float = 0.3
    label_shift: float = -0.2  # labels calibrate the cuts, which then want a higher threshold
    label_doubt: float = 1e-3  # the factor on an edge that goes against a label

    # Pairs of words that may be forms of one another. For each kind of rule: the most letters in a
    # variant, the number of variants, a word's partners for each frame, and the least share of a
    # variant's words that must obey the rule.
    end_rules: tuple[int, int, int, float] = (8, 2000, 6, 0.015)
    start_rules: tuple[int, int, int, float] = (6, 500, 3, 0.06)
    vowel_rules: tuple[int, int, int, float] = (3, 800, 2, 0.03)
    counted_share: float = 0.2  # of the words, from the commonest down, on which rules are counted
    counted_words: tuple[int, int] = (5000, 30_000)  # at least and at most
    look_alike_words: int = 25_000  # the commonest
    look_alike_pairs: int = 250_000  # shared out among all words,
    look_alikes: tuple[int, int] = (4, 25)  # but at least and at most so many for each
    most_gram_holders: int = 400

    # Attaching each form to its stem.
    rarest_stem: float = 3.0  # nats under the commonest form
    stem_oddness: float = 0.2  # the share of forms by which a stem may be odder than the least odd
    n_routes: int = 2  # to other forms than the stem
    # A rare stem's unseen parent is the stem, if its affix inflects and mostly stands on words.
    climbing_rate: float = 0.4
    on_words: float = 0.2
    commonest_climber: float = 3.5  # nats above the rarest word
    shortest_unseen_stem: int = 3

    # Swaps, by which unseen words find known ones.
    fewest_swaps: int = 2  # paradigms that obey the rule
    swap_doubt: float = 1.0  # pairs that are imagined to break each rule
    most_swaps: int = 400  # for the same letters
