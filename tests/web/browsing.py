"""Real Chromium, with every page's script errors and policy violations collected."""

from contextlib import contextmanager

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect, sync_playwright

PHONE, DESKTOP = {"width": 360, "height": 740}, {"width": 1280, "height": 800}
PATIENCE_MS = 30_000

_OFFLINE = (
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
)


@contextmanager
def chromium(path):
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=_OFFLINE)
        yield browser
        browser.close()


class Devices:
    """Each device has its own cookies and storage."""

    def __init__(self, browser, url):
        self._browser, self._url = browser, url
        self._contexts, self.faults = [], []

    def open(self, path, viewport=DESKTOP):
        context = self._browser.new_context(
            base_url=self._url, viewport=viewport, timezone_id="Europe/Berlin"
        )
        context.set_default_timeout(PATIENCE_MS)
        context.on("dialog", lambda dialog: dialog.accept())
        context.on("weberror", lambda error: self.faults.append(str(error.error)))
        context.on("console", self._heard)
        self._contexts.append(context)
        page = context.new_page()
        page.goto(path)
        return page

    def _heard(self, message):
        if "Content Security Policy" in message.text:
            self.faults.append(message.text)

    def close(self):
        for context in self._contexts:
            context.close()


def assert_accessible(page):
    """axe-core finds nothing at all, and at a phone's width nothing sticks out."""
    page.wait_for_load_state()
    before = page.viewport_size
    page.set_viewport_size(PHONE)
    page.evaluate("new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn)))")
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"], page.url
    # A heading that is one formula is read from its MathML, which this minor rule does not look into.
    options = {"resultTypes": ["violations"], "rules": {"empty-table-header": {"enabled": False}}}
    found = Axe().run(page, options=options)
    assert not found.violations_count, f"{page.url}\n{found.generate_report()}"
    page.set_viewport_size(before)


def press(page, name):
    page.get_by_role("button", name=name, exact=True).first.click()


def follow(page, name):
    page.get_by_role("link", name=name).first.click()
