"""python -m scripts.judge.ablation DATA

For each input of the judges of pairs and of derivations: how much the loss on held-out languages
rises once that input is fixed at its mean. An input that costs nothing here may go.
"""

from collections import defaultdict
from pathlib import Path
from statistics import fmean

import numpy as np

from benchmarks.held_out import judge_for
from benchmarks.lists import WordList
from benchmarks.running import run_command, run_jobs, table
from spacy_morphforest.lexicon.arrays import Floats

from . import derived, forms, recipes

_N_EXAMPLES = 5000  # of each list


def rises(folder: Path, store: Path, wordlist: WordList, network: str) -> dict[str, float]:
    """The same feature at the start and at the end of a pair counts as one input."""
    judge = judge_for(wordlist.lang)
    if network == "of_pairs":
        found = forms.of_pairs(folder, store, wordlist)
    else:
        found = derived.examples(folder, store, wordlist, {(): judge})[()]
    found = found.take(np.arange(len(found.answers))[:: len(found.answers) // _N_EXAMPLES + 1])
    matrix, rows = found.features.T.astype(np.float32), defaultdict(list)
    for row, name in enumerate(found.names):
        rows[name.removeprefix("start: ").removeprefix("end: ")].append(row)

    def loss(features: Floats) -> float:
        scores = getattr(judge, network).scores_of(found.names, features)
        losses = np.logaddexp(0, scores) - found.answers * scores
        return float(np.average(losses, weights=found.weights))

    def without(some: list[int]) -> Floats:
        fixed = matrix.copy()
        fixed[some] = matrix[some].mean(axis=1, keepdims=True)
        return fixed

    whole = loss(matrix)
    return {name: loss(without(some)) / whole - 1 for name, some in rows.items()}


def main(folder: Path, results: Path = Path("results"), workers: int = 2) -> None:
    """An input of a whole list, such as its size, shows no rise here, and yet may be needed."""
    studies = {"of_pairs": recipes.FOR_PAIRS, "of_derivations": recipes.FOR_DERIVATIONS}
    for network, lists in studies.items():
        shared = {"folder": folder, "store": results / "judge", "network": network}
        chosen = [one for one in lists if one.lang != "vi"]  # which has hardly a pair
        found = run_jobs(rises, [shared | {"wordlist": one} for one in chosen], workers)
        means = {name: 100 * fmean(one[name] for one in found) for name in found[0]}
        print(table([network, "% more loss"], sorted(means.items(), key=lambda item: item[1])))


if __name__ == "__main__":
    run_command(main)
