import os
import shutil
from xml.etree import ElementTree

import pytest
from selenium import webdriver
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait
from spacy.tokens import Doc

from spacy_morphforest import MorphForestError, render
from spacy_morphforest.api import analyzer_of
from spacy_morphforest.formats.gold import read_gold
from spacy_morphforest.viz.explorer import explorer_page

MARKUP = '</script><img src=x onerror="document.title=1">&amp;'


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


@pytest.fixture(scope="module")
def browser():
    driver, chromium = shutil.which("chromedriver"), shutil.which("chromium")
    if not (driver and chromium):
        pytest.skip("needs chromium and chromedriver on PATH")
    options = webdriver.ChromeOptions()
    options.binary_location = chromium
    flags = "headless disable-gpu disable-quic no-first-run disable-background-networking"
    for flag in f"{flags} disable-component-update disable-sync disable-dev-shm-usage".split():
        options.add_argument(f"--{flag}")
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as browser:
        yield browser


@pytest.fixture
def explore(browser, tmp_path):
    def explore(forest):
        (tmp_path / "page.html").write_text(explorer_page(forest, 20_000), "utf8")
        browser.get((tmp_path / "page.html").as_uri())

    return explore


def wait_for(browser, selector, text):
    script = f"return document.querySelector({selector!r})?.textContent"
    WebDriverWait(browser, 20).until(lambda _: browser.execute_script(script) == text)


def test_a_search_leads_to_a_family_and_on_to_an_affix(browser, explore, bundled):
    explore(bundled["en"])
    browser.find_element(By.ID, "search").send_keys("Faithful\n")
    wait_for(browser, ".found", "faithful")
    wait_for(browser, "h2 bdi", "faith")
    browser.find_element(By.LINK_TEXT, "-ful").click()
    wait_for(browser, "h2 bdi", "-ful")
    assert "careful" in browser.find_element(By.ID, "view").text
    assert browser.execute_script("return performance.getEntriesByType('resource')") == []


def test_arabic_runs_from_right_to_left(browser, explore, bundled):
    explore(bundled["ar"])
    browser.find_element(By.ID, "search").send_keys("الكِتاب\n")
    wait_for(browser, ".found", "الكتاب")
    prefix, root = browser.find_elements(By.CSS_SELECTOR, ".found span")
    assert prefix.location["x"] > root.location["x"]


def test_a_users_text_stays_text_on_the_page(browser, explore, toy):
    analyzer_of(toy).grammar.about["source"] = MARKUP
    explore(toy)
    browser.find_element(By.ID, "search").send_keys(MARKUP)
    assert browser.find_element(By.ID, "about").text.endswith(MARKUP)
    assert browser.find_elements(By.TAG_NAME, "img") == []


def test_corrections_outlast_a_reload_and_are_saved_for_training(browser, explore, toy, tmp_path):
    explore(toy)
    browser.execute_cdp_cmd(
        "Page.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(tmp_path)}
    )
    browser.find_element(By.ID, "correct").click()
    wait_for(browser, "#progress", "0 checked")
    first, second = browser.find_elements(By.CSS_SELECTOR, ".labels li")[:2]
    word, other = (row.get_attribute("textContent") for row in (first, second))
    first.find_element(By.TAG_NAME, "button").click()
    second.find_element(By.TAG_NAME, "input").click()

    browser.refresh()
    wait_for(browser, "#progress", "2 checked")
    in_view = """
        document.querySelector(".labels li:last-child").scrollIntoView();
        const { x, y } = save.getBoundingClientRect();
        return view.scrollTop > 500 && document.elementFromPoint(x + 9, y + 9) === save;
    """
    assert browser.execute_script(in_view)
    browser.find_element(By.ID, "save").click()
    WebDriverWait(browser, 20).until(lambda _: (tmp_path / "labels.tsv").exists())
    root, *rest = toy.segment(word)
    assert read_gold(tmp_path / "labels.tsv", "xx").segments == {
        word: [(root[0], root[1:], *rest)],
        other: [toy.segment(other)],
    }
