"""A schema's language is told from its content, and each is taken wherever a DTD is."""

import gzip
import itertools
import json
import subprocess

import pytest
from driver import HEDGEROW, SPECS, ask, hedgerow

GRAMMARS = [SPECS / f"library.{ending}" for ending in ("rng", "rnc", "xsd")]
each_grammar = pytest.mark.parametrize("schema", GRAMMARS, ids=lambda path: path.suffix)
LIBRARY = SPECS / "library.xml"
NO_TITLE = "<library><book/></library>"
XS = 'xmlns:xs="http://www.w3.org/2001/XMLSchema"'
RNG = 'xmlns="http://relaxng.org/ns/structure/1.0"'


def is_valid(document, schema, *options):
    return ask("validate", "-", "--schema", schema, *options, stdin=document)["answer"]


@each_grammar
def test_check_info_and_draw(schema):
    assert ask("check", schema) == dict(answer=True, file=str(schema), errors=[], warnings=[])
    facts = ask("info", schema)
    assert facts["language"] == ("XML Schema" if schema.suffix == ".xsd" else "RELAX NG")
    assert facts["kind"] == "sta" and facts["deterministic"] and not facts["finite"]
    assert "shelf" in hedgerow("draw", schema, status=0).stdout
    model = hedgerow("draw", schema, "--element", "book", status=0).stdout
    assert "author" in model and "shelf" not in model


@each_grammar
@pytest.mark.parametrize("command", ["validate", "run", "trace"])
def test_run_agrees_with_validate(schema, command):
    for document, answer in [(LIBRARY, True), ("-", False)]:
        call = {
            "validate": ["validate", document, "--schema", schema],
            "run": ["run", schema, document],
            "trace": ["run", schema, document, "--trace"],
        }[command]
        assert ask(*call, stdin=NO_TITLE)["answer"] == answer


@each_grammar
def test_the_automaton_is_that_of_the_dtd(schema, tmp_path):
    hedgerow("convert", schema, "--to", "sta", "--root", "library", "-o", tmp_path / "a", status=0)
    assert ask("run", tmp_path / "a", LIBRARY)["answer"]
    assert ask("included", schema, tmp_path / "a", "--root", "library")["answer"]
    assert ask("empty", schema, "--root", "library")["witness"] == "<library/>"
    hedgerow("complement", schema, "-o", tmp_path / "b", status=0)
    assert ask("run", tmp_path / "b", "-e", "library(book)")["answer"]


@each_grammar
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be"])
@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_from_a_pipe_however_it_was_saved(schema, encoding, pack):
    text = schema.read_text().replace(' encoding="UTF-8"', "").replace("\n", "\r\n")
    for call in [["check", "-"], ["validate", LIBRARY, "--schema", "-"]]:
        done = subprocess.run(
            [HEDGEROW, *call], input=pack(text.encode(encoding)), capture_output=True
        )
        assert (done.returncode, done.stderr) == (0, b"")


@each_grammar
def test_neither_the_name_nor_a_long_comment_matters(schema, tmp_path):
    comment = "# a licence\n" * 999 if schema.suffix == ".rnc" else f"<!--{' a licence' * 999}-->"
    (tmp_path / "a.dtd").write_text(comment + schema.read_text().split("\n", 1)[1])
    assert ask("check", tmp_path / "a.dtd")["answer"]
    assert not is_valid(NO_TITLE, tmp_path / "a.dtd")


@each_grammar
def test_by_an_identifier_in_a_catalog(schema, tmp_path, monkeypatch):
    (tmp_path / "catalog").write_text(
        '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">'
        f'<uri name="http://example.org/library" uri="{schema.as_uri()}"/></catalog>'
    )
    monkeypatch.setenv("XML_CATALOG_FILES", str(tmp_path / "catalog"))
    assert ask("check", "http://example.org/library")["answer"]
    assert is_valid("<library/>", "http://example.org/library")


@pytest.mark.parametrize(
    "text",
    [
        "element a { empty }",
        "## documented\n(element a { empty } | element b { empty })",
        'namespace x = "urn:x"\nelement a { empty }',
        'default namespace = ""\nelement a { empty }',
        '[ xml:lang = "en" ] element a { empty }',
        "grammar { start = element a { empty } }",
        "start |= element a { empty }",
        "States = element a { empty }\nstart = States",
        'a = element a { attribute kind { "kind" }? }\nstart = a',
        "# NestedWordAutomaton\n\\element = element a { empty }\nstart = \\element",
    ],
)
def test_compact_syntax_is_told_from_automata(text, tmp_path):
    (tmp_path / "a").write_text(text)
    assert ask("check", tmp_path / "a")["answer"]
    assert ask("empty", tmp_path / "a")["witness"] == "<a/>"


@pytest.mark.parametrize(
    "text, message",
    [
        ("start = element a { empty ", "standard input:1:"),
        ('spec = {"kind": "ta"}', "JSON"),
        ("hello", "not an automaton in a known format"),
        ("<!ELEMENT a (b>", "standard input:1:15"),
        (f"<xs:schema {XS}><xs:element></xs:schema>", "does not match"),
        (f"<xs:schema {XS}", "the end of the tag"),
        (f'<element name="a" {RNG}><ref name="b"/></element>', '"b"'),
        ("<schema/>", "its namespace must be http://www.w3.org/2001/XMLSchema"),
        ('<grammar xmlns="http://relaxng.org/ns/structure/0.9"/>', "structure/1.0"),
        ('<schema xmlns="http://purl.oclc.org/dsdl/schematron"/>', "a Schematron schema"),
        ("<library/>", 'an XML document, with the root "library"'),
    ],
)
def test_a_broken_file_is_explained(text, message):
    assert message in hedgerow("check", "-", stdin=text, status=2).stderr


@pytest.mark.parametrize(
    "text, message",
    [
        ('{"kind": "ta"}', "looks like an automaton"),
        ("hello", "not a schema in a known language"),
        ("strat element a { empty }", "standard input:1:7"),
        ("Oops <!ELEMENT a EMPTY>", "a DTD has only declarations"),
    ],
)
def test_what_is_no_schema(text, message):
    assert message in hedgerow("validate", LIBRARY, "--schema", "-", stdin=text, status=2).stderr


def test_warnings_are_given_once(tmp_path):
    (tmp_path / "a.rng").write_text(
        f'<element name="a" {RNG}><empty/>'
        '<pattern xmlns="http://purl.oclc.org/dsdl/schematron"/></element>'
    )
    (tmp_path / "a.xml").write_text("<a/>")
    for call in ["check a.rng", "validate a.xml a.xml --schema a.rng", "run a.rng a.xml"]:
        assert hedgerow(*call.split(), cwd=tmp_path, status=0).stderr.count("Schematron") == 1


@pytest.fixture
def namespaced(tmp_path):
    path = tmp_path / "names.rnc"
    path.write_text(
        'default namespace = "urn:a"\nnamespace b = "urn:b"\n'
        "start = element top { element b:in { empty } } | element b:top { empty }"
        " | element other { empty }"
    )
    return path


@pytest.mark.parametrize(
    "document, answer",
    [
        ('<top xmlns="urn:a" xmlns:b="urn:b"><b:in/></top>', True),
        ('<b:top xmlns:b="urn:a"><in xmlns="urn:b"/></b:top>', True),
        ('<top xmlns="urn:b"/>', True),
        ('<!DOCTYPE top [<!ATTLIST top xmlns CDATA "urn:b">]><top/>', True),
        ('<top xmlns="urn:a" xmlns:b="urn:c"><b:in/></top>', False),
        ('<top xmlns="urn:a"><b:in/></top>', False),
        ("<other/>", False),
    ],
)
def test_namespaces_count_and_prefixes_do_not(namespaced, document, answer):
    assert is_valid(document, namespaced) == answer
    for options in [[], ["--trace"]]:
        assert ask("run", namespaced, "-", *options, stdin=document)["answer"] == answer


@each_grammar
def test_a_tree_has_a_declared_root(schema):
    for tree in ["other", "<other/>", "title"]:
        assert not ask("run", schema, "-e", tree)["answer"]


def test_a_run_needs_no_state_for_each_order(tmp_path):
    parts = " & ".join(f"element e{n} {{ text }}" + "?" * (n > 0) for n in range(40))
    (tmp_path / "all.rnc").write_text(f"element r {{ {parts} }}")
    assert ask("run", tmp_path / "all.rnc", "-e", "<r><e39>x</e39><e0/><e7/></r>")["answer"]
    report = ask("run", tmp_path / "all.rnc", "-e", "<r><e39/></r>")
    assert report["died_at"] == 4 and "open e0" in report["expected"]
    assert ask("info", tmp_path / "all.rnc")["element_names"] == 41


def test_a_run_minds_the_namespaces_of_a_wildcard(tmp_path):
    (tmp_path / "a.rnc").write_text('namespace b = "urn:b" element a { element b:* { empty } }')
    for uri, answer in [("urn:b", True), ("urn:c", False)]:
        done = hedgerow("run", tmp_path / "a.rnc", "-e", f'<a><x xmlns="{uri}"/></a>')
        assert (done.returncode == 0, done.stderr) == (answer, "")


@pytest.mark.parametrize(
    "content",
    [
        "(element a { text } & element b { empty }?), text",
        "(element a { empty }, element b { empty }) | (element a { xsd:int }, element a { text })",
        "element * - b { text }*",
        "element a { attribute r { xsd:IDREF } }*, element b { attribute i { xsd:ID } }?",
    ],
)
def test_a_run_on_a_document_agrees_with_the_sta(content, tmp_path):
    (tmp_path / "r.rnc").write_text(f"element r {{ {content} }}")
    hedgerow("convert", tmp_path / "r.rnc", "--to", "sta", "-o", tmp_path / "r.json", status=0)
    answers = set()
    for children in itertools.product(["", "x", "<a/>", "<a>1</a>", "<b/>"], repeat=2):
        document = f"<r>{''.join(children)}</r>"
        lazy, built = (ask("run", tmp_path / name, "-e", document) for name in ["r.rnc", "r.json"])
        assert (lazy["answer"], lazy.get("died_at")) == (built["answer"], built.get("died_at"))
        answers.add(lazy["answer"])
    assert answers == {True, False}


def test_the_root_is_a_local_or_an_expanded_name(namespaced):
    documents = ['<top xmlns="urn:b"/>', '<other xmlns="urn:a"/>']
    for root, answers in [
        ("top", [True, False]),
        ("{urn:b}top", [True, False]),
        ("{urn:a}top", [False, False]),
        ("other", [False, True]),
    ]:
        assert [is_valid(text, namespaced, "--root", root) for text in documents] == answers
    done = hedgerow("empty", namespaced, "--root", "othre", status=2)
    assert 'did you mean "other"?' in done.stderr


def test_a_root_that_only_a_wildcard_allows(tmp_path):
    (tmp_path / "any.rnc").write_text("element * { empty }")
    assert is_valid("<x/>", tmp_path / "any.rnc", "--root", "x")
    assert not is_valid("<y/>", tmp_path / "any.rnc", "--root", "x")


@each_grammar
def test_a_doctype_gives_entities_and_may_be_missing(schema):
    document = (
        '<!DOCTYPE library SYSTEM "missing.dtd" [<!ENTITY t "<title/>">]>'
        "<library><book>&t;</book></library>"
    )
    report = ask("validate", "-", "--schema", schema, stdin=document)
    assert report["answer"] and "the DTD is not read" in report["warnings"][0]


@each_grammar
def test_only_a_dtd_gives_entities(schema, tmp_path):
    done = hedgerow("query", "count(//book)", LIBRARY, "--schema", schema, status=0)
    assert done.stdout == "2\n" and "only a DTD gives entities" in done.stderr
    done = hedgerow("stats", LIBRARY, "--schema", schema, "--json", status=0)
    assert json.loads(done.stdout) == ask("stats", LIBRARY)
    hedgerow("store", "create", tmp_path / "store", LIBRARY, "--schema", schema, status=0)


@each_grammar
def test_questions_about_queries_take_any_schema(schema):
    hedgerow("xpath", "satisfiable", "//book", "--schema", schema, status=0)
    hedgerow("xpath", "satisfiable", "//book[not(title)]", "--schema", schema, status=1)
