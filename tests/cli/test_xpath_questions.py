"""Questions about queries, against libxml2's evaluator on witnesses and on all small documents."""

import itertools
import json
import random

import pytest
from driver import ask, hedgerow
from lxml import etree

ELEMENT = ("--context", "element")
AXES = ["", "", "following-sibling::", "preceding-sibling::", "parent::", "self::", "ancestor::"]
POSITIONS = ["1", "2", "last()", "position() = 1", "last() = position()"]


def forests(size, tags):
    if size == 0:
        yield ""
    for inside in range(size):
        for tag, below, rest in itertools.product(
            tags, forests(inside, tags), forests(size - 1 - inside, tags)
        ):
            yield f"<{tag}>{below}</{tag[0]}>{rest}"


def trees(size, tags):
    return [f"<{tag}>{below}</{tag[0]}>" for tag in tags for below in forests(size - 1, tags)]


TAGS = ["a", "b", "a x='1'", "a x='2'", "b x='1'"]
TEXTS = [text for size in (1, 2, 3) for text in trees(size, TAGS)]
DOCUMENTS = [etree.fromstring(text) for text in TEXTS + trees(4, "ab") + trees(5, "a")]


def step(dice, depth):
    axis = dice.choice(AXES)
    text = axis + dice.choice("ab*")
    for _ in range(dice.choice([0, 0, 1, 1, 2])):
        if axis != "ancestor::" and dice.random() < 0.5:
            text += f"[{dice.choice(POSITIONS)}]"
        elif depth:
            text += f"[{condition(dice, depth - 1)}]"
    return text


def path(dice, depth):
    start = dice.choice([""] * 6 + ["$v/", "//"])
    return start + "/".join(step(dice, depth) for _ in range(dice.choice([1, 1, 2])))


def condition(dice, depth):
    sign = dice.choice(["=", "!="])
    return dice.choice(
        [
            lambda: path(dice, depth),
            lambda: f"not({condition(dice, depth)})",
            lambda: f"({path(dice, 0)} {dice.choice(['and', 'or'])} not({path(dice, 0)}))",
            lambda: f"@x {sign} '{dice.choice('12')}'",
            lambda: f"'1' {sign} {path(dice, 0)}/@x",
            lambda: f"{dice.choice(['name', 'local-name'])}({dice.choice(['', '..'])}) {sign} 'a'",
            lambda: f"count({path(dice, 0)}) {dice.choice(['= 0', '> 0', '>= 1', '< 1'])}",
            lambda: f"count({dice.choice('ab*')}) {dice.choice(['=', '>', '!='])} 1",
        ]
    )()


def shows(queries, node, nodes):
    """Whether the first query has something at `node` that the second, if any, lacks."""
    values = [query(node, v=nodes) for query in queries] + [[]]
    if isinstance(values[0], bool):
        return values[0] and not values[1]
    return bool(set(values[0]) - set(values[1]))


def check(question, *texts):
    """Gives whether there is a witness."""
    answer = ask("xpath", question, *texts, *ELEMENT)
    queries = [etree.XPath(text) for text in texts]
    if "witness" in answer:
        root = etree.fromstring(answer["witness"])
        paths = answer.get("variables", {}).get("v", [])
        nodes = [node for place in paths for node in root.xpath(place, namespaces=root.nsmap)]
        [start] = root.xpath(answer["context"], namespaces=root.nsmap)
        # lxml cannot put other nodes into a variable.
        if len(nodes) == len(paths) and all(etree.iselement(node) for node in nodes):
            assert shows(queries, start, nodes), (texts, answer)
        return True
    for root in DOCUMENTS:
        elements = list(root.iter())
        sets = [[]] + ([[node] for node in elements] if "$" in "".join(texts) else [])
        for node, nodes in itertools.product(elements, sets):
            assert not shows(queries, node, nodes), (texts, etree.tostring(root))
    return False


def test_random_conditions_are_satisfiable_as_the_evaluator_says():
    dice = random.Random(1)
    answers = []
    for _ in range(80):
        parts = [condition(dice, 1) for _ in range(dice.choice([2, 3, 5]))]
        answers.append(check("satisfiable", " and ".join(parts)))
    assert 12 <= sum(answers) <= 68


def test_random_paths_are_included_as_the_evaluator_says():
    dice = random.Random(2)
    answers = []
    for _ in range(80):
        start = dice.choice(["", "$v/"]) + dice.choice(AXES[:4]) + "*"
        tests = [dice.choice(POSITIONS), dice.choice(POSITIONS), condition(dice, 0), "true()"]
        first, second = ("".join(f"[{test}]" for test in dice.sample(tests, n)) for n in (3, 2))
        answers.append(check("included", start + first, start + second))
    assert 12 <= sum(answers) <= 68


@pytest.mark.parametrize(
    "question, queries, expected",
    [
        ("satisfiable", ["@x = '1' and @x = '2'"], False),
        ("satisfiable", ["@* = '1' and @* = '2' and @x and @y"], True),
        ("satisfiable", ["a[contains(., 'k') and not(contains(., 'k'))]"], False),
        ("satisfiable", ["title = 'Intro'"], True),
        ("satisfiable", ["starts-with(@href, 'http')"], True),
        ("satisfiable", ["$x/a and not($x)"], False),
        ("satisfiable", ["self::a and b[current()/self::b]"], False),
        ("satisfiable", ["b[current()/@x = '1']"], True),
        ("satisfiable", ["name() = ''"], False),
        ("equivalent", ["*[name() = 'p:a']", "p:a"], True),
        ("equivalent", ["*[local-name() = 'a']", "a"], False),
        ("equivalent", ["following-sibling::a[2]", "following-sibling::a[1]/" * 2 + "."], True),
        ("equivalent", ["count(a) > 1", "a[2]"], True),
        ("equivalent", ["@x != '1'", "not(@x = '1')"], False),
        ("included", ["$x", "$x | $y"], True),
        ("included", ["$x", "$y"], False),
        ("included", ["a[. > 3]", "*[. > 3]"], True),
    ],
)
def test_known_answers(question, queries, expected):
    assert ask("xpath", question, *queries, *ELEMENT)["answer"] == expected


def test_a_query_that_needs_an_element_gets_a_hint():
    assert "--context element" in hedgerow("xpath", "satisfiable", "@colspan", status=1).stderr
    assert hedgerow("xpath", "satisfiable", "@a/b", status=1).stderr == ""
    answer = ask("xpath", "satisfiable", "@colspan", *ELEMENT)
    assert answer["node"] == answer["context"] + "/@colspan"


def test_bound_prefixes_are_resolved():
    same = ["xpath", "equivalent", "//p:a", "//q:a"]
    assert not ask(*same)["answer"]
    assert ask(*same, "--ns", "p=urn:x", "--ns", "q=urn:x")["answer"]
    assert not ask(*same, "--ns", "p=urn:x", "--ns", "q=urn:y")["answer"]
    assert "not bound" in hedgerow(*same, "--ns", "p=urn:x", status=2).stderr


@pytest.mark.parametrize(
    "query, cause",
    [
        ("a[string-length() = 70]", "1:19: a comparison"),
        ("count(a)", "count()"),
        ("id('x')", "id()"),
        ("*[namespace-uri() = 'p']", "--ns"),
    ],
)
def test_what_is_not_covered_is_refused(query, cause):
    assert cause in hedgerow("xpath", "satisfiable", query, status=2).stderr


def test_one_attribute_in_a_variable_says_nothing_of_the_others():
    own = "$x[not(self::*)][not(parent::*/node())]"
    done = hedgerow("xpath", "included", own + "/../@*", "$x", "--json", status=3)
    assert json.loads(done.stdout).get("answer") is not True


def test_only_exact_queries_are_compiled():
    hedgerow("xpath", "compile", "//a[2]", status=0)
    for query in ["//a[. = 'x']", "$x/a", "//*[local-name() = 'a']", "(//a)[2]"]:
        hedgerow("xpath", "compile", query, status=2)


def test_a_witness_with_a_context_and_variables_is_drawn(tmp_path):
    picture = tmp_path / "witness.dot"
    hedgerow("xpath", "satisfiable", "$x/a and b", *ELEMENT, "--draw", picture, status=0)
    assert "makes the query true" in picture.read_text()
