"""Learn a language from raw text, and analyse some words.

python examples/from_text.py corpus.txt sw watoto vitabu
"""

import sys

from spacy_morphforest import MorphForest

corpus, lang, *words = sys.argv[1:]
forest = MorphForest.train(text=corpus, lang=lang)
forest.save(f"{lang}.forest")

for word in words:
    print(word, "-".join(forest.segment(word)), forest.root(word), *forest.family(word, limit=5))
