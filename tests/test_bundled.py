"""Each bundled model works, and today's code reads it as the code that trained it did."""

import pytest
import spacy
import wordfreq

from spacy_morphforest.api import analyzer_of
from spacy_morphforest.forest.forest import Forest
from spacy_morphforest.formats.locations import BUNDLED, bundled_languages
from spacy_morphforest.pipeline.saving import blank_pipeline


def test_each_language_with_spaces_is_bundled_and_the_wheel_has_room():
    assert set(wordfreq.available_languages()) - set(bundled_languages()) == {"ja", "ko", "zh"}
    assert sum(path.stat().st_size for path in BUNDLED.glob("*.forest")) < 58_000_000


@pytest.mark.parametrize("lang", bundled_languages())
def test_a_model_works_at_once_and_the_decoder_agrees_with_its_table(lang):
    nlp = blank_pipeline(lang)
    forest = nlp.add_pipe("morph_forest", config={"lang": lang} if nlp.lang == "xx" else {}).forest
    (word,) = [word for word in forest.words(3000) if len(word) > 3][-1:]
    assert (forest.lang, nlp(word)[0]._.root) == (lang, forest.root(word))
    assert not forest.check()["doubts"]
    assert analyzer_of(forest).has_lemmas == (lang not in ("bn", "fil", "ta", "ur", "vi"))
    stored = analyzer_of(forest).forest
    words = stored.grammar.lexicon.commonest(10_000)[::20]
    looked_up, decoded = stored.read(words), Forest(stored.grammar).read(words)
    assert sum(looked_up[word] == decoded[word] for word in words) >= 0.99 * len(words)


@pytest.mark.parametrize(("code", "lang"), [("hr", "sh"), ("sr", "sh"), ("tl", "fil")])
def test_a_language_finds_its_model_under_another_code(code, lang):
    assert spacy.blank(code).add_pipe("morph_forest").forest.lang == lang
