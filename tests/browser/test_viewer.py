"""The page that steps through a run, in headless Chromium."""

import json
import os
import shutil

import pytest
from driver import SPECS, hedgerow
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.keys import Keys

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
DRIVER = shutil.which("chromedriver")
pytestmark = pytest.mark.skipif(not (CHROMIUM and DRIVER), reason="Chromium is not on PATH")


@pytest.fixture(scope="module")
def browser():
    options = webdriver.ChromeOptions()
    options.binary_location = CHROMIUM
    flags = """headless disable-gpu disable-quic no-first-run disable-background-networking
               disable-component-update disable-sync disable-dev-shm-usage"""
    for flag in flags.split() + (["no-sandbox"] if os.geteuid() == 0 else []):
        options.add_argument("--" + flag)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    with webdriver.Chrome(service=Service(DRIVER), options=options) as chrome:
        size = {"width": 1366, "height": 768, "deviceScaleFactor": 1, "mobile": False}
        chrome.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", size)
        yield chrome


@pytest.fixture
def page(browser, tmp_path):
    def show(spec, text, stdin=None):
        hedgerow("draw", spec, "-e", text, "-o", tmp_path / "run.html", stdin=stdin, status=0)
        browser.get((tmp_path / "run.html").as_uri())
        return browser

    yield show
    assert browser.get_log("browser") == []


def texts(browser, selector):
    return [
        found.get_attribute("textContent").strip()
        for found in browser.find_elements("css selector", selector)
    ]


def press(browser, *keys):
    browser.find_element("tag name", "body").send_keys(*keys)


@pytest.mark.parametrize(
    "spec, text, steps, state, store",
    [
        ("dtd-sta.json", "a(a(b), b)", 3, "4", ["1", "1", "I", "⊥"]),
        ("dtd-pfa.json", "a(a(b), b)", 4, "3", ["1", "I", "⊥"]),
        ("program.json", "<work lock unlock work>", 2, "locked", ["exit", "⊥"]),
        ("true-formulas.json", "and(not(false), true)", 3, "1", ["1", "1", "⊥"]),
        ("balanced.json", "f(g(a, a), a)", 5, "tree", ["h", "⊥", "⊥"]),
    ],
)
def test_a_step_shows_state_rule_and_store(page, spec, text, steps, state, store):
    browser = page(SPECS / spec, text)
    press(browser, *[Keys.RIGHT] * steps)
    assert texts(browser, ".lit[id^=state] text") == [state]
    assert texts(browser, ".lit:not([id^=state])")
    assert texts(browser, "#store p, #store g > title") == store
    assert len(texts(browser, "#input .current")) == 1
    press(browser, Keys.END)
    assert texts(browser, "#rule.accepted") == ["Accepted."]


def test_buttons_and_slider_move_one_step(page):
    browser = page(SPECS / "dtd-sta.json", "a(b)")
    for button, position in [("next", 1), ("last", 5), ("next", 5), ("back", 4), ("first", 0)]:
        browser.find_element("id", button).click()
        assert texts(browser, "#position") == [f"{position} / 5"]
    browser.find_element("id", "slider").send_keys(Keys.PAGE_UP)
    assert texts(browser, "#position") == ["1 / 5"]


@pytest.mark.parametrize(
    "spec, text, place",
    [
        ("dtd-sta.json", "a(c)", "c"),
        ("dtd-pfa.json", "a(b, a)", "a"),
        ("program.json", "<work unlock", "unlock"),
        ("true-formulas.json", "not(and(true))", "and"),
        ("balanced.json", "f(g(a, f(g(a, a), a)), a)", "g"),
    ],
)
def test_a_rejected_run_ends_where_it_died(page, spec, text, place):
    browser = page(SPECS / spec, text)
    press(browser, Keys.END)
    assert texts(browser, "#rule.rejected")[0].startswith("Rejected")
    assert texts(browser, "#input .failed title") == [place]


@pytest.mark.parametrize(
    "name", ["</script><b id=x>", "<!--<script>", '<img src=x onerror="a">&amp;']
)
def test_markup_in_names_stays_text(page, name):
    rules = [{"open": name, "from": name, "to": name, "push": name}]
    spec = {"kind": "sta", "name": name, "initial": [name], "final": [name], "rules": rules}
    browser = page("-", json.dumps(name), stdin=json.dumps(spec))
    press(browser, Keys.RIGHT)
    assert texts(browser, "h1, #input title, #store p:first-child") == [name] * 3
    assert texts(browser, "b, img") == []


def shown(browser, selector):
    found = browser.find_elements("css selector", selector)
    return [part.get_attribute("textContent") for part in found if part.is_displayed()]


def assert_fits(browser):
    """The page does not scroll, and each panel shows the part that the step is about."""
    sizes = "const e = document.documentElement; return [e.scrollWidth, e.scrollHeight]"
    assert browser.execute_script(sizes) == [1366, 768]
    hidden = """return [...document.querySelectorAll(".current, .failed, .lit[id*=state]")]
        .filter((part) => {
          const box = part.getBoundingClientRect();
          const frame = part.closest("div").getBoundingClientRect();
          return box.top < frame.top || box.bottom > Math.min(frame.bottom, 768)
              || box.left < frame.left || box.right > frame.right;
        }).map((part) => part.textContent)"""
    assert browser.execute_script(hidden) == []


@pytest.mark.parametrize(
    "spec, text",
    [
        ("dtd-sta.json", "a(" * 30 + "b" + ")" * 30),
        ("dtd-pfa.json", "a(a(b), b)"),
        ("program.json", "<work lock unlock work>"),
        ("true-formulas.json", "and(not(false), true)"),
        ("balanced.json", "f(g(a, f(g(a, a), a)), a)"),
    ],
)
def test_the_page_fits_a_small_laptop(page, spec, text):
    browser = page(SPECS / spec, text)
    for key in [Keys.HOME, Keys.RIGHT, Keys.RIGHT, Keys.END, Keys.LEFT]:
        press(browser, key)
        assert_fits(browser)


def test_a_highlighted_final_state_keeps_both_circles(page):
    browser = page(SPECS / "dtd-sta.json", "a(b)")
    press(browser, Keys.END)
    circles = browser.find_elements("css selector", ".lit ellipse")
    fills = [circle.value_of_css_property("fill") for circle in circles]
    assert fills == ["rgb(240, 228, 66)", "none"]


def test_states_appear_on_the_tree_of_an_sta(page):
    spec = SPECS / "select-last-child.json"
    browser = page(spec, "a(b, c)")
    assert shown(browser, "#input .opening, #input .closing") == []
    press(browser, *[Keys.RIGHT] * 3)
    assert shown(browser, "#input .opening") == ["other", "other"]
    assert shown(browser, "#input .closing") == ["more"]
    press(browser, Keys.END)
    assert shown(browser, "#input .opening") == ["other", "other", "last"]
    assert shown(browser, "#input .closing") == ["done", "more", "done"]


def test_a_test_shows_both_memories(page):
    browser = page(SPECS / "balanced.json", "f(g(a, f(g(a, a), a)), a)")
    press(browser, *[Keys.RIGHT] * 4)
    assert texts(browser, "#store text") == ["⊥", "≡", "⊥"]
    press(browser, Keys.END)
    assert texts(browser, "#store .outcome") == ["The test “equal” fails."]
    assert texts(browser, "#store text") == ["⊥", "≢", "h", "⊥", "⊥"]


@pytest.mark.parametrize(
    "left, right",
    [
        ("program.json", "lock-discipline.json"),
        ("dtd-pfa.json", "shallow.json"),
        ("true-formulas.json", "has-true.timbuk"),
        ("lopsided.json", "balanced.json"),
    ],
)
def test_both_sides_of_a_failed_inclusion_are_stepped(browser, tmp_path, left, right):
    hedgerow("included", SPECS / left, SPECS / right, "--draw", tmp_path / "why.html", status=1)
    browser.get((tmp_path / "why.html").as_uri())
    ids = browser.execute_script("return [...document.querySelectorAll('[id]')].map((e) => e.id)")
    assert len(ids) == len(set(ids))
    press(browser, Keys.RIGHT)
    first, second = texts(browser, ".input .current title")
    assert first == second
    assert texts(browser, "#automaton .lit") and texts(browser, "#second-automaton .lit")
    assert_fits(browser)
    press(browser, Keys.END)
    assert texts(browser, "#rule.accepted") == ["Accepted."]
    assert texts(browser, "#second-rule.rejected")[0].startswith("Rejected")
    assert_fits(browser)
    assert browser.get_log("browser") == []
