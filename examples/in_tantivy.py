"""Search with tantivy. Needs its Python package, `tantivy`.

python examples/in_tantivy.py Versicherung für Fahrräder
"""

import sys
from collections.abc import Iterable

from tantivy import Document, Index, Occur, Query, SchemaBuilder

from spacy_morphforest import MorphForest


class TantivyIndex:
    """The terms are made in Python, and tantivy is told to cut them at nothing but spaces."""

    def __init__(self, forest: MorphForest, texts: Iterable[str], path: str | None = None) -> None:
        schema = SchemaBuilder().add_integer_field("number", stored=True)
        schema.add_text_field("terms", tokenizer_name="whitespace", index_option="freq")
        self.forest, self.index = forest, Index(schema.build(), path)
        writer = self.index.writer()
        for number, text in enumerate(texts):
            writer.add_document(Document(number=number, terms=" ".join(forest.terms_in(text))))
        writer.commit()
        self.index.reload()

    def search(self, question: str, limit: int = 10) -> list[int]:
        """The numbers of the best texts by BM25. Any term will do."""
        clauses = [
            (Occur.Should, Query.term_query(self.index.schema, "terms", term, "freq"))
            for term in self.forest.terms_in(question)
        ]
        searcher = self.index.searcher()
        hits = searcher.search(Query.boolean_query(clauses), limit).hits
        return [searcher.doc(address)["number"][0] for _, address in hits]


if __name__ == "__main__":
    notices = ["Die Bibliothek bleibt geschlossen.", "Unsere Fahrradversicherung zahlt."]
    index = TantivyIndex(MorphForest.load("de"), notices)
    for number in index.search(" ".join(sys.argv[1:]) or "Versicherung für Fahrräder"):
        print(notices[number])
