"""The code that fits the shipped networks, on a made-up language."""

import numpy as np
import pytest

from benchmarks.lists import WordList
from scripts.fitting import Examples, Recipe, fit
from scripts.judge import forms
from spacy_morphforest import MorphForestError
from spacy_morphforest.networks.judge import Judge
from spacy_morphforest.networks.network import load_networks, save_networks

QUICKLY = Recipe((16, 8), steps=300, l2=1e-4, noise=0, batch=64)


def test_a_judge_is_fitted_from_a_folder_of_gold(language, wordlist, tmp_path):
    (folder := tmp_path / "data" / "qaa").mkdir(parents=True)
    (folder / "words.txt").write_text(wordlist.read_text())
    rows = (
        f"{word}\t{''.join(parts[:-1]) if parts[-1] in ('os', 'en', 'ti') else word}\t1\n"
        for word, (parts, _) in language[1].items()
    )
    (folder / "lemmas.tsv").write_text("".join(rows))
    place = tmp_path, tmp_path / "store", WordList("qaa", "words")
    pairs = forms.of_pairs(*place)
    of_pairs = fit([pairs], QUICKLY._replace(mirrored=0.1))
    of_merges = fit([forms.of_merges(*place, {(): (of_pairs, forms.BLANK)})[()]], QUICKLY)
    found = of_pairs.scores_of(pairs.names, pairs.features.T.astype(np.float32)) > 0
    assert np.mean(found == (pairs.answers > 0.5)) > 0.97
    # So no input is computed in vain, and the weights that ship are of this code.
    assert of_pairs.inputs == Judge.load().of_pairs.inputs
    assert of_merges.inputs == Judge.load().of_merges.inputs


def test_a_stored_network_finds_its_inputs_by_their_names(tmp_path):
    features = dict(
        zip(("telling", "idle"), np.random.default_rng(0).normal(size=(2, 500)), strict=True)
    )
    examples = Examples.of([features], features["telling"] > 0, np.ones(500))
    save_networks({"one": fit([examples], QUICKLY._replace(n_fits=2))}, tmp_path / "one.npz")
    network = load_networks(tmp_path / "one.npz")["one"]
    low, high = network.probabilities({"idle": 0.0, "telling": np.array([-1.0, 1.0])})
    assert low < 0.1 and high > 0.9
    with pytest.raises(MorphForestError, match="'telling', which nothing computes"):
        network.probabilities({"idle": np.zeros(1)})
