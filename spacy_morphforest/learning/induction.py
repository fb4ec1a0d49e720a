"""The paper's Algorithm 1: alternate contrastive estimation and the ILP."""

import logging
import random
from collections.abc import Iterator
from dataclasses import asdict, dataclass

import numpy as np

from ..errors import warn
from ..forest.arrays import Floats
from ..forest.lattice import Lattice
from ..forest.model import EdgeModel
from ..forest.usage import Usage
from ..progress import track
from . import contrastive, cut_training, em, ilp
from .free_affixes import free_affixes
from .labels import pin_mistakes
from .preparation import TrainingData, prepare
from .settings import Settings
from .stacks import discount_stacks

logger = logging.getLogger("spacy_morphforest")


@dataclass(frozen=True)
class Round:
    number: int
    loss: float
    n_affixes: int
    ilp_status: str
    ilp_gap: float
    is_last: bool


class Induction:
    """Prepares `forest` at once; `rounds` trains it, and it is usable after each."""

    def __init__(self, data: TrainingData, model: EdgeModel, settings: Settings) -> None:
        self.settings, self.labels = settings, data.labels
        self.forest, self.words, self.gold = prepare(data, model, settings)
        size = min(settings.sample, len(self.words))
        self._sample = random.Random(settings.seed).sample(self.words, size)
        self.forest.about = data.about | {
            "n_training_words": len(self.words),
            "settings": asdict(settings),
            "rounds": [],
        }

    def rounds(self) -> Iterator[Round]:
        forest = self.forest
        for number in range(1, self.settings.max_rounds + 1):
            lattice = forest.lattice(self.words, to_roots=False)
            flow = self.estimate_usage(lattice)
            loss = self.estimate_weights()
            before = forest.inventory.n_active
            status, gap = self.prune(lattice, flow) if self.settings.ilp else ("off", 0.0)
            after = forest.inventory.n_active
            has_settled = after == before and (self.settings.ilp or not forest.groups.evidence)
            is_last = has_settled or number == self.settings.max_rounds
            if is_last:
                self.finish(lattice, flow)
            yield self._report(Round(number, loss, after, status, gap, is_last))
            if is_last:
                return

    def run(self) -> None:
        for _ in track(self.rounds(), "Training", "rounds"):
            pass

    def estimate_usage(self, lattice: Lattice) -> Floats:
        """Return each edge's expected count. Without evidence, each of a word's edges has 1."""
        forest = self.forest
        if forest.groups.evidence:
            trust = self.gold.trust(lattice) if self.gold else None
            flow = em.estimate(forest, lattice, trust, is_first=not forest.about["rounds"])
        else:
            flow = np.isin(lattice.child, lattice.tops).astype(np.float32)
            if forest.groups.siblings:
                usage = Usage.count(
                    lattice, flow * (lattice.change == 0), forest.inventory.n_affixes
                )
                forest.entries, forest.usage = usage.by_entry(lattice, forest.lexicon)
                words = forest.roles[: len(forest.lexicon.words)]
                forest.roles = np.pad(words, (0, len(forest.entries) - len(words)))
        lattice.entry = forest.entries.indices(lattice.nodes)
        return flow

    def estimate_weights(self) -> float:
        contrasts = []
        if self.settings.contrastive:
            contrasts.append(contrastive.against_neighbours(self.forest, self._sample))
        if self.gold and not self.forest.groups.evidence:
            contrasts.append(self.gold.contrast(self.forest))
        if not contrasts:
            return 0.0
        return contrastive.fit(self.forest.model, sum(contrasts[1:], contrasts[0]), self.settings)

    def prune(self, lattice: Lattice, flow: Floats) -> tuple[str, float]:
        """Solve the ILP over the training words and the unseen parents that they likely have."""
        forest, settings, inventory = self.forest, self.settings, self.forest.inventory
        shares = np.maximum(forest.probabilities(lattice), 1e-30)
        cost = -np.log(shares) + settings.beta * lattice.is_stop
        changes = np.where(lattice.change > 0, inventory.n_affixes + lattice.change, 0)
        protected = np.pad(inventory.labelled > 0, (0, len(inventory.changes)))
        needs = np.stack([np.where(protected[lattice.affix], 0, lattice.affix), changes])
        is_present = np.add.reduceat(flow, lattice.stops) > 0.5
        may_win = cost <= cost[lattice.stops][lattice.child]
        choices = ilp.Choices(lattice.child, cost, needs).where(is_present[lattice.child] & may_win)
        price = settings.alpha * len(self.words)
        solution = ilp.solve(choices, len(inventory.active), price, settings.time_limit)
        if solution.status != "optimal":
            warn(
                f"The ILP reached its time limit of {settings.time_limit} s with a gap of "
                f"{solution.gap:.2%}, and keeps its best forest. Raise time_limit to close it."
            )
        forest.inventory = inventory.prune(solution.kept | protected)
        return solution.status, solution.gap

    def finish(self, lattice: Lattice, flow: Floats) -> None:
        forest = self.forest
        if forest.groups.evidence and forest.groups.compounds:
            forest.free = free_affixes(forest, lattice, flow)
        if self.settings.cut_model and self.settings.threshold is not None:
            forest.cut_model = cut_training.from_forest(forest, self.words)
        forest.priors = forest.priors.for_analysis()
        if forest.tables is not None:
            forest.tables = discount_stacks(forest, forest.tables)
        if forest.cut_model and self.labels:
            forest.cut_model = cut_training.from_labels(forest, forest.cut_model, self.labels)
        if forest.groups.evidence and self.labels:
            pin_mistakes(forest, self.labels)

    def _report(self, result: Round) -> Round:
        self.forest.about["rounds"].append(asdict(result))
        logger.info(
            "Round %d: loss %.3f, %d affixes, ILP %s, gap %.2f%%",
            *(
                result.number,
                result.loss,
                result.n_affixes,
                result.ilp_status,
                100 * result.ilp_gap,
            ),
        )
        return result
