import os
import subprocess
import sys
import warnings
from pathlib import Path

import pytest
import spacy
import wordfreq
from hypothesis import settings

from spacy_morphforest import MorphForest, MorphForestWarning

from .language import make_language

ROOT = Path(__file__).parent.parent
SHARED = ROOT.parent / "shared"
needs_shared = pytest.mark.skipif(not SHARED.exists(), reason="../shared is absent")
QUICK = {"sample": 300, "n_suffixes": 60, "n_prefixes": 20}

# The workers of pytest-xdist inherit this. More threads of theirs would only wait for cores.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
settings.register_profile("seeded", derandomize=True, database=None, deadline=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def no_downloaded_models(tmp_path_factory):
    """The user's own would change what a language's code finds. No test may fetch a real list."""
    os.environ["MORPHFOREST_HOME"] = str(tmp_path_factory.mktemp("home"))
    os.environ["MORPHFOREST_LISTS"] = str(tmp_path_factory.mktemp("lists"))


def python(*arguments, check=True, **options):
    """Run a new interpreter."""
    command = [sys.executable, *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, encoding="utf8", timeout=300, **options)
    assert not check or done.returncode == 0, done.stdout + done.stderr
    return done


def cases(text, wrong=""):
    """From `en cat cats; de Haus Häuser`, the parameters `lang` and `words`.

    The cases that are `wrong` today must fail, so that one which is mended is noticed too.
    """
    xfail = pytest.mark.xfail(strict=True, reason="the bundled model gets this wrong")
    return [
        pytest.param(lang, words, id="-".join([lang, *words]), marks=marks)
        for some, marks in ((text, ()), (wrong, xfail))
        for lang, *words in map(str.split, filter(None, some.split(";")))
    ]


@pytest.fixture(scope="session")
def language():
    return make_language()


@pytest.fixture(scope="session")
def wordlist(language, tmp_path_factory):
    path = tmp_path_factory.mktemp("language") / "words.txt"
    path.write_text("".join(f"{word} {count}\n" for word, count in language[0].items()))
    return path


@pytest.fixture(scope="session")
def toy_file(language, tmp_path_factory):
    path = tmp_path_factory.mktemp("toy") / "toy.forest"
    MorphForest.train(language[0], lang="xx", **QUICK).save(path)
    return path


@pytest.fixture
def toy(toy_file):
    return MorphForest.load(toy_file)


@pytest.fixture(scope="session")
def bundled():
    """Shared between tests, so none may change them."""
    return {lang: MorphForest.load(lang) for lang in ("en", "de", "tr", "ar", "fi")}


@pytest.fixture(scope="session")
def nlp():
    nlp = spacy.blank("en")
    nlp.add_pipe("morph_forest")
    return nlp


@pytest.fixture(scope="session")
def small_model(tmp_path_factory):
    """The file of a model trained on a language's 3,000 commonest words."""
    folder = tmp_path_factory.mktemp("small")

    def small_model(lang):
        if not (path := folder / f"{lang}.forest").exists():
            counts = {w: 1e6 / rank for rank, w in enumerate(wordfreq.top_n_list(lang, 3000), 1)}
            with warnings.catch_warnings():
                warnings.simplefilter("ignore", MorphForestWarning)
                MorphForest.train(counts, lang=lang, **QUICK).save(path)
        return path

    return small_model
