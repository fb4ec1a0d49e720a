"""Real browsers, and the few things that a test does on the page."""

import functools
import os
import shutil
import threading
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait

from spacy_morphforest.viz.explorer import explorer_page

MARKUP = '</script><img src=x onerror="document.title=1">&amp;'


def start_chromium(downloads):
    driver, program = shutil.which("chromedriver"), shutil.which("chromium")
    if not (driver and program):
        pytest.skip("needs chromium and chromedriver on PATH")
    options = webdriver.ChromeOptions()
    options.binary_location = program
    flags = "headless disable-gpu disable-quic no-first-run disable-background-networking"
    for flag in f"{flags} disable-component-update disable-sync disable-dev-shm-usage".split():
        options.add_argument(f"--{flag}")
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    preferences = {"download.default_directory": str(downloads)}
    preferences["profile.default_content_setting_values.automatic_downloads"] = 1
    options.add_experimental_option("prefs", preferences)
    return webdriver.Chrome(options, webdriver.ChromeService(driver))


def start_firefox(downloads):
    driver = shutil.which("geckodriver")
    program = shutil.which("firefox-esr") or shutil.which("firefox")
    if not (driver and program):
        pytest.skip("needs firefox and geckodriver on PATH")
    options = webdriver.FirefoxOptions()
    options.binary_location = program
    options.add_argument("--headless")
    options.set_preference("browser.download.folderList", 2)
    options.set_preference("browser.download.dir", str(downloads))
    options.set_preference("browser.download.alwaysOpenPanel", False)
    options.set_preference("network.dns.localDomains", "")
    options.set_preference("network.dns.disabled", True)  # it has no need of its maker's servers
    return webdriver.Firefox(options, webdriver.FirefoxService(driver))


class Page:
    def __init__(self, start, folder):
        self.downloads, self.browser = folder, start(folder)

    def open(self, address):
        self.browser.get("about:blank")
        self.browser.get(address)
        return self

    def forget(self):
        """As in a fresh profile."""
        self.run("localStorage.clear()")
        self.browser.refresh()

    def run(self, script, *arguments):
        return self.browser.execute_script(script, *arguments)

    def find(self, selector):
        return self.wait(lambda: self.browser.find_element(By.CSS_SELECTOR, selector))

    def texts(self, selector):
        script = "return [...document.querySelectorAll(arguments[0])].map((e) => e.textContent)"
        return self.run(script, selector)

    def wait(self, condition):
        return WebDriverWait(self.browser, 15, 0.05).until(lambda _: condition())

    def shows(self, selector, text):
        return self.wait(lambda: self.texts(selector)[:1] == [text])

    def click(self, selector):
        self.find(selector).click()

    def press(self, *keys):
        ActionChains(self.browser).send_keys(*keys).perform()

    def search(self, text, found=None):
        self.click("#words")
        self.find("#search").clear()
        self.find("#search").send_keys(text, Keys.ENTER)
        self.shows("#word", found or text)

    def n_corrections(self):
        return int(self.texts("#work")[0].split("(")[1][:-1])

    def save(self, kind, name):
        (path := self.downloads / name).unlink(missing_ok=True)
        self.click("#work")
        self.click(f"#save-{kind}")
        self.wait(lambda: path.exists() and path.stat().st_size)
        return path


def _page_in(start, tmp_path_factory):
    page = Page(start, tmp_path_factory.mktemp("downloads"))
    page.browser.set_window_size(1200, 800)
    yield page
    page.browser.quit()


@pytest.fixture(scope="module")
def chromium(tmp_path_factory):
    yield from _page_in(start_chromium, tmp_path_factory)


@pytest.fixture(scope="module")
def firefox(tmp_path_factory):
    yield from _page_in(start_firefox, tmp_path_factory)


@pytest.fixture
def export(tmp_path):
    """Writes a forest's page, and gives its file's address."""

    def export(forest, name="page.html", limit=50_000):
        (tmp_path / name).write_text(explorer_page(forest, limit), "utf8")
        return (tmp_path / name).as_uri()

    return export


@pytest.fixture
def server(tmp_path):
    """The address of the test's folder on loopback, where all pages share one storage."""
    handler = functools.partial(SimpleHTTPRequestHandler, directory=tmp_path)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()
