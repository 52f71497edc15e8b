"""--proof, verify and --trace on a yes."""

import copy
import gzip
import json
import subprocess

import pytest
from driver import HEDGEROW, SPECS, ask, hedgerow

STA, PFA, SHALLOW = (SPECS / f"{name}.json" for name in ["dtd-sta", "dtd-pfa", "shallow"])


def nwa(initial, final, *rules):
    return {"kind": "nwa", "initial": initial.split(), "final": final.split(), "rules": list(rules)}


def sta(initial, final, *rules):
    return nwa(initial, final, *rules) | {"kind": "sta"}


def proof_of(question, *invariants):
    return dict(format="hedgerow-proof", version=1, question=question, invariants=list(invariants))


EVEN = {"kind": "ta", "final": ["é"], "rules": ["a -> é", "f(é) -> o", "f(o) -> é"]}
SETS = proof_of("included", {"type": "sets", "pairs": [["é", ["é"]], ["o", ["o"]]]})
NOTHING = sta("p", "f", "open a p -> q g", "close a q h -> f")
ALL_TREES = sta("q", "q", "open * q -> q g", "close * q g -> q")
ALL_A = sta("q", "q", "open a q -> q g", "close a q g -> q")


@pytest.fixture
def save(tmp_path):
    def saved(value):
        path = tmp_path / f"{len(list(tmp_path.iterdir()))}.json"
        path.write_text(json.dumps(value, indent=1), "utf-8")
        return path

    return saved


@pytest.fixture
def proof(tmp_path):
    return tmp_path / "proof.json"


@pytest.mark.parametrize(
    "question, operands, others",
    [
        ("empty", [NOTHING], [NOTHING | {"rules": NOTHING["rules"] + ["close a q g -> f"]}]),
        ("universal", [ALL_TREES], [ALL_TREES | {"final": []}]),
        ("included", [ALL_A, ALL_TREES], [ALL_TREES, ALL_A]),
        ("equivalent", [EVEN, EVEN], [EVEN, EVEN | {"final": ["é", "o"]}]),
    ],
)
def test_a_proof_is_of_one_question_on_its_operands(question, operands, others, save, proof):
    files = [save(operand) for operand in operands]
    assert hedgerow(question, *files, "--proof", proof, status=0).stdout == question + "\n"
    assert ask("verify", proof, *files) == {"answer": True, "question": question}
    assert f" is {question}" in hedgerow("verify", proof, *files, status=0).stdout
    miscounted = files * 2 if len(files) == 1 else files[:1]
    assert "which takes" in ask("verify", proof, *miscounted)["reason"]
    others = [save(operand) for operand in others]
    assert not ask(question, *others)["answer"]
    assert not ask("verify", proof, *others)["answer"]


def test_the_shipped_proof_holds():
    assert ask("verify", SPECS / "proofs/dtd.json", STA, PFA)["answer"]


# Each of these has nothing to spare.
WORDS = nwa("p", "f", "call a p -> q g", "internal b q -> r", "return c r g -> s")
WORDS["rules"] += ["return c s null -> f", "internal b p -> d"]
SIMULATION = {
    "type": "simulation",
    "pairs": [[state, state] for state in "pqrsf"],
    "symbols": [["g", "g"]],
    "dead": ["d"],
}
SUMMARIES = {
    "type": "summaries",
    "contexts": [
        {"pairs": [["p", [[0, "p"]], [["a", 1]]], ["s", [[0, "s"]]], ["f", [[0, "f"]]], ["d", []]]},
        {"left": "q", "origins": [[0, "q"]], "pairs": [["q", [[0, "q"]]], ["r", [[0, "r"]]]]},
    ],
}


def without_one_entry(value):
    """Copies of `value` that each lack one item of one of its lists."""
    if not isinstance(value, (list, dict)):
        return
    for key in range(len(value)) if isinstance(value, list) else value:
        if isinstance(value, list):
            yield [item for at, item in enumerate(value) if at != key]
        for smaller in without_one_entry(value[key]):
            changed = copy.copy(value)
            changed[key] = smaller
            yield changed


@pytest.mark.parametrize(
    "automaton, invariant", [(EVEN, SETS["invariants"][0]), (WORDS, SIMULATION), (WORDS, SUMMARIES)]
)
def test_a_proof_fails_when_an_entry_is_removed(automaton, invariant, save):
    a = save(automaton)
    assert ask("verify", save(proof_of("included", invariant)), a, a)["answer"]
    for smaller in without_one_entry(invariant):
        call = [HEDGEROW, "verify", save(proof_of("included", smaller)), a, a]
        assert subprocess.run(call, capture_output=True).returncode in (1, 2), smaller


def test_an_origin_that_no_run_enters_proves_nothing_about_a_pending_call(save):
    left, right = nwa("p", "q", "call a p -> q g"), nwa("p", "q", "call b p -> q g")
    contexts = [
        {"pairs": [["p", [[0, "p"]], [["a", 1]]]]},
        {"left": "q", "origins": [[0, "q"]], "pairs": [["q", [[0, "q"]]]]},
    ]
    forged = save(proof_of("included", {"type": "summaries", "contexts": contexts}))
    assert ask("verify", forged, save(left), save(left))["answer"]
    assert "does not enter origin 0" in ask("verify", forged, save(left), save(right))["reason"]


@pytest.mark.parametrize("context", [0, 2, 4294967295])
def test_a_call_must_open_a_listed_context(context, save):
    forged = copy.deepcopy(SUMMARIES)
    forged["contexts"][0]["pairs"][0][2] = [["a", context]]
    verdict = ask("verify", save(proof_of("included", forged)), save(WORDS), save(WORDS))
    assert "cannot open" in verdict["reason"]


def test_a_word_that_is_no_tree_is_not_in_an_sta(save, proof):
    leaf = nwa("p", "f", "call a p -> q g", "return a q g -> f")
    hedgerow("included", save(leaf), SHALLOW, "--proof", proof, status=0)
    assert "after out" in proof.read_text()
    assert ask("verify", proof, save(leaf), SHALLOW)["answer"]
    for rule in ["return b q g -> f", "call a f -> q g", "internal a q -> q"]:
        wider = save(leaf | {"rules": leaf["rules"] + [rule]})
        assert not ask("verify", proof, wider, SHALLOW)["answer"]


def test_another_alphabet(save, proof):
    all_a, all_trees = save(ALL_A), save(ALL_TREES)
    hedgerow("universal", all_a, "--proof", proof, status=0)
    assert not ask("verify", proof, all_a, "--alphabet", STA)["answer"]
    hedgerow("universal", all_trees, "--alphabet", STA, "--proof", proof, status=0)
    assert "labels of" in hedgerow("verify", proof, all_trees, "--alphabet", STA, status=0).stdout
    assert ask("verify", proof, all_trees)["answer"]


def test_bit_vectors(tmp_path, proof):
    for name, formula in [("both", "a1 & a2"), ("first", "a1"), ("third", "a3")]:
        (tmp_path / name).write_text(f"@NFA-bits\n%Initial p\n%Final q\np {formula} q\n")
    hedgerow("included", "both", "first", "--proof", proof, status=0, cwd=tmp_path)
    hedgerow("verify", proof, "both", "first", status=0, cwd=tmp_path)
    hedgerow("verify", proof, "both", "third", status=1, cwd=tmp_path)


@pytest.mark.parametrize(
    "operands, reason",
    [
        ([SPECS / "true-formulas.json"] * 2, 'has no state "é"'),
        ([STA, STA], "is for the kind ta"),
        ([SPECS / "balanced.json"] * 2, "no proofs for a vtam"),
        ([SPECS / "library.dtd"] * 2, "no proofs for a DTD"),
    ],
)
def test_operands_that_do_not_fit(operands, reason, save):
    assert reason in ask("verify", save(SETS), *operands)["reason"]


def test_some_operands_have_no_proof(save, proof):
    vtam = save({"kind": "vtam", "alphabet": {"a": "int0"}, "rules": ["a -> q"], "final": []})
    dtd = SPECS / "library.dtd"
    for question, language in [(["empty", vtam], "VTAM"), (["included", dtd, dtd], "DTD")]:
        done = hedgerow(*question, "--proof", proof, status=0)
        assert f"there is no proof for a {language}" in done.stderr and not proof.exists()


def test_a_no_leaves_no_proof_behind(proof):
    refuted = ["included", STA, SHALLOW, "--proof", proof]
    assert "is not written" in hedgerow(*refuted, status=1).stderr and not proof.exists()
    hedgerow("included", STA, PFA, "--proof", proof, status=0)
    assert "is removed" in hedgerow(*refuted, status=1).stderr and not proof.exists()
    proof.write_text("notes")
    assert "old content" in hedgerow(*refuted, status=1).stderr
    assert proof.read_text() == "notes" and list(proof.parent.iterdir()) == [proof]


def test_wrong_calls_lose_no_file(save, proof):
    a, given = save(EVEN), save(SETS)
    before = a.read_text(), given.read_text()
    for words, message in [
        (["included", a, a, "--proof", a], "same file"),
        (["included", a, a, a, "--proof", proof], "takes one B"),
        (["empty", a, "--proof", proof, "-o", proof], "the same file"),
        (["empty", a, "--proof", ""], "names no file"),
        (["empty", a, "--proof", proof / "x"], "cannot write"),
        (["verify", given, a, a, "-o", given], "same file"),
        (["verify", given, a, a, a], "not expected"),
        (["verify", "-", "-"], "only once"),
    ]:
        assert message in hedgerow(*words, status=2).stderr
    assert (a.read_text(), given.read_text()) == before and not proof.exists()


def test_a_proof_can_be_piped():
    text = hedgerow("equivalent", STA, PFA, "--proof", "-", status=0).stdout
    assert len(json.loads(text)["invariants"]) == 2
    assert ask("verify", "-", STA, PFA, stdin=text)["answer"]


def test_names_stay_text(save, proof):
    name = 'a "b"\\\n\x1b[0m'
    a = save({"kind": "ta", "final": [name], "rules": [{"symbol": "a", "to": name}]})
    hedgerow("included", a, a, "--proof", proof, status=0)
    assert json.loads(proof.read_text())["invariants"][0]["pairs"] == [[name, [name]]]
    assert ask("verify", proof, a, a)["answer"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-32", "cp1252"])
@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_a_proof_as_people_save_it(encoding, pack, save, proof):
    text = "\n" + json.dumps(SETS, indent=1, ensure_ascii=False, sort_keys=True)
    proof.write_bytes(pack(text.replace("\n", "\r\n").encode(encoding)))
    call = ["verify", proof, save(EVEN), save(EVEN)]
    if encoding == "cp1252":
        assert "--encoding" in hedgerow(*call, status=2).stderr
        call += ["--encoding", encoding]
    assert ask(*call)["answer"]


TEXT = json.dumps(proof_of("included", SUMMARIES)).replace('{"left"', '\n{"left"')


@pytest.mark.parametrize(
    "old, new, message",
    [
        (TEXT, "", "it is empty"),
        (TEXT, "Ops a:0", ":1:1: this is not a proof"),
        (TEXT, json.dumps(EVEN), "an automaton, not a proof"),
        (TEXT, TEXT[:-9], "ends too early"),
        ('"version": 1', '"version": 2', "reads version 1"),
        ('"included"', '"include"', 'did you mean "included"'),
        ('"included"', '"equivalent"', "an equivalence has two"),
        ('"origins"', '"origin"', ':2:15: there is no key "origin" here; did you mean'),
        ('"left": "q"', '"left": "q", "left": "r"', "given twice"),
        ('"left": "q", ', "", '"left" is missing'),
        ('"left": "q"', '"left": 7', "expected a name"),
        ('["a", 1]', '["a", -1]', "a whole number"),
        ('["a", 1]', '["a", 99999999999]', "a whole number"),
        ('["d", []]', '["d"]', "a list of 1 item"),
    ],
)
def test_a_file_that_is_no_proof(old, new, message):
    done = hedgerow("verify", "-", STA, STA, stdin=TEXT.replace(old, new), status=2)
    assert message in done.stderr


@pytest.mark.parametrize(
    "question, operands, line",
    [
        ("empty", [EVEN | {"final": []}], "  o\n"),
        ("universal", [EVEN | {"final": ["é", "o"]}], "  {o}\n"),
        ("equivalent", [EVEN, EVEN], "B is included in A:\n"),
        ("included", [ALL_A, ALL_TREES], "q with "),
    ],
)
def test_the_trace_of_a_yes_is_its_invariant(question, operands, line, save):
    call = [question, *map(save, operands), "--trace"]
    done = hedgerow(*call, status=0)
    assert line in done.stdout and done.stderr == ""
    assert done.stdout == f"{question}\n{ask(*call)['invariant']}\n"


def test_a_large_invariant_is_not_shown(save):
    rules = ["a -> 0"] + [f"f({i}) -> {i + 1}" for i in range(200)]
    done = hedgerow("empty", save({"kind": "ta", "final": [], "rules": rules}), "--trace", status=0)
    assert "201 pairs" in done.stdout and len(done.stdout.splitlines()) == 2


def test_many_pairs_for_one_state(save):
    """A check that compares all pairs of a state with each other does not finish."""
    size = 100_000
    rules = [f"internal a {i} -> {(i + 1) % size}" for i in range(size)]
    rules += [f"internal a {i} -> spare" for i in range(size)]
    cycle = nwa("0", " ".join(map(str, range(size))), *rules)
    pairs = [["any", [[0, str(i)]]] for i in range(size)]
    given = proof_of("universal", {"type": "summaries", "contexts": [{"pairs": pairs}]})
    assert ask("verify", save(given), save(cycle))["answer"]
