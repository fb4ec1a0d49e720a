"""Wrap a forest in a pipeline, and save that whole or not at all."""

import re
from contextlib import suppress
from os import PathLike
from pathlib import Path
from typing import Any

import spacy
from spacy.language import Language
from spacy.tokenizer import Tokenizer

from ..api import MorphForest, analyzer_of
from ..errors import MorphForestError
from ..formats.config import FACTORY
from ..formats.locations import FILE_NAME
from ..formats.public_lists import LICENCES
from ..formats.writing import is_sealed, replace_folder, seal
from ..text.spelling import Spelling, language_codes
from ..text.tokens import sign_class

_OUR_FILES = {"config.cfg", "meta.json", "tokenizer", "vocab", FACTORY}
_LETTER = r"(?:[^\W\d_]|[\u0300-\u036f])"


def blank_pipeline(lang: str) -> Language:
    """spaCy's own class for the language if it has one that runs here, or else `xx`."""
    for code in language_codes(lang):
        with suppress(ImportError):
            return spacy.blank(code)
    return spacy.blank("xx")


def check_output(path: Path, force: bool, source: MorphForest | None = None) -> None:
    """Refuse a folder that holds anything but an earlier model as a command wrote it.

    `source` is the model that the new one is made from, whose pins it keeps.
    """
    folder = path.resolve()
    if blocker := next((p for p in (folder, *folder.parents) if p.is_file()), None):
        raise MorphForestError(f"{blocker} is a file. Name a folder for --output.")
    if Path.cwd().is_relative_to(folder):
        raise MorphForestError(f"{path} holds the working folder. Name a new folder for --output.")
    names = {child.name for child in folder.iterdir()} if folder.exists() else set()
    is_ours = names <= _OUR_FILES and (folder / FACTORY / FILE_NAME).exists()
    if names and not is_ours and not force:
        raise MorphForestError(
            f"{path} holds files that are not a morphforest model. "
            "Choose another --output, or add --force to replace the whole folder."
        )
    if names and not force and _was_edited(folder, source):
        raise MorphForestError(
            f"{path} holds a model with pins or other changes of yours. "
            "Choose another --output, or add --force to replace it."
        )


def _was_edited(folder: Path, source: MorphForest | None) -> bool:
    """A folder that spaCy saved, or that was copied, has no seals. Then only its pins can tell."""
    seals = [is_sealed(file) for file in folder.rglob("*") if file.is_file()]
    if any(seals):
        return not all(seals)
    with suppress(MorphForestError):  # a damaged model holds nothing to lose
        pins = analyzer_of(MorphForest.load(folder)).pins
        return bool(pins) and (source is None or pins != analyzer_of(source).pins)
    return False


def make_pipeline(lang: str, config: dict[str, Any]) -> Language:
    nlp = blank_pipeline(lang)
    nlp.add_pipe(FACTORY, config=config | {"lang": lang})
    return nlp


def load_pipeline(source: str | PathLike[str]) -> Language:
    """A pipeline for any model that `MorphForest.load` finds, also where spaCy lacks the language.

    >>> load_pipeline("is")("hestarnir")[0]._.segments[0]
    'hest'
    """
    forest = MorphForest.load(source)
    nlp = make_pipeline(forest.lang, {"lemmatize": bool(analyzer_of(forest).lessons)})
    _put_forest(nlp, forest)
    return nlp


def _put_forest(nlp: Language, forest: MorphForest) -> None:
    pipe: Any = nlp.get_pipe(FACTORY)
    pipe.forest = forest
    keep_words_whole(nlp, analyzer_of(forest).grammar.spelling)
    source = analyzer_of(forest).grammar.about["source"]
    nlp.meta |= {"name": "morphforest", "version": "0.1.0", "sources": [{"name": source}]}
    nlp.meta["license"] = LICENCES.get(source, "")


def save_pipeline(nlp: Language, forest: MorphForest, path: Path) -> None:
    _put_forest(nlp, forest)
    with replace_folder(path) as folder:
        nlp.to_disk(folder)
        for file in folder.rglob("*"):
            seal(file)


def keep_words_whole(nlp: Language, spelling: Spelling) -> None:
    """Keep the tokenizer from cutting at signs that are letters. spaCy saves only its patterns."""
    tokenizer: Any = nlp.tokenizer
    if not spelling.signs or not isinstance(tokenizer, Tokenizer):
        return
    sign, first, last = map(sign_class, (spelling.signs, spelling.first_signs, spelling.last_signs))
    word = rf"^(?=.*{sign}){first}*{_LETTER}(?:{sign}*{_LETTER})*{last}*$"
    changes = {
        "token_match": (f"{word}|(?:{{}})", "match"),
        "prefix_search": (f"(?!{first}+{_LETTER})(?:{{}})", "search"),
        "suffix_search": (f"(?:{{}})(?<!{_LETTER}{last})(?<!{_LETTER}{last}{last})", "search"),
    }
    for name, (template, method) in changes.items():
        old = getattr(getattr(getattr(tokenizer, name), "__self__", None), "pattern", "(?!)")
        before, _, after = template.rpartition("{}")
        flags, old = re.match(r"(\(\?[a-z]+\))?(.*)", old, re.DOTALL).groups("")  # type: ignore[union-attr]
        setattr(tokenizer, name, getattr(re.compile(flags + before + old + after), method))
