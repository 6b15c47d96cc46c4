import os
import shutil

import pytest

from pebblemotion.viewer import save_page

# Without these, Chromium calls home in the background.
QUIET = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


@pytest.fixture(scope="package")
def browser():
    """Headless Chromium. CI sets PEBBLEMOTION_REQUIRE_BROWSER, which forbids the skip."""
    missing = pytest.fail if os.environ.get("PEBBLEMOTION_REQUIRE_BROWSER") else pytest.skip
    found = map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])
    if not (program := next(filter(None, found), None)):
        missing("the browser tests need chromium on PATH")
    try:
        from playwright.sync_api import sync_playwright
    except ImportError:
        missing("the browser tests need playwright, from the dev extra")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=QUIET)


@pytest.fixture
def tab(browser):
    """A tab that fails the test on any console message, script error or outside request."""
    context = browser.new_context(viewport={"width": 900, "height": 600}, offline=True)
    tab = context.new_page()
    tab.set_default_timeout(30_000)
    faults = []
    tab.on("console", lambda message: faults.append(message.text))
    tab.on("pageerror", lambda error: faults.append(str(error)))
    tab.on("request", lambda sent: sent.url.startswith("file:") or faults.append(sent.url))
    yield tab
    context.close()
    assert not faults


@pytest.fixture
def show(tab, tmp_path):
    """Saves a page and opens it."""

    def open_page(subject, **options):
        save_page(subject, tmp_path / "page.html", **options)
        tab.goto((tmp_path / "page.html").as_uri())
        tab.wait_for_selector("body[data-ready]")
        return tab

    return open_page
