"""`morphforest train`"""

import json
import logging
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from ..api import MorphForest
from ..errors import MorphForestError
from ..formats import public_lists
from ..formats.config import read_config
from ..formats.dictionaries import simplemma
from ..formats.language_names import checked_language
from ..formats.outputs import Output, holdings
from ..formats.public_lists import wordfreq_file
from ..learning.settings import split_options
from ..pipeline.saving import make_pipeline, save_pipeline
from .options import Encoding, Force, Tier, paths

_SHOWN = 8


def train(
    wordlist: Annotated[
        str, Argument(help="Words, with or without counts. Default: wordfreq's list.")
    ] = "",
    *,
    lang: Annotated[
        str, Option(help="A code or a name, such as en or English. Any code suits your own words.")
    ],
    output: Annotated[Path, Option("--output", "-o", help="The folder for the pipeline.")],
    text: Annotated[
        list[str] | None,
        Option(help="Running text to count. Beside a word list, it trains vectors. May repeat."),
    ] = None,
    vectors: Annotated[str, Option(help="word2vec, GloVe or fastText vectors.")] = "",
    train_vectors: Annotated[
        bool, Option("--train-vectors", help="Also train vectors on --text.")
    ] = False,
    annotations: Annotated[
        list[str] | None, Option(help="Segmented words to learn from. May repeat: the later wins.")
    ] = None,
    extra_words: Annotated[
        list[str] | None, Option(help="More words to train on, however rare. May repeat.")
    ] = None,
    lemmas: Annotated[
        list[str] | None, Option(help="Forms with their lemmas, as for teach. May repeat.")
    ] = None,
    dictionary: Annotated[
        list[str] | None,
        Option(help="Forms with their lemmas, or simplemma, to guide training. May repeat."),
    ] = None,
    tier: Tier = None,
    config: Annotated[Path | None, Option(help="A config such as configs/paper.cfg.")] = None,
    settings: Annotated[
        list[str] | None, Option("--set", metavar="KEY=VALUE", help="Override one setting.")
    ] = None,
    encoding: Encoding = None,
    columns: Annotated[str | None, Option(help="The list's columns, as in _,word,count.")] = None,
    signs: Annotated[
        str | None, Option(help='The signs that are letters, as in "\'+". Default: learnt.')
    ] = None,
    download: Annotated[
        bool, Option("--download", help="With no words of yours, fetch Unilex's list if need be.")
    ] = False,
    force: Force = False,
) -> None:
    """Learn a forest, and save it as a spaCy pipeline.

    Example: morphforest train words.txt --lang sw --output swahili
    """
    lang = checked_language(lang)
    options = parse_settings(settings)
    stored = read_config(config)
    given = [wordlist, vectors, config, *(text or ()), *(annotations or ())]
    given += [*(extra_words or ()), *(lemmas or ()), *(dictionary or ())]
    sources = [name for name in dictionary or () if name]
    own = [name for name in sources if name != simplemma.NAME]
    holds = holdings("lemmas", paths(lemmas)) | holdings("dictionary", own)
    folder = Output(output, force, holds, [Path(one) for one in given if one])
    folder.check_folder()
    groups, _ = split_options(stored.options | options)
    component = dict(stored.component)
    if component.get("lemmatize") is None:
        component["lemmatize"] = bool(paths(lemmas) or stored.inputs.get("lemmas"))
    nlp = make_pipeline(lang, component | {"model": vars(groups)})
    has_words = wordlist or paths(text) or any(map(stored.inputs.get, ("wordlist", "text")))
    if download and not has_words and not wordfreq_file(lang):
        listed = public_lists.list_of(lang) if sources else public_lists.find_list(lang)
        if listed:
            public_lists.fetch(listed)
    with log_to_stdout():
        forest = MorphForest.train(
            wordlist or None,
            lang=lang,
            text=paths(text),
            vectors=vectors or None,
            train_vectors=train_vectors,
            annotations=paths(annotations),
            extra_words=paths(extra_words),
            encoding=encoding,
            columns=columns,
            signs=signs,
            lemmas=paths(lemmas),
            dictionary=sources or None,
            tier=tier,
            config=config,
            **options,
        )
    save_pipeline(nlp, forest, folder)

    print(f"Saved to {output}. Some of its analyses:")
    show_analyses(forest)


def show_analyses(forest: MorphForest) -> None:
    words = forest.words(5000)
    cut = [(w, a) for w, a in zip(words, forest.analyze_many(words), strict=True) if a.derivation]
    for word, analysis in cut[:: len(cut) // _SHOWN + 1]:
        print(f"  {word:<20} {' '.join(analysis.segments):<24} {analysis.root}")


def parse_settings(settings: list[str] | None) -> dict[str, Any]:
    """`{"alpha": 0.001}` for `--set alpha=0.001`."""
    options: dict[str, Any] = {}
    for setting in settings or []:
        key, _, text = setting.partition("=")
        try:
            value = json.loads(text.lower())
        except ValueError:
            advice = "Write a number, true, false or null, as in --set alpha=0.001."
            raise MorphForestError(f"--set {setting} is not understood. {advice}") from None
        if options.setdefault(key.strip(), value) not in [value]:
            raise MorphForestError(f"--set gives {key} two values. Give it once.")
    return options


class _Printer(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        if sys.stderr.isatty():
            print("\r\033[K", end="", file=sys.stderr)  # clear the progress bar's line
        print(record.getMessage(), flush=True)


@contextmanager
def log_to_stdout() -> Iterator[None]:
    logger, printer = logging.getLogger("spacy_morphforest"), _Printer()
    logger.setLevel(logging.INFO)
    logger.addHandler(printer)
    try:
        yield
    finally:
        logger.removeHandler(printer)
