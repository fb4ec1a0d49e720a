"""Training with a dictionary."""

import warnings

import pytest
import spacy
import wordfreq
from spacy.tokens import DocBin

from spacy_morphforest import MorphForest, MorphForestError, MorphForestWarning
from spacy_morphforest.api import analyzer_of

from ..cli.test_commands import SETTINGS, run
from ..conftest import QUICK, python

PAIRS = {
    **{"went": "go", "goes": "go", "mice": "mouse", "feet": "foot", "cities": "city"},
    **{"saw": "see", "seen": "see", "sawed": "saw", "sawing": "saw"},
    **{"news": "news", "new": "new", "newer": "new", "zorbeth": "zorb"},
}
COUNTS = {word: 1e6 / rank for rank, word in enumerate(wordfreq.top_n_list("en", 4000), 1)}


def train(dictionary, **options):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", MorphForestWarning)
        return MorphForest.train(COUNTS, lang="en", dictionary=dictionary, **QUICK | options)


@pytest.fixture(scope="module")
def guided_file(tmp_path_factory):
    train(PAIRS).save(path := tmp_path_factory.mktemp("guided") / "en.forest")
    return path


@pytest.fixture
def guided(guided_file):
    return MorphForest.load(guided_file)


@pytest.fixture(scope="module")
def whole():
    return train(["simplemma", {"people": "person", "data": "data"}], lexicon_size=9000)


def test_the_forms_of_a_lemma_have_it_as_their_stem_in_every_answer(guided):
    for form in "went", "goes", "mice", "feet", "cities", "newer":
        lemma = PAIRS[form]
        assert guided.stem(form) == guided.lemma(form) == lemma
        assert form in guided.forms(lemma) and form in guided.family(lemma)
        assert guided.search_terms(form)[0] == guided.root(lemma)


def test_two_lemmas_never_share_a_stem_even_through_a_form_of_both(guided):
    assert guided.stem("news") != guided.stem("new")
    assert guided.stem("saw") == "see" != guided.stem("sawed") == guided.stem("sawing")


def test_an_irregular_form_has_an_edge_of_its_own_kind_and_no_cut(guided_file):
    nlp = spacy.blank("en")
    nlp.add_pipe("morph_forest", config={"pretrained": str(guided_file)})
    stored = DocBin(store_user_data=True, docs=[nlp("went feet")]).to_bytes()
    for token in next(DocBin().from_bytes(stored).get_docs(nlp.vocab)):
        edge = token._.derivation[0]
        assert (edge["kind"], edge["parent"]) == ("irregular", PAIRS[token.text])
        assert token._.segments == (token.text,) and edge["inflection"] and not token.lemma_


def test_the_exports_agree(guided_file):
    exported = run("export", guided_file, "--format", "stemdict", "--key", "stem")
    assert "went\tgo\n" in exported


@pytest.fixture(scope="module")
def taught_by_a_few(language):
    """A model whose dictionary has a sixth of the roots, and the roots that it lacks."""
    counts, truth = language
    # Its derivation `-lak` is taken for an inflection by this linguist, for some of the roots.
    pairs = {
        word: root
        for word, (segments, root) in truth.items()
        if segments[0] == root and "mit" not in segments
    }
    roots = sorted({*pairs.values()})
    shown = {form: root for form, root in pairs.items() if root in roots[::6]}
    apart = {
        word: truth[word][1] + "mit"
        for word in truth
        if word[:-3] in roots[::6] and word.endswith("mit")
    }
    forest = MorphForest.train(counts, lang="xx", dictionary=shown | apart, **QUICK)
    return forest, [root for root in roots if root not in roots[::6]]


def test_a_few_pairs_teach_what_is_a_form(language, taught_by_a_few):
    forest, others = taught_by_a_few
    with_lak = [root for root in others if root + "lak" in language[0]]
    assert sum(forest.stem(root + "lak") == root for root in with_lak) > 0.9 * len(with_lak)


@pytest.mark.xfail(strict=True, reason="most of these words still join their base")
def test_a_few_pairs_teach_what_is_no_form(language, taught_by_a_few):
    forest, others = taught_by_a_few
    with_mit = [root for root in others if root + "mit" in language[0]]
    assert sum(forest.stem(root + "mit") != root for root in with_mit) > 0.9 * len(with_mit)


def test_its_forms_become_known_words_within_the_lexicons_size(guided, whole):
    assert {"zorbeth", "zorb"} <= {*guided.words()}
    assert len(COUNTS) < len(whole.words()) <= 9000


def test_a_word_that_the_dictionary_added_is_stored_once_and_keeps_its_answers(whole, tmp_path):
    whole.save(tmp_path / "whole")
    stored, words = MorphForest.load(tmp_path / "whole"), whole.words()
    entries = [*analyzer_of(stored).grammar.entries]
    assert len(entries) == len({*entries})
    assert [*stored.analyze_many(words)] == [*whole.analyze_many(words)]
    assert stored.lemma_many(words) == whole.lemma_many(words)
    assert stored.fingerprint == whole.fingerprint


def test_a_later_source_a_later_lesson_and_a_pin_each_win(whole, tmp_path):
    assert whole.stem_many(["people", "data", "women"]) == ["person", "data", "woman"]
    taught = whole.with_lemmas({"women": "women"})
    assert (taught.lemma("women"), taught.stem("women"), taught.lemma("went")) == (
        "women",
        "woman",
        "go",
    )
    taught.pin("went", stem="wend")
    taught.save(tmp_path / "taught")
    for forest in taught, MorphForest.load(tmp_path / "taught"):
        assert (forest.stem("went"), forest.lemma("went"), forest.lemma("women")) == (
            "wend",
            "wend",
            "women",
        )


def test_a_slip_in_a_large_dictionary_gives_way_to_the_word_list(bundled):
    assert bundled["en"].stem_many(["playing", "thinking"]) == [
        "play",
        "think",
    ]  # not `playe` and `thinke`


def test_info_shows_the_dictionary_and_its_terms(whole, toy, tmp_path):
    about = whole.info()["dictionary"]
    assert (
        "simplemma" in about["sources"][0] and about["size"] > 100_000 and "ODbL" in about["terms"]
    )
    assert toy.info()["dictionary"] is None
    whole.save(tmp_path / "whole")
    assert "ODbL" in run("info", tmp_path / "whole")


@pytest.mark.parametrize(
    ("lang", "dictionary", "message"),
    [
        ("en", {}, "cannot be used"),
        ("en", [], "cannot be used"),
        ("en", "absent.tsv", "absent.tsv"),
        ("yo", "simplemma", "no dictionary for 'yo'"),
        ("hi", "simplemma", "another language|none of the words"),
        ("en", {word: word for word in wordfreq.top_n_list("fi", 300)}, "another language"),
    ],
)
def test_a_dictionary_that_cannot_serve_is_refused(lang, dictionary, message):
    with pytest.raises(MorphForestError, match=message):
        MorphForest.train(COUNTS, lang=lang, dictionary=dictionary, **QUICK)


def test_the_command_and_the_component_take_one(wordlist, language, tmp_path):
    first = next(iter(language[0]))
    (tmp_path / "a.tsv").write_text(f"zorbeth\t{first}\nglim\t{first}\n")
    (tmp_path / "b.tsv").write_text("glim\tglam\n")
    command = "train", wordlist, "--lang", "xx", "--output", tmp_path / "out", *SETTINGS
    run(*command, "--dictionary", tmp_path / "a.tsv", "--dictionary", tmp_path / "b.tsv")
    pipe = spacy.blank("xx").add_pipe("morph_forest")
    pipe.initialize(
        wordlist=wordlist, dictionary=[tmp_path / "a.tsv", tmp_path / "b.tsv"], settings=QUICK
    )
    for forest in pipe.forest, MorphForest.load(tmp_path / "out"):
        assert forest.stem_many(["zorbeth", "glim"]) == [first, "glam"]
    with pytest.raises(MorphForestError, match="holds the dictionary of a.tsv"):
        run(*command)


def test_simplemma_is_imported_only_to_train_with_it(wordlist):
    code = f"""
import sys
from spacy_morphforest import MorphForest
assert MorphForest.load("en").lemma("went") == "go"
MorphForest.train({str(wordlist)!r}, lang="en", **{QUICK})
assert "simplemma" not in sys.modules
"""
    python("-c", code)
