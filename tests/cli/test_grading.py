"""Many attempts at once, smallest witnesses, and nested words as people type them."""

import json

import pytest
from driver import SPECS, accepts, ask, hedgerow

REFERENCE, SAME, OTHER = "specs/dtd-sta.json", "specs/dtd-pfa.json", "specs/shallow.json"


def saved(path, content):
    path.write_text(content if isinstance(content, str) else json.dumps(content), encoding="utf-8")
    return path


def graded(*args, status):
    lines = hedgerow(*args, "--json", status=status).stdout.splitlines()
    assert len(hedgerow(*args, status=status).stdout.splitlines()) == len(lines)
    return [json.loads(line) for line in lines]


def chain(length):
    rules = " ".join(f"g(q{n}) -> q{n + 1}" for n in range(length))
    return f"Final States q{length} Transitions a -> q0 {rules}"


@pytest.mark.parametrize("command", ["included", "equivalent"])
def test_each_attempt_gets_the_answer_that_it_gets_alone(command):
    files = [OTHER, SAME]
    alone = [{"file": file} | ask(command, REFERENCE, file) for file in files]
    assert graded(command, REFERENCE, *files, status=1) == alone
    assert hedgerow(command, REFERENCE, SAME, SAME, status=0).stdout == f"{SAME}: {command}\n" * 2


def test_a_line_says_who_accepts_the_witness(tmp_path):
    short, long = saved(tmp_path / "short", chain(1)), saved(tmp_path / "long", chain(2))
    assert hedgerow("equivalent", long, short, long, status=1).stdout == (
        f"{short}: not equivalent; witness: g(a); accepted by {short}\n{long}: equivalent\n"
    )


def test_grading_goes_on_past_an_unusable_attempt(tmp_path):
    files = [saved(tmp_path / "cut.json", '{"kind":'), tmp_path / "none", "specs/balanced.json"]
    lines = graded("equivalent", REFERENCE, *files, SAME, status=2)
    assert ["error" in line for line in lines] == [True, True, True, False]
    assert "do not mix" in lines[2]["error"] and lines[3]["answer"]
    assert hedgerow("equivalent", files[0], SAME, SAME, status=2).stdout == ""


def test_grading_goes_on_past_the_limit_on_states(tmp_path):
    short, long = saved(tmp_path / "short", chain(1)), tmp_path / "long"
    saved(long, chain(50) + " g(q0) -> q50")
    lines = graded("equivalent", short, long, short, "--max-states", 20, status=3)
    assert [(line["answer"], line.get("limit")) for line in lines] == [
        (None, "states"),
        (True, None),
    ]


def test_schemas_get_one_line_each():
    old, new = "specs/library.dtd", "specs/library-2.dtd"
    assert [line["answer"] for line in graded("equivalent", old, new, old, status=1)] == [
        False,
        True,
    ]


def test_many_attempts_have_no_picture(tmp_path):
    done = hedgerow("included", REFERENCE, SAME, OTHER, "--draw", tmp_path / "a.dot", status=2)
    assert "one B" in done.stderr


def test_a_witness_that_may_not_be_smallest_says_so(tmp_path):
    left = saved(tmp_path / "left", chain(50) + " f(q0) -> q50")
    right = saved(tmp_path / "right", "Final States q Transitions b -> q")
    assert "may_not_be_smallest" not in ask("included", left, right)
    call = ["included", left, right, "--max-states", 20]
    assert ask(*call)["may_not_be_smallest"]
    assert "may not be a smallest one" in hedgerow(*call, status=1).stdout
    assert "may not be smallest" in hedgerow(*call[:3], right, *call[3:], status=1).stdout


def one_state(**alphabet):
    extra = {"call": {"push": "g"}, "internal": {}, "return": {"pop": "g"}}
    rules = [
        {sort.rstrip("s"): label, "from": "q", "to": "q"} | extra[sort.rstrip("s")]
        for sort, label in alphabet.items()
    ]
    return {"kind": "nwa", "initial": ["q"], "final": ["q"], "rules": rules}


def test_typed_words_are_read_everywhere(tmp_path):
    words = ["<c<c i r>r>", "⟨c⟨c i r⟩r⟩", "c c i r r"]
    spec = one_state(calls="c", internals="i", returns="r")
    nwa = saved(tmp_path / "a.json", spec | {"examples": {"accept": words, "reject": ["r"]}})
    hedgerow("check", nwa, status=0)
    hedgerow("run", nwa, "--batch", "-", stdin="\n".join(words), status=0)
    for command in (["run"], ["run", "--trace"], ["draw"]):
        assert len({hedgerow(*command, nwa, "-e", word, status=0).stdout for word in words}) == 1
    for text in ["⟨a⟨b b⟩a⟩", "<a<b b>a>", "<a><b/></a>"]:
        assert accepts(SPECS / "dtd-sta.json", text)


@pytest.mark.parametrize("label", ["a", "(", "⟨a"])
def test_a_witness_reads_back_on_both_operands(tmp_path, label):
    left = saved(tmp_path / "left.json", one_state(internals=label))
    right = saved(tmp_path / "right.json", one_state(calls=label, returns="r"))
    witness = ask("included", left, right)["witness"]
    assert accepts(left, witness) and not accepts(right, witness)


def test_universal_takes_the_alphabet_of_another_automaton(tmp_path):
    calls = saved(tmp_path / "calls.json", one_state(calls="a"))
    internals = saved(tmp_path / "internals.json", one_state(internals="a"))
    assert ask("universal", calls, "--alphabet", calls)["answer"]
    assert not accepts(calls, ask("universal", calls, "--alphabet", internals)["witness"])
    refused = hedgerow("universal", calls, "--alphabet", "specs/balanced.json", status=2)
    assert "do not mix" in refused.stderr
