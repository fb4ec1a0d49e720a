"""Tag, train, segment and export with an installed wheel. It needs no compiler and no checkout."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import spacy

nlp = spacy.blank("en")
pipe = nlp.add_pipe("morph_forest")  # through the entry point, with no import of ours
painters, unseen = nlp("painters snarkfuls")
assert painters._.segments == ("paint", "er", "s") and unseen._.segments[-1] == "s"
assert "site-packages" in str(sys.modules["spacy_morphforest"].__file__)

with tempfile.TemporaryDirectory() as folder:

    def morphforest(command: str, text: str = "") -> str:
        program = [sys.executable, "-m", "spacy_morphforest", *command.split()]
        environment = os.environ | {"PYTHONUTF8": "1"}
        return subprocess.check_output(
            program, input=text, cwd=folder, encoding="utf8", env=environment
        )

    Path(folder, "words.txt").write_text("\n".join(pipe.forest.words(8000)), "utf8")
    morphforest("train words.txt --lang en --output model")
    assert "walk ed" in morphforest("segment model", "walked")
    morphforest("export model --format html --output forest.html")
    morphforest("export model --format hunspell --output english")
print("The wheel tags, trains and exports.")
