"""What spaCy does to a Doc after the component has run."""

import pickle
from concurrent.futures import ThreadPoolExecutor

import pytest
import spacy
from hypothesis import given
from hypothesis import strategies as st
from spacy.matcher import Matcher
from spacy.tokens import Doc, DocBin

from spacy_morphforest import MorphForestError
from spacy_morphforest.pipeline.attributes import ATTRIBUTES

from ..analysis.test_analysis import LANGUAGES, TEXTS
from ..conftest import ROOT, python

TEXT = "The faithless painters' Unhappiness , 3.14 "


@pytest.fixture(scope="module")
def pipes(bundled):
    pipes = {lang: spacy.blank("xx").add_pipe("morph_forest") for lang in bundled}
    for lang, pipe in pipes.items():
        pipe.forest = bundled[lang]
    return pipes


def values(tokens):
    return [[token._.get(name) for name in ATTRIBUTES] for token in tokens]


def test_the_attributes_of_a_token(nlp):
    token = nlp("Unhappiness")[0]
    assert token._.segments == ("Un", "happi", "ness")
    assert token._.segment_labels == ("prefix", "root", "suffix")
    assert token._.root == token._.family[0] == token._.derivation[-1]["parent"] == "happy"
    assert nlp("acts")[0]._.family == nlp.get_pipe("morph_forest").forest.family("acts")[:20]
    assert (token.lemma_, len(nlp(""))) == ("", 0)


def test_values_and_types_survive_copies(nlp):
    doc, expected = nlp(TEXT), values(nlp(TEXT))
    packed = DocBin(store_user_data=True, docs=[doc]).to_bytes()
    assert values(next(DocBin().from_bytes(packed).get_docs(nlp.vocab))) == expected
    assert values(Doc(nlp.vocab).from_bytes(doc.to_bytes())) == expected
    assert values(Doc.from_docs([doc, nlp(TEXT)])) == expected * 2
    assert values(doc[2:5].as_doc(copy_user_data=True)) == expected[2:5]
    assert values(pickle.loads(pickle.dumps(doc))) == expected


def test_the_docs_of_spans_can_be_joined_in_any_order(nlp):
    docs = nlp(TEXT), nlp("Carried away, they’re unkindly walking home")
    spans = [docs[1][4:], docs[0][1:3], docs[1][:4], docs[0][3:]]
    joined = Doc.from_docs([span.as_doc(copy_user_data=True) for span in spans])
    expected = [row for span in spans for row in values(span)]
    assert values(joined) == expected
    assert values(nlp.get_pipe("morph_forest")(joined)) == expected
    assert len(joined.user_data) == 1


@given(texts=st.lists(TEXTS.filter(bool), max_size=8), lang=LANGUAGES)
def test_a_doc_says_what_the_forest_says(pipes, texts, lang):
    pipe, forest = pipes[lang], pipes[lang].forest
    for token in pipe(Doc(pipe.vocab, texts)):
        text = token.text
        segments, labels, root, derivation = forest.analyze(text)
        assert values([token]) == [
            [segments, labels, root, forest.family(text, 20), derivation, forest.stem(text)]
            + [forest.search_terms(text)]
        ]


def test_a_doc_of_format_1_joins_a_new_one(nlp):
    stored = DocBin().from_disk(ROOT / "tests" / "fixtures" / "format-1" / "docs.spacy")
    docs = [*stored.get_docs(nlp.vocab), nlp(TEXT)]
    for order in (docs, docs[::-1]):
        assert values(Doc.from_docs(order)) == values(order[0]) + values(order[1])


def test_threads_may_share_a_component(bundled):
    pipe, words = spacy.blank("tr").add_pipe("morph_forest"), bundled["tr"].words(4000)
    docs = [Doc(pipe.vocab, [word + "lar" for word in words[at::37]]) for at in range(60)]
    with ThreadPoolExecutor(4) as pool:
        tokens = [token for doc in pool.map(pipe, docs) for token in doc]
    analyses = bundled["tr"].analyze_many(token.text for token in tokens)
    assert [token._.segments for token in tokens] == [one.segments for one in analyses]


def test_a_doc_has_one_entry_and_a_docbin_stays_small(nlp):
    docs = list(nlp.pipe((ROOT / "docs" / "training.md").read_text("utf8").split("\n\n")))
    assert {len(doc.user_data) for doc in docs} == {1}
    plain, tagged = (DocBin(store_user_data=kept, docs=docs).to_bytes() for kept in (False, True))
    assert len(tagged) < 2.5 * len(plain)


def test_a_new_process_needs_only_the_import(nlp, tmp_path):
    DocBin(store_user_data=True, docs=[nlp(TEXT)]).to_disk(tmp_path / "docs")
    code = f"""import sys, spacy_morphforest
from spacy.tokens import DocBin
from spacy.vocab import Vocab
(doc,) = DocBin().from_disk(sys.argv[1]).get_docs(Vocab())
print([[token._.get(name) for name in {list(ATTRIBUTES)}] for token in doc])"""
    assert python("-c", code, tmp_path / "docs").stdout.strip() == str(values(nlp(TEXT)))


def test_a_doc_of_a_newer_format_is_refused(nlp):
    doc = nlp("cats")
    doc.user_data = {key: (99, *record[1:]) for key, record in doc.user_data.items()}
    with pytest.raises(MorphForestError, match="newer"):
        values(doc)


def test_merged_and_split_tokens_report_only_their_own_text(nlp):
    doc = nlp("painters walked unkindly")
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[:2])
        retokenizer.split(doc[2], ["un", "kindly"], heads=[(doc[2], 1), doc[0]])
    assert [token._.segments for token in doc] == [("painters walked",), ("un",), ("kindly",)]
    assert nlp.get_pipe("morph_forest")(doc)[2]._.segments == ("kind", "ly")


def test_the_matcher_matches_roots(nlp):
    matcher = Matcher(nlp.vocab)
    matcher.add("faith", [[{"_": {"root": "faith"}}]])
    assert [span.text for span in matcher(nlp(TEXT), as_spans=True)] == ["faithless"]
    assert matcher(nlp.make_doc(TEXT)) == []


def test_two_instances_keep_apart():
    nlp = spacy.blank("en")
    nlp.add_pipe("morph_forest")
    second = nlp.add_pipe("morph_forest", name="whole", config={"threshold": 1.0, "family_size": 0})
    token = nlp("painters")[0]
    assert (token._.root, token._.whole_root) == ("paint", "painters")
    assert second(nlp.make_doc("painters"))[0]._.root == "painters"


def test_two_languages_keep_apart(nlp):
    turkish = spacy.blank("tr")
    turkish.add_pipe("morph_forest")
    docs = nlp("IŞIK"), turkish("IŞIK"), nlp("IŞIK")
    assert [doc[0]._.root for doc in docs] == ["işik", "ışık", "işik"]


def test_spawned_processes_agree_and_no_trainer_is_imported(tmp_path):
    (tmp_path / "run.py").write_text("""import multiprocessing, pickle, sys, spacy
if __name__ == "__main__":
    multiprocessing.set_start_method("spawn")
    nlp = spacy.blank("en")
    assert not {"spacy_morphforest.api", "scipy.sparse"} & set(sys.modules)
    nlp.add_pipe("morph_forest")
    texts = ["painters walked", "unkindly"] * 3
    read = lambda docs: [[(t._.segments, t._.family, t._.derivation) for t in d] for d in docs]
    one = read(nlp.pipe(texts))
    assert one == read(nlp.pipe(texts, n_process=2, batch_size=2))
    assert one == read(pickle.loads(pickle.dumps(nlp)).pipe(texts))
    print(one[0][0][0], {"ortools", "gensim", "scipy"} & set(sys.modules))
""")
    assert python(tmp_path / "run.py").stdout.strip() == "('paint', 'er', 's') set()"
