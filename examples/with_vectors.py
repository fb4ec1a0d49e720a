"""Add the component to a pipeline that has vectors, and train it with them.

python examples/with_vectors.py en_core_web_md new-pipeline [WORDLIST]
"""

import sys
from typing import Any

import spacy

source, output, *wordlist = sys.argv[1:]
nlp = spacy.load(source)
pipe: Any = nlp.add_pipe("morph_forest")
# Initialize this component alone: `nlp.initialize()` would reset the others too.
pipe.initialize(nlp=nlp, wordlist=wordlist[0] if wordlist else None)
nlp.to_disk(output)

print(nlp.pipe_names, "vectors:", pipe.forest.info()["vectors"])
