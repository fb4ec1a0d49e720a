import json
from importlib.metadata import distribution

import numpy as np
import pytest
import spacy
from spacy.cli.evaluate import evaluate
from spacy.training import Example

from spacy_morphforest import MorphForest, MorphForestError, MorphForestWarning, read_examples
from spacy_morphforest.api import analyzer_of
from spacy_morphforest.cli.evaluate import convert
from spacy_morphforest.formats import public_lists

from ..conftest import QUICK, ROOT, python

SAMPLE = ROOT / "assets" / "sample-en"


@pytest.fixture
def word(language):
    """A root with two suffixes, and its segments."""
    return next((w, s) for w, (s, _) in language[1].items() if s[1:] == ("lak", "os"))


def test_each_entry_point_resolves():
    points = [p for p in distribution("spacy-morphforest").entry_points if "spacy" in p.group]
    assert len(points) == 4
    for point in points:
        assert callable(point.load())
        assert spacy.registry.has(point.group.removeprefix("spacy_"), point.name)


def test_an_untrained_component_says_how_to_train_and_initialize_does(monkeypatch, language, word):
    nlp = spacy.blank("eu")
    nlp.add_pipe("morph_forest")
    with pytest.raises(MorphForestError, match="download eu\n.*morphforest train"):
        nlp("gatos")
    monkeypatch.setattr(public_lists, "wordfreq_file", {"eu": "a file"}.get)
    monkeypatch.setattr(public_lists, "read_wordfreq", {"eu": language[0]}.get)
    nlp.initialize()
    assert nlp(word[0])[0]._.segments == word[1]


def test_initialize_keeps_a_bundled_model_unless_given_something(language, word):
    nlp = spacy.blank("en")
    pipe = nlp.add_pipe("morph_forest")
    nlp.initialize()
    assert nlp("painters")[0]._.root == "paint"
    for text in language[0]:
        nlp.vocab.set_vector(text, np.ones(4))
    doc = nlp.make_doc(" ".join(language[0]))
    pipe.initialize(lambda: [Example(doc, doc)], nlp=nlp, settings=QUICK)
    assert nlp(word[0])[0]._.segments == word[1]
    assert pipe.forest.info()["vectors"] == "given in memory"


def test_spacy_train_shows_rounds_and_gives_the_model_of_the_api(bundled, tmp_path):
    wordlist = tmp_path / "words.txt"
    wordlist.write_text("\n".join(bundled["en"].words(4000)), "utf8")
    expected = MorphForest.train(wordlist, lang="xx", **QUICK)
    overrides = {f"initialize.components.morph_forest.settings.{k}": v for k, v in QUICK.items()}
    overrides |= {"paths.wordlist": str(wordlist), "nlp.lang": "xx", "paths.dev": str(SAMPLE)}
    options = [str(part) for key, value in overrides.items() for part in (f"--{key}", value)]
    config = ROOT / "configs" / "default.cfg"
    printed = python("-m", "spacy", "train", config, "--output", tmp_path, *options).stdout
    shown = [line.split() for line in printed.splitlines() if "optimal" in line]
    assert [int(row[2]) for row in shown] == [one["n_affixes"] for one in expected.info()["rounds"]]
    for name in ("model-last", "model-best"):
        trained = spacy.load(tmp_path / name).get_pipe("morph_forest")
        assert list(trained.forest.edges()) == list(expected.edges())
        assert (
            trained.model.get_param("W").tolist()
            == analyzer_of(expected).grammar.model.get_param("W").tolist()
        )


def test_a_saved_pipeline_keeps_its_corrections(toy_file, word, tmp_path):
    text, (root, *_) = word
    nlp = spacy.blank("xx")
    config = {"pretrained": str(toy_file), "pins": {f"{root}lak": f"{root}lak"}, "threshold": 0.3}
    nlp.add_pipe("morph_forest", config=config).forest.threshold = 0.4
    nlp.to_disk(tmp_path)
    elsewhere = {"components.morph_forest.pretrained": "gone"}
    from_bytes = spacy.util.load_model_from_config(nlp.config).from_bytes(nlp.to_bytes())
    for loaded in (spacy.load(tmp_path, config=elsewhere), from_bytes):
        assert loaded(text)[0]._.segments == (f"{root}lak", "os")
        assert loaded.get_pipe("morph_forest").forest.threshold == 0.4
    assert MorphForest.load(tmp_path).root(text) == f"{root}lak"
    overridden = spacy.load(tmp_path, config={"components.morph_forest.threshold": 0.9})
    assert overridden.get_pipe("morph_forest").forest.threshold == 0.9


def test_a_change_to_the_forest_reaches_the_next_doc(toy_file, word):
    nlp = spacy.blank("xx")
    pipe = nlp.add_pipe("morph_forest", config={"pretrained": str(toy_file)})
    assert nlp(word[0])[0]._.segments == word[1]
    pipe.forest.pin(word[0])
    assert nlp(word[0])[0]._.segments == (word[0],)


@pytest.mark.parametrize("attribute", ["lemma", "norm"])
def test_the_root_can_be_the_lemma_or_norm(toy_file, word, attribute):
    nlp = spacy.blank("xx")
    nlp.add_pipe("morph_forest", config={"pretrained": str(toy_file), "root_as": attribute})
    assert getattr(nlp(word[0])[0], f"{attribute}_") == word[1][0]


@pytest.mark.parametrize("config", [{"threshold": 3.0}, {"root_as": "tag"}, {"family_size": -1}])
def test_a_bad_option_fails_at_once(config):
    with pytest.raises(MorphForestError, match=next(iter(config))):
        spacy.blank("en").add_pipe("morph_forest", config=config)


def test_the_three_ways_to_evaluate_agree(nlp, bundled, tmp_path):
    expected = bundled["en"].evaluate(SAMPLE)
    assert min(expected.values()) > 0.7
    nlp.to_disk(tmp_path / "model")
    convert(SAMPLE, tmp_path / "gold.spacy", "en")
    evaluate(str(tmp_path / "model"), tmp_path / "gold.spacy", tmp_path / "scores.json")
    by_spacy = json.loads((tmp_path / "scores.json").read_text())
    for scores in (nlp.evaluate(read_examples(nlp, SAMPLE)), by_spacy):
        assert {name: scores[name] for name in expected} == pytest.approx(expected)


def test_gold_may_be_assigned_to_tokens(nlp):
    reference = nlp.make_doc("painters")
    reference[0]._.segments = ["painter", "s"]
    scores = nlp.evaluate([Example(nlp.make_doc("painters"), reference)])
    assert (scores["boundary_p"], scores["boundary_r"]) == (0.5, 1.0)


def test_initializing_another_component_says_how_to_keep_a_bundled_model():
    def initialized(config):
        nlp = spacy.blank("en")
        pipe = nlp.add_pipe("morph_forest", config=config)
        nlp.add_pipe("textcat")
        labels = {"cats": {"yes": 1.0, "no": 0.0}}
        nlp.initialize(lambda: [Example.from_dict(nlp.make_doc("The cats walked"), labels)])
        return len(pipe.forest.words())

    with pytest.warns(MorphForestWarning) as caught:
        assert initialized({}) == 3
    assert any("config={'pretrained': 'en'}" in str(one.message) for one in caught)
    assert initialized({"pretrained": "en"}) > 1000
