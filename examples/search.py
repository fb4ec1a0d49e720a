"""Search German notices by our terms and by Snowball's stems. Needs scikit-learn and PyStemmer.

python examples/search.py Versicherung für Fahrräder

Snowball finds nothing for that: it opens no compound, and `Fahrräder` is inside one here.
"""

import re
import sys
from collections.abc import Callable

import Stemmer
from sklearn.feature_extraction.text import TfidfVectorizer

from spacy_morphforest import MorphForest

TEXTS = [
    "Die Bibliothek bleibt am Montag geschlossen.",
    "Unsere Fahrradversicherung zahlt auch bei Diebstahl.",
    "Bitte schließen Sie abends die Haustüren ab.",
    "Der Bus zum Flughafen fährt alle zehn Minuten.",
]


def snowball(text: str) -> list[str]:
    return Stemmer.Stemmer("german").stemWords(re.findall(r"\w+", text.lower()))


def best_match(query: str, analyzer: Callable[[str], list[str]]) -> str:
    vectorizer = TfidfVectorizer(analyzer=analyzer)
    scores = (vectorizer.fit_transform(TEXTS) @ vectorizer.transform([query]).T).toarray().ravel()
    return TEXTS[scores.argmax()] if scores.max() else "nothing found"


query = " ".join(sys.argv[1:]) or "Versicherung für Fahrräder"
print("morphforest:", best_match(query, MorphForest.load("de").terms_in))
print("Snowball:   ", best_match(query, snowball))
