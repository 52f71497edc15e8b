"""The page that scripts/web builds, opened as a file in headless Chromium."""

import gzip
import json
import os
import shutil
from urllib.parse import quote

import pytest
from driver import ROOT, SPECS, hedgerow
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.action_chains import ActionChains
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.ui import Select, WebDriverWait

PAGE = ROOT / "build/web/index.html"
CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
DRIVER = shutil.which("chromedriver")
pytestmark = [
    pytest.mark.skipif(not (CHROMIUM and DRIVER), reason="Chromium is not on PATH"),
    pytest.mark.skipif(not PAGE.exists(), reason="scripts/web has not built the page"),
]


def spec(name):
    return (SPECS / name).read_text()


class Page:
    def __init__(self, browser):
        self.browser = browser

    def wait(self, condition):
        return WebDriverWait(self.browser, 30, 0.02).until(lambda _: condition())

    def settle(self):
        self.wait(lambda: self.find("body").get_attribute("data-busy") == "false")

    def load(self, address=""):
        self.browser.get("about:blank")
        self.browser.get(PAGE.as_uri() + address)
        self.settle()

    def follow(self, **texts):
        """Changes only the link, which saves starting the workers again."""
        link = "&".join(f"{key}={quote(text)}" for key, text in texts.items())
        self.browser.execute_async_script(
            """history.replaceState(null, "", "#");
            addEventListener("hashchange", () => arguments[1](), {once: true});
            location.hash = arguments[0];""",
            link,
        )
        self.settle()

    def find(self, selector):
        return self.browser.find_element("css selector", selector)

    def texts(self, selector):
        script = "return [...document.querySelectorAll(arguments[0])].map((e) => e.textContent)"
        return self.browser.execute_script(script, selector)

    def click(self, selector):
        self.find(selector).click()
        self.settle()

    def fill(self, selector, text):
        self.find(selector).clear()
        self.find(selector).send_keys(text)

    def ask(self, command, **parameters):
        for name, value in parameters.items():
            if name in ("to", "via"):
                Select(self.find(f"[name={name}]")).select_by_visible_text(value)
            else:
                self.fill(f"#commands [name={name}]", value)
        self.click(f"[data-command={command}]")
        return "".join(self.texts("#result-words pre"))

    def press(self, *keys):
        ActionChains(self.browser).send_keys(*keys).perform()

    def open(self, path):
        before = self.texts("#pane-A .cm-content")
        self.find("#pane-A .file").send_keys(str(path))
        self.wait(lambda: self.texts("#pane-A .cm-content") != before)
        self.settle()

    def download(self, selector, path):
        behaviour = {"behavior": "allow", "downloadPath": str(path.parent)}
        self.browser.execute_cdp_cmd("Browser.setDownloadBehavior", behaviour)
        self.click(selector)
        self.wait(lambda: path.exists() and path.stat().st_size > 0)
        return path.read_text()


@pytest.fixture(scope="module")
def opened():
    options = webdriver.ChromeOptions()
    options.binary_location = CHROMIUM
    flags = """headless disable-gpu disable-quic no-first-run disable-background-networking
               disable-component-update disable-sync disable-dev-shm-usage window-size=1366,768"""
    for flag in flags.split() + (["no-sandbox"] if os.geteuid() == 0 else []):
        options.add_argument("--" + flag)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    with webdriver.Chrome(service=Service(DRIVER), options=options) as chrome:
        page = Page(chrome)
        page.load()
        yield page


@pytest.fixture
def page(opened):
    yield opened
    # The page's policy forbids the network, so any attempt to use it would be logged.
    assert opened.browser.get_log("browser") == []


def test_it_is_small_and_keeps_the_licences(page):
    assert len(gzip.compress(PAGE.read_bytes())) < 3_000_000
    assert all(name in page.texts("footer pre")[0] for name in ["@codemirror/view", "Viz.js"])


def test_a_link_shows_verdicts_and_runs_with_no_click(page):
    texts = [quote(text) for text in (spec("dtd-sta.json"), spec("shallow.json"), "a(a(a(b)))")]
    page.load("#spec={}&other={}&input={}".format(*texts))
    assert page.texts("#runs pre") == [
        hedgerow("run", SPECS / name, "-e", "a(a(a(b)))").stdout.strip()
        for name in ("dtd-sta.json", "shallow.json")
    ]
    for holder in ("#pane-A", "#pane-B", "#run-A", "#run-B"):
        assert page.find(f"{holder} .picture svg").is_displayed()


def test_each_spec_of_the_gallery_is_drawn_and_accepts_its_first_example(page):
    page.follow(spec="")
    names = sorted(path.name for path in SPECS.iterdir() if path.suffix in (".json", ".timbuk"))
    assert page.texts("#pane-A optgroup[label=specs] option") == names
    for name in names:
        Select(page.find("#pane-A .gallery")).select_by_visible_text(name)
        page.settle()
        assert page.texts("#pane-A figure:not(.stale) svg text"), name
        assert page.texts("#pane-A .remarks pre")[0].startswith("A: ok"), name
        page.click("#pane-A .inputs button")
        assert page.texts("#run-A pre") == ["accepted"], name


def test_the_picture_follows_the_typing_and_an_error_is_marked(page):
    page.follow(spec='{"kind": "ta", "final": ["q"],\n"rules": ["🌳 -> q"]}')
    page.find("#pane-A .cm-content").send_keys(Keys.CONTROL, Keys.END)
    page.press(Keys.LEFT, Keys.LEFT, ", oops")
    page.settle()
    assert page.texts(".cm-lintRange-error") == ["oops"]
    assert page.texts("#pane-A .remarks .unusable")[0].startswith("A:2:")
    assert page.texts("#pane-A figure.stale svg")
    page.press(Keys.BACKSPACE * 4, '"g(q) -> fresh"')
    page.settle()
    assert page.texts(".cm-lintRange-error") == []
    assert "fresh" in "".join(page.texts("#pane-A figure:not(.stale) svg text"))


def test_a_bad_input_is_explained(page):
    page.follow(spec=spec("dtd-sta.json"), input="a(b")
    assert page.texts("#run-A .unusable")[0].startswith("input:1:")


def step_to_the_end(page, holder):
    page.click(f"{holder} .step")
    page.browser.switch_to.frame(page.wait(lambda: page.find(f"{holder} iframe")))
    try:
        page.wait(lambda: page.find("svg"))
        page.find("body").send_keys(Keys.END)
        return page.find("body").text, page.texts("b, img")
    finally:
        page.browser.switch_to.default_content()
        page.click(f"{holder} .step")


def test_a_run_can_be_stepped(page):
    page.follow(spec=spec("balanced.json"), input="f(g(a, a), a)")
    assert "Accepted." in step_to_the_end(page, "#run-A")[0]


def test_a_witness_is_the_drivers_and_can_be_run(page):
    page.follow(spec=spec("dtd-sta.json"), other=spec("shallow.json"))
    answer = hedgerow("included", SPECS / "dtd-sta.json", SPECS / "shallow.json", "--json")
    witness = json.loads(answer.stdout)["witness"]
    assert page.ask("included").startswith(f"not included\nwitness: {witness}\n  accepted by A")
    assert page.find("#result svg").is_displayed()
    both_ends = step_to_the_end(page, "#result")[0]
    assert "Accepted" in both_ends and "Rejected" in both_ends
    page.click("#result-inputs button")
    assert [text.split(":")[0] for text in page.texts("#runs pre")] == ["accepted", "rejected"]
    assert page.ask("empty").startswith("not empty")
    assert page.ask("universal").startswith("not universal")


def test_list_count_and_sample_agree_with_the_driver(page):
    path = SPECS / "true-formulas.json"
    page.follow(spec=path.read_text())
    assert page.ask("count", size="60") == hedgerow("count", path, "--size", "60").stdout.strip()
    page.ask("list", first="7")
    listed = hedgerow("list", path, "--first", "7").stdout
    assert page.texts("#result-inputs button") == listed.splitlines()
    page.ask("sample", size="9", seed="3")
    drawn = hedgerow("sample", path, "--first", "7", "--size", "9", "--seed", "3").stdout
    assert page.texts("#result-inputs button") == drawn.splitlines()
    assert "whole number" in page.ask("count", size="-1")


@pytest.mark.parametrize(
    "command, names, parameters",
    [
        *[(c, ["has-b-leaf.json"], {}) for c in "determinize complement complete trim".split()],
        *[(c, ["has-true.timbuk"], {}) for c in ("minimize", "reduce")],
        *[(c, ["dtd-sta.json", "shallow.json"], {}) for c in "union intersect difference".split()],
        ("reverse", ["program.json"], {}),
        ("concat", ["program.json", "program.json"], {}),
        ("star", ["true-formulas.json"], {"at": "true"}),
        ("relabel", ["dtd-sta.json"], {"map": "a=section"}),
        ("convert", ["dtd-sta.json"], {"to": "ta", "via": "curry"}),
        ("memory", ["balanced.json"], {"state": "tree"}),
    ],
)
def test_a_construction_is_the_drivers(page, tmp_path, command, names, parameters):
    page.follow(**dict(zip(["spec", "other"], map(spec, names))))
    assert page.ask(command, **parameters) == ""
    built = page.download("#result-tools button:last-child", tmp_path / "result.json")
    options = [f"--{name}={value}" for name, value in parameters.items()]
    operands = [SPECS / name for name in names]
    assert built == hedgerow(command, *operands, *options, "--compact", status=0).stdout


def test_a_result_can_be_edited_on(page):
    page.follow(spec=spec("has-b-leaf.json"))
    page.ask("determinize")
    page.click("#result-tools button:nth-child(2)")
    assert page.ask("equivalent") == "equivalent"
    page.click("#swap")
    assert "deterministic: yes" in " ".join(page.ask("info").split())


def test_downloads(page, tmp_path):
    page.follow(spec=spec("has-true.timbuk"))
    saved = page.download("#pane-A .save-json", tmp_path / "A.json")
    assert json.loads(saved)["kind"] == "ta"
    hedgerow("equivalent", tmp_path / "A.json", SPECS / "has-true.timbuk", status=0)
    page.follow(spec=spec("program.json"))
    assert ">locked</text>" in page.download("#pane-A .save-svg", tmp_path / "A.svg")
    tikz = page.download("#pane-A .save-tikz", tmp_path / "A.tex")
    assert r"\begin{tikzpicture}" in tikz and "locked" in tikz and "unlock" in tikz


@pytest.mark.parametrize(
    "saved",
    [
        lambda text: text.encode(),
        lambda text: text.replace("\n", "\r\n").encode("utf-16"),
        lambda text: gzip.compress(text.encode("utf-8-sig")),
    ],
)
def test_a_timbuk_file_opens_as_people_save_it(page, tmp_path, saved):
    (tmp_path / "file").write_bytes(saved(spec("has-true.timbuk")))
    page.follow(spec="", other=spec("has-true.timbuk"))
    page.open(tmp_path / "file")
    assert page.ask("equivalent") == "equivalent"


def test_each_automaton_of_an_ats_file_joins_the_gallery(page, tmp_path):
    names = ["program.json", "dtd-sta.json"]
    texts = [hedgerow("convert", SPECS / name, "--to", "ats", status=0).stdout for name in names]
    texts[1] = texts[1].replace("Automaton nwa", "Automaton second")
    (tmp_path / "two.ats").write_text("\n".join(texts))
    page.follow(spec="", other=spec(names[1]))
    page.open(tmp_path / "two.ats")
    assert page.ask("equivalent").startswith("not equivalent")
    page.click("#pane-A optgroup[label='two.ats'] option:nth-child(2)")
    assert page.ask("equivalent") == "equivalent"


def test_work_survives_a_reload_and_travels_in_a_link(page):
    page.follow(spec=spec("book.json"), other=spec("shallow.json"), input="a")
    page.fill("#input", "book(title(main), para)")
    page.browser.refresh()
    page.settle()
    assert page.texts("#run-A pre") == ["accepted"]
    page.click("#share")
    link = page.find("#link").get_attribute("value")
    page.fill("#input", "para")
    page.load()
    assert page.find("#input").get_attribute("value") == "para"
    page.load(link[link.index("#") :])
    assert [text.split(":")[0] for text in page.texts("#runs pre")] == ["accepted", "rejected"]


@pytest.mark.parametrize("name", ["</script><b id=x>", "<!--<script>", '<img src=x>&amp;\\N"'])
def test_markup_in_names_stays_text(page, name):
    rules = [
        {"open": name, "from": name, "to": name, "push": name},
        {"close": name, "from": name, "pop": name, "to": name},
    ]
    automaton = {"kind": "sta", "name": name, "initial": [name], "final": [name], "rules": rules}
    page.follow(spec=json.dumps(automaton), input=json.dumps(name))
    assert page.texts("#run-A pre") == ["accepted"]
    assert name in page.texts("#pane-A svg text") and name in page.texts("#run-A svg text")
    assert json.dumps(name) in page.ask("empty")
    assert page.texts("b, img:not(.cm-widgetBuffer), main script") == []
    text, markup = step_to_the_end(page, "#run-A")
    assert name in text and markup == []


def test_a_question_that_blows_up_can_be_cancelled(page):
    # The 40th letter from the end is a, which takes 2^40 subsets.
    rules = ["internal a|b 0 -> 0", "internal a 0 -> 1"]
    rules += [f"internal a|b {n} -> {n + 1}" for n in range(1, 40)]
    page.follow(spec=json.dumps({"kind": "nwa", "initial": ["0"], "final": ["40"], "rules": rules}))
    page.find("[data-command=determinize]").click()
    page.wait(lambda: "states" in page.find("#progress").text)
    page.fill("#input", "a b")
    page.wait(lambda: "rejected" in "".join(page.texts("#run-A:not([hidden]) pre")))
    page.click("#cancel")
    assert page.texts("#result-words .unknown") == ["cancelled"]
    assert page.ask("empty").startswith("not empty")


def test_the_keyboard_reaches_a_question_through_the_editor(page):
    page.follow(spec=spec("shallow.json"))
    page.find("#pane-A .cm-content").click()
    for _ in range(30):
        if page.browser.switch_to.active_element.get_attribute("data-command") == "empty":
            break
        page.press(Keys.TAB)
    page.press(Keys.ENTER)
    page.settle()
    assert page.find("#result-words").text.startswith("not empty")


def test_it_fits_a_narrow_screen(page):
    screen = {"width": 360, "height": 740, "deviceScaleFactor": 1, "mobile": False}
    page.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", screen)
    try:
        page.follow(spec=spec("dtd-sta.json"), other=spec("shallow.json"), input="a(a(b), b)")
        page.ask("included")
        assert page.browser.execute_script("return document.documentElement.scrollWidth") <= 360
    finally:
        page.browser.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})


def test_a_schema_is_sent_to_the_command(page):
    page.follow(spec=spec("library.dtd"))
    assert "does not read XML or schemas" in page.texts("#pane-A .remarks")[0]


def test_the_line_above_a_caret_is_not_wrapped(page):
    page.follow(spec='{"kind": "sta", "grammar": ["T = ' + "a " * 60 + '|"]}')
    excerpt = page.find("#pane-A .remarks .excerpt")
    assert excerpt.text.endswith("^") and excerpt.value_of_css_property("white-space") == "pre"
