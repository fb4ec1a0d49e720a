import pickle

import pytest
import spacy
from spacy.tokens import Doc
from spacy.training import Example

from spacy_morphforest import MorphForest, MorphForestError

from ..cli.test_commands import SETTINGS, run
from ..conftest import QUICK
from ..language import ENDINGS

N_TAUGHT = 150


@pytest.fixture(scope="module")
def lemmas(language):
    """The dictionary's form of the made-up language ends in `en`, and so is often in no list."""
    found = {}
    for word, (segments, _) in sorted(language[1].items(), key=lambda item: item[0][::-1][3:]):
        found[word] = "".join(part for part in segments if part not in ENDINGS) + "en"
    return found


@pytest.fixture(scope="module")
def pairs(lemmas):
    return dict(list(lemmas.items())[:: len(lemmas) // N_TAUGHT])


@pytest.fixture(scope="module")
def table(pairs, tmp_path_factory):
    path = tmp_path_factory.mktemp("pairs") / "pairs.tsv"
    path.write_text("".join(f"{form}\t{lemma}\n" for form, lemma in pairs.items()))
    return path


@pytest.fixture(scope="module")
def taught(toy_file, pairs):
    return MorphForest.load(toy_file).with_lemmas(pairs)


@pytest.fixture(scope="module")
def taught_file(taught, tmp_path_factory):
    path = tmp_path_factory.mktemp("taught") / "taught.forest"
    taught.save(path)
    return path


def accuracy(forest, lemmas):
    found = forest.lemma_many(lemmas)
    return sum(a == b for a, b in zip(found, lemmas.values(), strict=True)) / len(lemmas)


def test_a_few_pairs_teach_the_other_lemmas_even_those_in_no_list(taught, lemmas, language):
    assert accuracy(taught, lemmas) > 0.9
    unlisted = {form: lemma for form, lemma in lemmas.items() if lemma not in language[0]}
    assert accuracy(taught, unlisted) > 0.8


def test_an_unseen_form_gets_its_lemma(taught, lemmas, language):
    unseen = {f"{lemma[:-2]}ti": lemma for lemma in lemmas.values()}
    unseen = {form: lemma for form, lemma in unseen.items() if form not in language[0]}
    assert accuracy(taught, unseen) > 0.9


def test_teaching_changes_no_analysis_and_not_the_first_forest(toy, taught):
    words = toy.words()
    assert list(taught.analyze_many(words)) == list(toy.analyze_many(words))
    assert taught.stem_many(words) == toy.stem_many(words)
    assert taught.fingerprint != toy.fingerprint
    with pytest.raises(MorphForestError, match="morphforest teach"):
        toy.lemma("word")


def test_a_taught_form_always_gets_its_lemma(taught, pairs):
    known = taught.words()[0]
    odd = {known: "Zzz", "went away": "go away", "n't": "not", "½": "half"}
    more = taught.with_lemmas(odd)
    assert [*map(more.lemma, pairs | odd)] == [*(pairs | odd).values()]


def test_what_is_no_word_stays_as_it_is(taught):
    texts = ["", " ", "3.14", "?!", "https://example.org/dogos", "x" * 5000, "\ud800"]
    assert taught.lemma_many(texts) == texts


def test_the_lemmas_are_saved_and_outlast_pins_and_thresholds(taught, taught_file):
    words = [*taught.words(), "zapugos", "Zapugos"]
    loaded = MorphForest.load(taught_file)
    assert loaded.fingerprint == taught.fingerprint
    assert loaded.lemma_many(words) == taught.lemma_many(words)
    assert pickle.loads(pickle.dumps(loaded)).lemma_many(words) == taught.lemma_many(words)
    loaded.threshold = 0.5
    loaded.pin("wibble", stem=words[0])
    assert loaded.lemma("wibble") == loaded.lemma(words[0]) == taught.lemma(words[0])


def test_a_lemma_has_the_spelling_that_its_key_folds_away(bundled):
    nouns = "Frau Zeitung Katze Blume Tasche Lampe Schule Kirche Sprache Farbe Woche Rose".split()
    pairs = {noun.removesuffix("e") + "en": noun for noun in nouns}
    pairs |= {"sagte": "sagen", "machte": "machen", "kaufte": "kaufen", "lernte": "lernen"}
    german = bundled["de"].with_lemmas(pairs)
    assert german.lemma_many(["Straßen", "grüßte", "Bremen"]) == [*("Straße", "grüßen", "Bremen")]


def test_a_name_is_left_alone_and_a_word_that_opens_a_sentence_is_not(bundled):
    words = "cat dog book tree hand play jump look call want".split()
    pairs = {word + end: word for word in words for end in ("", "s")}
    english = bundled["en"].with_lemmas(pairs | {f"{word}ed": word for word in words[4:]})
    inflected = {"Walked": "walk", "Houses": "house", "Cities": "city", "Doors": "door"}
    names = {name: name for name in "James Reuters Blorfs Texas".split()} | {"Anna's": "Anna"}
    nlp = spacy.blank("xx")
    nlp.add_pipe("morph_forest", config={"lemmatize": True}).forest = english
    opening = [nlp(f"{word} there")[0].lemma_ for word in inflected]
    assert sum(map(str.__eq__, opening, inflected.values())) >= 3
    assert accuracy(english, names) >= 0.8


CONLLU = "".join(
    f"1\t{form}\t{lemma}\tVERB\t_\t_\t0\troot\t_\t_\n\n"
    for form, lemma in [("saw", "saw"), ("saw", "see"), ("saw", "see"), ("Dogs", "dog")]
)


@pytest.mark.parametrize(
    "text",
    [
        "saw\tsee\nDogs\tdog\n",
        '\ufeffLemma;Form\r\n"see";saw\r\ndog;Dogs\r\n',
        "saw,saw,1\nsaw,see,5\nDogs,dog,2\n",
        "see\tsaw\tV;PST\ndog\tDogs\tN;PL\n",
        CONLLU,
    ],
)
def test_each_kind_of_file_teaches(text, toy, tmp_path):
    (tmp_path / "pairs").write_bytes(text.encode())
    assert toy.with_lemmas(tmp_path / "pairs").lemma_many(["saw", "Dogs"]) == ["see", "dog"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("dogs\ncats\n", "line 1"),
        ("dogs\t12\ncats\t7\n", "line 1"),
        ("dogs\tdog\ncats\tcat\nmice\n", "line 3"),
        ("dogs\tdog s\ncats\tcat s\n", "line 1.*segments"),
    ],
)
def test_a_file_that_cannot_be_pairs_is_refused(text, message, toy, tmp_path):
    (tmp_path / "pairs").write_text(text)
    with pytest.raises(MorphForestError, match=message):
        toy.with_lemmas(tmp_path / "pairs")


@pytest.mark.parametrize("given", [{}, {"dogs": ""}, {"dogs": 3}, ["ab", ("a", "b")], {"12": "12"}])
def test_what_is_not_pairs_is_refused(given, toy):
    with pytest.raises(MorphForestError, match="lemma"):
        toy.with_lemmas(given)


def test_training_teaches_too(language, pairs, taught):
    forest = MorphForest.train(language[0], lang="xx", lemmas=pairs, **QUICK)
    assert forest.fingerprint == taught.fingerprint


@pytest.mark.parametrize("overwrite", [False, True])
def test_the_component_fills_lemmas(overwrite, taught_file, pairs):
    (form, lemma), nlp = next(iter(pairs.items())), spacy.blank("xx")
    config = {"pretrained": str(taught_file), "lemmatize": True, "overwrite": overwrite}
    nlp.add_pipe("morph_forest", config=config)
    doc = nlp(Doc(nlp.vocab, [form, form], lemmas=["", "earlier"]))
    assert [token.lemma_ for token in doc] == [lemma, lemma if overwrite else "earlier"]
    assert "token.lemma" in nlp.get_pipe_meta("morph_forest").assigns
    gold = Doc(nlp.vocab, [form, form], lemmas=[lemma, "another"])
    assert nlp.evaluate([Example(Doc(nlp.vocab, [form, form]), gold)])["lemma_acc"] == 0.5


def test_initialize_teaches_a_pretrained_model(toy_file, table, taught):
    nlp = spacy.blank("xx")
    pipe = nlp.add_pipe("morph_forest", config={"pretrained": str(toy_file), "lemmatize": True})
    with pytest.raises(MorphForestError, match="with_lemmas"):
        nlp("word")
    pipe.initialize(lemmas=table)
    assert pipe.forest.fingerprint == taught.fingerprint


@pytest.mark.parametrize("command", ["teach", "train"])
def test_the_commands_save_a_pipeline_that_lemmatizes(
    command, toy_file, wordlist, table, lemmas, taught, tmp_path
):
    inputs = [toy_file, table]
    if command == "train":
        inputs = [wordlist, "--lang", "xx", "--lemmas", table, *SETTINGS]
    run(command, *inputs, "--output", tmp_path / "out")
    form = list(lemmas)[1]
    assert run("lemma", tmp_path / "out", stdin=f"{form}\n") == f"{form}\t{taught.lemma(form)}\n"
    assert spacy.load(tmp_path / "out")(form)[0].lemma_ == taught.lemma(form)


def test_suggested_forms_are_new_and_can_be_taught(taught_file, taught, pairs, tmp_path):
    run("suggest", taught_file, "--task", "lemmas", "-n", 30, "--output", tmp_path / "more.tsv")
    rows = dict(line.split("\t") for line in (tmp_path / "more.tsv").read_text().splitlines())
    assert len(rows) == 30
    assert not set(rows) & set(pairs)
    assert taught.with_lemmas(tmp_path / "more.tsv").info()["n_taught_lemmas"] == len(pairs) + 30
