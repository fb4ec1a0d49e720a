"""Train the bundled models: python -m spacy_morphforest.pretrained [LANG ...]"""

import sys

from ..api import MorphForest
from ..formats.locations import BUNDLED

for lang in sys.argv[1:] or ("en", "de", "tr", "ar", "fi"):
    path = BUNDLED / f"{lang}.forest"
    MorphForest.train(lang=lang).save(path)
    print(f"{path.name}: {path.stat().st_size:,} bytes", flush=True)
