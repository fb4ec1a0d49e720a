"""The page as a linguist uses it, in Chromium."""

import unicodedata
from itertools import accumulate

import pytest
from selenium.webdriver import Keys

from spacy_morphforest import MorphForest
from spacy_morphforest.api import analyzer_of
from spacy_morphforest.learning.inputs import key_labels
from spacy_morphforest.viz.explorer import explorer_page

from .conftest import MARKUP


@pytest.fixture(scope="module")
def pages(tmp_path_factory):
    return tmp_path_factory.mktemp("pages")


@pytest.fixture
def explore(chromium, pages):
    def explore(lang):
        if not (path := pages / f"{lang}.html").exists():
            path.write_text(explorer_page(MorphForest.load(lang), 20_000), "utf8")
        chromium.open(path.as_uri()).forget()
        return chromium

    return explore


def test_a_search_leads_to_a_word_with_its_stem_lemma_forms_and_family(explore):
    page = explore("en")
    page.search("Painters", "painters")
    assert page.texts("#its-stem, #its-lemma, #its-forms a") == ["painter"] * 3
    assert page.texts("h2 bdi, .found") == ["paint", "painters"]
    assert page.run("return performance.getEntriesByType('resource')") == []


def test_a_correction_shows_wherever_its_word_does(explore):
    page = explore("en")
    page.search("painters")
    page.click("#cut-5")
    for place in "#word", ".found bdi", "#list a bdi":
        assert page.texts(f"{place} > span")[:2] == ["painter", "s"]
    page.find("#stem").send_keys("Artist\n")
    assert page.texts("#its-stem, #its-lemma") == ["artist"] * 2
    page.search("artist")
    assert "painters" in page.texts("#its-forms a")
    page.find("#stem").send_keys("painters\n")
    assert "Take that back first" in page.texts("#message")[0]


def test_a_stem_may_become_a_form_of_its_own_form(explore):
    page = explore("en")
    page.search("painter")
    page.find("#stem").send_keys("painters\n")
    assert page.texts("#its-stem, #its-forms a") == ["painters"] * 2


def test_the_affixes_are_only_affixes_and_all_their_words_can_be_seen(explore):
    page = explore("en")
    page.click("#affixes")
    assert all((name[0] == "-") != (name[-1] == "-") for name in page.texts("#list a > bdi"))
    page.click("#list a")
    page.shows("h2 bdi", "-s")
    total = int(page.texts("h2 small")[0].split()[0].replace(",", ""))
    assert page.texts("#more") == [f"Show more: {total - 600:,} words left"]
    page.click("#more")
    assert len(page.texts(".words li")) == 1200


def test_a_word_that_it_lacks_is_said_to_be_missing(explore):
    page = explore("en")
    page.find("#search").send_keys("zzqx")
    assert "only the 20,000 commonest words" in page.texts("#list")[0]
    page.open(f"{page.browser.current_url.partition('#')[0]}#word=zzqx")
    assert "only the 20,000 commonest words" in page.texts("#lacking")[0]
    assert not page.texts(".tree")


def test_the_keyboard_alone_corrects_one_word_after_another(explore):
    page = explore("en")
    stops = "return [...document.querySelectorAll('a, button, input')].filter((e) => !e.tabIndex)"
    assert len(page.run(stops)) < 20
    page.wait(lambda: page.run("return document.activeElement.id") == "search")
    page.press("walk", Keys.DOWN, Keys.DOWN, Keys.ENTER)
    first, second = page.texts("#list a > bdi")[1:3]
    page.shows("#word", first)
    page.press(Keys.RIGHT, Keys.SPACE, Keys.DOWN)
    page.shows("#word", second)
    page.press(Keys.SPACE)
    assert page.texts("#segments")[0].startswith("w + alk")
    page.find("#cut-1").send_keys(Keys.CONTROL, "z")
    assert page.n_corrections() == 1
    page.press(Keys.UP)
    page.wait(lambda: page.texts("#segments")[0].startswith("wa + lk"))


def test_a_narrow_window_has_room_for_words_and_fingers(explore):
    page = explore("en")
    size = {"width": 390, "height": 800, "deviceScaleFactor": 1, "mobile": True}
    page.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", size)
    try:
        page.click("#suggested")
        rows = [link.rect for link in page.browser.find_elements("css selector", "#list a")[:20]]
        assert sum(row["y"] + row["height"] <= 800 and row["height"] >= 40 for row in rows) >= 12
        page.search("painters")
        assert page.find("#cut-1").size["width"] >= 24 and page.find("#cut-1").size["height"] >= 40
        assert page.run("return document.documentElement.scrollWidth") == 390
    finally:
        page.browser.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})


def test_arabic_is_found_as_it_is_typed_and_shown_as_it_is_written(explore):
    page = explore("ar")
    for typed, shown in ("على", "على"), ("المستشفي", "المستشفى"), ("الكِتاب", "الكتاب"):
        page.search(typed, shown)
    assert page.find("#cut-1").location["x"] > page.find("#cut-2").location["x"]
    # Joined letters take other room than single ones, so a cut that parted them would show.
    width = page.find("#word").rect["width"]
    page.click("#cut-3")
    assert page.find("#word").rect["width"] == pytest.approx(width, abs=1)


def test_hindi_offers_only_the_cuts_that_training_keeps(explore):
    page, normalize = explore("hi"), analyzer_of(MorphForest.load("hi")).normalize
    for word in "माता", "पिता", "लड़कियों", "प्रधानमंत्री":
        page.search(word)
        places = [int(name[4:]) for name in page.run("return [...cuts.children].map((e) => e.id)")]
        assert places and not any(unicodedata.category(word[at])[0] == "M" for at in places)
        for at in places:
            (cuts,) = key_labels([{word: [(word[:at], word[at:])]}], normalize)[normalize(word)]
            assert normalize.locate(word, normalize(word), cuts) == [at]


@pytest.mark.parametrize("lang", ["ar", "hi", "tr", "de", "el", "vi"])
def test_a_query_is_folded_as_the_model_folds_it(explore, lang):
    analyzer = analyzer_of(MorphForest.load(lang))
    words = analyzer.grammar.lexicon.commonest(1000) + list(analyzer.grammar.spellings or ())[:500]
    typed = [*words, *map(str.upper, words), *(unicodedata.normalize("NFD", w) for w in words)]
    found = explore(lang).run("return arguments[0].map((word) => fold(word))", typed)
    assert found == [*map(analyzer.normalize, typed)]


def test_a_click_in_the_word_cuts_at_the_nearest_place(explore):
    page = explore("en")
    page.search("mom")
    page.click("#word")
    assert [*accumulate(map(len, page.texts("#word > span")))] in ([1, 3], [2, 3])


def test_a_users_text_stays_text(chromium, export, toy, tmp_path):
    analyzer_of(toy).grammar.about["source"] = MARKUP
    page = chromium.open(f"{export(toy)}#word={MARKUP}")
    page.find("#search").send_keys(MARKUP)
    (tmp_path / "pins.txt").write_text("<img/src=x> => <b>")
    page.click("#work")
    page.find("#open").send_keys(str(tmp_path / "pins.txt"))
    page.wait(page.n_corrections)
    page.find("#search").clear()
    page.click("#corrected")
    assert page.texts("#list a > bdi") == ["<img/src=x>"]
    assert page.texts("#about")[0].endswith(MARKUP)
    assert not page.texts("img, b")
