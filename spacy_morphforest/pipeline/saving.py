"""Wrap a forest in a pipeline, and save that whole or not at all."""

import re
from contextlib import suppress
from os import PathLike
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import spacy
from spacy.language import Language
from spacy.tokenizer import Tokenizer

from ..api import MorphForest, analyzer_of
from ..formats.config import FACTORY
from ..formats.language_names import codes_of
from ..formats.locations import FILE_NAME
from ..formats.outputs import Output
from ..formats.public_lists import LICENCES
from ..text.spelling import Spelling
from ..text.tokens import sign_class

_LETTER = r"(?:[^\W\d_]|[\u0300-\u036f])"


def blank_pipeline(lang: str) -> Language:
    """spaCy's own class for the language if it has one that runs here, or else `xx`."""
    for code in codes_of(lang):
        with suppress(ImportError):
            # spaCy takes any code for the nearest that it has: `rom`, which is Romany, for `ro`.
            if "-" not in code and spacy.util.get_lang_class(code).lang == code:
                return spacy.blank(code)
    return spacy.blank("xx")


def is_plain_pipeline(folder: Path) -> bool:
    """Whether its config is one that `make_pipeline` gives, with no choice of the user's."""
    with suppress(OSError, ValueError, LookupError):
        config = spacy.util.load_config(folder / "config.cfg")
        own = config["components"][FACTORY]
        plain = make_pipeline(own["lang"] or config["nlp"]["lang"], {}).config
        plain["components"][FACTORY] |= {key: own[key] for key in ("lang", "lemmatize", "model")}
        return config == plain and "#" not in (folder / "config.cfg").read_text("utf8")
    return False


def make_pipeline(lang: str, config: dict[str, Any]) -> Language:
    nlp = blank_pipeline(lang)
    nlp.add_pipe(FACTORY, config=config | {"lang": lang})
    return nlp


def pipeline_for(forest: MorphForest) -> Language:
    """One without the forest yet. It fills in lemmas if the user taught some."""
    return make_pipeline(forest.lang, {"lemmatize": analyzer_of(forest).is_taught})


def load_pipeline(source: str | PathLike[str]) -> Language:
    """A pipeline for any model that `MorphForest.load` finds, also where spaCy lacks the language.

    >>> load_pipeline("is")("hestarnir")[0]._.segments[0]
    'hest'
    """
    forest = MorphForest.load(source)
    nlp = pipeline_for(forest)
    _put_forest(nlp, forest)
    return nlp


def _put_forest(nlp: Language, forest: MorphForest) -> None:
    pipe: Any = nlp.get_pipe(FACTORY)
    pipe.forest = forest
    keep_words_whole(nlp, analyzer_of(forest).grammar.spelling)
    about = analyzer_of(forest).grammar.about
    source = about["source"]
    nlp.meta |= {"name": "morphforest", "version": "0.1.0", "sources": [{"name": source}]}
    nlp.meta["license"] = LICENCES.get(source, "")
    if dictionary := about.get("dictionary"):
        name = ", ".join(dictionary["sources"])
        nlp.meta["sources"].append({"name": name, "license": dictionary["terms"]})


def save_pipeline(nlp: Language, forest: MorphForest, output: Output) -> None:
    _put_forest(nlp, forest)
    with TemporaryDirectory() as scratch:
        nlp.to_disk(scratch)
        # The model comes last, so that a run which is killed leaves the earlier one.
        paths = sorted(Path(scratch).rglob("*"), key=lambda path: (path.name == FILE_NAME, path))
        files = {p.relative_to(scratch).as_posix(): p.read_bytes() for p in paths if p.is_file()}
    if notice := analyzer_of(forest).grammar.about.get("notice"):
        files = {"LICENSES_SOURCES": notice.encode()} | files  # which `spacy package` includes
    output.write_folder(files)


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
