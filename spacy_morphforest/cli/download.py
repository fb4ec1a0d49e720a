"""`morphforest download` and `languages`"""

import json
from heapq import nlargest
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ..api import MorphForest, analyzer_of
from ..errors import warn
from ..formats import public_lists
from ..formats.locations import BUNDLED, bundled_languages, home, model_for
from ..formats.public_lists import UNILEX, PublicList
from ..formats.stored.model import dumps
from ..formats.text import read_text
from ..formats.writing import write_outputs
from ..learning.settings import Settings
from ..text.spelling import code_of, language_name, scripts_in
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
) -> None:
    """Fetch a language's word list from Unicode's Unilex, train on it, and keep the model.

    Example: morphforest download sw
    """
    wanted = code_of(language)
    if (found := model_for(wanted)) and found.parent == BUNDLED and "-" not in wanted:
        advice = f" To train on a text: morphforest train --text {text[0]}" if text else ""
        return print(f"{language_name(found.stem)} is bundled, as {found.stem}.{advice}")
    listed = public_lists.find_list(wanted)
    name, path = language_name(listed.code), home() / f"{listed.code}.forest"
    if path.exists() and not (text or force):
        return print(f"{name} is downloaded already, as {listed.code}. --force trains it again.")
    own = count_words(line for file in text or () for line in read_text(file, encoding, tier))
    public_lists.fetch(listed)
    counts = PublicList(public_lists.read_list(listed.path), UNILEX)
    print(f"{name}: {len(counts):,} forms in the {' and '.join(scripts_in(counts))} script.")
    # A long list loses its rarest words, and the user's must not be among those.
    unit = nlargest(Settings.lexicon_size // 2, counts.values())[-1]
    counts |= {word: counts.get(word, 0) + unit * count for word, count in own.items()}
    if len(counts) < _FEWEST_TO_TRUST:
        warn("This list is too short to trust its model. Add words with --text, if you can.")
    with log_to_stdout():
        forest = MorphForest.train(counts, lang=listed.code)
    write_outputs({path: dumps(analyzer_of(forest))}, force)
    print(f"Saved to {path}, with credit to {UNILEX}.")
    print(f'Use it by its code, as in MorphForest.load("{listed.code}"). Some of its analyses:')
    show_analyses(forest)


def languages(
    show_all: Annotated[bool, Option("--all", help="Also those that can be downloaded.")] = False,
) -> None:
    """List the languages that have a model here, with the size of each one's word list.

    Example: morphforest languages --all
    """
    sizes = json.loads((BUNDLED / "sizes.json").read_bytes())
    rows = {code: (sizes[code], "bundled") for code in bundled_languages()}
    for code, n_forms, *_ in public_lists.catalogue().values():
        doubt = ", too short to trust" * (0 < n_forms < _FEWEST_TO_TRUST)
        if (path := home() / f"{code}.forest").exists():
            scripts = " and ".join(scripts_in(MorphForest.load(path).words(1000)))
            rows[code] = n_forms, f"downloaded, {scripts} script{doubt}"
        elif (
            show_all
            and code not in public_lists.WITHOUT_SPACES
            and ("-" in code or not model_for(code))
        ):
            rows[code] = n_forms, f"to download{doubt}"
    print(f"{'code':<19}{'language':<36}{'words':>10}")
    for code, (size, state) in sorted(rows.items()):
        print(f"{code:<19}{language_name(code):<36}{f'{size:,}' if size else '':>10}  {state}")
