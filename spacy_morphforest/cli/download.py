"""`morphforest download` and `languages`"""

import json
import shlex
from heapq import nlargest
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ..api import MorphForest, analyzer_of
from ..errors import ForeignDictionaryError, MorphForestError, warn
from ..formats import public_lists
from ..formats.dictionaries import read_dictionary, simplemma
from ..formats.language_names import code_of, codes_of, language_name
from ..formats.locations import BUNDLED, bundled_languages, home, model_for
from ..formats.outputs import Output, holdings, write_outputs
from ..formats.public_lists import UNILEX, PublicList
from ..formats.stored.model import dumps
from ..formats.text import read_text
from ..learning.settings import Settings
from ..text.languages import scripts_in
from ..text.tokens import count_words
from .options import Encoding, Force, Tier
from .train import log_to_stdout, show_analyses

_FEWEST_TO_TRUST = 5000  # forms


def download(
    language: Annotated[str, Argument(help="A code or a name, such as sw, swa or Swahili.")],
    text: Annotated[
        list[Path] | None, Option(help="Running text of yours, whose words are added. May repeat.")
    ] = None,
    encoding: Encoding = None,
    tier: Tier = None,
    force: Force = False,
    dictionary: Annotated[
        bool, Option(help="Let simplemma's dictionary guide training, if it has the language.")
    ] = True,
) -> None:
    """Fetch a language's word list from Unicode's Unilex, train on it, and keep the model.

    Where Unilex has no list and simplemma has a dictionary, the words are those of the dictionary.

    Example: morphforest download sw
    """
    if not (code := _name_to_keep(language, text)):
        return
    name, path, holds = language_name(code), home() / f"{code}.forest", holdings("words", text)
    if path.exists() and not (text or force):
        return print(f"{name} is downloaded already, as {code}. --force trains it again.")
    Output(path, force, holds).check_file()
    own = count_words(line for file in text or () for line in read_text(file, encoding, tier))
    is_guided = dictionary and simplemma.guides(code)
    counts = _words_of(code, is_guided)
    print(f"{name}: {len(counts):,} forms in the {' and '.join(scripts_in(counts))} script.")
    # A long list loses its rarest words, and the user's must not be among those.
    unit = nlargest(Settings.lexicon_size // 2, counts.values())[-1]
    counts |= {word: counts.get(word, 0) + unit * count for word, count in own.items()}
    if len(counts) < _FEWEST_TO_TRUST:
        warn("This list is too short to trust its model. Add words with --text, if you can.")
    with log_to_stdout():
        forest = _train(counts, code, is_guided)
    write_outputs({path: dumps(analyzer_of(forest))}, force, holds)
    print(f"Saved to {path}, with credit to {counts.credit}.")
    if about := analyzer_of(forest).grammar.about["dictionary"]:
        print(f"It was guided by a dictionary, and has lemmas. Terms of {about['terms']}.")
    print(f'Use it by its code, as in MorphForest.load("{code}"). Some of its analyses:')
    show_analyses(forest)


def _name_to_keep(language: str, text: list[Path] | None) -> str | None:
    """The code under which the model will be found. None if the bundled one is all that is asked.

    A bundled model always answers to its own code, so `pt-BR` with a text is kept as `pt-BR`.
    """
    codes, lists = codes_of(language), public_lists.catalogue()
    bundled = next((code for code in codes if code in bundled_languages()), None)
    if not bundled:
        return public_lists.code_to_download(language)
    if variety := next((code for code in codes if "-" in code and code in lists), None):
        return lists[variety].code
    if text and "-" in codes[0]:
        return code_of(language)
    texts = "".join(f" --text {shlex.quote(str(file))}" for file in text or ())
    train = (
        f" To train on your text: morphforest train{texts} --lang {bundled} --output my-{bundled}"
    )
    print(f"{language_name(bundled)} is bundled, as {bundled}.{train * bool(text)}")
    return None


def _words_of(code: str, is_guided: bool) -> PublicList:
    """Unilex's list, or wordfreq's for a variety that Unilex lacks, or a dictionary's forms."""
    if not public_lists.catalogue().keys().isdisjoint(codes_of(code)):
        listed = public_lists.find_list(code)
        public_lists.fetch(listed)
        return PublicList(public_lists.read_list(listed.path), UNILEX)
    if public_lists.wordfreq_file(code):
        return public_lists.public_list(code)
    if not is_guided:
        raise MorphForestError(
            f"Unilex has no list for {language_name(code)}, so its words must come from the "
            f"dictionary. Leave out --no-dictionary, or train on words of your own: morphforest "
            f"train WORDLIST --lang {code} --output DIR"
        )
    dictionary = read_dictionary(simplemma.NAME, code)
    return PublicList(dictionary.as_word_list(), dictionary.about["sources"][0])


def _train(counts: PublicList, code: str, is_guided: bool) -> MorphForest:
    if is_guided:
        try:
            return MorphForest.train(counts, lang=code, dictionary=simplemma.NAME)
        except ForeignDictionaryError:
            print("simplemma's dictionary is spelled otherwise than this list, and is left out.")
    return MorphForest.train(counts, lang=code)


def languages(
    show_all: Annotated[bool, Option("--all", help="Also those that can be downloaded.")] = False,
) -> None:
    """List the languages that have a model here, with the size of each one's word list.

    Example: morphforest languages --all
    """
    sizes = json.loads((BUNDLED / "sizes.json").read_bytes())
    rows = {code: (sizes[code], "bundled") for code in bundled_languages()}
    for code, n_forms, *_ in public_lists.catalogue().values() if show_all else ():
        if code not in public_lists.WITHOUT_SPACES and ("-" in code or not model_for(code)):
            rows[code] = n_forms, f"to download{_doubt(n_forms)}"
    for code in simplemma.codes() if show_all else ():
        if simplemma.guides(code) and not (model_for(code) or public_lists.list_of(code)):
            rows[code] = 0, "to download, from simplemma's dictionary"
    for path in home().glob("*.forest"):
        if path.stem not in sizes:
            rows[path.stem] = _row_of(path)
    print(f"{'code':<19}{'language':<36}{'words':>10}")
    for code, (size, state) in sorted(rows.items()):
        print(f"{code:<19}{language_name(code):<36}{f'{size:,}' if size else '':>10}  {state}")


def _row_of(path: Path) -> tuple[int, str]:
    """The size of a downloaded model's list, and its state."""
    try:
        forest = MorphForest.load(path)
    except (MorphForestError, OSError) as error:
        warn(f"{error} To replace it: morphforest download {path.stem} --force")
        return 0, "damaged, or of a newer release"
    listed = public_lists.catalogue().get(path.stem.lower())
    size = listed.n_forms if listed else len(analyzer_of(forest).grammar.lexicon.words)
    return size, f"downloaded, {' and '.join(scripts_in(forest.words(1000)))} script{_doubt(size)}"


def _doubt(n_forms: int) -> str:
    return ", too short to trust" * (0 < n_forms < _FEWEST_TO_TRUST)
