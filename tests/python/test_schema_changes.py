import pickle

import hedgerow
import pytest

MARKED = 'default namespace = "urn:%s" element r { attribute version { "%s" }, %s }'
OLD = hedgerow.parse(MARKED % (1, 1, "xsd:int"))
MARKS = {"ignore_attributes": ["version"], "map_namespaces": {"urn:1": "urn:2"}}


def test_version_marks_are_hinted_at_and_set_aside():
    new = hedgerow.parse(MARKED % (2, 2, "xsd:int"))
    with pytest.warns(match='map_namespaces={"urn:1": "urn:2"}'):
        assert not OLD <= new
    assert OLD.is_included(new, **MARKS) and OLD.is_equivalent(new, **MARKS)


def test_an_answer_has_its_changes():
    answer = OLD.is_included(hedgerow.parse(MARKED % (2, 2, "xsd:byte")), **MARKS)
    (change,) = answer.changes
    assert (change["path"], change["elements"], change["new"]["line"]) == ("/r", ["r"], 1)
    assert [change["message"]] == answer.differences and answer.undecided == []
    assert hedgerow.validate(change["witness"], OLD)
    assert pickle.loads(pickle.dumps(answer)).changes == answer.changes
    assert "1 breaking change" in answer.html() and b"<svg" in answer.draw().render()
