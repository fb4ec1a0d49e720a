"""Speed beside a peer, and peak memory. Each measurement has a new process to itself.

python -m benchmarks.speed DATA [calling tagging keeping stemming unseen training scaling ...]
"""

import random
import resource
import string
import subprocess
import sys
import time
import tracemalloc
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from itertools import islice
from multiprocessing import get_context
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import Annotated, Any

import spacy
import Stemmer
import typer
from spacy.tokens import Doc, DocBin, Token

from spacy_morphforest import MorphForest, count_words
from spacy_morphforest.formats.lines import read_lines
from spacy_morphforest.text.tokens import find_words

from . import peers
from .running import languages_folder, run_command, table

Row = tuple[str, str, str, str, str]
_N_UNSEEN, _N_KEPT_LINES, _N_COLD_LINES = 20_000, 5000, 2000
_N_RUNNING, _N_LEMMAS = 1_000_000, 300_000  # tokens


def _alone(work: Callable[..., Any], *arguments: Any) -> tuple[Any, str]:
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        result, peak = pool.submit(_with_peak, work, *arguments).result()
    return result, f"{peak:,.0f} MB"


def _with_peak(work: Callable[..., Any], *arguments: Any) -> tuple[Any, float]:
    return work(*arguments), _peak()


def _peak(of: int = resource.RUSAGE_SELF) -> float:
    status = Path("/proc/self/status")
    if of == resource.RUSAGE_SELF and status.exists():  # the other figure starts at the parent's
        return int(status.read_text().partition("VmHWM:")[2].split()[0]) * 1024 / 1e6
    unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(of).ru_maxrss * unit / 1e6


def _timed(work: Callable[[], Any]) -> tuple[float, Any]:
    start = time.perf_counter()
    result = work()
    return time.perf_counter() - start, result


def _lines(path: Path) -> Iterator[str]:
    return (line for _, line in read_lines(path, running_text=True))


def _tag(lang: str, corpus: Path, lemmatize: bool = False) -> tuple[float, float]:
    nlp: Any = spacy.blank(lang)
    pipe = nlp.add_pipe("morph_forest", config={"lemmatize": lemmatize})
    _ = pipe.forest  # loading has a row of its own
    lines = list(_lines(corpus))
    theirs, docs = _timed(lambda: list(nlp.tokenizer.pipe(lines)))
    ours, _ = _timed(lambda: list(pipe.pipe(docs, batch_size=nlp.batch_size)))
    return ours, theirs


def tagging(data: Path, results: Path) -> Iterator[Row]:
    for lang in ("en", "tr"):
        (ours, theirs), peak = _alone(_tag, lang, data / lang / "corpus.txt.gz")
        ratio = f"{ours / theirs:.2f} of its time"
        yield f"tag the {lang} corpus", f"{ours:.1f} s", f"tokenizer {theirs:.1f} s", ratio, peak


def lemmatizing(data: Path, results: Path) -> Iterator[Row]:
    for lang in ("en", "tr"):
        times, peak = _alone(_tag, lang, data / lang / "corpus.txt.gz", True)
        yield *_against(f"tag the {lang} corpus with lemmas", "tokenizer", [times])[:4], peak


_LEMMATIZERS = (
    "from spacy_morphforest import MorphForest; lemma = MorphForest.load('tr').lemma",
    "import simplemma; lemma = lambda word: simplemma.lemmatize(word, lang='tr')",
)


def lemmas(data: Path, results: Path) -> Iterator[Row]:
    """A whole process, from its start to its last lemma."""
    words = (word for line in _lines(data / "tr" / "corpus.txt.gz") for word in find_words(line))
    with TemporaryDirectory() as folder:
        (path := Path(folder, "tokens.txt")).write_text("\n".join(islice(words, _N_LEMMAS)), "utf8")
        work = f"[*map(lemma, open({str(path)!r}, encoding='utf8').read().split())]"
        commands = [[sys.executable, "-c", f"{set_up}; {work}"] for set_up in _LEMMATIZERS]
        runs = [[_alone(_run, command)[0] for command in commands] for _ in range(5)]
    row = _against("a new process, 300,000 tr lemmas", "simplemma", [[a[0], b[0]] for a, b in runs])
    (_, ours), (_, theirs) = runs[0]
    yield *row[:4], f"{ours:,.0f} MB, {ours / theirs:.2f} of its memory"


def _tag_one_by_one(lang: str, corpus: Path) -> list[float]:
    """Seconds for the component and the tokenizer, and then for our getter and a constant one."""
    nlp: Any = spacy.blank(lang)
    pipe, lines = nlp.add_pipe("morph_forest"), list(islice(_lines(corpus), _N_COLD_LINES))
    nlp("Zzyzx")  # the first Doc has a row of its own
    theirs, docs = _timed(lambda: [*map(nlp.tokenizer, lines)])
    ours, docs = _timed(lambda: [*map(pipe, docs)])
    Token.set_extension("constant", getter=lambda token: "")
    read, _ = _timed(lambda: [token._.word_stem for doc in docs for token in doc])
    constant, _ = _timed(lambda: [token._.constant for doc in docs for token in doc])
    return [ours, theirs, read, constant]


def calling(data: Path, results: Path) -> Iterator[Row]:
    for lang in ("en", "tr"):
        runs = [_alone(_tag_one_by_one, lang, data / lang / "corpus.txt.gz")[0] for _ in range(5)]
        work = f"tag 2,000 {lang} lines, one Doc at a time"
        yield _against(work, "tokenizer", [run[:2] for run in runs])
        yield _against("read their `word_stem`", "a constant", [run[2:] for run in runs])


def _against(work: str, peer: str, runs: list[list[float]]) -> Row:
    """The row of the median run by the ratio of our seconds to the peer's."""
    ours, theirs = sorted(runs, key=lambda run: run[0] / run[1])[len(runs) // 2]
    return work, _span(ours), f"{peer} {_span(theirs)}", f"{ours / theirs:.2f} of its time", ""


def _span(seconds: float) -> str:
    unit, factor = ("s", 1) if seconds > 0.5 else ("ms", 1e3) if seconds > 5e-4 else ("µs", 1e6)
    return f"{seconds * factor:.3g} {unit}"


def _keep(lang: str, corpus: Path) -> tuple[float, int, int]:
    nlp: Any = spacy.blank(lang)
    pipe, lines = nlp.add_pipe("morph_forest"), list(islice(_lines(corpus), _N_KEPT_LINES))
    tagged = DocBin(store_user_data=True, docs=nlp.pipe(lines))  # this warms the cache
    docs = list(nlp.tokenizer.pipe(lines))
    plain = DocBin(docs=docs)
    tracemalloc.start()
    docs = list(pipe.pipe(docs))
    added = tracemalloc.get_traced_memory()[0] / sum(map(len, docs))
    tracemalloc.stop()
    return added, len(tagged.to_bytes()), len(plain.to_bytes())


def keeping(data: Path, results: Path) -> Iterator[Row]:
    for lang in ("en", "tr"):
        (added, *sizes), _ = _alone(_keep, lang, data / lang / "corpus.txt.gz")
        yield f"keep {lang} Docs", f"+{added:.0f} bytes a token", "", "", ""
        ours, theirs = f"{sizes[0] / 1e6:.2f} MB", f"untagged {sizes[1] / 1e6:.2f} MB"
        yield "store them in a DocBin", ours, theirs, f"{sizes[0] / sizes[1]:.2f}x its size", ""


def _unseen_words(data: Path, lang: str) -> list[str]:
    corpus = data / lang / "corpus.txt.gz"
    found = count_words(_lines(corpus)) if corpus.exists() else peers.common_words(lang, 10**6)
    plain = {word for word in found if word.isalpha() and word.islower()}
    words = sorted(plain.difference(MorphForest.load(lang).words()))
    return random.Random(0).sample(words, min(_N_UNSEEN, len(words)))


def _analyse_unseen(lang: str, words: list[str], results: Path) -> tuple[float, float]:
    forest, morfessor = MorphForest.load(lang), peers.cached_morfessor(lang, results / "peers")
    ours, _ = _timed(lambda: list(forest.analyze_many(words)))
    theirs, _ = _timed(lambda: [morfessor.viterbi_segment(word) for word in words])
    return len(words) / ours, len(words) / theirs


def unseen(data: Path, results: Path) -> Iterator[Row]:
    for lang in ("en", "tr", "fi"):
        (ours, theirs), peak = _alone(_analyse_unseen, lang, _unseen_words(data, lang), results)
        speeds = f"{ours:,.0f} words/s", f"Morfessor {theirs:,.0f} words/s"
        yield f"analyse unseen {lang} words", *speeds, f"{ours / theirs:.1f}x as fast", peak


def _stem(lang: str, words: list[str], method: str, cache_size: int) -> list[float]:
    """Seconds for each word, ours and then PyStemmer's."""
    times = []
    for stemmer in MorphForest.load(lang), Stemmer.Stemmer(lang, cache_size):
        stemmer.stemWord("zzyzx")
        stem = getattr(stemmer, method)
        work = partial(stem, words) if method == "stemWords" else partial(list, map(stem, words))
        times.append(_timed(work)[0] / len(words))
    return times


def stemming(data: Path, results: Path) -> Iterator[Row]:
    """PyStemmer has its cache for running text. Where no word comes twice, that only slows it."""

    def row(work: str, *arguments: Any) -> Row:
        return _against(work, "PyStemmer", [_alone(_stem, *arguments)[0] for _ in range(3)])

    yield row(
        "`stemWords`, a known en word", "en", MorphForest.load("en").words(50_000), "stemWords", 0
    )
    yield row("`stemWord`, an unseen tr word", "tr", _unseen_words(data, "tr"), "stemWord", 0)
    for lang in ("en", "tr"):
        lines = _lines(data / lang / "corpus.txt.gz")
        text = list(islice((word for line in lines for word in find_words(line)), _N_RUNNING))
        yield row(f"`stemWord`, a word of running {lang} text", lang, text, "stemWord", 10_000)


def _train(lang: str, n_words: int, by_morfessor: bool = False) -> tuple[float, str]:
    """Seconds and peak memory of the command, from its start to a saved model."""
    words = peers.common_words(lang, n_words)
    with TemporaryDirectory() as folder:
        listed, model = Path(folder, "words.txt"), Path(folder, "model")
        lines = (word if by_morfessor else f"{word} {1e9 * n:.0f}" for word, n in words.items())
        listed.write_text("\n".join(lines), "utf8")
        command = ["morphforest", "train", listed, "--lang", lang, "--output", model]
        command += ["--set", f"n_words={n_words}"]
        if by_morfessor:
            command = ["morfessor-train", "--traindata-list", "--save", model, listed]
        program = Path(sys.executable).with_name(str(command[0]))
        seconds, peak = _alone(_run, [program, *command[1:]])[0]
    return seconds, f"{peak:,.0f} MB"


def _run(command: list[str | Path]) -> tuple[float, float]:
    seconds, _ = _timed(lambda: subprocess.run(command, capture_output=True, check=True))
    return seconds, _peak(resource.RUSAGE_CHILDREN)


def training(data: Path, results: Path) -> Iterator[Row]:
    runs = [_train("en", 50_000) for _ in range(2)]
    theirs, _ = _train("en", 50_000, by_morfessor=True)
    # One run of ours is short enough for a busy moment to spoil it.
    ours, peak = sorted(runs + [_train("en", 50_000) for _ in range(3)])[2]
    times = f"{ours:.1f} s", f"Morfessor {theirs:.0f} s"
    yield "`train` on 50,000 en words", *times, f"{theirs / ours:.1f}x as fast", peak


def _train_bundled(lang: str, *options: str) -> tuple[float, float]:
    with TemporaryDirectory() as folder:
        command = ["train", "--lang", lang, "--output", folder, *options]
        found: tuple[float, float] = _alone(
            _run, [sys.executable, "-m", "spacy_morphforest", *command]
        )[0]
    return found


def guiding(data: Path, results: Path) -> Iterator[Row]:
    """Turkish has a short list, so most of its known words come from the dictionary."""
    for lang in ("en", "de", "tr"):
        (ours, peak), (bare, _) = (
            _train_bundled(lang, "--dictionary", "simplemma"),
            _train_bundled(lang),
        )
        yield (
            *_against(f"`train` {lang} with simplemma", "without", [[ours, bare]])[:4],
            f"{peak:,.0f} MB",
        )


def scaling(data: Path, results: Path) -> Iterator[Row]:
    small = median(_train("de", 50_000)[0] for _ in range(3))
    large, peak = _train("de", 500_000)
    times = f"{large:.0f} s", f"50,000 words {small:.1f} s"
    yield "`train` on 500,000 de words", *times, f"{large / small:.1f}x its time", peak


_STARTUP = """
import sys, time, resource, spacy
{}
unit = 1e6 if sys.platform == "darwin" else 1e6 / 1024
before, start = resource.getrusage(0).ru_maxrss, time.perf_counter()
{}
print(time.perf_counter() - start, (resource.getrusage(0).ru_maxrss - before) / unit)
"""


def _fresh(set_up: str, work: str) -> tuple[float, float]:
    """Median seconds and added megabytes, in interpreters that have imported only spaCy."""
    # Through a shell, since a child inherits the peak memory of the process that forks it.
    command = ["sh", "-c", '"$@"; true', "sh", sys.executable, "-c", _STARTUP.format(set_up, work)]
    runs = [subprocess.check_output(command).split() for _ in range(5)]
    return median(float(run[0]) for run in runs), median(float(run[1]) for run in runs)


def startup(data: Path, results: Path) -> Iterator[Row]:
    for lang in ("en", "fi", "ru"):
        work = "nlp.add_pipe('morph_forest'); nlp('painters')"
        seconds, added = _fresh(f"nlp = spacy.blank({lang!r})", work)
        yield f"`add_pipe` to the first Doc, {lang}", f"{seconds:.2f} s", "", "", f"+{added:.0f} MB"
    seconds, _ = _fresh("", "import spacy_morphforest_registry")
    blank, _ = _fresh("", "spacy.blank('en')")
    times = f"{1000 * seconds:.0f} ms", f"`spacy.blank` {1000 * blank:.0f} ms"
    yield "installed but unused", *times, f"{seconds / blank:.2f} of its time", ""


def _count(corpus: Path, passes: int) -> float:
    return _timed(lambda: count_words(line for _ in range(passes) for line in _lines(corpus)))[0]


def counting(data: Path, results: Path) -> Iterator[Row]:
    for passes in (1, 4):
        seconds, peak = _alone(_count, data / "en" / "corpus.txt.gz", passes)
        yield f"count the en corpus {passes}x over", f"{seconds:.1f} s", "", "", peak


def _tag_distinct(n_tokens: int) -> list[float]:
    nlp, rng, peaks = spacy.blank("en"), random.Random(0), []
    pipe = nlp.add_pipe("morph_forest")
    for _ in range(n_tokens // 10_000):
        words = ["".join(rng.choices(string.ascii_lowercase, k=9)) for _ in range(10_000)]
        with nlp.memory_zone():  # or spaCy's own vocab would keep every string
            pipe(Doc(nlp.vocab, words))
        peaks.append(_peak())
    return peaks


def memory(data: Path, results: Path) -> Iterator[Row]:
    peaks, peak = _alone(_tag_distinct, 1_000_000)
    early = f"{peaks[len(peaks) * 3 // 10]:,.0f} MB after 300,000"
    yield "tag a million distinct tokens", "", early, "", peak


def main(
    data: Path,
    parts: Annotated[list[str] | None, typer.Argument()] = None,
    results: Path = Path("results"),
) -> None:
    measures = [calling, tagging, lemmatizing, lemmas, keeping, stemming, unseen]
    measures += [training, guiding, scaling, startup, counting, memory]
    chosen = [measure for measure in measures if not parts or measure.__name__ in parts]
    rows = [row for measure in chosen for row in measure(languages_folder(data), results)]
    print(table(["work", "morphforest", "compared with", "ratio", "peak memory"], rows))


if __name__ == "__main__":
    run_command(main)
