"""Someone using the pages."""

import contextlib
from urllib.parse import parse_qsl, urlsplit

from axe_playwright_python.sync_playwright import Axe

LAPTOP, PHONE = {"width": 1280, "height": 720}, {"width": 390, "height": 664}
# The scripts have taken over, and every chart in sight has its final form.
_ALL_DRAWN = """() => document.querySelector(".notices, .published .prose")
  && [...document.querySelectorAll(".plot-area")]
  .filter((area) => area.offsetParent && area.getBoundingClientRect().top < innerHeight)
  .every((area) => area.dataset.drawn === "done" || area.getBoundingClientRect().bottom < 0)"""

# Only these leave the page: all of axe's results take as long to hand over as to find.
_SERIOUS_FAULTS = """async () => (await axe.run({ resultTypes: ["violations"] })).violations
  .filter(({ impact }) => ["serious", "critical"].includes(impact))
  .map(({ id, nodes }) => [id, nodes[0].html.slice(0, 200)])"""
_WATCH_FOR_COPIED = """() => {
  window.saidCopied = false;
  const saysIt = (button) => button.textContent === "Copied" && button.checkVisibility();
  new MutationObserver((_, watch) => {
    if (![...document.querySelectorAll("button")].some(saysIt)) return;
    window.saidCopied = true;
    watch.disconnect();
  }).observe(document.body, { subtree: true, childList: true, characterData: true });
}"""


class Visitor:
    def __init__(self, browser, url, width):
        context = browser.new_context(
            viewport=(LAPTOP if width > 500 else PHONE) | {"width": width},
            permissions=["clipboard-read", "clipboard-write"],
        )
        self.page = page = context.new_page()
        self.faults = []
        page.set_default_timeout(60_000)
        page.on("pageerror", lambda error: self.faults.append(str(error)))
        page.on(
            "console",
            lambda line: "Content Security" in line.text and self.faults.append(line.text),
        )
        own = (f"{urlsplit(url).scheme}://{urlsplit(url).netloc}/", "data:", "blob:")
        context.set_offline(url.startswith("file:"))
        page.on("request", lambda r: r.url.startswith(own) or self.faults.append(f"loads {r.url}"))
        page.goto(url)
        self.wait()

    def add_latency(self, latency_ms):
        tools = self.page.context.new_cdp_session(self.page)
        speeds = {"downloadThroughput": -1, "uploadThroughput": -1}
        tools.send("Network.enable")
        tools.send(
            "Network.emulateNetworkConditions", {"offline": False, "latency": latency_ms, **speeds}
        )

    @contextlib.contextmanager
    def holding(self, pattern="**/_dash-update-component"):
        """These requests get no further until the end of the block. Gives those that have come."""
        held, is_over = [], []
        self.page.route(pattern, lambda route: route.continue_() if is_over else held.append(route))
        yield held
        is_over.append(True)
        for route in held:
            route.continue_()

    def clipboard(self):
        return self.page.evaluate("navigator.clipboard.readText()")

    def click_to_copy(self, name):
        """A button must then say "Copied". The page watches for that, as it passes in seconds."""
        self.page.evaluate(_WATCH_FOR_COPIED)
        self.click(name)
        self.page.wait_for_function("() => window.saidCopied", timeout=120_000)

    def wait(self):
        self.page.wait_for_selector("body[data-state=idle], .prose", timeout=120_000)
        self.page.wait_for_function(_ALL_DRAWN)

    @property
    def keys(self):
        """What the address bar holds."""
        return dict(parse_qsl(urlsplit(self.page.url).query))

    def text(self, selector):
        return self.page.locator(selector).first.inner_text()

    def box(self, name):
        return self.page.locator(f"#box-{name}")

    def type(self, name, value):
        self.box(name).fill(str(value))
        self.box(name).press("Enter")
        self.wait()

    def consider(self, purchase, **sizes):
        """Tick it among the questions of Payback, and ask for the answer."""
        self.page.get_by_role("checkbox", name=purchase, exact=True).check()
        self.wait()
        for name, size in sizes.items():
            self.type(name, size)
        self.page.get_by_role("button", name="Show the answer").dblclick()
        self.wait()

    def search(self, words):
        self.page.get_by_label("Search all settings").fill(words)

    def click(self, name, role="button"):
        self.page.get_by_role(role, name=name, exact=True).first.click()
        self.wait()

    def go(self, name, waits=True):
        """To a page under Country in the menu."""
        self.page.locator("#menu summary").click()
        self.page.locator("#menu").get_by_role("link", name=name).click()
        if waits:
            self.wait()

    def drag(self, selector, start, end, height=0.5, release=True):
        """From one fraction of an element's width to another."""
        element = self.page.locator(selector).first
        element.scroll_into_view_if_needed()
        box, mouse = element.bounding_box(), self.page.mouse
        y = box["y"] + box["height"] * height
        mouse.move(box["x"] + box["width"] * start, y)
        mouse.down()
        mouse.move(box["x"] + box["width"] * end, y, steps=12)
        if release:
            mouse.up()
            self.wait()

    def more(self, name):
        """Choose from the menu beside "Copy link"."""
        self.page.get_by_text("More", exact=True).click()
        self.click(name)

    def download(self, name, role="link"):
        with self.page.expect_download() as started:
            self.page.get_by_role(role, name=name).click()
        return started.value.path()

    def assert_accessible_at_both_widths(self):
        """It ends at the width that it had."""
        own = self.page.viewport_size
        for size in (LAPTOP if own == PHONE else PHONE, own):
            self.assert_accessible()
            self.page.set_viewport_size(size)
            self.page.evaluate("new Promise((done) => requestAnimationFrame(done))")
            self.wait()

    def assert_accessible(self):
        self.page.evaluate(Axe().axe_script + ";0")
        assert self.page.evaluate(_SERIOUS_FAULTS) == []
        assert self.page.evaluate("document.documentElement.scrollWidth <= innerWidth")
