import hedgerow
import pytest
from driver import SPECS

TWICE = "<!ELEMENT a EMPTY><!ELEMENT a ANY>"


def test_a_picture_replaces_no_input_and_no_store(tmp_path):
    source, store = tmp_path / "doc.svg", tmp_path / "S"
    source.write_text("<a><b/></a>")
    document = hedgerow.load_document(source)
    hedgerow.Store.create(store, document)
    for target in [source, store, tmp_path / "S-wal"]:
        with pytest.raises(hedgerow.Error, match="not overwritten"):
            document.query("//b").draw().save(target)
    assert source.read_text() == "<a><b/></a>" and hedgerow.Store(store).check() == []
    spec = tmp_path / "spec"
    spec.write_text((SPECS / "dtd-sta.json").read_text())
    with pytest.raises(hedgerow.Error, match="not overwritten"):
        hedgerow.load(spec).trim().is_empty().draw().save(spec)
    with pytest.raises(FileNotFoundError):
        document.draw().save(tmp_path / "missing" / "a.dot")


def test_a_truncated_store_has_faults(tmp_path):
    store = tmp_path / "S"
    hedgerow.Store.create(store, hedgerow.load_document("<a/>"))
    store.write_bytes(store.read_bytes()[:5000])
    assert hedgerow.Store(store).check()


@pytest.mark.parametrize(
    "question",
    [
        lambda dtd: dtd.is_empty(),
        lambda dtd: dtd.is_universal(),
        lambda dtd: dtd.accepts("a"),
        lambda dtd: hedgerow.random("sta") <= dtd,
        lambda dtd: hedgerow.random("sta").run("<a/>", schema=dtd),
        lambda dtd: hedgerow.xpath_satisfiable("/a", dtd),
    ],
)
def test_a_question_refuses_a_dtd_with_errors(question):
    with pytest.raises(hedgerow.Error, match="mend the DTD"):
        question(hedgerow.parse(TWICE))


@pytest.mark.parametrize(
    "use",
    [
        lambda dtd: dtd.info(),
        lambda dtd: dtd.draw(),
        lambda dtd: ~dtd,
        lambda dtd: hedgerow.stats("<a/>", schema=dtd),
        lambda dtd: hedgerow.load_document("<a/>", schema=dtd, xinclude=True),
    ],
)
def test_other_uses_warn(use):
    dtd = hedgerow.parse(TWICE)
    with pytest.warns(UserWarning) as caught:
        use(dtd)
    assert str(caught[0].message) == dtd.check()[0]


def test_an_argument_without_effect_warns():
    with pytest.warns(UserWarning, match="no effect"):
        hedgerow.random("ta", tests=0.5)
    with pytest.warns(UserWarning, match="no effect"):
        hedgerow.load_document("<a/>").query("/a", engine="linear", partitions=4)
