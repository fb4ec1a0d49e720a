import re

import pytest

from spacy_morphforest import MorphForest, MorphForestError
from spacy_morphforest.formats import public_lists
from spacy_morphforest.formats.language_names import code_of, language_name
from spacy_morphforest.formats.locations import bundled_languages, model_for
from spacy_morphforest.pipeline.saving import blank_pipeline

from ..cli.test_commands import run


@pytest.mark.parametrize(
    ("said", "code"),
    [
        *[("english", "en"), ("English", "en"), ("EN", "en"), ("En", "en"), ("eng_Latn", "en")],
        *[("cs_CZ.UTF-8", "cs"), ("de_DE@euro", "de"), ("Deutsch", "de"), ("ger", "de")],
        *[("sr_RS.UTF-8@latin", "sh"), ("Croatian", "sh"), ("Tagalog", "fil"), ("no", "nb")],
        *[("Brazilian Portuguese", "pt"), ("arb_Arab", "ar"), ("Norwegian", "nb"), ("iw", "he")],
    ],
)
def test_a_code_a_locale_or_a_name_finds_the_model(said, code):
    assert model_for(said).stem == code


@pytest.mark.parametrize("said", ["german-model", "english.forest", "models/en", "", "en.forest"])
def test_a_path_that_does_not_exist_is_no_language(said):
    assert model_for(said) is None


def test_each_printed_name_and_code_finds_its_own_language():
    for listed in public_lists.catalogue().values():
        if listed.code not in public_lists.WITHOUT_SPACES:
            assert public_lists.find_list(language_name(listed.code)) == listed
            assert public_lists.find_list(listed.code) == listed
    assert all(model_for(language_name(code)).stem == code for code in bundled_languages())


def test_a_name_that_looks_like_a_code_is_told_by_its_capital():
    assert (code_of("Gor"), code_of("gor")) == ("gqr", "gor")


@pytest.mark.parametrize(("said", "lang"), [("rom", "xx"), ("Romanian", "ro")])
def test_spacy_is_not_left_to_choose_a_near_language(said, lang):
    assert blank_pipeline(said).lang == lang


@pytest.mark.parametrize("said", ["Swahili", "sw_KE.UTF-8", "qaa", "Thai", "rm", "no/such/path"])
def test_download_is_advised_only_where_it_works(said):
    with pytest.raises(MorphForestError) as raised:
        MorphForest.load(said)
    advised = re.findall(r"morphforest download (\S+)", str(raised.value))
    assert advised == ["sw"] * said.lower().startswith("sw")


def test_the_advice_for_a_bundled_language_and_a_text_works(wordlist, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.txt").write_text(re.sub(r"\d", "", wordlist.read_text()))
    assert "bundled, as en" in run("download", "en_US")
    run(*run("download", "English", "--text", "a.txt").split("morphforest ")[1].split())
    assert MorphForest.load("my-en").lang == "en"
