import os
import random
import sys
from dataclasses import asdict

import numpy as np
import pytest
from threadpoolctl import threadpool_info, threadpool_limits

from spacy_morphforest import MorphForest, MorphForestError, MorphForestWarning
from spacy_morphforest.formats.config import read_config
from spacy_morphforest.learning.settings import Settings
from spacy_morphforest.networks.network import Network
from spacy_morphforest.scoring.model import FeatureGroups

from ..conftest import QUICK, ROOT, python
from ..language import make_language


def accuracy(forest, truth):
    found = zip(forest.analyze_many(truth), truth.values(), strict=True)
    return sum((one.segments, one.root) == right for one, right in found) / len(truth)


def vectors_by_root(truth):
    rng = np.random.default_rng(0)
    centres = {root: rng.normal(size=20) for _, root in truth.values()}
    return [(word, centres[root] + rng.normal(0, 0.5, 20)) for word, (_, root) in truth.items()]


def test_a_known_morphology_is_recovered(toy, language):
    assert accuracy(toy, language[1]) > 0.95
    info = toy.info()
    assert {use["name"] for use in info["suffixes"][:5]} == {"os", "en", "ti", "lak", "mit"}
    assert info["prefixes"][0]["name"] == "vu"


def test_words_never_seen_are_analysed(toy):
    assert accuracy(toy, make_language(n_roots=50, seed=1)[1]) > 0.9


def test_stems_that_never_stand_alone_are_found_without_counts():
    _, truth = make_language(endings=["os", "en", "ti", "um"])
    assert accuracy(MorphForest.train(sorted(truth), lang="xx", **QUICK), truth) > 0.85


def test_rounds_end_when_no_affix_is_rejected(bundled):
    forest = MorphForest.train(bundled["en"].words(4000), lang="en", morphs=False, **QUICK)
    sizes = [one["n_affixes"] for one in forest.info()["rounds"]]
    assert sizes == sorted(sizes, reverse=True)
    assert sizes[-1] == sizes[-2] < QUICK["n_suffixes"]


@pytest.mark.parametrize("name", ["paper", "nbj-imp", "nbj15", "supervised"])
def test_each_system_of_the_paper_learns(language, name, tmp_path):
    counts, truth = language
    labels = {word: truth[word][0] for word in list(truth)[::8]} if name == "supervised" else None
    forest = MorphForest.train(
        counts,
        lang="xx",
        vectors=vectors_by_root(truth),
        annotations=labels,
        config=ROOT / "configs" / f"{name}.cfg",
        max_steps=40,
        **QUICK,
    )
    forest.save(tmp_path / "saved")
    assert accuracy(MorphForest.load(tmp_path / "saved"), truth) == accuracy(forest, truth)
    assert sum(forest.root(word) == truth[word][1] for word in list(truth)[::10]) > len(truth) / 20


def test_the_default_config_states_the_defaults():
    stated = read_config(ROOT / "configs" / "default.cfg").options
    assert stated == asdict(FeatureGroups()) | asdict(Settings())


def test_vectors_count_as_evidence(language):
    forest = MorphForest.train(
        language[0], lang="xx", vectors=vectors_by_root(language[1]), **QUICK
    )
    word = next(word for word, (segments, _) in language[1].items() if segments[1:] == ("os",))
    assert forest.alternatives(word)[0].features["evidence: cosine"] > 1


def test_vectors_of_another_language_warn_and_do_no_harm(language, toy):
    with pytest.warns(MorphForestWarning, match="cover 0%"):
        forest = MorphForest.train(language[0], lang="xx", vectors=[("cat", np.ones(3))], **QUICK)
    assert accuracy(forest, language[1]) == accuracy(toy, language[1])


def test_text_gives_counts_and_vectors(language, tmp_path):
    tokens = [word for word, count in language[0].items() for _ in range(3 + count // 50)]
    (tmp_path / "text").write_text(", ".join(tokens).title())
    forest = MorphForest.train(text=tmp_path / "text", train_vectors=True, lang="xx", **QUICK)
    assert forest.info()["vectors"] == "trained on text"
    assert accuracy(forest, language[1]) > 0.9


def test_labels_teach_a_convention_for_other_words(language):
    counts, truth = language
    whole = {w: " ".join(s).replace(" lak", "lak") for w, (s, _) in truth.items()}
    labelled = random.Random(0).sample(sorted(whole), 200)
    labels = {word: whole[word] for word in labelled}
    forest = MorphForest.train(counts, lang="xx", annotations=labels, **QUICK)
    assert all(" ".join(forest.segment(word)) == whole[word] for word in labelled)
    others = [word for word in whole if "lak" in word and word not in labels]
    assert sum(" ".join(forest.segment(w)) == whole[w] for w in others) > 0.8 * len(others)


def test_junk_is_set_aside_with_its_reasons(language):
    junk = dict.fromkeys(["http://a.org", "42", "noooooo", "x" * 99], 5)
    forest = MorphForest.train(language[0] | junk, lang="xx", **QUICK)
    assert sorted(forest.info()["set_aside"].values()) == [1, 1, 2]
    assert len(forest.words()) == len(language[0])


@pytest.mark.parametrize("n_words", [1, 20])
def test_a_tiny_list_gives_a_model_and_a_warning(language, n_words):
    words = list(language[0])[:n_words]
    with pytest.warns(MorphForestWarning, match=f"Only {n_words} words"):
        forest = MorphForest.train(words, lang="xx")
    assert all(word in forest.family(word) for word in words)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"wordlist": []}, "empty"),
        ({"wordlist": "no-such-file"}, "does not exist"),
        ({"lang": "qq"}, "no list for the language 'qq'"),
        ({"lang": "?!"}, "no language code"),
        ({"alpah": 1}, "Try alpha"),
        ({"alpha": -1}, "at least 0"),
        ({"time_limit": 0}, "set ilp to false"),
        ({"n_words": 1.5}, "whole number"),
        ({"train_vectors": True}, "needs --text"),
        ({"annotations": {"happiness": "happy ness"}}, "do not spell"),
    ],
)
def test_bad_input_names_its_fix(arguments, message):
    with pytest.raises(MorphForestError, match=message):
        MorphForest.train(**{"lang": "en"} | arguments)


def test_the_hash_seed_does_not_change_the_model(wordlist, tmp_path):
    code = "import sys, spacy_morphforest as m; "
    code += f"m.MorphForest.train(sys.argv[1], lang='xx', **{QUICK}).save(sys.argv[2])"
    for seed in "12":
        python("-c", code, wordlist, tmp_path / seed, env=os.environ | {"PYTHONHASHSEED": seed})
    assert (tmp_path / "1").read_bytes() == (tmp_path / "2").read_bytes()


def test_a_short_list_cuts_words_whose_parents_it_lacks(bundled):
    full = bundled["tr"]
    small = MorphForest.train(full.words(2000), lang="tr", sample=300)
    rare = full.words(20_000)[-500:]
    n_cuts = [sum(len(one.segments) - 1 for one in f.analyze_many(rare)) for f in (small, full)]
    assert n_cuts[0] > 0.7 * n_cuts[1]


def test_labels_leave_a_chosen_threshold_alone(language):
    counts, truth = language
    labels = {word: truth[word][0] for word in list(truth)[:20]}
    forest = MorphForest.train(counts, lang="xx", annotations=labels, threshold=0.6, **QUICK)
    assert forest.threshold == 0.6


def test_extra_words_become_known_even_beside_a_full_list(language):
    options = QUICK | {"lexicon_size": 500, "n_words": 500}
    forest = MorphForest.train(language[0], lang="xx", extra_words=["zorbulak"], **options)
    assert "zorbulak" in forest.words()


def test_without_gensim_only_the_vectors_are_lost(wordlist, monkeypatch):
    monkeypatch.setitem(sys.modules, "gensim.models", None)
    with pytest.warns(MorphForestWarning, match="without vectors.*pip install gensim"):
        forest = MorphForest.train(wordlist, text=wordlist, lang="xx", **QUICK)
    assert forest.info()["vectors"] is None


def test_training_and_teaching_use_one_thread(language, monkeypatch):
    threads, predict = set(), Network._predict

    def watch(*arguments):
        threads.update(one["num_threads"] for one in threadpool_info() if one["user_api"] == "blas")
        return predict(*arguments)

    monkeypatch.setattr(Network, "_predict", watch)
    with threadpool_limits(2):
        MorphForest.train(language[0], lang="xx", lemmas={"vu": "vu"}, **QUICK)
        assert {one["num_threads"] for one in threadpool_info()} == {2}
    assert threads == {1}
