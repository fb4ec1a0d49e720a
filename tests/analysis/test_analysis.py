import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_morphforest import MorphForest, MorphForestError
from spacy_morphforest._lookup import Lookup

LANGUAGES = st.sampled_from(["en", "de", "tr", "ar", "fi"])
BITS = "un re paint happ haus ab ge er s ing en e y i ler ال ة ß İ - ' ’ \u0301 \u200c ﬁ 1".split()
TEXTS = st.text() | st.lists(st.sampled_from(BITS), max_size=9).map("".join)


@given(lang=LANGUAGES, text=TEXTS)
def test_segments_join_to_any_text(bundled, lang, text):
    segments, labels, _, _ = bundled[lang].analyze(text)
    assert "".join(segments) == text
    assert all(segments)
    assert len(labels) == len(segments)
    assert set(labels) <= {"prefix", "root", "suffix", "link", "other"}


@given(lang=LANGUAGES, text=TEXTS)
def test_a_word_and_its_root_are_in_one_family(bundled, lang, text):
    forest = bundled[lang]
    _, _, root, derivation = forest.analyze(text)
    assert forest.root(root) == root
    assert forest.family(text) == forest.family(root)
    chain = [edge["word"] for edge in derivation] + [root]
    assert [edge["parent"] for edge in derivation] == chain[1:]
    assert len(set(chain)) == len(chain)


def test_the_examples_of_the_readme(bundled):
    english = bundled["en"]
    assert english.analyze("painters")[:3] == (
        ("paint", "er", "s"),
        ("root", "suffix", "suffix"),
        "paint",
    )
    assert english.analyze("Unhappiness")[:3] == (
        ("Un", "happi", "ness"),
        ("prefix", "root", "suffix"),
        "happy",
    )
    assert english.root("meeting") == english.root("meet")


@pytest.mark.parametrize(("lang", "words"), [("en", "the this his they"), ("de", "und der")])
def test_function_words_are_their_own_roots(bundled, lang, words):
    assert [bundled[lang].root(word) for word in words.split()] == words.split()


def test_a_batch_gives_what_single_words_give(toy, toy_file, language):
    words = list(language[0])[:200]
    assert list(MorphForest.load(toy_file).analyze_many(words)) == [*map(toy.analyze, words)]


def test_a_higher_threshold_makes_fewer_cuts():
    forest, totals = MorphForest.load("en"), []
    words = forest.words(3000)
    for threshold in (0.05, None, 0.8, 1):
        forest.threshold = threshold
        totals.append(sum(len(analysis.segments) - 1 for analysis in forest.analyze_many(words)))
    assert totals[0] > totals[1] > totals[2] > totals[3] == 0
    with pytest.raises(MorphForestError, match="from 0"):
        forest.threshold = 2


def test_a_compound_starts_a_family_or_joins_its_head():
    forest = MorphForest.load("en")
    assert (forest.root("footballs"), forest.root("tea-cups")) == ("football", "tea-cup")
    forest.compound_family = "head"
    assert (forest.root("footballs"), forest.root("tea-cups")) == ("ball", "cup")


def test_alternatives_start_with_the_analysis_and_share_the_probability(bundled):
    found = bundled["en"].alternatives("Painters", n=100)
    assert found[0].chosen
    assert found[0].analysis == bundled["en"].analyze("Painters")
    assert sum(one.probability for one in found) == pytest.approx(1)
    assert found[0].features["evidence: affix"] < 0
    assert all("".join(one.analysis.segments) == "Painters" for one in found)


def test_a_tree_holds_the_whole_family(bundled):
    tree = bundled["en"].tree("faithless")
    assert tree.word == "faith"
    assert {n.word for n in tree.walk() if n.known} >= set(bundled["en"].family("faith"))


@pytest.mark.parametrize("in_batches", [False, True])
def test_a_cache_keeps_what_is_in_use_and_drops_the_rest(in_batches):
    computed = []
    lookup = Lookup(lambda words: computed.extend(words) or [word[1:] for word in words], 10)
    for word in [*map(str, range(1000)), "0"]:
        words = ["a", word]
        assert (lookup.many(words) if in_batches else [*map(lookup.one, words)]) == ["", word[1:]]
    assert (computed.count("a"), computed.count("0")) == (1, 2)
