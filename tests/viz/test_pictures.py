from xml.etree import ElementTree

import pytest
from spacy.tokens import Doc

from spacy_morphforest import MorphForestError, render

from .conftest import MARKUP


def test_a_doc_is_coloured_and_its_text_stays_text(nlp):
    picture = render(nlp(Doc(nlp.vocab, ["painters", MARKUP])))
    assert picture._repr_html_() == picture
    page = ElementTree.fromstring(picture)
    assert "".join(page[0].itertext()) == f"painters {MARKUP} "
    assert [span.text for span in page[0][0]] == ["paint", "er", "s"]
    assert len({span.get("style") for span in page[0][0]}) == 3


def test_a_doc_without_segments_says_so(nlp):
    with pytest.raises(MorphForestError, match="no segments"):
        render(nlp.make_doc("cats"))


@pytest.mark.parametrize("word", ["faithless", MARKUP])
def test_a_tree_is_valid_svg(bundled, word):
    picture = ElementTree.fromstring(render(bundled["en"].tree(word)))
    assert word in picture.itertext()
