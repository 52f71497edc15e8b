"""How many expressions of the DocBook stylesheets `xpath satisfiable` decides under DocBook 4.5.

HEDGEROW_SAMPLE sets the size of a seeded sample. Without it, all the expressions are asked.
"""

import functools
import os
import random
import re
import statistics
from collections import Counter
from pathlib import Path

from documents import DOCBOOK
from harness import HEDGEROW, Measured, Skipped, measure, print_table
from lxml import etree

STYLESHEETS = Path("/usr/share/xml/docbook/stylesheet/docbook-xsl")
XSLT = "{http://www.w3.org/1999/XSL/Transform}"
DTD = DOCBOOK.format("4.5")
STRING = r"\"[^\"]*\"|'[^']*'"

# From each expression to the namespaces in scope where it first stands.
Expressions = dict[str, dict[str, str]]


def read_stylesheets() -> tuple[Expressions, Expressions]:
    """All the expressions, and the patterns of templates."""
    expressions: Expressions = {}
    patterns: Expressions = {}
    parser = etree.XMLParser(load_dtd=True, resolve_entities=True, no_network=True)
    for path in sorted(STYLESHEETS.rglob("*.xsl")):
        root = etree.parse(str(path), parser).getroot()
        if root.get("version", root.get(XSLT + "version")) != "1.0":
            continue
        for element in root.iter(XSLT + "*"):
            for name in sorted({"test", "select", "match"} & set(element.attrib)):
                text = re.sub(rf"({STRING})|\s+", lambda m: m[1] or " ", element.get(name)).strip()
                bound = {p: uri for p, uri in element.nsmap.items() if p and f"{p}:" in text}
                expressions.setdefault(text, bound)
                if name == "match" and element.tag == XSLT + "template":
                    patterns.setdefault(text, bound)
    return expressions, patterns


def steps_of(text: str) -> list[str]:
    """The node test of each step but `.`, with @ before that of an attribute."""
    text = re.sub(rf"{STRING}|\$[\w.:-]+", " 0 ", text).replace("attribute::", "@")
    text = re.sub(r"[\w-]+::", "", text)
    text = re.sub(r"(?<![\w:-])(node|text|comment|processing-instruction)\s*\([ 0]*\)", "..", text)
    text = re.sub(r"(?<=[\w)\].*])\s+(and|or|div|mod)(?![\w-])|(?<=[\d)])\s*\*", " + ", text)
    text = re.sub(r"[\w.:-]+\s*\(", "(", text)
    return re.findall(r"@?(?:[A-Za-z_][\w.:-]*\*?|\*)|\.\.", text)


@functools.cache
def element_names() -> set[str]:
    return {element.name for element in etree.DTD(DTD).iterelements()}


def asked(text: str, namespaces: dict[str, str], context: str) -> Measured:
    # A set is the outermost element, but a pattern such as /section names its own root.
    root = text[1:] if re.fullmatch(r"/\w+", text) and text[1:] in element_names() else "set"
    flags = ["--schema", DTD, "--root", root, "--context", context, "--timeout", "5"]
    flags += [f"--ns={prefix}={uri}" for prefix, uri in namespaces.items()]
    return measure(HEDGEROW, "xpath", "satisfiable", *flags, "--", text, repeat=1)


def outcome_of(run: Measured) -> str:
    if run.status in (0, 1) and run.cpu > 1:
        return "decided in over a second"
    return {0: "satisfiable", 1: "unsatisfiable", 2: "refused", 3: "unknown"}[run.status]


def survey(expressions: Expressions) -> None:
    texts = sorted(text for text in expressions if steps_of(text))
    size = min(len(texts), int(os.environ.get("HEDGEROW_SAMPLE", len(texts))))
    sample = random.Random(1).sample(texts, size)
    runs = [asked(text, expressions[text], "element") for text in sample]
    counts = Counter(map(outcome_of, runs))
    counts["decided within a second"] = counts["satisfiable"] + counts["unsatisfiable"]
    print_table(
        f"{size} of the {len(texts)} distinct expressions that have a location step",
        ["outcome", "number", "percent"],
        [[outcome, number, 100 * number / size] for outcome, number in counts.most_common()],
    )
    print(f"\nThe median is {statistics.median(run.cpu for run in runs):.2f} seconds of CPU time.")


def find_dead_templates(patterns: Expressions) -> None:
    """Those that name an element of another vocabulary are only counted."""
    declared = element_names() | {"*", ".."}
    texts = sorted(patterns)
    # A pattern matches what it selects from an element or from the document node.
    statuses = {text: asked(text, patterns[text], "element").status for text in texts}
    for text in texts:
        if statuses[text] == 1:
            statuses[text] = asked(text, patterns[text], "document").status
    dead = [text for text in texts if statuses[text] == 1]
    own = [
        text for text in dead if all(step in declared or step[0] == "@" for step in steps_of(text))
    ]
    undecided = sum(status > 1 for status in statuses.values())
    print_table(
        f"Of {len(texts)} patterns, {undecided} are not decided and {len(dead)} never match",
        [f"{len(own)} of those name only elements of DocBook"],
        [[text.replace("|", r"\|")] for text in own],
    )


def main() -> None:
    if not STYLESHEETS.is_dir():
        raise Skipped("docbook-xsl is not installed")
    expressions, patterns = read_stylesheets()
    survey(expressions)
    find_dead_templates(patterns)
