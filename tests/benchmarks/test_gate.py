import subprocess

import pytest

from benchmarks.gate import table
from benchmarks.gate.models import MODELS, scores_of
from benchmarks.gate.table import Row
from spacy_morphforest.networks.judge import Judge

from ..conftest import SHARED, needs_shared

ROWS = {"long, en: stems": Row(0.9, 0.01), "long, en: cuts": Row(0.8, 0.005)}


def test_only_a_fall_beyond_the_noise_is_a_fault_and_it_names_its_row():
    assert not table.faults(ROWS, {"long, en: stems": 0.89, "long, en: cuts": 0.99})
    (fault,) = table.faults(ROWS, {"long, en: stems": 0.889, "long, en: cuts": 0.8})
    assert fault.startswith("long, en: stems fell from 0.900 to 0.889")


def test_a_row_that_one_side_lacks_is_a_fault():
    assert len(table.faults(ROWS, {"long, en: stems": 0.9, "long, de: cuts": 0.8})) == 2


def test_raising_lowers_no_row():
    measured = {"long, en: stems": Row.of([0.95, 0.94]), "long, en: cuts": Row.of([0.81, 0.7])}
    raised = table.parse(table.as_text(table.raised(ROWS, measured)))
    assert raised == ROWS | {"long, en: stems": Row(0.95, 0.01)}


@pytest.mark.parametrize(
    ("message", "n_faults"), [("Refit", 1), ("Refit\n\nlong, en:\ncuts falls, for Zulu's sake.", 0)]
)
def test_a_lowered_row_must_be_named_in_its_commit(message, n_faults, tmp_path):
    def git(*arguments):
        author = "-c", "user.name=test", "-c", "user.email=test@example.org"
        subprocess.run(["git", *author, *arguments], cwd=tmp_path, check=True, capture_output=True)

    path = tmp_path / "scores.tsv"
    git("init")
    for rows, said in (ROWS, "Start"), (ROWS | {"long, en: cuts": Row(0.8, 0.05)}, message):
        path.write_text(table.as_text(rows))
        git("add", ".")
        git("commit", "-m", said)
    assert len(table.unexplained(path)) == n_faults


@needs_shared
def test_a_spoilt_judge_fails_the_gate(monkeypatch):
    judge = Judge.load()
    *layers, last = judge.of_pairs.layers
    spoilt = judge._replace(of_pairs=judge.of_pairs._replace(layers=[*layers, -last]))
    monkeypatch.setattr(Judge, "load", lambda: spoilt)
    (model,) = [one for one in MODELS if one.name == "small text, kk"]
    faults = table.faults(table.parse(table.PATH.read_text()), scores_of(SHARED, model, seed=0))
    assert any(fault.startswith("small text, kk: stems fell") for fault in faults)
