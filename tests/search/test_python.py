import pickle

import bm25s
import pytest
from sklearn.base import clone
from sklearn.feature_extraction.text import TfidfVectorizer

from examples.in_sqlite import SQLiteIndex
from examples.in_tantivy import TantivyIndex
from spacy_morphforest import MorphForest

from ..conftest import ROOT, python
from .cases import CASES, STOP_WORDS, documents, queries


@pytest.mark.parametrize("lang", CASES)
def test_a_model_is_the_stemmer_of_bm25s(lang):
    stops = [STOP_WORDS[lang], STOP_WORDS[lang].title()]
    options = {"stemmer": MorphForest.load(lang), "stopwords": stops, "show_progress": False}
    options |= {"lower": False, "token_pattern": r"[\w\u0300-\u036f\u064b-\u0652]+"}
    retriever = bm25s.BM25()
    retriever.index(bm25s.tokenize(documents(lang), **options), show_progress=False)
    for query, expected in queries(lang).items():
        (terms,) = bm25s.tokenize(query, return_ids=False, **options)
        assert ([*retriever.get_scores(terms).nonzero()[0]] if terms else []) == expected, query


def test_the_tokenizer_class_of_bm25s_takes_a_model_too(bundled):
    tokenizer = bm25s.tokenization.Tokenizer(stemmer=bundled["en"])
    stems = tokenizer.tokenize(["The painters carried"], return_as="string", show_progress=False)
    assert stems == [["painter", "carry"]]


@pytest.mark.parametrize("lang", CASES)
def test_a_model_is_an_analyser_for_scikit_learn(lang):
    vectorizer = clone(TfidfVectorizer(analyzer=MorphForest.load(lang).terms_in))
    index = vectorizer.fit_transform(documents(lang))
    for query, expected in queries(lang).items():
        scores = (index @ vectorizer.transform([query]).T).toarray().ravel()
        assert not expected or (scores.argmax() in expected and scores.max() > 0), query


def test_a_fitted_vectorizer_can_be_pickled(toy):
    texts = [" ".join(toy.words(50)), " ".join(toy.words(99)[50:])]
    vectorizer = TfidfVectorizer(analyzer=toy.terms_in).fit(texts)
    again = pickle.loads(pickle.dumps(vectorizer))
    assert (again.transform(texts) != vectorizer.transform(texts)).nnz == 0


@pytest.mark.parametrize("lang", CASES)
@pytest.mark.parametrize("kind", [SQLiteIndex, TantivyIndex])
def test_an_embedded_engine_ranks_the_right_document_first(kind, lang):
    index = kind(MorphForest.load(lang), [*documents(lang), "", "x", "y", 'a "b" c:d'])
    for query, expected in queries(lang).items():
        assert not expected or index.search(query)[:1] == expected, query
    assert index.search("?!") == []


@pytest.mark.parametrize("example", ["in_sqlite.py", "in_tantivy.py"])
def test_the_recipes_run_as_programs(example):
    assert python(ROOT / "examples" / example).stdout == "Unsere Fahrradversicherung zahlt.\n"
