import pytest
import spacy

from spacy_morphforest import MorphForest, MorphForestError, MorphForestWarning
from spacy_morphforest.api import analyzer_of
from spacy_morphforest.forest.forest import Forest


@pytest.fixture
def forest():
    return MorphForest.load("en")


def test_words_derived_from_a_whole_word_follow(forest):
    forest.pin("Painter")
    assert forest.analyze("painter")[::2] == (("painter",), "painter")
    assert forest.analyze("Painters'")[::2] == (("Painter", "s", "'"), "painter")
    assert forest.root("painted") == "paint"
    forest.unpin("painter")
    assert forest.root("painters") == "paint"


def test_a_pin_holds_whichever_affix_comes_off_first(forest):
    forest.pin("unhappy")
    assert forest.analyze("unhappiness")[::2] == (("unhappi", "ness"), "unhappy")


def test_a_pin_may_use_segments_that_the_model_lacks(forest):
    forest.pin("zorblaxqi", ["zorblax", "qi"])
    assert forest.analyze("zorblaxqis")[::2] == (("zorblax", "qi", "s"), "zorblax")


def test_a_pin_keeps_a_stem_change(forest):
    forest.pin("carried", "carri ed")
    assert forest.root("carried") == "carry"


def test_a_pin_settles_its_own_parent(forest):
    forest.pin("painters", "painter s")
    assert forest.root("painters") == forest.root("painter") == "painter"


def test_pins_reach_families_and_are_saved(toy, tmp_path):
    word = next(w for w in toy.words() if w.endswith("lak") and f"{w}os" in toy.family(w))
    toy.pin(word)
    toy.save(tmp_path / "pinned")
    family = MorphForest.load(tmp_path / "pinned").family(word)
    assert f"{word}os" in family
    assert word.removesuffix("lak") not in family


def test_a_pin_must_spell_its_word(toy):
    with pytest.raises(MorphForestError, match="do not spell"):
        toy.pin("happiness", "happy ness")


@pytest.mark.parametrize("token", ["well-meaning", "e-mail"])
def test_a_hyphenated_token_is_pinned_whole_and_no_other(forest, token):
    others = ["meaning", "meanings", "mail", "mailing", "ill-meaning"]
    before = list(forest.analyze_many(others))
    forest.pin(token)
    assert forest.analyze(token)[::2] == ((token,), token)
    assert list(forest.analyze_many(others)) == before


def test_the_forms_of_a_hyphenated_token_follow_it(forest):
    forest.pin("e-mail")
    assert (forest.segment("E-mails"), forest.stem("E-mails")) == (("E-mail", "s"), "e-mail")


@pytest.mark.parametrize("order", [1, -1])
def test_a_word_and_its_parent_both_keep_their_pins(forest, order):
    for segments in [("painter", "s"), ("pain", "ter")][::order]:
        forest.pin("".join(segments), segments)
    assert forest.segment("painters") == ("painter", "s")
    assert forest.segment("painter") == ("pain", "ter")


def test_a_compound_is_cut_as_its_pinned_part(forest):
    forest.pin("painter")
    assert forest.analyze("sandpainters")[::2] == (("sand", "painter", "s"), "sandpainter")


def test_a_form_joins_the_family_of_its_pinned_stem(forest):
    forest.pin("Went", stem="go")
    forest.pin("thought", stem="think")
    assert forest.stem("went") == forest.stem("go") and forest.root("went") == forest.root("go")
    assert forest.segment("went") == ("went",)
    assert forest.analyze("went").derivation[0]["inflection"]
    assert forest.stem("thoughts") == forest.stem("think")
    assert {"thought", "thoughtful"} <= set(forest.family("think"))
    assert forest.search_terms("went")[0] == forest.root("go")


def test_a_word_may_be_its_own_stem(forest):
    forest.pin("paintings", stem="paintings")
    assert (forest.stem("paintings"), forest.root("paintings")) == ("paintings", "paint")


def test_pins_that_contradict_each_other_are_refused_together_and_change_nothing(forest):
    forest.pin_many({"went": {"stem": "go"}, "mice": {"stem": "mouse"}})
    before = forest.fingerprint
    with pytest.raises(MorphForestError, match="go < went < go; mouse < mice < mouse"):
        forest.pin_many({"go": {"stem": "went"}, "mouse": {"stem": "mice"}, "corner": "corner"})
    assert forest.fingerprint == before


@pytest.mark.parametrize(
    ("word", "stem", "other", "root"),
    [
        ("paint", "painted", "paints", "painted"),
        ("painter", "painters", "painter's", "paint"),
        ("walk", "walkers", "walked", "walkers"),
    ],
)
def test_a_pin_wins_where_the_model_has_it_the_other_way_round(forest, word, stem, other, root):
    forest.pin(stem, stem=stem)
    forest.pin(word, stem=stem)
    assert forest.stem_many([word, stem, other]) == [stem] * 3
    assert forest.root(word) == root
    assert {word, stem} <= set(forest.family(word))


def test_a_stem_that_is_itself_a_form_gets_a_warning_whose_advice_works(forest):
    with pytest.warns(MorphForestWarning, match=r"is 'walk'.*pin\('walked', stem='walked'\)"):
        forest.pin("strode", stem="walked")
    assert forest.stem("strode") == forest.stem("walked")
    forest.pin("walked", stem="walked")
    assert forest.stem("strode") == "walked"


@pytest.mark.filterwarnings("ignore:.*now shares its stem")
def test_a_pin_reads_no_earlier_pin(forest, monkeypatch):
    words, n_read, read = forest.words(30_000)[-400:], [], Forest.read
    monkeypatch.setattr(Forest, "read", lambda self, some: n_read.extend(some) or read(self, some))
    for word in words:
        forest.pin(word)
        forest.pin(word, stem="walk")
    assert len(n_read) < 5 * len(words)


def test_the_component_pins_stems_and_saves_them(tmp_path):
    nlp = spacy.blank("en")
    nlp.add_pipe("morph_forest", config={"pins": {"went": {"stem": "go"}, "corner": "corner"}})
    nlp.to_disk(tmp_path)
    for one in (nlp, spacy.load(tmp_path)):
        went, go, corners = one("went go corners")
        assert (went._.word_stem, corners._.root) == (go._.word_stem, "corner")
        assert "went" in go._.family


def test_a_pin_decodes_no_word_that_is_not_under_it(forest, monkeypatch):
    asked, read = set(), Forest.read
    monkeypatch.setattr(
        Forest, "read", lambda self, words: asked.update(words) or read(self, words)
    )
    forest.pin("painter")
    assert "painters" in forest.family("painter") and "painter" not in forest.family("paint")
    assert len(asked) < 200 and analyzer_of(forest).forest.has_table


@pytest.mark.parametrize("lang", ["ar", "de"])
def test_a_cut_is_obeyed_where_the_model_has_the_base_under_its_form(lang, small_model):
    forest = MorphForest.load(small_model(lang))
    upturned = [
        (edge["word"], edge["parent"])
        for edge in forest.edges()
        if edge["parent"].startswith(edge["word"]) or edge["parent"].endswith(edge["word"])
    ]
    assert upturned
    for base, form in upturned[:10]:
        segments = tuple(filter(None, form.partition(base)))
        forest.pin(form, segments)
        assert forest.segment(form) == segments
        assert "".join(forest.segment(base)) == base


def test_a_second_pin_of_a_word_replaces_the_first(forest):
    forest.pin("unkindly", "un kind ly")
    forest.pin("unkindly", "unkind ly")
    assert forest.segment("unkindly") == ("unkind", "ly")
