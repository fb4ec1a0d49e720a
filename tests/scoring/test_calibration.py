from dataclasses import replace

from spacy_morphforest import MorphForest
from spacy_morphforest.analysis.analyzer import Analyzer
from spacy_morphforest.api import analyzer_of
from spacy_morphforest.forest.forest import Forest


def test_a_stored_model_answers_by_its_own_calibration(toy, tmp_path):
    forest = analyzer_of(toy).grammar
    timid = replace(
        forest, paradigms=None, calibration=replace(forest.calibration, known_root=99.0)
    )
    MorphForest(Analyzer(Forest(timid))).save(tmp_path / "timid")
    word = toy.words()[-1]
    assert len(toy.segment(word)) > 1
    assert MorphForest.load(tmp_path / "timid").segment(word) == (word,)
