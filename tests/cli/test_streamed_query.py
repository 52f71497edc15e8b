"""query --engine stream, with the linear engine as its reference."""

import gzip
import os
import random
import select
import subprocess

import pytest
from driver import CORPUS, HEDGEROW, NO_CORPUS, ask, hedgerow, table

STREAM = ["--engine", "stream"]
STYLES = [[], [], ["--values"], ["--count"], ["--paths"], ["--json"], ["--numbers", "--values"]]
AXES = ["", "", "", "descendant::", "descendant-or-self::", "self::", "following-sibling::"]
AXES += ["following::", "parent::", "ancestor::", "ancestor-or-self::"]
TESTS = ["a", "b", "a", "b", "*", "*", "*", "node()", "node()", "text()", "n:*", "comment()"]
PROLOG = '<!DOCTYPE a [<!ATTLIST b y CDATA "1"><!ENTITY e "1<b/>">]><?p q?>'
LEAVES = ["1", "2", "x", "1", "&lt;", "<![CDATA[x]]>", "&e;", "<!--1-->", "<?p?>"]


def element(dice, depth):
    name = dice.choice(["a", "a", "a", "b", "b", "b", "p:a"])
    if depth > 1 and dice.random() < 0.3:
        return f"<{name}>{dice.choice('12x>')}</{name}>"
    extras = [' x="1"', ' y="x&amp;"', ' xmlns:q="urn:q"', ' p:x="2"']
    tag = name + "".join(extra for extra in extras if dice.random() < 0.25)
    tag += ' xmlns:p="urn:n"' if depth == 0 else dice.choice([""] * 20 + [' xmlns="urn:n"'])
    children = [
        element(dice, depth + 1) if dice.random() < 0.65 else dice.choice(LEAVES)
        for _ in range(dice.randint(2 if depth < 2 else 0, 4) if depth < 4 else 0)
    ]
    return f"<{tag}>{''.join(children)}</{name}>"


def step(dice, depth):
    if dice.random() < 0.12:
        return dice.choice(["@x", "@y", "@*", "@n:x", "@*[. = 1]", ".."])
    axis = dice.choice(AXES)
    text = axis + dice.choice(TESTS)
    while depth > 0 and dice.random() < 0.4:
        positions = ["1", "2", "3", "position() < 3", "position() != 2"]
        by_position = not axis and dice.random() < 0.4
        text += f"[{dice.choice(positions) if by_position else predicate(dice, depth - 1)}]"
    return text


def path(dice, depth):
    steps = [step(dice, depth) for _ in range(dice.choice([1, 1, 2, 2, 3]))]
    return dice.choice(["/", "/", "//"]).join(steps)


def predicate(dice, depth):
    constant = dice.choice(["'1'", "'x'", "''", "'11'", "$v"])
    string = dice.choice([".", "@x", "@*", "a", "text()", "*/b", "../b[a]"])
    return dice.choice(
        [
            lambda: path(dice, depth),
            lambda: f"{path(dice, depth)} | /{path(dice, 0)}",
            lambda: f"not({predicate(dice, depth)})",
            lambda: f"({path(dice, depth)} {dice.choice(['and', 'or'])} {predicate(dice, 0)})",
            lambda: f"{path(dice, 0)} {dice.choice(['=', '!='])} {constant}",
            lambda: f"{dice.choice([1, 2])} {dice.choice(['=', '!=', '<', '>='])} {string}",
            lambda: f"{dice.choice(['contains', 'starts-with'])}({string}, {constant})",
        ]
    )()


def agreed(*args):
    expected = hedgerow("query", *args, "--engine", "linear", status=0)
    found = hedgerow("query", *args, *STREAM, status=0)
    same = found.stdout == expected.stdout.replace('"engine":"linear"', '"engine":"stream"')
    assert same and found.stderr == expected.stderr, args
    return found.stdout


def test_random_queries_agree_with_linear(tmp_path):
    dice = random.Random(int(os.environ.get("HEDGEROW_SEED", 1)))
    files = [tmp_path / f"{number}.xml" for number in range(6)]
    for file in files:
        file.write_text(PROLOG + element(dice, 0) + "<!--end-->")
    answered = []
    for _ in range(250):
        query = " | ".join("//" + path(dice, 2) for _ in range(dice.choice([1, 1, 2])))
        style = dice.choice(STYLES)
        text = agreed(query, *files, "--ns", "n=urn:n", "--var", "v=2", *style)
        if style not in (["--count"], ["--json"]):
            answered.append(text != "")
    assert sum(answered) > len(answered) / 2


@pytest.mark.parametrize(
    "query, style",
    [
        ("/ | //b[. = 7]", []),
        ("/r | //@x", ["--values"]),
        ("/r[z]/@x | //b[. = 7] | //a[c]", []),
        ("/r[not(z)]/a[c][b != 3]/b", ["--paths"]),
        ("//b", ["--json"]),
        ("count(/r[z]/a[c or following-sibling::z])", ["--json"]),
    ],
)
def test_long_documents_agree_with_linear(tmp_path, query, style):
    rows = (f"<a x='{n}'><b>{n % 9}</b>&amp;{'<c/>' * (n % 5 == 0)}</a>" for n in range(20000))
    (tmp_path / "long.xml").write_text(f"<r x='r' xmlns:p='urn:p'>{''.join(rows)}</r>")
    assert agreed(query, tmp_path / "long.xml", *style)


@pytest.mark.parametrize("style", STYLES[1:] + [["--numbers"]])
def test_elements_with_only_text_agree_with_linear(tmp_path, style):
    """They are taken in one step, if no attribute or namespace is in the way."""
    dice = random.Random(2)
    leaves = ["<b>1</b>", "<b>2</b>", "<c>x></c>", "<c>1</c>", "\n", "<a><c>3</c></a>"]
    rows = "".join(f"<a>{''.join(dice.choices(leaves, k=4))}</a>" for _ in range(100))
    (tmp_path / "rows.xml").write_text(f"<r>{rows}</r>")
    for query in ["//c", "//a[b = 1]/c", "//a[not(b)]//c", "//a[. = 11] | //b", "//b/following::c"]:
        assert agreed(query, tmp_path / "rows.xml", *style) not in ("", "0\n")


@pytest.mark.skipif(CORPUS is None, reason=NO_CORPUS)
def test_xpathmark_agrees_with_linear():
    queries = [row["query"] for row in table("xml/xpathmark.tsv")]
    covered = [query for query in queries if "preceding" not in query]
    assert len(covered) >= 13
    for query in covered:
        agreed(query, CORPUS / "xml/xmark/xmark-0.01.xml")


def test_answers_come_while_the_input_stalls():
    command = [HEDGEROW, "query", "//s[k = 'y']/l", "-", *STREAM]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0) as job:
        for given, expected in [
            (b"<r><s><l>1</l><k>y</k>", b"<l>1</l>\n"),
            (b"<l>2</l>", b"<l>2</l>\n"),
            (b"</s><s><l>3</l></s><s><k>y</k><l/>", b"<l/>\n"),
        ]:
            job.stdin.write(given)
            assert select.select([job.stdout], [], [], 30)[0]
            assert job.stdout.read(100) == expected
        assert job.communicate(b"</s></r>")[0] == b""
    assert job.returncode == 0


def test_a_document_too_large_to_load_is_streamed(tmp_path):
    file = tmp_path / "large.xml"
    file.write_text("<r>" + f"<s><k>n</k><l>{'x' * 100}</l></s>" * 300_000 + "<s><l/></s></r>")
    limit = ["--max-memory", "30M"]
    if hedgerow("query", "/a", "-", *limit, stdin="<a/>").returncode != 0:
        pytest.skip("this build needs more than the limit to start")
    assert hedgerow("query", "/r[not(z)]/s[not(k)]/l", file, *limit, status=0).stdout == "<l/>\n"
    assert ask("query", "count(//l)", file, *limit)["engine"] == "stream"
    hedgerow("query", "//l[last()]", file, "--count", *limit, status=3)
    packed = tmp_path / "large.xml.gz"
    packed.write_bytes(gzip.compress(file.read_bytes(), compresslevel=1))
    assert ask("query", "count(//l)", packed, *limit)["engine"] == "stream"


@pytest.mark.parametrize("engine", [[], STREAM])
def test_a_file_before_the_query_gets_a_hint(engine, tmp_path):
    (tmp_path / "a.xml").write_text("<a/>")
    done = hedgerow("query", tmp_path / "a.xml", "//a", *engine, status=2)
    assert "give the query first" in done.stderr


@pytest.mark.parametrize(
    "query, reason",
    [
        ("//a/preceding::b", "the preceding axis"),
        ("//a[preceding-sibling::b]", "the preceding-sibling axis"),
        ("//namespace::*", "the namespace axis"),
        ("//a[last()]", "last()"),
        ("(//a)[1]", "except on a child step"),
        ("//a[b = c]", "neither side is a constant"),
        ("//a[count(b) > 1]", "count()"),
        ("//a[contains(.//b, 'x')]", "the first node"),
        ("sum(//a)", "sum()"),
        ("/a" * 65, "over 64 steps"),
    ],
)
def test_refusals_give_the_reason(query, reason):
    done = hedgerow("query", query, "-", *STREAM, stdin="<a/>", status=2)
    assert reason in done.stderr and not done.stdout


def test_a_fault_follows_the_answers_before_it():
    done = hedgerow("query", "//a", "-", *STREAM, stdin="<r><a/></b>", status=2)
    assert done.stdout == "<a/>\n" and "standard input:1" in done.stderr
