"""Search by family: `faith` finds `faithless`.

python examples/search.py faith
"""

import sys
from collections import defaultdict

import spacy

TEXTS = [
    "The faithless steward sold the estate.",
    "Two painters worked on the ceiling.",
    "She served faithfully for years.",
    "The pain was gone by morning.",
]

nlp = spacy.blank("en")
nlp.add_pipe("morph_forest")

index = defaultdict(set)
for number, doc in enumerate(nlp.pipe(TEXTS)):
    for token in doc:
        index[token._.root].add(number)

query = nlp(" ".join(sys.argv[1:]) or "faith")
for number in sorted(set.intersection(*(index[token._.root] for token in query))):
    print(TEXTS[number])
