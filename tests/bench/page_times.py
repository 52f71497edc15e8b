"""The size of the page, and the time from a key to the new picture. Run scripts/web first."""

# Selenium has few annotations.
# mypy: allow-untyped-calls

import gzip
import os
import shutil
import statistics
from pathlib import Path
from urllib.parse import quote

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.support.wait import WebDriverWait

ROOT = Path(__file__).resolve().parents[2]
PAGE = ROOT / "build/web/index.html"
KEYS = 30
# The time runs to the first frame after the picture is replaced.
STOPWATCH = """
window.times = [];
addEventListener("keydown", (event) => (window.pressed = event.timeStamp), true);
new MutationObserver(() => requestAnimationFrame(() => times.push(performance.now() - pressed)))
  .observe(document.querySelector("#pane-A .picture"), {childList: true});
"""


def redraw_times(browser: webdriver.Chrome, spec: str) -> list[float]:
    def wait(condition: str) -> None:
        WebDriverWait(browser, 60, 0.1).until(lambda _: browser.execute_script(condition))

    browser.get("about:blank")
    browser.get(f"{PAGE.as_uri()}#spec={quote(spec)}")
    wait("return document.body.dataset.busy === 'false'")
    browser.execute_script(STOPWATCH)
    for key in range(KEYS):
        browser.find_element("css selector", "#pane-A .cm-content").send_keys(" ")
        wait(f"return times.length > {key}")
    return list(browser.execute_script("return times"))


def main() -> None:
    print(f"{len(gzip.compress(PAGE.read_bytes())) / 1e6:.2f} MB gzipped")
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium") or ""
    flags = "headless disable-gpu no-first-run disable-background-networking disable-sync"
    flags += " disable-quic disable-component-update disable-dev-shm-usage"
    for flag in flags.split() + (["no-sandbox"] if os.geteuid() == 0 else []):
        options.add_argument("--" + flag)
    service = Service(shutil.which("chromedriver") or "")
    with webdriver.Chrome(service=service, options=options) as browser:
        for name in ("dtd-sta.json", "true-formulas.json", "red-black.json"):
            times = redraw_times(browser, (ROOT / "specs" / name).read_text())
            print(f"{name}: median {statistics.median(times):.0f} ms, worst {max(times):.0f} ms")


if __name__ == "__main__":
    main()
