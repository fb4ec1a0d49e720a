"""The paper's three figures, each for the variant that is best in the paper."""

from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from .experiments import Experiments

SYSTEMS = {"en": "+Comp", "tr": "+Sibl", "de": "+Comp"}
ALPHAS = (0.0, 0.0001, 0.001, 0.01)
BETAS = (0.0, 1.0, 2.0, 3.0)
SIZES = (2500, 5000, 10_000, 20_000, 50_000)


def draw_all(experiments: Experiments, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for name, draw in {"alpha-beta": _heat_map, "rounds": _rounds, "sizes": _sizes}.items():
        langs = experiments.languages(tuple(SYSTEMS) if draw is _sizes else ("en", "tr"))
        figure = Figure(figsize=(4.2 * len(langs), 3.4), layout="constrained")
        for lang, axes in zip(langs, figure.subplots(1, len(langs), squeeze=False)[0], strict=True):
            axes.set_title(f"{lang}, {SYSTEMS[lang]}: boundary F1")
            draw(axes, experiments, lang)
        figure.savefig(folder / f"{name}.png", dpi=110)


def _heat_map(axes: Any, experiments: Experiments, lang: str) -> None:
    jobs = [
        experiments.variant(lang, SYSTEMS[lang], alpha=a, beta=b) for a in ALPHAS for b in BETAS
    ]
    scores = np.array([r["boundary_f"] for r in experiments.run(jobs)]).reshape(len(ALPHAS), -1)
    axes.imshow(scores, cmap="Blues", aspect="auto")
    middle = (scores.min() + scores.max()) / 2
    for (row, column), value in np.ndenumerate(scores):
        colour = "white" if value > middle else "black"
        axes.text(column, row, f"{value:.3f}", ha="center", va="center", color=colour)
    axes.set_xticks(range(len(BETAS)), [f"{beta:g}" for beta in BETAS])
    axes.set_yticks(range(len(ALPHAS)), [f"{alpha:g}" for alpha in ALPHAS])
    axes.set(xlabel="beta", ylabel="alpha")


def _rounds(axes: Any, experiments: Experiments, lang: str) -> None:
    curve = experiments.run([experiments.variant(lang, SYSTEMS[lang])])[0]["curve"]
    steps = 1 + np.arange(len(curve)) / 2
    axes.plot(steps, curve, color="lightgrey")
    axes.plot(steps[::2], curve[::2], "o", label="after contrastive estimation")
    axes.plot(steps[1::2], curve[1::2], "^", label="after the ILP")
    axes.set(xlabel="round", xticks=steps[::2])
    _add_baseline(axes, experiments, lang)


def _sizes(axes: Any, experiments: Experiments, lang: str) -> None:
    results = experiments.run([experiments.variant(lang, SYSTEMS[lang], n_words=n) for n in SIZES])
    axes.plot([f"{n:,}" for n in SIZES], [r["boundary_f"] for r in results], "o-", label="forest")
    axes.set(xlabel="training words")
    _add_baseline(axes, experiments, lang)


def _add_baseline(axes: Any, experiments: Experiments, lang: str) -> None:
    best = experiments.baseline(lang, "NBJ-Imp")[1]["boundary_f"]
    axes.axhline(best, color="grey", linestyle="--", label="best NBJ-Imp")
    axes.legend(fontsize="small", loc="upper center", bbox_to_anchor=(0.5, -0.2), ncols=2)
