import hedgerow
from driver import SPECS


def loaded(path, text):
    path.write_text(text)
    return hedgerow.load(path)


def test_is_universal_takes_an_alphabet(tmp_path):
    small = loaded(tmp_path / "small", "Final States q Transitions a -> q")
    large = loaded(tmp_path / "large", "Final States q Transitions b -> q")
    assert small.is_universal() and small.is_universal(alphabet=None)
    assert small.is_universal(alphabet=large).witness == "b"


def test_typed_words():
    locks = hedgerow.load(SPECS / "lock-discipline.json")
    assert locks.accepts("⟨work lock unlock work⟩") and locks.run("⟨work⟨work work⟩work⟩")
    assert not locks.run("⟨work lock work⟩")
