"""A valid container, with anything at all inside."""

import copy
import io
import json
import lzma
import os
import warnings
import zipfile

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_morphforest import MorphForest, MorphForestError
from spacy_morphforest.formats.stored import container
from spacy_morphforest.formats.stored.model import loads

from ...conftest import ROOT, python

FORESTS = ROOT / "tests" / "fixtures" / "format-1" / "forests"
VERSION_2 = ROOT / "tests" / "fixtures" / "format-2" / "model.forest"
WORDS = ["unkindly", "corners", "evlerde", "häuser", "a", "it's"]
ODD_VALUES = [None, True, -1, 0, 3, 2**70, 1e300, float("nan"), "", "a\nb", "x" * 99, [], [[9]], {}]
ODD_NUMBERS = [-1, 0, 10, 127, 255, 65535, 1e30, np.nan, np.inf]


def unpacked(path):
    with path.open("rb") as stream:
        version, values = container.unpack(stream, "it")
    return version, values


def file_of(version, packed):
    return b"morphforest\n" + version.to_bytes(4, "big") + lzma.compress(packed, preset=0)


def repacked(version, values):
    arrays = {name: one for name, one in values.items() if isinstance(one, np.ndarray)}
    plain = json.dumps({name: one for name, one in values.items() if name not in arrays})
    packed = io.BytesIO()
    np.savez(packed, json=np.frombuffer(plain.encode(), np.uint8), **arrays)
    return file_of(version, packed.getvalue())


@pytest.fixture(scope="module")
def models(toy_file):
    return [unpacked(path) for path in (toy_file, VERSION_2, *sorted(FORESTS.glob("*.forest")))]


def mutated(value, draw):
    if isinstance(value, np.ndarray):
        changed = value.copy().ravel()
        with np.errstate(all="ignore"):
            odd = np.array(draw(st.sampled_from(ODD_NUMBERS))).astype(value.dtype)
        changed[draw(st.integers(0, max(len(changed) - 1, 0))) :][
            : draw(st.sampled_from([1, 999]))
        ] = odd
        changed = changed.reshape(value.shape)
        others = [value[:-1], value[:0], value[None], value.astype(float), value[::-1], None]
        return draw(st.sampled_from([changed] * 6 + others))
    if isinstance(value, dict | list) and value and draw(st.integers(0, 9)):
        value = copy.copy(value)
        key = draw(st.sampled_from(list(value) if isinstance(value, dict) else range(len(value))))
        if draw(st.integers(0, 9)):
            value[key] = mutated(value[key], draw)
        else:
            del value[key]
        return value
    return draw(st.sampled_from(ODD_VALUES))


@settings(max_examples=400)
@given(data=st.data())
def test_a_mutated_model_is_refused_or_works(models, data):
    version, values = models[data.draw(st.integers(0, len(models) - 1))]
    assert_refused_or_working(version, values, data.draw(st.sampled_from(sorted(values))), data)


@settings(max_examples=200)
@given(data=st.data())
def test_so_is_one_with_a_mutated_table(models, data):
    version, values = models[data.draw(st.integers(0, 1))]
    names = sorted(name for name in values if name.startswith(("table.", "lookup.", "entries")))
    assert_refused_or_working(version, values, data.draw(st.sampled_from(names)), data)


def assert_refused_or_working(version, values, name, data):
    try:
        analyzer = loads(repacked(version, values | {name: mutated(values[name], data.draw)}), "it")
    except MorphForestError as error:
        assert "damaged" in str(error)
        return
    forest = MorphForest(analyzer)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        for word in [*WORDS, *forest.words(20)]:
            assert "".join(forest.segment(word)) == word
            assert isinstance(forest.family(word), tuple)
        assert all(one.root for one in forest.analyze_many(forest.words()[::9]))
        assert forest.alternatives(WORDS[0])[0].chosen


@pytest.mark.parametrize(
    ("name", "value"),
    [("weights", np.nan), ("usage.affixes", 60_000), ("tables.order", -1)],
)
def test_one_bad_number_is_refused(models, name, value):
    version, values = models[0]
    array = values[name].copy()
    array.flat[0] = value
    with pytest.raises(MorphForestError, match=f"damaged.*{name}"):
        loads(repacked(version, values | {name: array}), "it")


def test_a_model_in_which_no_word_has_a_count_is_refused(models):
    version, values = models[0]
    with pytest.raises(MorphForestError, match="damaged.*levels"):
        loads(repacked(version, values | {"levels": np.zeros_like(values["levels"])}), "it")


def test_a_pickled_array_is_never_loaded():
    packed = io.BytesIO()
    np.savez(packed, json=np.array([{}], object))
    with pytest.raises(MorphForestError, match="no plain numbers"):
        loads(file_of(1, packed.getvalue()), "it")


@pytest.mark.parametrize("compression", [zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED])
def test_an_array_that_claims_to_be_huge_is_refused(compression):
    header, packed = io.BytesIO(), io.BytesIO()
    claim = {"descr": "<f8", "fortran_order": False, "shape": (10**12,)}
    np.lib.format.write_array_header_1_0(header, claim)
    with zipfile.ZipFile(packed, "w", compression) as archive:
        archive.writestr("json.npy", header.getvalue())
    with pytest.raises(MorphForestError, match="damaged"):
        loads(file_of(1, packed.getvalue()), "it")


@pytest.mark.skipif(
    not os.path.exists("/proc/self/status"), reason="reads memory as Linux shows it"
)
def test_a_bomb_is_refused_in_bounded_memory(tmp_path):
    packer, zeros = lzma.LZMACompressor(preset=0), bytes(1 << 24)
    bomb = b"".join(packer.compress(zeros) for _ in range(66)) + packer.flush()
    (tmp_path / "bomb").write_bytes(file_of(1, b"")[:16] + bomb)
    code = """import re, sys, spacy_morphforest as m
try:
    m.MorphForest.load(sys.argv[1])
except m.MorphForestError as error:
    print(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1], error)"""
    kilobytes, message = python("-c", code, tmp_path / "bomb").stdout.split(" ", 1)
    assert "unpacks to over" in message
    assert int(kilobytes) < 1_400_000
