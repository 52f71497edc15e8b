import json
import os
import signal
import subprocess
import sys
import threading

import hedgerow
import pytest
from driver import SPECS
from driver import hedgerow as run_driver


def spec(name, **options):
    return hedgerow.load(SPECS / name, **options)


def explosive():
    return hedgerow.random("nwa", 200, density=1.5)


def test_operators_and_answers():
    dtd, shallow = spec("dtd-sta.json"), spec("shallow.json")
    assert (dtd & shallow).accepts("a(b)") and not (dtd - shallow).accepts("a(b)")
    assert (dtd | shallow).accepts("c") and (~dtd).accepts("b")
    assert dtd & shallow <= dtd and dtd.is_equivalent(spec("dtd-pfa.json"))
    answer = dtd <= shallow
    assert not answer and answer.witness == "a(a(b), b)" and "died" in answer.reason
    assert not shallow >= dtd
    assert (dtd & ~dtd).is_empty().witness is None and (dtd | ~dtd).is_universal()


def test_a_spec_from_a_dict_comes_back_as_one():
    original = spec("true-formulas.json")
    copy = hedgerow.load(original.to_dict())
    assert copy.kind == "ta" and copy.check() == [] and copy.info() == original.info()
    assert hedgerow.parse(original.minimize().to_text("timbuk")).is_equivalent(original)


def test_runs_selections_and_memories():
    run = spec("dtd-sta.json").run("a(b, b)")
    assert not run and (run.died_at, run.expected) == (4, ["close a"])
    assert run.trace()[1]["rule"] == "open a I → 1 I"
    assert spec("select-last-child.json").select("a(b, c)").paths == [["/a/c"]]
    balanced = spec("balanced.json")
    assert balanced.memory("tree").accepts("h(⊥, ⊥)") and balanced.explain_emptiness().steps


def test_everything_draws_itself(tmp_path):
    dtd, newer = spec("library.dtd"), spec("library-2.dtd")
    document = hedgerow.load_document(SPECS / "library.xml")
    things = [
        dtd,
        dtd.glushkov("book"),
        dtd.run(SPECS / "library.xml"),
        dtd <= newer,
        newer <= dtd,
        dtd.is_empty(),
        document,
        document.query("//book"),
        document.query("//book").draw_plane(),
        hedgerow.LTree(8),
        hedgerow.xpath_included("//a", "/a"),
        spec("balanced.json").explain_emptiness(),
        spec("select-last-child.json").select("a(b)"),
        hedgerow.Store.create(tmp_path / "s", document),
    ]
    assert all("<svg" in thing._repr_svg_() for thing in things)
    assert (dtd <= dtd)._repr_svg_() is None
    dtd.draw().save(tmp_path / "dtd.png")
    assert (tmp_path / "dtd.png").read_bytes().startswith(b"\x89PNG")


def test_errors_have_the_drivers_messages(tmp_path):
    path = tmp_path / "bad.json"
    path.write_text(
        json.dumps({"kind": "sta", "states": ["q1"], "initial": ["q_1"], "final": [], "rules": []})
    )
    with pytest.raises(hedgerow.Error) as error:
        hedgerow.load(path)
    assert run_driver("info", path, status=2).stderr == f"error: {error.value}\n"
    with pytest.raises(hedgerow.LimitReached), hedgerow.limits(max_states=100):
        explosive().determinize()
    with pytest.warns(UserWarning, match="--ns"):
        assert not hedgerow.load_document("<a xmlns='urn:a'/>").query("/a")


def test_another_thread_runs_and_can_interrupt():
    threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt), hedgerow.limits(timeout=60):
        explosive().determinize()


def test_threads_parse_and_draw_at_once():
    results = []

    def work():
        for _ in range(10):
            dtd = hedgerow.load("-//W3C//DTD XHTML 1.0 Strict//EN")
            results.append(
                not hedgerow.validate("<html/>", dtd)
                and "<svg" in dtd.glushkov("table")._repr_svg_()
            )

    threads = [threading.Thread(target=work) for _ in range(4)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert results == [True] * 40


def test_validation_and_queries():
    assert hedgerow.validate(SPECS / "library.xml")
    result = hedgerow.validate("<library><book/></library>", spec("library.dtd"))
    assert not result and (result.errors[0].path, result.errors[0].expected) == (
        "/library/book",
        ["title"],
    )
    document = hedgerow.load_document(
        "<?xml version='1.0' encoding='ISO-8859-1'?><a><b>é</b><b/></a>"
    )
    assert [node.path for node in document.query("//b", engine="sql")] == ["/a/b[1]", "/a/b[2]"]
    assert document.query("//b[. = $v]", variables={"v": "é"})[-1].xml == "<b>é</b>"
    assert (document.query("count(//b)"), document.query("/a = 'é'")) == (2, True)
    assert hedgerow.stats(SPECS / "library.xml")["elements"] == 13
    assert not hedgerow.xpath_satisfiable("//book[not(title)]", spec("library.dtd"))
    assert hedgerow.xpath_satisfiable("@id = 'b'", spec("library.dtd"), context="element")
    assert hedgerow.xpath_equivalent("p:a", "q:a", ns={"p": "urn:x", "q": "urn:x"})
    assert hedgerow.xpath_compile("//b").select("<a><b/></a>").paths == [["/a/b"]]


def test_the_store_and_the_l_tree(tmp_path):
    hedgerow.Store.create(tmp_path / "s", hedgerow.load_document("<a><b/></a>"), f=4, s=2)
    store = hedgerow.Store(tmp_path / "s")
    assert store.insert("before", "//b", "<c/>").labels_changed > 0
    assert store.delete("//b").nodes == 1 and len(store.query("//c")) == 1
    assert store.export().endswith("<a><c/></a>\n") and store.check() == []
    tree = hedgerow.LTree(4, 4, 2, virtual=True)
    assert tree.insert_after(0) == ([1], [(1, 2)]) and tree.labels() == [0, 1, 2, 3, 4]
    assert hedgerow.tune(bits=32)["bits"] <= 32


def test_the_stubs_name_what_the_module_has(tmp_path):
    lines = ["import hedgerow"]
    for name in hedgerow.__all__:
        thing = getattr(hedgerow, name)
        own = vars(thing) if isinstance(thing, type) else []
        lines += [f"hedgerow.{name}"] + [
            f"hedgerow.{name}.{member}" for member in own if member[0] != "_"
        ]
    (tmp_path / "use.py").write_text("\n".join(lines))
    done = subprocess.run(
        [sys.executable, "-m", "mypy", "--strict", "use.py"],
        cwd=tmp_path,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stdout


def test_an_update_that_misses_a_namespace_warns(tmp_path):
    document = hedgerow.load_document("<r xmlns='urn:x'><a/></r>")
    store = hedgerow.Store.create(tmp_path / "spaced.store", document)
    with pytest.warns(UserWarning, match="in a namespace"):
        assert store.delete("//a").targets == 0


def test_a_query_in_one_pass():
    text = "<r><a x='1'>b</a><a/></r>"
    assert hedgerow.stream_query(text, "//a[@x = $x]", variables={"x": "1"}) == ['<a x="1">b</a>']
    assert hedgerow.stream_query(text, "//a", values=True) == ["b", ""]
    assert hedgerow.stream_query(text, "count(//a)") == 2
