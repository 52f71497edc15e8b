import json
import re
import shlex

import pytest
from driver import SPECS, accepts, ask, check_inclusion, hedgerow

DTD = SPECS / "dtd-sta.json"
SHALLOW = SPECS / "shallow.json"
LOCKS = SPECS / "lock-discipline.json"
COMMANDS = re.findall(r"^  ([a-z]+) ", hedgerow("--help").stdout, re.MULTILINE)


def test_version():
    assert re.fullmatch(r"hedgerow \d+\.\d+\.\d+\n", hedgerow("--version", status=0).stdout)


@pytest.mark.parametrize("command", COMMANDS)
def test_the_example_in_the_help_works(command, tmp_path):
    example = hedgerow(command, "--help", status=0).stdout.split("Example:")[1].strip()
    (tmp_path / "specs").symlink_to(SPECS)
    words = []
    for word in shlex.split(example)[1:]:
        words += sorted(tmp_path.glob(word)) if word.startswith("specs/*") else [word]
    assert words[0] == command
    assert hedgerow(*words, cwd=tmp_path).stdout or len(list(tmp_path.iterdir())) > 1


@pytest.mark.parametrize(
    "args, message",
    [
        ([], "no command"),
        (["emty", DTD], 'no command "emty"'),
        (["empty"], "A is required"),
        (["empty", DTD, DTD], "not expected"),
        (["empty", "missing.json"], "missing.json: cannot read it"),
        (["empty", SPECS], "Is a directory"),
        (["empty", f"{DTD}:n"], "only an .ats file"),
        (["run", DTD], "no input"),
        (["run", DTD, "-e", "a("], "-e:1:3"),
        (["run", DTD, "-e", "a", "--draw", "x.jpeg"], "no picture format"),
        (["included", "-", "-"], "only once"),
        (["empty", DTD, "--timeout", "soon"], "--timeout takes a number"),
        (["empty", DTD, "--max-memory", "2X"], "as in 500M"),
        (["empty", DTD, "-o", "no/such/folder/out"], "cannot write"),
        (["select", DTD, "-e", "a"], "selects nothing"),
        (["minimize", DTD], "use reduce"),
        (["random", "--kind", "sta", "--states", "0"], "at least one state"),
    ],
)
def test_a_wrong_call_exits_with_2(args, message):
    done = hedgerow(*args, status=2)
    assert message in done.stderr
    assert done.stdout == ""


def test_check_reports_each_file(tmp_path):
    failing = tmp_path / "failing.json"
    failing.write_text(DTD.read_text().replace('"reject": ["a",', '"reject": ["a(b)",'))
    done = hedgerow("check", DTD, failing, status=1)
    assert re.search(r"failing.json:\d+: the example a\(b\) should be rejected", done.stdout)
    done = hedgerow("check", "missing.json", DTD, "--json", status=2)
    assert [json.loads(line)["answer"] for line in done.stdout.splitlines()] == [False, True]


def test_check_warns_and_passes():
    spec = DTD.read_text().replace('"4", "F"]', '"4", "F", "spare"]')
    assert '"spare" is unreachable' in hedgerow("check", "-", stdin=spec, status=0).stderr


def test_info():
    info = ask("info", DTD)
    assert (info["kind"], info["states"], info["rules"]) == ("sta", 6, 8)
    assert (info["deterministic"], info["complete"], info["finite"]) == (True, False, False)
    assert re.search(r"deterministic: +yes", hedgerow("info", DTD).stdout)


def test_batch_has_one_result_a_line():
    def results(spec, text):
        lines = hedgerow("run", spec, "--batch", "-", "--json", stdin=text).stdout.splitlines()
        return [(result["line"], result["answer"]) for result in map(json.loads, lines)]

    assert results(DTD, "a(b)\r\n\r\nb\r\n") == [(1, True), (3, False)]
    assert results(LOCKS, "lock\n\nunlock\n") == [(1, True), (2, True), (3, False)]
    done = hedgerow("run", DTD, "--batch", "-", stdin="a(b)\na(\n", status=2)
    assert "standard input:2:3" in done.stderr and done.stdout == ""


def test_the_empty_word_is_an_input_and_a_witness():
    assert ask("empty", LOCKS)["witness"] == ""
    assert ask("run", LOCKS, "-e", "")["answer"]


def test_trace_in_json():
    steps = ask("run", DTD, "-e", "a(b)", "--trace")["trace"]
    assert [step["state"] for step in steps] == ["I", "1", "4", "3", "F"]


def test_witnesses_replay_across_kinds(tmp_path):
    check_inclusion(DTD, SHALLOW, False)
    check_inclusion(SPECS / "dtd-pfa.json", DTD, True)
    check_inclusion(SPECS / "program.json", LOCKS, False)
    internal = tmp_path / "internal.json"
    internal.write_text(
        '{"kind": "nwa", "initial": [0], "final": [0],'
        ' "rules": [{"internal": ["b", "other"], "from": 0, "to": 0}]}'
    )
    check_inclusion(SPECS / "has-b-leaf.json", internal, False)


def test_results_pipe_and_are_the_same_bytes(tmp_path):
    spec = hedgerow("random", "--kind", "pfa", "--states", 3, "--seed", 3).stdout
    original = tmp_path / "original.json"
    original.write_text(spec)
    for command in ["complement", "reduce", "complement", "determinize", "trim"]:
        result = hedgerow(command, "-", stdin=spec, status=0).stdout
        assert result == hedgerow(command, "-", stdin=spec).stdout
        spec = result
    for target in ["weak-sta", "nwa", "ats", "json", "sta", "pfa"]:
        spec = hedgerow("convert", "-", "--to", target, stdin=spec, status=0).stdout
    assert ask("equivalent", "-", original, stdin=spec)["answer"]
    assert accepts(original, ask("empty", "-", stdin=spec)["witness"])


def test_a_spec_in_json_mode_is_one_line():
    (line,) = hedgerow("determinize", SPECS / "has-b-leaf.json", "--json").stdout.splitlines()
    assert "{seek,here}" in json.loads(line)["states"]


def test_a_lossy_conversion_says_so():
    assert "words are lost" in hedgerow("convert", LOCKS, "--to", "sta", status=0).stderr
    assert "pending return" in hedgerow("convert", LOCKS, "--to", "ats", status=0).stderr


def test_select_prints_paths():
    query = SPECS / "select-last-child.json"
    assert hedgerow("select", query, "-e", "a(b(c, c), d)").stdout == "/a/b/c[2]\n/a/d\n"
    assert ask("select", query, "-e", "a(b)")["selected"] == [["/a/b"]]


def test_an_ats_file_with_several_automata(tmp_path):
    script = tmp_path / "two automata.ats"
    script.write_text(
        "".join(
            f"NestedWordAutomaton {name} = (states = {{q}}, initialStates = {{q}},"
            f" finalStates = {{{final}}});\n"
            for name, final in [("none", ""), ("some", "q")]
        )
    )
    assert ask("empty", f"{script}:none")["answer"]
    assert not ask("empty", f"{script}:some")["answer"]
    assert "none and some" in hedgerow("empty", script, status=2).stderr
    assert len(hedgerow("check", script, status=0).stdout.splitlines()) == 2
