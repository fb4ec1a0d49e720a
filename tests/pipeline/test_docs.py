"""What spaCy does to a Doc after the component has run."""

import pickle

import pytest
import spacy
from spacy.matcher import Matcher
from spacy.tokens import Doc, DocBin

from spacy_morphforest import MorphForestError
from spacy_morphforest.pipeline.attributes import ATTRIBUTES

from ..conftest import python

TEXT = "The faithless painters' Unhappiness , 3.14 "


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
