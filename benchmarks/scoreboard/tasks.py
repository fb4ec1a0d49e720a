"""What a data folder asks in one language, and the scores of a system's answers."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from statistics import mean
from tempfile import TemporaryDirectory
from typing import NamedTuple

from spacy_morphforest.evaluation import Prediction, score
from spacy_morphforest.formats import public_lists
from spacy_morphforest.formats.gold import FILES, Gold, read_gold
from spacy_morphforest.formats.lines import open_binary
from spacy_morphforest.text.normalize import Normalizer

from ..running import languages_folder
from .derivations import Derivations
from .search import Collection
from .treebank import Treebank

_N_COMMON = 5000
Scores = dict[str, float]


class Answer(NamedTuple):
    """All that a system says of one word."""

    segments: Sequence[str]
    root_segments: str
    root: str
    stem: str
    terms: Sequence[str]

    @property
    def prediction(self) -> Prediction:
        return Prediction(self.segments, self.root_segments, self.root, self.stem)


def languages(folder: Path) -> list[str]:
    found = *languages_folder(folder).glob("*"), *folder.glob("tables/*")
    with_gold = [one.name for one in found if _gold_files(one)]
    searched = [one.parent.name.split("-")[0] for one in folder.glob("search/*/docs.tsv")]
    derived = [one.name.split(".")[0] for one in folder.glob("derivations/*.tsv*")]
    return sorted({*with_gold, *searched, *derived})


def read_unilex(folder: Path, lang: str) -> dict[str, float]:
    packed = folder / "unilex" / f"{public_lists.find_list(lang).code}.txt.gz"
    with TemporaryDirectory() as scratch, open_binary(packed) as stream:
        (path := Path(scratch) / "list.txt").write_bytes(stream.read())
        return public_lists.read_list(path)


def _gold_files(folder: Path) -> list[Path]:
    return [folder / name for name in FILES.values() if (folder / name).exists()]


@dataclass
class Language:
    folder: Path
    code: str

    @property
    def has_tables(self) -> bool:
        """Whether its gold is from tables of inflection. It is then trained on Unilex's list."""
        return (self.folder / "tables" / self.code).is_dir()

    @property
    def gold_folder(self) -> Path:
        above = self.folder / "tables" if self.has_tables else languages_folder(self.folder)
        return above / self.code

    @property
    def wordlist(self) -> Path | None:
        path = languages_folder(self.folder) / self.code / "words.txt"
        return path if path.exists() else None

    @property
    def files(self) -> list[Path]:
        searched = sorted(self.folder.glob(f"search/{self.code}-*/*.tsv"))
        own = _gold_files(self.gold_folder)
        return [
            *own,
            *searched,
            *self.treebank.files,
            *self.derivations.files,
            *filter(None, [self.wordlist]),
        ]

    @cached_property
    def gold(self) -> Gold:
        return read_gold(self.gold_folder, self.code) if _gold_files(self.gold_folder) else Gold()

    @cached_property
    def collections(self) -> list[Collection]:
        found = sorted(self.folder.glob(f"search/{self.code}-*/docs.tsv"))
        return [Collection(path.parent) for path in found]

    @cached_property
    def treebank(self) -> Treebank:
        return Treebank(self.folder, self.code)

    @cached_property
    def derivations(self) -> Derivations:
        return Derivations(self.folder, self.code)

    def words(self) -> list[str]:
        searched = (word for collection in self.collections for word in collection.words)
        return list(dict.fromkeys([*self.gold.words(), *self.treebank.words, *searched]))

    def scores(self, answers: Mapping[str, Answer]) -> Scores:
        predictions = {word: answers[word].prediction for word in self.gold.words()}
        normalize = Normalizer.of(self.code)
        scores = score(self.gold, predictions, normalize)
        if self.gold.families and not self.wordlist:
            common = score(Gold(families=self._common_families()), predictions, normalize)
            scores |= {f"common_{name}": value for name, value in common.items()}
        if stems := {word: answers[word].stem for word in self.treebank.words}:
            scores |= self.treebank.scores(stems) | self.treebank.scores_of_all(stems)
        for collection in self.collections:
            scores |= _search_scores(collection, answers)
        return scores

    def _common_families(self) -> list[list[str]]:
        from wordfreq import top_n_list

        common = set(top_n_list(self.code, _N_COMMON))
        kept = ([word for word in family if word in common] for family in self.gold.families)
        return list(filter(None, kept))


def _search_scores(collection: Collection, answers: Mapping[str, Answer]) -> Scores:
    name = collection.name
    ndcgs, postings = collection.search(lambda word: answers[word].terms)
    return {
        f"ndcg/{name}": mean(ndcgs),
        f"postings/{name}": postings / collection.plain_postings,
        f"stem_ndcg/{name}": mean(collection.search(lambda word: [answers[word].stem])[0]),
    }
