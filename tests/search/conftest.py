import pytest

from ..cli.test_commands import run
from .cases import STOP_WORDS


@pytest.fixture
def export(tmp_path):
    """Write a file and the stop words to tmp_path, and return what was printed."""

    def export(lang, style, key, file, texts, stop_words=None):
        (tmp_path / "texts").write_text("\n".join(texts), "utf8")
        (tmp_path / "stopwords.txt").write_text(f"{stop_words or STOP_WORDS[lang]}\n", "utf8")
        options = ["--format", style, "--key", key, "--limit", 20_000, "--output", tmp_path / file]
        options += ["--text", tmp_path / "texts", "--stop-words", tmp_path / "stopwords.txt"]
        return run("export", lang, *options)

    return export
