"""No correction on the page is lost, in Chromium or in Firefox."""

import json
import shlex

import pytest
from selenium.webdriver import Keys

from spacy_morphforest import MorphForest

from ..cli.test_commands import run
from ..conftest import QUICK
from ..language import make_language


@pytest.fixture(params=["chromium", "firefox"])
def page(request, export, toy):
    page = request.getfixturevalue(request.param).open(export(toy))
    page.forget()
    return page


@pytest.fixture
def forms(toy):
    """Three inflected words of different families."""
    by_root = {toy.root(word): word for word in toy.words(2000) if toy.stem(word) != word}
    return [*by_root.values()][:3]


def cut(page, word):
    page.search(word)
    page.click("#cut-1")


def test_two_tabs_keep_and_show_each_others_work(page, forms):
    browser, address = page.browser, page.browser.current_url
    first = browser.current_window_handle
    cut(page, forms[0])
    browser.switch_to.new_window("tab")
    second = browser.current_window_handle
    browser.get(address)
    cut(page, forms[1])
    browser.switch_to.window(first)
    page.wait(lambda: page.n_corrections() == 2)
    cut(page, forms[2])
    browser.switch_to.window(second)
    page.click("#undo")
    browser.close()
    browser.switch_to.window(first)
    browser.refresh()
    page.click("#corrected")
    assert set(page.texts("#list a > bdi")) == {forms[0], forms[2]}


def test_a_second_click_and_undo_leave_all_as_it_was(page, forms):
    cut(page, forms[0])
    page.click("#cut-1")
    assert page.n_corrections() == 0
    page.click("#check")
    for _ in range(2):
        page.click("#cut-1")
    assert page.n_corrections() == 1
    page.click("#part")
    for expected in 2, 1, 1, 1:
        assert page.n_corrections() == expected
        page.click("#undo")
    page.browser.refresh()
    assert page.n_corrections() == 0


def test_saved_files_open_again_in_a_fresh_profile_and_are_merged(page, forms):
    cut(page, forms[0])
    page.click("#part")
    saved = [page.save("cuts", "labels.tsv"), page.save("stems", "pins.txt")]
    before = saved[0].read_text("utf8")
    page.forget()
    cut(page, forms[1])
    page.click("#work")
    page.find("#open").send_keys("\n".join(map(str, saved)))
    page.wait(lambda: page.n_corrections() == 3)
    after = page.save("cuts", "labels.tsv").read_text("utf8")
    assert before in after and len(after.splitlines()) == 2


def test_a_file_that_is_partly_faulty_names_its_lines(page, tmp_path):
    text = "boxes\tbox-es\r\nzorbs\tsome thing\r\nzorbs => zorb\r\n"
    (tmp_path / "mine.tsv").write_bytes(text.encode("utf-16"))
    page.click("#work")
    page.find("#open").send_keys(str(tmp_path / "mine.tsv"))
    page.shows("#message", "Merged 2 corrections. Not understood: mine.tsv, line 2.")
    assert page.save("stems", "pins.txt").read_text("utf8") == "zorbs => zorb\n"


def test_the_commands_that_it_shows_read_its_files(page, wordlist, forms, monkeypatch):
    monkeypatch.chdir(page.downloads)
    (page.downloads / "words.txt").write_text(wordlist.read_text())
    run("train", "words.txt", "--lang", "xx", "--output", "draft")
    run("export", "draft", "--format", "html", "--output", "draft.html")
    page.open((page.downloads / "draft.html").as_uri()).forget()
    cut(page, forms[0])
    segments = tuple(page.texts("#segments")[0].split(" + "))
    page.search(forms[1])
    page.find("#stem").send_keys(forms[2], Keys.ENTER)
    page.save("cuts", "labels.tsv"), page.save("stems", "pins.txt")
    for commands in page.texts("#commands pre"):
        with pytest.warns(match="now shares its stem"):
            for command in commands.splitlines():
                run(*shlex.split(command)[1:], "--force")
        corrected = MorphForest.load(page.downloads / "corrected")
        assert corrected.segment(forms[0]) == segments
        assert corrected.stem(forms[1]) == corrected.stem(forms[2])


def test_a_project_is_told_by_its_words(page, language, export, server, forms, tmp_path):
    def project(name, file, counts):
        (tmp_path / file).write_text("".join(f"{word} {n}\n" for word, n in counts.items()))
        export(MorphForest.train(tmp_path / file, lang="qaa", **QUICK), name)
        return page.open(f"{server}/{name}")

    other = make_language(seed=1)[0]
    cut(project("one.html", "words.txt", language[0]), forms[0])
    assert project("other.html", "words.txt", other).n_corrections() == 0
    longer = language[0] | dict.fromkeys([*other][:500], 1)
    assert project("again.html", "more.txt", longer).n_corrections() == 1


def test_the_labels_of_an_earlier_release_can_be_merged(page):
    labels = json.dumps([["zorbs", ["zorb", "s"]]])
    page.run("localStorage.setItem('morphforest labels xx words.txt', arguments[0])", labels)
    page.click("#work")
    page.click("#view .row:last-child button")
    assert page.save("cuts", "labels.tsv").read_text("utf8") == "zorbs\tzorb s\n"
