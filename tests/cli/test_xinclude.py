"""--xinclude, beside xmllint."""

import subprocess

import pytest
from driver import ask, hedgerow

XI = "xmlns:xi='http://www.w3.org/2001/XInclude'"


@pytest.fixture
def book(tmp_path):
    """Writes a book with the given content, beside its parts."""
    folder = tmp_path / "book"
    (folder / "parts").mkdir(parents=True)
    (tmp_path / "secret.xml").write_text("<secret/>")
    (folder / "part.xml").write_text(
        "<!DOCTYPE part [<!ATTLIST part n CDATA '1'><!ATTLIST p id ID #IMPLIED><!ENTITY e 'é'>]>"
        "<part><p id='first'>&e;<q/></p><p xml:id='second'/></part>"
    )
    (folder / "parts/outer.xml").write_text(f"<xi:include {XI} href='inner.xml'/>")
    (folder / "parts/inner.xml").write_text("<inner/>")
    (folder / "text.txt").write_bytes("1 < 2 é".encode("latin-1"))

    def with_content(content, start="<book>"):
        path = folder / "book.xml"
        path.write_text(start + content.replace("<xi:include", f"<xi:include {XI}") + "</book>")
        return path

    return with_content


@pytest.mark.parametrize(
    "content",
    [
        "<xi:include href='part.xml'><xi:fallback>no</xi:fallback></xi:include>",
        "<xi:include href='parts/outer.xml'/><xi:include href='parts/inner.xml'/>",
        "<xi:include href='part.xml' xpointer='first'/>",
        "<xi:include href='part.xml' xpointer='second'/>",
        "<xi:include href='part.xml' xpointer='element(/1/2)'/>",
        "<xi:include href='part.xml' xpointer='element(first/1)'/>",
        "<a xml:id='a'>b</a><xi:include xpointer='element(/1/1)'/>",
        "a<xi:include href='text.txt' parse='text' encoding='ISO-8859-1'/>b",
        "<xi:include href='gone.xml'><xi:fallback>a<b/></xi:fallback></xi:include>",
    ],
)
def test_the_result_is_xmllints(book, content):
    flags = ["--xinclude", "--noxincludenode", "--nofixup-base-uris", "--noent", "--dtdattr"]
    theirs = subprocess.run(["xmllint", *flags, book(content)], capture_output=True, text=True)
    ours = hedgerow("query", "/book", book(content), "--xinclude").stdout
    assert ours == hedgerow("query", "/book", "-", stdin=theirs.stdout).stdout


def test_the_whole_is_validated_and_errors_name_the_part(book, tmp_path):
    dtd = "<!DOCTYPE book [<!ELEMENT book (inner)><!ELEMENT inner %s>]><book>"
    path = book("<xi:include href='parts/outer.xml'/>", dtd % "EMPTY")
    assert "--xinclude" in hedgerow("validate", path, status=1).stderr
    assert ask("validate", path, "--xinclude")["answer"]
    path = book("<xi:include href='parts/outer.xml'/>", dtd % "(inner)")
    assert ask("validate", path, "--xinclude")["errors"][0]["file"].endswith("inner.xml")


def test_a_part_keeps_its_namespace(book):
    path = book("<xi:include href='parts/inner.xml'/>", "<book xmlns='u'>")
    assert ask("query", "count(/*/inner)", path, "--xinclude")["value"] == 1


@pytest.mark.parametrize(
    "attributes, message",
    [
        ("href='../secret.xml'", "--allow-path"),
        ("href='../secret.xml' parse='text'", "--allow-path"),
        ("href='http://example.invalid/a.xml'", "network"),
        ("href='part.xml'><xi:include href='part.xml'/></xi:include><a", "inside another"),
        ("href='part.xml'><xi:fallback/><xi:fallback/></xi:include><a", "only one"),
        ("href='text.txt' parse='text'", 'encoding="'),
        ("href='part.xml' fragid='third'", "no element"),
        ("href='gone.xml'", "there is no file"),
        ("href='book.xml'", "includes itself"),
        ("href='part.xml' xpointer='third'", "no element"),
        ("href='part.xml' xpointer='xpointer(//p)'", "element()"),
    ],
)
def test_what_cannot_be_included_is_an_error(book, attributes, message):
    done = hedgerow("stats", book(f"<xi:include {attributes}/>"), "--xinclude", status=2)
    assert message in done.stderr


def test_no_output_replaces_a_part(book, tmp_path):
    part = tmp_path / "book/figure.svg"
    part.write_text("<svg/>")
    for option in ["-o", "--draw"]:
        path = book("<xi:include href='figure.svg'/>")
        hedgerow("query", "//svg", path, "--xinclude", option, part, status=2)
        assert part.read_text() == "<svg/>"


def test_a_bomb_of_inclusions_is_refused(tmp_path):
    for level in range(40):
        inclusion = f"<xi:include href='{level + 1}'/>"
        (tmp_path / str(level)).write_text(f"<a {XI}>{inclusion * 2}</a>")
    (tmp_path / "40").write_text("<a/>")
    assert "1 GiB" in hedgerow("stats", tmp_path / "0", "--xinclude", status=3).stderr
