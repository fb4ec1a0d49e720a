"""Guard the bundled models, and the code that reads them, against drift.

After a change that is meant, `python -m tests.test_bundled` writes the record again. If it changed
the answers of a model that was not retrained, also raise `REVISION` in fingerprint.py.
"""

import json

import pytest
import spacy
import wordfreq

from spacy_morphforest import MorphForest
from spacy_morphforest.formats.locations import BUNDLED, bundled_languages
from spacy_morphforest.pipeline.saving import blank_pipeline

from .conftest import ROOT

RECORD = ROOT / "tests" / "fixtures" / "bundled.json"


def answers(forest):
    """Of known words, and of made-up ones that end as another does."""
    known = forest.words(10_000)[100::500]
    words = known + [a + b[-3:] for a, b in zip(known, reversed(known), strict=True)]
    rows = (
        [" ".join(forest.segment(word)), forest.stem(word), *forest.search_terms(word)]
        for word in words
    )
    return [forest.fingerprint, *map("|".join, rows)]


def test_each_language_with_spaces_is_bundled_and_the_wheel_has_room():
    assert set(wordfreq.available_languages()) - set(bundled_languages()) == {"ja", "ko", "zh"}
    assert sum(path.stat().st_size for path in BUNDLED.glob("*.forest")) < 52_000_000


@pytest.mark.parametrize("lang", bundled_languages())
def test_a_model_works_at_once_and_answers_as_recorded(lang):
    nlp = blank_pipeline(lang)
    forest = nlp.add_pipe("morph_forest", config={"lang": lang} if nlp.lang == "xx" else {}).forest
    (word,) = [word for word in forest.words(3000) if len(word) > 3][-1:]
    assert (forest.lang, nlp(word)[0]._.root) == (lang, forest.root(word))
    assert answers(forest) == json.loads(RECORD.read_bytes())[lang]


@pytest.mark.parametrize(("code", "lang"), [("hr", "sh"), ("sr", "sh"), ("tl", "fil")])
def test_a_language_finds_its_model_under_another_code(code, lang):
    assert spacy.blank(code).add_pipe("morph_forest").forest.lang == lang


if __name__ == "__main__":
    record = {lang: answers(MorphForest.load(lang)) for lang in bundled_languages()}
    RECORD.write_text(json.dumps(record, ensure_ascii=False, indent=0) + "\n", "utf8")
