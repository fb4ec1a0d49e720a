"""Train the bundled models, in a clone: python -m spacy_morphforest.pretrained [LANG ...]"""

import sys
from pathlib import Path

from ..api import MorphForest, analyzer_of
from ..formats.atomic import write_file
from ..formats.locations import bundled_languages
from ..formats.stored.model import dumps

for lang in sys.argv[1:] or bundled_languages():
    path = Path("spacy_morphforest", "pretrained", f"{lang}.forest")
    write_file(path, dumps(analyzer_of(MorphForest.train(lang=lang)), effort=6))
    print(f"{path.name}: {path.stat().st_size:,} bytes", flush=True)
