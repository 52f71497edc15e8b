"""Files as people save them give the clean result, or a message with the cause and the place."""

import pytest
from driver import SPECS, ask, hedgerow

SPEC = """{"kind": "ta", "final": ["q"],
"rules": [{"symbol": "é", "to": "q"}]}
"""
AUTOMATA = {
    "spec": SPEC,
    "timbuk": "Ops é:0\nAutomaton A\nStates q\nFinal States q\nTransitions\né -> q\n",
    "ats": """NestedWordAutomaton n = (callAlphabet = {}, internalAlphabet = {é},
        returnAlphabet = {}, states = {p q}, initialStates = {p}, finalStates = {q},
        callTransitions = {}, internalTransitions = {(p é q)}, returnTransitions = {});\n""",
    "dtd": "<!-- One element. -->\n<!ELEMENT é EMPTY>\n",
}


@pytest.mark.parametrize("text", AUTOMATA.values(), ids=AUTOMATA)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_unicode_in_any_form(text, encoding, line_end, tmp_path):
    automaton, tree = tmp_path / "my automaton", tmp_path / "my tree"
    automaton.write_bytes(("\n" + text).replace("\n", line_end).encode(encoding))
    tree.write_bytes(f"{line_end}é{line_end * 2}".encode(encoding))
    assert ask("run", automaton, tree)["answer"]


@pytest.mark.parametrize("text", AUTOMATA.values(), ids=AUTOMATA)
def test_a_code_page_is_never_guessed_in_silence(text, tmp_path):
    path = tmp_path / "automaton"
    path.write_bytes(text.encode("cp1252"))
    status = 1 if text in (AUTOMATA["timbuk"], AUTOMATA["ats"]) else 2
    assert "--encoding" in hedgerow("empty", path, status=status).stderr
    assert ask("empty", path, "--encoding", "windows-1252")["witness"] == "é"


@pytest.mark.parametrize(
    "text, old, new, message",
    [
        (SPEC, "}]", "},]", "2:37: JSON allows no trailing comma"),
        (SPEC, '"ta"', "“ta”", "curly"),
        (SPEC, '"ta"', '"TA"', '1:10: there is no kind "TA"; did you mean "ta"?'),
        (SPEC, '"rules"', '"Rules"', 'did you mean "rules"?'),
        (AUTOMATA["timbuk"], "s q\nF", "s \x1b[32mq\x1b[0m\nF", "3:8: this is a terminal's colour"),
        (AUTOMATA["dtd"], "-->", "--> Oops", "a DTD has only declarations"),
    ],
)
def test_a_slip_is_named(text, old, new, message):
    assert message in hedgerow("empty", "-", stdin=text.replace(old, new), status=2).stderr


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize(
    "document, part",
    [
        ("<!DOCTYPE a SYSTEM 'part'><a/>", "<!ELEMENT a ANY>\n\0<!ATTLIST a b CDATA #REQUIRED>"),
        ("<!DOCTYPE a [<!ENTITY % p SYSTEM 'part'>%p;]><a/>", "<!ELEMENT a ANY>\n\0<!-- -->"),
        ("<!DOCTYPE a [<!ELEMENT a ANY><!ENTITY e SYSTEM 'part'>]><a>&e;</a>", "text\n\0<b/>"),
    ],
)
def test_a_zero_does_not_cut_an_external_file_short(document, part, encoding, tmp_path):
    (tmp_path / "document").write_text(document)
    (tmp_path / "part").write_text(part, encoding)
    done = hedgerow("validate", tmp_path / "document", status=1)
    assert "part:2: this is not text: it has a zero byte" in done.stdout + done.stderr


def test_a_zero_does_not_cut_a_dtd_operand_short():
    dtd = (SPECS / "library.dtd").read_text().replace("<!ELEMENT see", "\0<!ELEMENT see")
    assert "zero byte" in hedgerow("empty", "-", stdin=dtd, status=2).stderr


@pytest.mark.parametrize("encoding, flags", [("utf-16", []), ("cp1252", ["--encoding", "cp1252"])])
def test_external_files_keep_their_own_encodings(encoding, flags, tmp_path):
    dtd = "<?xml encoding='UTF-8'?><!ELEMENT é (#PCDATA)><!ENTITY e SYSTEM 'part'>"
    (tmp_path / "dtd").write_text(dtd, "utf-8")
    (tmp_path / "part").write_text("<?xml encoding='ISO-8859-1'?>ü", "latin-1")
    document = tmp_path / "document"
    document.write_text("<!DOCTYPE é SYSTEM 'dtd'><é>€&e;</é>", encoding)
    assert ask("validate", document, *flags)["answer"]
    assert ask("query", "string(/é)", document, *flags)["value"] == "€ü"
