"""What other programs say of a schema's samples, and what the samples have."""

import json
import re
import subprocess
from xml.parsers import expat

from driver import hedgerow


def samples(schema, *options):
    """The documents, and what is said on standard error."""
    done = hedgerow("sample", schema, "--json", *options, status=0)
    return [json.loads(line)["document"] for line in done.stdout.split("\n")[:-1]], done.stderr


def claimed(said):
    """The covered and possible elements, and the same for attributes."""
    found = re.search(r"covers? (\d+) of (\d+) elements? and (\d+) of (\d+) attribute", said)
    return tuple(map(int, found.groups()))


def names_in(documents, namespaces=True):
    """The elements, and the pairs of an element and an attribute. A namespace comes first in a
    name, before a space."""
    elements, attributes = set(), set()

    def start(name, given):
        elements.add(name)
        attributes.update((name, attribute) for attribute in given)

    for document in documents:
        parser = expat.ParserCreate(namespace_separator=" " if namespaces else None)
        parser.StartElementHandler = start
        parser.Parse(document, True)
    return elements, attributes


def complaints(peer, schema, paths):
    """The lines in which jing or xmllint objects."""
    suffix = schema.suffix
    if peer == "jing":
        command = ["jing", *["-c"] * (suffix == ".rnc"), schema, *paths]
    else:
        option = {".dtd": "--dtdvalid", ".rng": "--relaxng", ".xsd": "--schema"}[suffix]
        command = ["xmllint", "--noout", "--nonet", option, schema, *paths]
    done = subprocess.run(command, capture_output=True, text=True, errors="replace", timeout=300)
    if "conflicting ID-types" in done.stdout:
        done = subprocess.run(["jing", "-i", *command[1:]], capture_output=True, text=True)
    lines = (done.stdout + done.stderr).splitlines()
    found = [line for line in lines if re.search(r"\b(error|fatal)\b ?:", line)]
    assert found or done.returncode == 0, lines
    return found
