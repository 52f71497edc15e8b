"""`select` with a unary query streams a document, and must print what it prints for the term."""

import json
import os
import random
import select
import subprocess

import pytest
from driver import HEDGEROW, SPECS, hedgerow

LAST_CHILD = SPECS / "select-last-child.json"
# The reader tells the format and the encoding from the first 4 KiB.
PADDING = " " * 4096


def random_tree(dice, size, labels="abc"):
    children = []
    size -= 1
    while size > 0:
        part = dice.randint(1, size)
        size -= part
        is_text = part == 1 and dice.random() < 0.3 and children[-1:] != [("#text", [])]
        children.append(("#text", []) if is_text else random_tree(dice, part, labels))
    return dice.choice(labels), children


def as_term(tree):
    label, children = tree
    return f'"{label}"' + (f"({', '.join(map(as_term, children))})" if children else "")


def as_xml(tree):
    label, children = tree
    return "t" if label == "#text" else f"<{label}>{''.join(map(as_xml, children))}</{label}>"


def agreed(query, tree, *options):
    streamed, whole = (
        hedgerow("select", query, "-", *options, stdin=write(tree)) for write in (as_xml, as_term)
    )
    assert (streamed.stdout, streamed.stderr, streamed.returncode) == (
        whole.stdout,
        whole.stderr,
        whole.returncode,
    ), as_xml(tree)
    return streamed


def saved(folder, spec):
    path = folder / "query.json"
    path.write_text(spec if isinstance(spec, str) else json.dumps(spec))
    return path


def compiled(folder, xpath):
    return saved(folder, hedgerow("xpath", "compile", xpath).stdout)


def random_query(dice, kind):
    states = ["p", "q", "r", "s"][: dice.randint(2, 4)]
    labels = dice.choice(["a *", "a b #text *", "a b c #text", "a b"]).split()

    def some(items):
        return dice.sample(items, dice.choices([0, 1, 2], [1, 20, 6])[0])

    rules = []
    for state in states:
        for label in labels:
            for to in some(states):
                if kind == "sta":
                    rules.append(f'open "{label}" {state} -> {to} {dice.choice("gh")}')
                else:
                    rules.append(f'down "{label}" {state} -> {to}')
            if kind == "sta":
                rules += [f'close "{label}" {state} {g} -> {q}' for g in "gh" for q in some(states)]
            else:
                rules += [f'up "{label}" {state} -> {n}' for n in some(["m", "n"])]
        if kind == "pfa":
            rules += [f"side {state} {n} -> {to}" for n in "mn" for to in some(states)]
    return {
        "kind": kind,
        "states": states,
        "initial": states[: dice.randint(1, 2)],
        "final": dice.sample(states, dice.randint(1, len(states))),
        "select": [[state] for state in dice.sample(states, dice.randint(1, 2))],
        "rules": rules,
    }


@pytest.mark.parametrize("kind", ["sta", "pfa"])
def test_random_automata_agree_with_the_tree_in_memory(kind, tmp_path):
    dice = random.Random(kind)
    answered = rejected = 0
    for _ in range(30):
        query = saved(tmp_path, random_query(dice, kind))
        for options in [], ["--json"]:
            done = agreed(query, random_tree(dice, dice.randint(1, 25)), *options)
            answered += done.returncode == 0 and "/" in done.stdout
            rejected += done.returncode
    assert answered >= 15 and rejected >= 10


@pytest.mark.parametrize(
    "xpath",
    [
        "//a[b]",
        "//a[not(.//c)]/b",
        "//b[following-sibling::a]",
        "//*[following::c]/text()",
        "//a/ancestor::b | //c[preceding::a]",
    ],
)
def test_compiled_queries_agree(xpath, tmp_path):
    dice = random.Random(xpath)
    query = compiled(tmp_path, xpath)
    assert sum(bool(agreed(query, random_tree(dice, 60)).stdout) for _ in range(5)) >= 3


def test_a_formula_with_one_free_variable_agrees(tmp_path):
    formula = "label(x, a) & ex1 y: x < y & label(y, b)"
    spec = {"kind": "sta", "alphabet": ["a", "b", "*"], "free": ["x"], "formula": formula}
    dice = random.Random(1)
    query = saved(tmp_path, spec)
    assert sum(bool(agreed(query, random_tree(dice, 40)).stdout) for _ in range(8)) >= 5


def test_an_automaton_with_too_many_subsets_agrees(tmp_path):
    """It selects each a that 24 more nodes follow."""
    rules = ["open * wait -> wait g", "open a wait -> wait g", "open a wait -> 0 g"]
    rules += [f"open {label} {n} -> {min(n + 1, 24)} g" for n in range(25) for label in "a*"]
    rules += [f"close {label} {q} g -> {q}" for q in ["wait", *range(25)] for label in "a*"]
    spec = {"kind": "sta", "initial": ["wait"], "final": ["24"], "select": [["0"]], "rules": rules}
    assert agreed(saved(tmp_path, spec), random_tree(random.Random(2), 80)).stdout


def test_a_rejection_deep_down_has_the_same_reason(tmp_path):
    rules = ["open a q -> q g", "close a q g -> q", "open b q -> r g"]
    spec = {"kind": "sta", "initial": ["q"], "final": ["q"], "select": [["q"]], "rules": rules}
    tree = ("b", [])
    for depth in range(20):
        tree = ("a", [tree, ("a", []), ("c", [("d", [])])][: depth % 3 + 1])
        if depth >= 14:
            assert agreed(saved(tmp_path, spec), tree, "--json").returncode == 1


@pytest.mark.parametrize(
    "xpath, steps",
    [
        ("//a[b]", [("<r><a/><a><b>", "/r/a[2]"), ("</b></a><a><c/><b>", "/r/a[3]")]),
        ("//a[not(b)]", [("<r><a><b/></a><a></a>", "/r/a[2]")]),
        ("//a[following::c]", [("<r><a/><a/><b><c>", "/r/a[1] /r/a[2]")]),
        # The first a fails for good when its b opens, and no longer holds up the one inside.
        ("//a[not(b)]", [("<r><a/><a><a/><a/><b>", "/r/a[1] /r/a[2]/a[1] /r/a[2]/a[2]")]),
        # These wait for their numbers.
        ("//b", [("<r><a><b/></a><a>", "/r/a[1]/b"), ("<b/><b>", "/r/a[2]/b[1] /r/a[2]/b[2]")]),
    ],
)
def test_answers_arrive_while_the_pipe_is_open(xpath, steps, tmp_path):
    command = [HEDGEROW, "select", compiled(tmp_path, xpath), "-"]
    pipe = subprocess.PIPE
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=pipe, bufsize=0) as process:
        for text, answers in steps:
            process.stdin.write(text.replace("<r>", "<r>" + PADDING).encode())
            got = b""
            while got.count(b"\n") < len(answers.split()):
                assert select.select([process.stdout], [], [], 30)[0], got
                block = os.read(process.stdout.fileno(), 4096)
                assert block
                got += block
            assert got.decode().split() == answers.split()


@pytest.mark.parametrize("options", [[], ["--json"]])
@pytest.mark.parametrize("only_child", [False, True])
def test_a_large_document_needs_little_memory(only_child, options, tmp_path):
    """Under an only child, no path is known before the end."""
    size = 300_000
    items = "<a><b/><c>t</c></a><a><c/></a>" * size
    document = tmp_path / "large.xml"
    document.write_text(f"<r><w>{items}</w></r>" if only_child else f"<r>{items}</r>")
    query = compiled(tmp_path, "//a[c/text()]/b")
    out = hedgerow("select", query, document, "--max-memory", "30M", *options, status=0).stdout
    paths = [path for (path,) in json.loads(out)["selected"]] if options else out.split()
    assert paths == [f"/r{'/w' * only_child}/a[{2 * n + 1}]/b" for n in range(size)]


def test_a_deep_document_with_a_candidate_at_each_level(tmp_path):
    depth = 100_000
    text = "<a>" * depth + "</a>" * (depth - 1) + "<b/></a>"
    assert hedgerow("select", compiled(tmp_path, "//a[b]"), "-", stdin=text).stdout == "/a\n"


def test_a_malformed_document_leaves_no_output_file(tmp_path):
    out = tmp_path / "out.txt"
    done = hedgerow("select", LAST_CHILD, "-", "-o", out, stdin="<r><a/><a><b/></a></x>", status=2)
    assert "standard input:1" in done.stderr and not out.exists()
