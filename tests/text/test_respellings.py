import pytest

from spacy_morphforest import MorphForest
from spacy_morphforest.api import analyzer_of

from ..search.cases import SPELLINGS


@pytest.mark.parametrize("lang", SPELLINGS)
def test_two_spellings_of_a_word_have_one_stem(small_model, lang):
    forest = MorphForest.load(small_model(lang))
    for one, other in SPELLINGS[lang]:
        assert forest.stem(one) == forest.stem(other)
        assert forest.terms_in(f"({one})") == forest.terms_in(other) == [*forest.search_terms(one)]
        assert "".join(forest.segment(one)) == one


def test_words_that_only_look_like_two_spellings_stay_apart(small_model):
    for lang, words in {"vi": ["quý", "qúy", "tay", "tai"], "hi": ["अन्य", "अंय", "ये", "ए"]}.items():
        normalize = analyzer_of(MorphForest.load(small_model(lang))).normalize
        assert [*map(normalize, words)] == words


def test_a_cut_after_a_respelling_falls_in_its_place(small_model):
    forest = MorphForest.load(small_model("hi"))
    forest.pin("आनंदमय", "आनंद मय")
    assert forest.segment("आनन्दमय") == ("आनन्द", "मय")


def test_a_text_keeps_its_abbreviations_whole(tmp_path):
    (tmp_path / "text").write_text('צה"ל אמר "שלום" לכל מנכ״ל', "utf8")
    with pytest.warns(match="Only"):
        forest = MorphForest.train(text=tmp_path / "text", lang="he")
    assert set(forest.words()) == {"צה״ל", "אמר", "שלום", "לכל", "מנכ״ל"}
