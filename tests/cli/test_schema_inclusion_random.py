"""Seeded random pairs of schemas. Nothing replays a yes, so each is tested from the other side:
with samples of the left schema, and with documents that are made without the driver. HEDGEROW_SEED
chooses other pairs."""

import itertools
import os
import random
import re
import subprocess
from collections import Counter
from functools import cache

import pytest
import random_relaxng
import small_schemas
from random_xsd import RandomSchema
from schema_pairs import HAS_PEERS, NO_PEERS, compare, samples, valid_for_us, witnesses
from xsd_files import are_valid, faults, write_documents

SEED = int(os.environ.get("HEDGEROW_SEED", "1"))


def compare_all(schemas, root, documents, answers):
    """Each ordered pair of the correct ones. `documents` are paths."""
    schemas = [schema for schema, fault in zip(schemas, faults(schemas)) if not fault]

    @cache
    def accepted(schema):
        return set(itertools.compress(documents, are_valid(schema, documents)))

    samples_of = cache(lambda schema: samples(schema, root, 12))
    for old, new in itertools.permutations(schemas, 2):
        verdict, answer = compare(old, new, root)
        answers[verdict] += 1
        pair = f"{verdict}: {old} {new}"
        if verdict == "no":
            assert valid_for_us(old, witnesses(answer)) == witnesses(answer), pair
            assert valid_for_us(new, witnesses(answer)) == [], pair
            continue
        # An "unknown" too is a fault if a small document decides it.
        assert [path.read_text() for path in accepted(old) - accepted(new)][:1] == [], pair
        if verdict == "yes":
            assert valid_for_us(new, samples_of(old)) == samples_of(old), pair


def check_shares(answers, unknown=1 / 12):
    assert min(answers["yes"], answers["no"]) >= answers.total() / 6, answers
    assert answers["unknown"] <= answers.total() * unknown, answers


def written(path, text):
    path.write_text(text, encoding="utf-8")
    return path


@pytest.fixture(scope="module")
def small_documents(tmp_path_factory):
    return write_documents(tmp_path_factory.mktemp("small"), small_schemas.small_documents())


@pytest.mark.parametrize("with_keys", [False, True])
def test_small_schemas_and_all_small_documents(tmp_path, small_documents, with_keys):
    dice, answers = random.Random(SEED), Counter()
    for number in range(12):
        first = small_schemas.schema(dice, with_keys)
        family = [first] + [small_schemas.mutated(dice, first, with_keys) for _ in range(3)]
        suffixes = list(small_schemas.WRITERS) + [".xsd"] * (12 * with_keys)
        paths = []
        for at, made in enumerate(family):
            suffix = dice.choice(suffixes)
            text = small_schemas.WRITERS[suffix](made)
            paths.append(written(tmp_path / f"{number}-{at}{suffix}", text))
        compare_all(paths, "r", small_documents, answers)
    # Random keys often rule out elements of their own schema, which no proof takes into account.
    check_shares(answers, 1 / 4 if with_keys else 1 / 12)


@pytest.mark.skipif(not HAS_PEERS, reason=NO_PEERS)
def test_translations_by_trang(tmp_path, small_documents):
    dice, answers = random.Random(SEED), Counter()
    for number in range(3):
        made = small_schemas.schema(dice, False)
        dtd = written(tmp_path / f"{number}.dtd", small_schemas.as_dtd(made))
        paths = [dtd, dtd.with_suffix(".rng"), dtd.with_suffix(".xsd")]
        for path in paths[1:]:
            subprocess.run(["trang", dtd, path], check=True, capture_output=True)
        other = small_schemas.as_rnc(small_schemas.mutated(dice, made, False))
        paths.append(written(dtd.with_suffix(".rnc"), other))
        compare_all(paths, "r", small_documents, answers)
    assert answers["yes"] and answers["no"], answers


def changed_pattern(dice, node):
    kind, *parts = node
    holders = [*random_relaxng.JOINTS, *random_relaxng.REPEATS, "mixed"]
    if kind in holders + ["element", "attribute"] and dice.random() < 0.75:
        at = dice.randrange(len(parts)) if kind in holders else 1
        return (kind, *parts[:at], changed_pattern(dice, parts[at]), *parts[at + 1:])
    options = [(dice.choice(list(random_relaxng.REPEATS)), node),
               ("choice", node, random_relaxng.pattern(dice, 1))]
    if kind in random_relaxng.JOINTS:
        options += [(dice.choice(list(random_relaxng.JOINTS)), *parts[::dice.choice([1, -1])])] * 2
    if kind in ("element", "attribute"):
        options.append((kind, random_relaxng.name_class(dice), parts[1]))
    if kind in ("data", "value", "list", "text"):
        options += [random_relaxng.data(dice, 2)] * 3
    return dice.choice(options)


def test_relax_ng(tmp_path):
    dice, answers = random.Random(SEED), Counter()
    for number in range(40):
        first = random_relaxng.schema(dice, "r")
        paths = [written(tmp_path / f"{number}.rnc", random_relaxng.compact_syntax(first))]
        if faults(paths) != [None]:
            continue
        for at in range(2):
            start = (*first["start"][:2], changed_pattern(dice, first["start"][2]))
            text = random_relaxng.compact_syntax({**first, "start": start})
            paths.append(written(tmp_path / f"{number}-{at}.rnc", text))
        texts = [random_relaxng.document(dice, first) for _ in range(40)]
        compare_all(paths, "r", write_documents(tmp_path, texts), answers)
    check_shares(answers)


XSD_CHANGES = [
    (r'minOccurs="\d"', ['minOccurs="0"', 'minOccurs="1"']),
    (r'maxOccurs="\w+"', ['maxOccurs="2"', 'maxOccurs="3"', 'maxOccurs="unbounded"']),
    (r'type="(int|boolean|string|date|t:Small|t:List|t:Union)"',
     [f'type="{name}"' for name in ("int", "string", "token", "t:Small", "t:List", "t:Union")]),
    (r' use="required"| nillable="true"| block="extension"| abstract="true"', [""]),
    (r' (default|fixed)="[^"]*"', [""]),
    (r'"(skip|lax|strict)"', ['"skip"', '"lax"', '"strict"']),
    (r'namespace="[^"]*"', ['namespace="##any"', 'namespace="##other"', 'namespace="urn:o"']),
    (r'mixed="\d"', ['mixed="0"', 'mixed="1"']),
    (r'value="5"', ['value="4"', 'value="7"']),
]


def changed_xsd(dice, text):
    places = [(found, new) for old, new in XSD_CHANGES for found in re.finditer(old, text)]
    found, new = dice.choice(places)
    return text[:found.start()] + dice.choice(new) + text[found.end():]


def test_xml_schema(tmp_path):
    dice, answers = random.Random(SEED), Counter()
    for number in range(30):
        first = RandomSchema(dice)
        texts = [first.text, changed_xsd(dice, first.text), changed_xsd(dice, first.text)]
        paths = [written(tmp_path / f"{number}-{at}.xsd", text) for at, text in enumerate(texts)]
        documents = write_documents(tmp_path, [first.document() for _ in range(40)])
        compare_all(paths, "r", documents, answers)
    check_shares(answers)
