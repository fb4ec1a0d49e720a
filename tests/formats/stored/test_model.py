import json
import lzma

import pytest
import spacy
from hypothesis import given
from hypothesis import strategies as st
from spacy.tokens import DocBin

from spacy_morphforest import MorphForest, MorphForestError, to_json
from spacy_morphforest.formats.stored import container

from ...conftest import QUICK, ROOT

BITS = ["vu", "bad", "ka", "lak", "mit", "os", "en"]
FIXTURES = ROOT / "tests" / "fixtures"
VERSION_1, VERSION_2 = FIXTURES / "format-1", FIXTURES / "format-2"


@pytest.fixture(scope="module")
def before_and_after(language, tmp_path_factory):
    forest, path = MorphForest.train(language[0], lang="xx", **QUICK), tmp_path_factory.mktemp("m")
    forest.save(path / "forest")
    return forest, MorphForest.load(path / "forest")


@given(text=st.text() | st.lists(st.sampled_from(BITS)).map("".join))
def test_saving_and_loading_changes_nothing(before_and_after, text):
    before, after = before_and_after
    assert before.alternatives(text) == after.alternatives(text)
    assert before.family(text) == after.family(text)
    assert before.fingerprint == after.fingerprint


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda data: data[:-20], "truncated"),
        (lambda data: data[:5], "truncated"),
        (lambda data: data[:900] + bytes(50) + data[950:], "damaged"),
        (lambda data: data[:15] + b"\x63" + data[16:], "version 99, which is newer"),
        (lambda data: b"\x80\x04N.", "no morphforest model"),
    ],
)
def test_a_bad_file_says_what_is_wrong(toy_file, tmp_path, damage, message):
    (tmp_path / "bad").write_bytes(damage(toy_file.read_bytes()))
    with pytest.raises(MorphForestError, match=message):
        MorphForest.load(tmp_path / "bad")


def test_a_model_past_the_limit_is_refused(toy_file, monkeypatch):
    monkeypatch.setattr(container, "MAX_SIZE", toy_file.stat().st_size)
    with pytest.raises(MorphForestError, match="unpacks to over"):
        MorphForest.load(toy_file)


def test_saving_replaces_nothing_but_a_forest(toy, tmp_path):
    (tmp_path / "notes").write_text("mine")
    with pytest.raises(MorphForestError, match="is no forest"):
        toy.save(tmp_path / "notes")
    assert (tmp_path / "notes").read_text() == "mine"


def test_format_1_still_opens():
    expected = json.loads((VERSION_1 / "expected.json").read_text("utf8"))
    nlp = spacy.load(VERSION_1 / "pipeline")
    (stored,) = DocBin().from_disk(VERSION_1 / "docs.spacy").get_docs(nlp.vocab)
    for doc in (stored, nlp(stored.text)):
        values = [{name: token._.get(name) for name in expected[0]} for token in doc]
        assert json.loads(json.dumps(values)) == expected


def test_format_2_still_opens():
    folder = VERSION_2
    expected = json.loads((folder / "expected.json").read_bytes())
    nlp = spacy.blank("de")
    nlp.add_pipe("morph_forest", config={"pretrained": str(folder / "model.forest")})
    (stored,) = DocBin().from_disk(folder / "docs.spacy").get_docs(nlp.vocab)
    for doc in (stored, nlp(stored.text)):
        values = json.loads(json.dumps(to_json(doc)))["underscore_token"]
        assert values == expected["doc"]["underscore_token"]


def recorded(path):
    return json.loads(lzma.decompress(path.with_suffix(".json.xz").read_bytes()))


def assert_keeps_its_promise(forest, record):
    words = forest.words()
    assert words == list(record["analyses"])
    assert forest.threshold == record["threshold"]
    assert forest.compound_family == record["compound_family"]
    kept = {key: value for key, value in record["info"].items() if key != "fingerprint"}
    assert {key: forest.info()[key] for key in kept} == kept
    now = zip(
        forest.analyze_many(words),
        forest.stem_many(words),
        map(forest.search_terms, words),
        strict=True,
    )
    then = zip(record["analyses"].values(), record["stems"], record["search_terms"], strict=True)
    n_same = sum(json.loads(json.dumps(a)) == list(b) for a, b in zip(now, then, strict=True))
    assert n_same >= 0.995 * len(words)
    assert n_same == len(words) or forest.fingerprint != record["fingerprint"]


def assert_reads_unseen_words_as_before(forest, record):
    unseen = json.loads(json.dumps([*forest.analyze_many(record["unseen"])]))
    assert unseen == [*record["unseen"].values()]


@pytest.mark.parametrize("name", ["pins", "labels", "syllabary", "heads"])
def test_a_forest_of_format_2_keeps_its_words_settings_and_answers(name, tmp_path):
    path = VERSION_2 / "forests" / f"{name}.forest"
    forest = MorphForest.load(path)
    assert_keeps_its_promise(forest, recorded(path))
    forest.save(tmp_path / "again")
    assert_keeps_its_promise(MorphForest.load(tmp_path / "again"), recorded(path))


def test_a_pipeline_of_format_2_and_its_docs_still_open():
    nlp, record = spacy.load(VERSION_2 / "pipeline"), recorded(VERSION_2 / "pipeline")
    assert_keeps_its_promise(nlp.get_pipe("morph_forest").forest, record)
    (stored,) = DocBin().from_disk(VERSION_2 / "pipeline-docs.spacy").get_docs(nlp.vocab)
    assert json.loads(json.dumps(to_json(stored))) == record["doc"]
    assert [token.lemma_ for token in nlp(stored.text)] == [token.lemma_ for token in stored]


@pytest.mark.parametrize(
    "name", ["format-3/plain", "format-3/labels", "format-4/labels", "format-5/guided"]
)
def test_a_forest_keeps_its_pins_and_lemmas_and_its_docs_still_open(name, tmp_path):
    path, record = FIXTURES / f"{name}.forest", recorded(FIXTURES / name)
    MorphForest.load(path).save(tmp_path / "again")
    for forest in map(MorphForest.load, (path, tmp_path / "again")):
        assert_keeps_its_promise(forest, record)
        assert forest.stem("ging") == forest.stem("gehen")
        assert forest.lemma_many(forest.words()) == record["lemmas"]
        assert_reads_unseen_words_as_before(forest, record)
    (stored,) = DocBin().from_disk(path.with_suffix(".spacy")).get_docs(spacy.blank("de").vocab)
    assert json.loads(json.dumps(to_json(stored))) == record["doc"]


@pytest.mark.parametrize("name", ["pinned.forest", "taught.forest", "pipeline"])
def test_a_model_of_format_4_opens_with_its_answers(name, tmp_path):
    path = FIXTURES / "format-4" / name
    record = recorded(path)
    MorphForest.load(path).save(tmp_path / "again")
    for forest in map(MorphForest.load, (path, tmp_path / "again")):
        assert_keeps_its_promise(forest, record)
        assert_reads_unseen_words_as_before(forest, record)
        if "lemmas" in record:
            assert forest.lemma_many(forest.words()) == record["lemmas"]
            assert forest.lemma_many(record["unseen"]) == record["unseen_lemmas"]
        # Names in code have gained terms.
        assert forest.fingerprint != record["fingerprint"]


def test_a_pipeline_of_format_4_and_its_docs_still_open():
    path = FIXTURES / "format-4" / "pipeline"
    nlp, record = spacy.load(path), recorded(path)
    (stored,) = DocBin().from_disk(path.with_suffix(".spacy")).get_docs(nlp.vocab)
    assert (
        json.loads(json.dumps(to_json(stored)))["underscore_token"]
        == record["doc"]["underscore_token"]
    )
    answers = [
        [(t.lemma_, t._.segments, t._.word_stem, t._.derivation, t._.family) for t in doc]
        for doc in (stored, nlp(stored.text))
    ]
    assert answers[0] == answers[1]


@pytest.mark.parametrize("name", ["pins", "labels", "vectors", "paper"])
@pytest.mark.parametrize("saved_again", [False, True])
def test_a_forest_of_format_1_keeps_its_words_settings_and_analyses(name, saved_again, tmp_path):
    record = json.loads(lzma.decompress((VERSION_1 / "forests" / f"{name}.json.xz").read_bytes()))
    forest = MorphForest.load(VERSION_1 / "forests" / f"{name}.forest")
    if saved_again:
        forest.save(tmp_path / "again")
        forest = MorphForest.load(tmp_path / "again")
    expected = record["analyses"]
    assert forest.words() == list(expected)
    assert forest.threshold == record["threshold"]
    assert {key: forest.info()[key] for key in record["info"]} == record["info"]
    fields = ("word", "parent", "kind", "affix", "change")

    def plain(segments, labels, root, edges):
        return [*segments], [*labels], root, [[edge[key] for key in fields] for edge in edges]

    pairs = zip(forest.analyze_many(expected), expected.values(), strict=True)
    assert sum(plain(*now) == plain(*then) for now, then in pairs) >= 0.995 * len(expected)
