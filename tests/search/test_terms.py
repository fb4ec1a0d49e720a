import pytest
import wordfreq
from hypothesis import given

from spacy_morphforest import MorphForest, MorphForestError
from spacy_morphforest.text.normalize import ways_of_typing

from ..analysis.test_analysis import LANGUAGES, TEXTS
from ..cli.test_commands import run
from ..conftest import ROOT, python


def test_closer_relatives_share_more_terms(bundled):
    terms = set(bundled["en"].search_terms("Painters"))
    others = "painter", "painted", "painful", "faith"
    assert [len(terms & set(bundled["en"].search_terms(word))) for word in others] == [3, 2, 1, 0]


@pytest.mark.parametrize(
    ("lang", "word", "query"),
    [
        ("de", "Haustüren", "Tür"),
        ("de", "Haustüren", "Haus"),
        ("en", "well-known", "known"),
        ("fi", "Zyxborgissa", "Zyxborgin"),
        ("tr", "Qwertyuz'dan", "Qwertyuz"),
    ],
)
def test_a_part_or_another_form_of_a_name_finds_a_word(bundled, lang, word, query):
    assert set(bundled[lang].search_terms(word)) & set(bundled[lang].search_terms(query))


@pytest.mark.parametrize(
    ("lang", "pairs"),
    [
        ("pl", "Łódź Lodz"),
        ("da", "København Kobenhavn, Århus Aarhus"),
        ("sh", "među medju"),
        ("vi", "Việt Viet"),
        ("ro", "România Romania"),
        ("de", "München Muenchen, Müllheimbach Muellheimbach"),
    ],
)
def test_accented_words_meet_their_ascii_spelling(lang, pairs, small_model):
    forest = MorphForest.load(small_model(lang))

    def meet(one, other):
        return bool(set(forest.search_terms(one)) & set(forest.search_terms(other)))

    assert all(meet(*pair.split()) for pair in pairs.split(", "))
    for way in ways_of_typing(lang):
        accented = [word for word in forest.words() if not word.isascii()]
        assert sum(meet(word, word.translate(way)) for word in accented) > 0.95 * len(accented)


def test_each_compound_shares_a_term_with_its_head(small_model):
    forest, n_compounds = MorphForest.load(small_model("de")), 0
    for word in wordfreq.top_n_list("de", 30_000)[::3]:
        segments, labels, *_ = forest.analyze(word)
        if labels.count("root") > 1:
            start = max(at for at, label in enumerate(labels) if label == "root")
            while labels[start - 1] == "prefix":
                start -= 1
            head, n_compounds = "".join(segments[start:]), n_compounds + 1
            assert set(forest.search_terms(word)) & set(forest.search_terms(head)), word
    assert n_compounds > 500


def test_the_commonest_words_have_one_term_and_punctuation_none(bundled):
    assert bundled["en"].terms_in("The, of!") == ["the", "of"]
    assert bundled["en"].search_terms("!") == bundled["en"].search_terms(" ") == ()


@given(lang=LANGUAGES, text=TEXTS)
def test_terms_are_distinct_and_begin_with_the_root(bundled, lang, text):
    terms = bundled[lang].search_terms(text)
    assert len(set(terms)) == len(terms)
    assert terms[:1] in ((), (bundled[lang].root(text),))


def test_a_model_of_format_1_has_terms_without_stems():
    forest = MorphForest.load(ROOT / "tests" / "fixtures" / "format-1" / "pipeline")
    assert forest.search_terms("Zorblatted")[0] == forest.root("Zorblatted")


@pytest.mark.parametrize("place", range(3))
def test_a_program_keeps_its_own_search_terms(place):
    steps = ["import spacy_morphforest", "nlp.add_pipe('morph_forest')"]
    steps.insert(place, "spacy.tokens.Token.set_extension('search_terms', default='mine')")
    last = "t = nlp('the')[0]; print(t._.search_terms, *t._.morph_forest_search_terms)"
    code = "; ".join(["import spacy; nlp = spacy.blank('en')", *steps, last])
    assert python("-c", code).stdout.split() == ["mine", "the"]


def test_the_fingerprint_follows_the_options_and_survives_saving(toy, tmp_path):
    first, word = toy.fingerprint, toy.words(1)[0]
    seen = {first}
    for change in (
        lambda: toy.pin(word),
        lambda: setattr(toy, "threshold", 0.5),
        lambda: setattr(toy, "compound_family", "head"),
    ):
        change()
        seen.add(toy.fingerprint)
    toy.save(tmp_path / "saved")
    assert len(seen) == 4
    assert MorphForest.load(tmp_path / "saved").fingerprint == toy.fingerprint
    toy.unpin(word)
    toy.threshold, toy.compound_family = None, "own"
    assert toy.fingerprint == toy.info()["fingerprint"] == first


@pytest.mark.parametrize(
    "style", ["synonyms", "stemmer-override", "stemdict", "postgresql", "html"]
)
def test_an_export_names_the_fingerprint(toy_file, toy, style):
    assert toy.fingerprint in run("export", toy_file, "--format", style)[:200]
    assert toy.fingerprint in run("info", toy_file)


def test_synonyms_hold_no_junk():
    lines = run("export", "en", "--format", "synonyms", "--limit", 200_000).splitlines()
    groups = {word: line.split(", ") for line in lines for word in line.split(", ")}
    assert not {"the", "overthe", "of", "and"} & set(groups)
    assert {"makes", "making", "maker"} <= set(groups["make"])


def test_the_forms_of_a_rare_word_under_a_common_one_stay_together():
    lines = run("export", "fr", "--format", "synonyms", "--key", "stem", "--limit", 20_000)
    assert any({"danse", "danses"} <= set(line.split(", ")) for line in lines.splitlines())


@pytest.mark.parametrize("options", [["stemdict", "--key", "terms"], ["edges", "--key", "stem"]])
def test_a_key_that_a_format_cannot_hold_is_refused(options):
    with pytest.raises(MorphForestError, match="--format .*synonyms"):
        run("export", "en", "--format", *options)


def test_a_big_file_says_what_solrcloud_needs(tmp_path):
    command = ["export", "tr", "--format", "synonyms", "--key", "terms", "-o", tmp_path / "out"]
    assert "jute.maxbuffer" in run(*command)
    assert "jute.maxbuffer" not in run(*command, "--limit", 100)
