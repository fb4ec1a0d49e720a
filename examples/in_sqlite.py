"""Search with SQLite's FTS5, which comes with Python.

python examples/in_sqlite.py Versicherung für Fahrräder
"""

import sqlite3
import string
import sys
from collections.abc import Iterable

from spacy_morphforest import MorphForest


def quoted(text: str, mark: str) -> str:
    return mark + text.replace(mark, 2 * mark) + mark


class SQLiteIndex:
    """The terms are made in Python, and FTS5 is told to cut them at nothing but spaces."""

    def __init__(self, forest: MorphForest, texts: Iterable[str], path: str = ":memory:") -> None:
        self.forest, self.database = forest, sqlite3.connect(path)
        tokenizer = quoted("ascii tokenchars " + quoted(string.punctuation, "'"), '"')
        rows = enumerate(" ".join(forest.terms_in(text)) for text in texts)
        with self.database as database:
            database.execute(f"CREATE VIRTUAL TABLE docs USING fts5(terms, tokenize = {tokenizer})")
            database.executemany("INSERT INTO docs (rowid, terms) VALUES (?, ?)", rows)

    def search(self, question: str, limit: int = 10) -> list[int]:
        """The numbers of the best texts by BM25. Any term will do."""
        query = " OR ".join(quoted(term, '"') for term in self.forest.terms_in(question))
        select = "SELECT rowid FROM docs WHERE docs MATCH ? ORDER BY rank LIMIT ?"
        return [row for (row,) in self.database.execute(select, (query, limit))] if query else []


if __name__ == "__main__":
    notices = ["Die Bibliothek bleibt geschlossen.", "Unsere Fahrradversicherung zahlt."]
    index = SQLiteIndex(MorphForest.load("de"), notices)
    for number in index.search(" ".join(sys.argv[1:]) or "Versicherung für Fahrräder"):
        print(notices[number])
