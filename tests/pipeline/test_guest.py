"""What spaCy lets a user do with a built-in component."""

import os
import shutil

import pytest
import spacy
from spacy.cli.debug_config import debug_config
from spacy.cli.debug_data import debug_data
from spacy.cli.init_config import init_config
from spacy.cli.train import train
from spacy.tokens import Doc, DocBin
from spacy.vocab import Vocab

import spacy_morphforest
from spacy_morphforest import MorphForest, MorphForestError, MorphForestWarning, to_json
from spacy_morphforest.pipeline.attributes import ATTRIBUTES
from spacy_morphforest.pipeline.saving import blank_pipeline

from ..conftest import QUICK, ROOT, python

CONFIG = ROOT / "configs" / "default.cfg"


@pytest.fixture
def word(language):
    return next((w, s) for w, (s, _) in language[1].items() if s[1:] == ("lak", "os"))


def toy_pipeline(toy_file, lang="xx", **config):
    nlp = spacy.blank(lang)
    nlp.add_pipe("morph_forest", config={"pretrained": str(toy_file), **config})
    return nlp


def test_installed_and_unused_it_registers_nothing(tmp_path):
    code = """import sys, spacy
from spacy.tokens import Token
from spacy.tokens.underscore import Underscore
nlp = spacy.blank("en")
spacy.registry.architectures.get_all(), spacy.registry.readers.get_all()
assert not Underscore.token_extensions and "spacy_morphforest" not in sys.modules
import spacy_morphforest
print(*Underscore.token_extensions)"""
    assert python("-c", code, cwd=tmp_path).stdout.split() == list(ATTRIBUTES)[:5]


def test_a_clone_that_was_never_compiled_yields_to_the_installed_package(tmp_path):
    installed = os.path.dirname(spacy_morphforest.__file__)
    sources = shutil.ignore_patterns("*.so", "*.pyd", "*.forest")
    shutil.copytree(installed, tmp_path / "spacy_morphforest", ignore=sources)
    options = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": os.path.dirname(installed)}}
    done = python("-m", "spacy_morphforest", "segment", "en", input="walked", **options)
    assert done.stdout == "walked\twalk ed\twalk\n"


def test_a_sourced_component_and_a_foreign_doc_are_annotated(toy_file, word):
    source, other = toy_pipeline(toy_file), spacy.blank("en")
    other.add_pipe("morph_forest", source=source, name="borrowed")
    assert other(word[0])[0]._.borrowed_segments == word[1]
    assert source(Doc(Vocab(), [word[0].upper()]))[0]._.root == word[1][0]


def test_to_json_gives_the_values_and_from_json_takes_them(nlp):
    doc = nlp("painters walked")
    before, data = dict(doc.user_data), to_json(doc, ["root", "segments"])
    assert [one["value"] for one in data["underscore_token"]["root"]] == ["paint", "walk"]
    assert Doc(nlp.vocab).from_json(data)[1]._.segments == ("walk", "ed")
    assert doc.user_data == before
    assert set(to_json(doc)["underscore_token"]) == set(ATTRIBUTES)


@pytest.mark.parametrize("way", ["pretrained", "frozen", "sourced"])
def test_training_a_tagger_beside_it_keeps_the_model(way, toy_file, toy, word, tmp_path):
    docs = [Doc(Vocab(), ["a", "cat"], tags=["D", "N"])] * 3
    DocBin(docs=docs).to_disk(tmp_path / "tags.spacy")
    config = init_config(lang="en", pipeline=["tagger"])
    config["nlp"]["pipeline"].append("morph_forest")
    config["components"]["morph_forest"] = {"factory": "morph_forest", "pretrained": str(toy_file)}
    if way == "sourced":
        toy_pipeline(toy_file, "en").to_disk(tmp_path / "source")
        config["components"]["morph_forest"] = {"source": str(tmp_path / "source")}
    config["training"] |= {
        "max_steps": 2,
        "frozen_components": ["morph_forest"] * (way == "frozen"),
    }
    config["paths"] |= dict.fromkeys(("train", "dev"), str(tmp_path / "tags.spacy"))
    config.to_disk(tmp_path / "config.cfg", interpolate=False)
    train(tmp_path / "config.cfg", tmp_path / "out")
    trained = spacy.load(tmp_path / "out" / "model-last")
    assert trained.get_pipe("morph_forest").forest.words() == toy.words()
    assert (trained(word[0])[0]._.segments, bool(trained("a")[0].tag_)) == (word[1], True)


def test_assemble_saves_a_finished_model(wordlist, toy, tmp_path):
    settings = [f"--initialize.components.morph_forest.settings.{k}={v}" for k, v in QUICK.items()]
    options = ["--paths.wordlist", wordlist, "--nlp.lang", "xx", *settings]
    python("-m", "spacy", "assemble", CONFIG, tmp_path, *options)
    assert list(MorphForest.load(tmp_path).edges()) == list(toy.edges())


@pytest.mark.parametrize("path", sorted(CONFIG.parent.glob("*.cfg")), ids=lambda path: path.name)
def test_debug_config_passes(path, capsys):
    debug_config(path)
    assert "Config is valid" in capsys.readouterr().out


def test_debug_data_passes(wordlist, capsys):
    debug_data(CONFIG, config_overrides={"paths.wordlist": str(wordlist)}, silent=False)
    assert "error" not in capsys.readouterr().out


def test_exclude_leaves_a_part_out(toy_file, word, tmp_path):
    pipe = toy_pipeline(toy_file).get_pipe("morph_forest")
    assert len(pipe.to_bytes(exclude=["model"])) < 100
    pipe.to_disk(tmp_path / "bare", exclude=["model"])
    pipe.to_disk(tmp_path / "no cfg", exclude=["cfg"])
    assert [p.name for p in tmp_path.glob("*/*")].count("cfg") == 1
    nlp = spacy.blank("xx")
    new = nlp.add_pipe("morph_forest").from_bytes(pipe.to_bytes(), exclude=["model"])
    with pytest.raises(MorphForestError, match="untrained"):
        nlp(word[0])
    new.from_disk(tmp_path / "no cfg", exclude=["cfg"])
    assert nlp(word[0])[0]._.segments == word[1]


@pytest.mark.parametrize("cfg", ["[]", '{"trained": true, "pins": 3}', "{}", ""])
def test_a_damaged_cfg_is_refused(toy_file, tmp_path, cfg):
    toy_pipeline(toy_file).to_disk(tmp_path)
    (tmp_path / "morph_forest" / "cfg").write_text(cfg)
    with pytest.raises(MorphForestError, match="damaged"):
        spacy.load(tmp_path)


def test_a_renamed_component_answers_to_its_new_name(toy_file, word, tmp_path):
    nlp = toy_pipeline(toy_file)
    nlp(word[0])
    nlp.rename_pipe("morph_forest", "morphs")
    nlp.to_disk(tmp_path)
    for token in (nlp(word[0])[0], spacy.load(tmp_path)(word[0])[0]):
        assert token._.morphs_segments == token._.segments == word[1]


def test_analyze_pipes_knows_what_an_instance_assigns(toy_file):
    nlp = toy_pipeline(toy_file, root_as="lemma")
    nlp.add_pipe("morph_forest", name="second")
    assigned = {name: found["assigns"] for name, found in nlp.analyze_pipes()["attrs"].items()}
    assert assigned["token.lemma"] == ["morph_forest"]
    assert assigned["token._.second_root"] == ["second"]
    assert {f"token._.{name}" for name in ATTRIBUTES} <= set(assigned)


def test_a_norm_that_the_tokenizer_set_is_kept():
    nlp = spacy.blank("en")
    pipe = nlp.add_pipe("morph_forest", config={"root_as": "norm", "family_size": 0})
    doc = nlp("painters can't")
    assert [token.norm_ for token in doc] == ["paint", "can", "not"]
    pipe.forest.pin("painter")
    assert pipe(doc)[0].norm_ == "painter"


@pytest.mark.parametrize(
    ("code", "lang"), [("pt-BR", "pt"), ("no", "nb"), ("fil", "tl"), ("tur", "tr"), ("qaa", "xx")]
)
def test_a_language_code_finds_its_tokenizer(code, lang):
    assert blank_pipeline(code).lang == lang


def test_serbian_is_analysed_in_both_alphabets(language, word):
    forest = MorphForest.train(language[0], lang="sr", **QUICK)
    table = str.maketrans("bdfghjkprszlmtnvaeiou", "бдфгхјкпрсзлмтнваеиоу")
    analysis = forest.analyze(word[0].translate(table).upper())
    assert analysis.segments == tuple(segment.translate(table).upper() for segment in word[1])
    assert analysis.root == word[1][0]


def test_input_in_another_script_is_warned_of_once(toy_file):
    nlp = toy_pipeline(toy_file)
    with pytest.warns(MorphForestWarning, match="Cyrillic") as caught:
        nlp("Кошки сидели на окне"), nlp("Собаки лежали под столом")
    assert len(caught) == 1


def test_two_threads_may_be_the_first_to_read_a_stem():
    script = """
import threading, time, spacy, spacy_morphforest
from spacy.tokens import Token
from spacy_morphforest.pipeline import attributes

register, token, stems = attributes._register, spacy.blank("en")("cats")[0], []
attributes._register = lambda *arguments: (time.sleep(0.2), register(*arguments))
threads = [threading.Thread(target=lambda: stems.append(token._.word_stem)) for _ in range(2)]
for thread in threads:
    thread.start()
    time.sleep(0.1)
for thread in threads:
    thread.join()
assert stems == ["", ""] and not Token.has_extension("morph_forest_word_stem")
"""
    python("-c", script)
