"""`download` and `languages`, against a server on loopback that holds a made-up list."""

import errno
import hashlib
import os
import shutil
import threading
from concurrent.futures import ThreadPoolExecutor
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
import spacy
from wordfreq import top_n_list

from spacy_morphforest import MorphForest, MorphForestError, MorphForestWarning, load_pipeline
from spacy_morphforest.cli.download import download
from spacy_morphforest.formats import public_lists
from spacy_morphforest.formats.dictionaries import simplemma

from ..conftest import ROOT, SHARED, needs_shared, python
from .test_commands import run

pytestmark = pytest.mark.filterwarnings("ignore:This list is too short")


class Lists(BaseHTTPRequestHandler):
    """Serves the list at any path. The path's first part may name a fault."""

    def do_GET(self):
        fault, data = self.path.split("/")[1], self.server.data
        self.server.paths.append(self.path)
        if fault == "busy" and len(self.server.paths) < 3:
            return self.send_error(503)
        if fault == "missing":
            return self.send_error(404)
        self.send_response(200)
        self.send_header("Content-Length", str(len(data)))
        self.end_headers()
        half = data[: len(data) // 2]
        self.wfile.write({"cut": half, "stalled": half, "other": data[::-1]}.get(fault, data))
        if fault == "stalled":
            self.server.done.wait()

    def log_message(self, *_):
        pass


@pytest.fixture
def server(language, monkeypatch, tmp_path):
    """Its list stands in for those of Irish, which spaCy has, and Swahili, which it lacks."""
    rows = "".join(f"{word}\t{1000 * count}\n" for word, count in language[0].items())
    data = f"Form\tFrequency\n\n# Corpus-Size: 1000000\n\n{rows}".encode()
    for code in "ga", "sw", "pt", "kab-Arab", "la":
        listed = public_lists.Listed(
            code, len(language[0]), len(data), hashlib.sha256(data).hexdigest()
        )
        monkeypatch.setitem(public_lists.catalogue(), code.lower(), listed)
    foreign = {word: word for word in top_n_list("ru", 100)}
    monkeypatch.setattr(simplemma, "read", lambda code: foreign)
    with ThreadingHTTPServer(("127.0.0.1", 0), Lists) as server:
        server.data, server.paths, server.done = data, [], threading.Event()
        server.url = f"http://127.0.0.1:{server.server_port}"
        monkeypatch.setenv("MORPHFOREST_LISTS", f"{server.url}/lists/")
        monkeypatch.setenv("MORPHFOREST_HOME", str(tmp_path / "home"))
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        yield server
        server.done.set()
        server.shutdown()


def kept(tmp_path):
    return sorted(path.name for path in (tmp_path / "home").rglob("*.*") if path.suffix != ".json")


def test_a_downloaded_model_is_found_by_its_code_everywhere(server, language, tmp_path):
    with pytest.raises(MorphForestError, match="morphforest download ga"):
        MorphForest.load("ga")
    with pytest.raises(MorphForestError, match="morphforest download ga"):
        _ = spacy.blank("ga").add_pipe("morph_forest").forest
    assert not server.paths
    with pytest.warns(MorphForestWarning, match="too short to trust"):
        assert "Latin script" in run("download", "Irish")
    word, (segments, root) = max(language[1].items(), key=lambda item: len(item[1][0]))
    nlp = spacy.blank("ga")
    nlp.add_pipe("morph_forest")
    assert nlp(word)[0]._.segments == MorphForest.load("gle").segment(word) == tuple(segments)
    assert run("segment", "ga", stdin=word).split()[-1] == root
    assert "Unicode" in MorphForest.load("ga").info()["source"]
    assert "already" in run("download", "ga")
    assert server.paths == ["/lists/ga.txt"]
    (row,) = [line for line in run("languages").splitlines() if "Irish" in line]
    assert "downloaded, Latin script" in row


def test_a_language_that_spacy_lacks_gets_a_pipeline_and_a_users_words(server, tmp_path):
    (tmp_path / "mine.txt").write_text("Zorbu zorbu, zorbulak.")
    run("download", "swa", "--text", tmp_path / "mine.txt")
    assert {"zorbu", "zorbulak"} <= set(MorphForest.load("sw").words())
    load_pipeline("sw").to_disk(tmp_path / "pipeline")
    nlp = spacy.load(tmp_path / "pipeline")
    assert nlp("zorbulak")[0]._.root == "zorbu"
    assert nlp.meta["license"] == "Unicode-DFS-2016"
    assert "PERMISSION NOTICE" in MorphForest.load("sw").info()["notice"]


def test_the_words_of_an_earlier_text_are_not_lost(server, tmp_path):
    for name in "ab":
        (tmp_path / name).write_text(f"zorbu{name}")
    for _ in range(2):
        run("download", "sw", "--text", tmp_path / "a")
    with pytest.raises(MorphForestError, match="holds the words of a.*--force"):
        run("download", "sw", "--text", tmp_path / "b")
    run("download", "sw", "--text", tmp_path / "a", "--text", tmp_path / "b")
    assert {"zorbua", "zorbub"} <= set(MorphForest.load("sw").words())


def test_a_variety_of_a_bundled_language_loads_under_the_name_given(server, tmp_path):
    (tmp_path / "mine").write_text("zorbu")
    assert "is bundled" in run("download", "pt_BR")
    run("download", "pt_BR", "--text", tmp_path / "mine")
    assert "zorbu" in MorphForest.load("pt-BR").words()
    assert "zorbu" not in MorphForest.load("pt").words()
    assert "pt-BR" in run("languages")


def test_a_list_in_another_script_does_not_answer_for_the_language(server):
    run("download", "Kabyle (Arabic)")
    assert MorphForest.load("kab_Arab").words()
    with pytest.raises(MorphForestError, match="download kab\n"):
        MorphForest.load("kab")


def test_a_damaged_model_is_named_and_the_rest_are_listed(server, tmp_path):
    run("download", "sw")
    (tmp_path / "home" / "yo.forest").write_bytes(b"morphforest")
    with pytest.warns(MorphForestWarning, match="yo.forest.*download yo --force"):
        listed = run("languages")
    assert "Swahili" in listed and "damaged" in listed


def test_a_busy_server_is_asked_again(server, monkeypatch):
    monkeypatch.setenv("MORPHFOREST_LISTS", f"{server.url}/busy")
    monkeypatch.setattr(public_lists, "_FIRST_PAUSE", 0)
    public_lists.fetch(public_lists.find_list("sw"))
    assert len(server.paths) == 3


def test_a_file_url_is_decoded(server, monkeypatch, tmp_path):
    (folder := tmp_path / "my lists").mkdir()
    (folder / "sw.txt").write_bytes(server.data)
    monkeypatch.setenv("MORPHFOREST_LISTS", folder.as_uri())
    public_lists.fetch(public_lists.find_list("sw"))
    assert kept(tmp_path) == ["sw.txt"]


def test_train_fetches_a_list_only_when_asked_and_then_keeps_it(server, tmp_path):
    with pytest.raises(MorphForestError, match="morphforest download sw"):
        MorphForest.train(lang="sw")
    assert not server.paths
    run("train", "--lang", "sw", "--download", "--output", tmp_path / "out")
    assert "Unicode-3.0" in (tmp_path / "out" / "LICENSES_SOURCES").read_text("utf8")
    assert (
        MorphForest.train(lang="sw").fingerprint == MorphForest.load(tmp_path / "out").fingerprint
    )
    assert len(server.paths) == 1


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        ("missing", "404"),
        ("cut", "Could not fetch|cut short"),
        ("stalled", "timed out"),
        ("other", "wrong checksum"),
    ],
)
def test_a_failed_fetch_says_why_and_keeps_nothing(server, fault, message, monkeypatch, tmp_path):
    monkeypatch.setenv("MORPHFOREST_LISTS", f"{server.url}/{fault}")
    monkeypatch.setattr(public_lists, "_TIMEOUT", 1)
    with pytest.raises(MorphForestError, match=message):
        download("sw")
    assert not kept(tmp_path)


def test_a_full_disk_leaves_no_half_of_a_model(server, monkeypatch, tmp_path):
    def full(descriptor):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    public_lists.fetch(public_lists.find_list("sw"))
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(OSError, match="No space left.*sw.forest"):
        download("sw")
    assert kept(tmp_path) == ["sw.txt"]


def test_two_downloads_at_once_leave_one_whole_model(server, language, tmp_path):
    with ThreadPoolExecutor(2) as pool:
        list(pool.map(download, ["sw", "sw"]))
    assert kept(tmp_path) == ["sw.forest", "sw.txt"]
    assert set(MorphForest.load("sw").words()) == set(language[0])


def test_a_folder_serves_in_place_of_the_network(server, monkeypatch, tmp_path):
    monkeypatch.setenv("MORPHFOREST_LISTS", str(tmp_path))
    with pytest.raises(MorphForestError, match="sw.txt does not exist"):
        download("sw")
    (tmp_path / "sw.txt").write_bytes(server.data)
    download("sw")
    assert MorphForest.load("sw").lang == "sw"
    assert not server.paths


@pytest.mark.parametrize(
    ("given", "code"),
    [("swh", "sw"), ("Kiswahili", "sw"), ("kmr", "ku"), ("pt_PT", "pt-PT"), ("blt", "blt-Latn")],
)
def test_a_language_may_be_named_in_several_ways(given, code):
    assert public_lists.find_list(given).code == code


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ("swahilli", "Did you mean sw"),
        ("rm", "rm-puter"),
        ("Thai", "without spaces"),
        ("km", "spaces"),
    ],
)
def test_a_language_that_cannot_be_had_is_refused_with_the_reason(given, message):
    with pytest.raises(MorphForestError, match=message):
        download(given)


def test_a_bundled_language_needs_no_download():
    assert "German is bundled" in run("download", "deu")
    here, everywhere = (run("languages", *flags).splitlines() for flags in ([], ["--all"]))
    assert len(here) == 40 < 950 < len(everywhere)
    assert f"{len(MorphForest.load('hi').words()):,}" in next(one for one in here if "Hindi" in one)


@needs_shared
def test_the_project_trains_on_a_real_list(monkeypatch, tmp_path):
    monkeypatch.setenv("MORPHFOREST_LISTS", str(SHARED / "unilex"))
    monkeypatch.setenv("MORPHFOREST_HOME", str(tmp_path / "home"))
    shutil.copytree(ROOT / "configs", tmp_path / "configs")
    shutil.copy(ROOT / "project.yml", tmp_path)
    python("-m", "spacy", "project", "run", "train", tmp_path, "--vars.lang", "la")
    assert "roman" in MorphForest.load(tmp_path / "training" / "model-last").root("romanum")


@pytest.fixture
def dictionary(server, language, monkeypatch):
    """It stands in for simplemma's, in every language that simplemma has."""
    pairs = {word: root for word, (_, root) in language[1].items()}
    monkeypatch.setattr(simplemma, "read", lambda code: pairs)
    return pairs


def test_a_download_is_guided_unless_that_is_turned_off(server, dictionary):
    assert "Terms of simplemma" in run("download", "ga")
    assert MorphForest.load("ga").lemma_many(dictionary) == [*dictionary.values()]
    run("download", "ga", "--no-dictionary", "--force")
    assert MorphForest.load("ga").info()["dictionary"] is None


def test_data_that_is_non_commercial_is_never_used_unasked(server, dictionary):
    run("download", "la")
    assert MorphForest.load("la").info()["dictionary"] is None
    assert not simplemma.guides("grc")


def test_a_language_without_a_list_gets_the_forms_of_its_dictionary(server, dictionary):
    with pytest.raises(MorphForestError, match="morphforest download eo"):
        MorphForest.load("Esperanto")
    with pytest.raises(MorphForestError, match="Leave out --no-dictionary"):
        run("download", "eo", "--no-dictionary")
    assert "Esperanto" in run("languages", "--all")
    run("download", "Esperanto")
    assert MorphForest.load("eo").stem_many(dictionary) == [*dictionary.values()]
    assert not server.paths


def test_a_dictionary_in_another_script_than_the_list_is_left_out(server):
    assert "is left out" in run("download", "ga")
    assert MorphForest.load("ga").info()["dictionary"] is None
