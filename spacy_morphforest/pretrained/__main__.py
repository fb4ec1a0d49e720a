"""Train the bundled models, in a clone: python -m spacy_morphforest.pretrained [LANG ...]"""

import sys
from pathlib import Path

import wordfreq

from ..api import MorphForest, analyzer_of
from ..formats.stored.model import dumps
from ..formats.writing import write_file

# Japanese and Chinese have no spaces, and the Korean list holds morphemes rather than words.
_LEFT_OUT = {"ja", "ko", "zh"}

for lang in sys.argv[1:] or sorted(set(wordfreq.available_languages()) - _LEFT_OUT):
    path = Path("spacy_morphforest", "pretrained", f"{lang}.forest")
    write_file(path, dumps(analyzer_of(MorphForest.train(lang=lang)), effort=6))
    print(f"{path.name}: {path.stat().st_size:,} bytes", flush=True)
