"""What `project.yml` needs in order to run on any system. As a script, its `clean` command."""

import shutil
import sys


def unquote_arguments() -> None:
    """On Windows, `spacy project run` leaves the quotes of a script line on its arguments."""
    sys.argv[1:] = [
        text[1:-1] if len(text) > 1 and text[0] == text[-1] == '"' else text
        for text in sys.argv[1:]
    ]


if __name__ == "__main__":
    for folder in ("training", "packages"):
        shutil.rmtree(folder, ignore_errors=True)
