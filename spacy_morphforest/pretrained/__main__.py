"""Train the bundled models, in a clone: python -m spacy_morphforest.pretrained [LANG ...]"""

import json
import lzma
import sys
from pathlib import Path

import wordfreq

from ..api import MorphForest, analyzer_of
from ..formats.stored.model import dumps
from ..formats.writing import write_file

# Japanese and Chinese have no spaces, and the Korean list holds morphemes rather than words.
_LEFT_OUT = {"ja", "ko", "zh"}

folder = Path("spacy_morphforest", "pretrained")
sizes = json.loads((folder / "sizes.json").read_bytes())
for lang in sys.argv[1:] or sorted(set(wordfreq.available_languages()) - _LEFT_OUT):
    path, analyzer = folder / f"{lang}.forest", analyzer_of(MorphForest.train(lang=lang))
    write_file(path, dumps(analyzer, effort=6 | lzma.PRESET_EXTREME))
    sizes[lang] = len(analyzer.grammar.lexicon.words)
    write_file(folder / "sizes.json", json.dumps(sizes, indent=0, sort_keys=True).encode())
    print(f"{path.name}: {path.stat().st_size:,} bytes", flush=True)
