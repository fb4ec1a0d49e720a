"""Train the bundled models, in a clone: python -m spacy_morphforest.pretrained [LANG ...]"""

import sys
from pathlib import Path

from ..api import MorphForest

for lang in sys.argv[1:] or ("en", "de", "tr", "ar", "fi"):
    path = Path("spacy_morphforest", "pretrained", f"{lang}.forest")
    MorphForest.train(lang=lang).save(path)
    print(f"{path.name}: {path.stat().st_size:,} bytes", flush=True)
