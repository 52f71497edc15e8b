"""Each Python name of a release is still there, and takes the arguments that it took."""

import functools
import inspect
import re
from pathlib import Path

import driver
import hedgerow
import pytest

ENTRIES = [
    line
    for path in sorted(Path(__file__).parent.glob("release-*/python.txt"))
    for line in path.read_text().splitlines()
]


def parameters(signature):
    """The parameters in `name(a: int, *, b: str = '')`, as (name, keyword only, has a default)."""
    text = signature[signature.index("(") + 1 : signature.rindex(")")]
    inner = re.compile(r"\[[^\[\]]*\]|\([^()]*\)|\{[^{}]*\}")
    while inner.search(text):
        text = inner.sub("_", text)
    found, keyword_only = [], False
    for part in filter(None, map(str.strip, text.split(","))):
        name = re.match(r"[\w*/]+", part)[0]
        keyword_only |= name == "*"
        if name not in ("self", "*", "/"):
            found.append((name, keyword_only, "=" in part))
    return found


def signatures(function, name):
    """pybind11 writes the signature of each overload into the docstring."""
    if inspect.isfunction(function):
        return [str(inspect.signature(function))]
    return re.findall(rf"^(?:\d+\. )?({name}\(.*\)) -> ", function.__doc__, re.MULTILINE)


def takes_every_call(new, old):
    def positional(these):
        return [name for name, keyword_only, _ in these if not keyword_only]

    def required(these):
        return {name for name, _, has_default in these if not has_default}

    return (
        positional(new)[: len(positional(old))] == positional(old)
        and {name for name, _, _ in old} <= {name for name, _, _ in new}
        and required(new) <= required(old)
    )


@pytest.mark.parametrize("entry", ENTRIES)
def test_a_released_name_is_there(entry):
    path = entry.partition("(")[0].split(".")
    assert path[0] in hedgerow.__all__
    found = functools.reduce(getattr, path, hedgerow)
    if "(" in entry:
        overloads = signatures(found, path[-1])
        assert any(takes_every_call(parameters(new), parameters(entry)) for new in overloads)


def test_released_classes_keep_their_bases():
    assert issubclass(hedgerow.Error, ValueError)
    assert issubclass(hedgerow.LimitReached, RuntimeError)
    assert issubclass(hedgerow.Dtd, hedgerow.Automaton)
    assert issubclass(hedgerow.Dtd, hedgerow.Schema)
    assert issubclass(hedgerow.Schema, hedgerow.Automaton)
    assert issubclass(hedgerow.Tree, str)


def test_the_module_has_the_drivers_version():
    assert driver.hedgerow("--version").stdout == f"hedgerow {hedgerow.__version__}\n"


@pytest.mark.parametrize(
    "new, fits",
    [
        ("f(a: dict[str, str], b=1, d=2, *, c=3, e=4)", True),
        ("f(b=1, a=2, *, c=3)", False),
        ("f(a, b, *, c=3)", False),
        ("f(a, *, b=1, c=3)", False),
        ("f(a, b=1)", False),
    ],
)
def test_a_broken_signature_is_noticed(new, fits):
    assert takes_every_call(parameters(new), parameters("f(a, b=1, *, c=3)")) == fits
